package stree

import (
	"os"
	"strings"
	"syscall"
	"unsafe"
)

// hugeFrom is the size from which huge pages save more than they cost to clear.
const hugeFrom = 4 << 20

// makeHuge is make for a slice that will be read at random and may never be filled.
// E must hold no pointers.
//
// It asks for transparent huge pages, which spare most cache misses a walk of the
// page table. And the slice takes memory only as it is written. Plain make does
// not promise that: if it reuses a single page of the heap, it clears them all.
func makeHuge[E any](n int) []E {
	var element E
	size := n * int(unsafe.Sizeof(element))
	if size < hugeFrom {
		return make([]E, n)
	}
	page := os.Getpagesize()
	pages := uncleared(size + 2*page)
	pages = pages[-uintptr(unsafe.Pointer(&pages[0]))%uintptr(page):]
	pages = pages[:(size/page+1)*page]
	if syscall.Madvise(pages, syscall.MADV_DONTNEED) != nil { // from here on they read as zero
		clear(pages)
	}
	_ = syscall.Madvise(pages, syscall.MADV_HUGEPAGE) // if the kernel declines, small pages serve
	return unsafe.Slice((*E)(unsafe.Pointer(&pages[0])), n)
}

// uncleared returns bytes of any value, which the garbage collector owns like any
// others. A strings.Builder is the standard library's one way to get them.
func uncleared(size int) []byte {
	var b strings.Builder
	b.Grow(size)
	b.WriteByte(0) // an empty string need not point at its buffer
	return unsafe.Slice(unsafe.StringData(b.String()), size)
}
