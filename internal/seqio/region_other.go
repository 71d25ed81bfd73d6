//go:build !linux && !darwin

package seqio

// remap falls back on the heap, where growing is copying.
func remap(old []byte, size int) ([]byte, error) {
	data := make([]byte, size)
	copy(data, old)
	return data, nil
}

func unmap([]byte) {}
