package sysmem

import "unsafe"

// PrefetchString is [Prefetch] for a string's first 200 bytes or so.
func PrefetchString(s string) {
	const cacheLine, most = 64, 192
	start := unsafe.Pointer(unsafe.StringData(s))
	for at := 0; at < min(len(s), most); at += cacheLine {
		Prefetch(unsafe.Add(start, at))
	}
	if 0 < len(s) && len(s) < most {
		Prefetch(unsafe.Add(start, len(s)-1))
	}
}
