//go:build !amd64 || noasm

package sysmem

import (
	"runtime"
	"unsafe"
)

// Prefetch brings the cache line at p into the processor's cache. Without assembly that
// takes a load, whose value is not used, so another thread may be writing it.
//
//go:norace
func Prefetch(p unsafe.Pointer) { runtime.KeepAlive(*(*byte)(p)) }

// PrefetchString is [Prefetch] for the start, middle and end of a short string.
func PrefetchString(s string) {
	if s != "" {
		start := unsafe.Pointer(unsafe.StringData(s))
		Prefetch(start)
		Prefetch(unsafe.Add(start, len(s)/2))
		Prefetch(unsafe.Add(start, len(s)-1))
	}
}
