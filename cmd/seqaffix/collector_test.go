package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"
)

func currentGCPercent() int {
	percent := debug.SetGCPercent(100)
	debug.SetGCPercent(percent)
	return percent
}

// Left at its first pace, the collector would let a large heap grow many times over.
func TestTheCollectorsPaceAfterItsFirstRun(t *testing.T) {
	t.Setenv("GOGC", "")
	defer debug.SetGCPercent(currentGCPercent())
	for _, want := range []int{100, 35} {
		gcPercent.Lock()
		gcPercent.settled = false
		gcPercent.Unlock()
		putOffCollections()
		if want != 100 {
			collectSooner(want)
		}
		collect()
		if got := currentGCPercent(); got != want {
			t.Errorf("got %d%%, want %d%%", got, want)
		}
	}
}

// collect runs the collector, and waits for the cleanups that were due.
func collect() {
	for {
		runtime.GC()
		time.Sleep(time.Millisecond)
		samples := []metrics.Sample{{Name: "/gc/cleanups/queued:cleanups"}, {Name: "/gc/cleanups/executed:cleanups"}}
		metrics.Read(samples)
		if samples[0].Value.Uint64() == samples[1].Value.Uint64() {
			return
		}
	}
}
