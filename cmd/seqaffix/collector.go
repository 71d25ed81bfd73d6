package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// gcPercent guards the garbage collector's GOGC setting, which is high until the first collection.
var gcPercent struct {
	sync.Mutex
	settled bool // it has been set for the rest of the run
}

// putOffCollections makes garbage collections rare while the heap is small, since one can
// be a tenth of a short run. It does so until the caller lets go of the ballast, which
// counts as live heap, but is never touched and so takes no memory.
func putOffCollections() (ballast []byte) {
	const ballastMB, firstMB, usualPercent = 24, 56, 100
	if os.Getenv("GOGC") == "" {
		// The first collection comes at 4 MB × GOGC/100, and the ballast alone would pass
		// that. So GOGC is raised, until that collection frees an object made for the purpose.
		debug.SetGCPercent(firstMB * 100 / 4)
		runtime.AddCleanup(new([32]byte), func(percent int) { settleGCPercent(percent, false) }, usualPercent)
	}
	return make([]byte, ballastMB<<20)
}

// collectSooner lets the heap grow by only so many percent between collections, for the
// rest of the run, unless GOGC says otherwise.
func collectSooner(percent int) {
	if os.Getenv("GOGC") == "" {
		settleGCPercent(percent, true)
	}
}

// settleGCPercent sets GOGC, unless it has been settled and override is false.
func settleGCPercent(percent int, override bool) {
	gcPercent.Lock()
	defer gcPercent.Unlock()
	if override || !gcPercent.settled {
		debug.SetGCPercent(percent)
	}
	gcPercent.settled = true
}
