package seqio

import "golang.org/x/sys/unix"

// remap returns a mapping of at least size bytes that starts with the contents
// of old. A mapping cannot grow here, so the first has room for any record.
func remap(old []byte, size int) ([]byte, error) {
	size = max(size, MaxLetters+4*regionStep)
	data, err := unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
	if err == nil {
		copy(data, old)
		unmap(old)
	}
	return data, err
}

func unmap(data []byte) { _ = unix.Munmap(data) } // it fails only for nil
