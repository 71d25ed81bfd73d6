package stree

import (
	"os"
	"syscall"
	"unsafe"
)

// hugeFrom is the size from which huge pages save more than they cost to clear.
const hugeFrom = 4 << 20

// makeHuge is make for a slice that will be read at random. It asks for
// transparent huge pages, which spare most cache misses a walk of the page table.
func makeHuge[E any](n int) []E {
	s := make([]E, n)
	var element E
	if size := n * int(unsafe.Sizeof(element)); size >= hugeFrom {
		start := unsafe.Pointer(&s[0])
		toPage := -uintptr(start) % uintptr(os.Getpagesize())
		// This is only advice: a kernel that declines it gives ordinary pages.
		_ = syscall.Madvise(unsafe.Slice((*byte)(start), size)[toPage:], syscall.MADV_HUGEPAGE)
	}
	return s
}
