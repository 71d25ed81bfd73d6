//go:build !noasm

package sysmem

import "unsafe"

// Prefetch starts bringing the cache line at p into the processor's cache. Unlike a
// load, it does not hold up the instructions that follow it.
//
//go:noescape
func Prefetch(p unsafe.Pointer)

// PrefetchString is [Prefetch] for the start, middle and end of a short string.
//
//go:noescape
func PrefetchString(s string)
