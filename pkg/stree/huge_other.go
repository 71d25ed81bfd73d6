//go:build !linux

package stree

// makeHuge is plain make where huge pages cannot be asked for.
func makeHuge[E any](n int) []E {
	return make([]E, n)
}
