//go:build !linux

package sysmem

// MakeHuge is plain make where huge pages cannot be asked for.
func MakeHuge[E any](n int) []E { return make([]E, n) }
