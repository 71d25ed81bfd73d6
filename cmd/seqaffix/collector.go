package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// pace says whether the garbage collector still waits for its first run, at a pace that suits no later one.
var pace struct {
	sync.Mutex
	isFirst bool
}

// putOffCollections makes garbage collections rare while the heap is small, since one can
// be a tenth of a short run. It does so until the caller lets go of the ballast, which
// counts as live heap, but is never touched and so takes no memory.
func putOffCollections() (ballast []byte) {
	const ballastMB, firstMB, usualPercent = 24, 56, 100
	if os.Getenv("GOGC") == "" {
		// The ballast itself would set off the first collection, which comes at 4 MB × percent/100.
		setPace(firstMB*100/4, true)
		runtime.AddCleanup(new([32]byte), endFirstPace, usualPercent)
	}
	return make([]byte, ballastMB<<20)
}

func setPace(percent int, isFirst bool) (before int) {
	pace.Lock()
	defer pace.Unlock()
	pace.isFirst = isFirst
	return debug.SetGCPercent(percent)
}

// endFirstPace sets the pace, unless a command has set its own meanwhile.
func endFirstPace(percent int) {
	pace.Lock()
	defer pace.Unlock()
	if pace.isFirst {
		debug.SetGCPercent(percent)
	}
	pace.isFirst = false
}

// collectSooner lets the heap grow by only so many percent between collections, unless
// GOGC says otherwise. It returns the function that undoes that.
func collectSooner(percent int) (undo func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	before := setPace(percent, false)
	return func() { setPace(before, false) }
}
