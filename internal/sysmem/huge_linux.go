package sysmem

import (
	"syscall"
	"unsafe"
)

// MakeHuge is make for a table that is read at random, of elements without pointers.
// A large one lies on huge pages, which spare most reads a walk of the page table.
func MakeHuge[E any](n int) []E {
	const hugePage = 2 << 20
	size := n * int(unsafe.Sizeof(*new(E)))
	if size < hugePage/8 {
		return make([]E, n)
	}
	size = (size + hugePage - 1) &^ (hugePage - 1)
	memory := make([]byte, size+hugePage)
	memory = memory[-uintptr(unsafe.Pointer(&memory[0]))%hugePage:][:size]
	// Pages that the heap has used before are small, and are dropped. If the kernel
	// declines either call, small pages serve.
	_ = syscall.Madvise(memory, syscall.MADV_DONTNEED)
	_ = syscall.Madvise(memory, syscall.MADV_HUGEPAGE)
	return unsafe.Slice((*E)(unsafe.Pointer(&memory[0])), n)
}
