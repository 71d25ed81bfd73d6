package seqio

import "golang.org/x/sys/unix"

// remap returns a mapping of size bytes that starts with the pages of old.
func remap(old []byte, size int) ([]byte, error) {
	if old != nil {
		return unix.Mremap(old, size, unix.MREMAP_MAYMOVE)
	}
	data, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err == nil {
		_ = unix.Madvise(data, unix.MADV_HUGEPAGE) // small pages are only slower
	}
	return data, err
}

func unmap(data []byte) { _ = unix.Munmap(data) } // it fails only for nil
