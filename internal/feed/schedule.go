package feed

import (
	"runtime"
	"slices"
	"sync"

	"github.com/seqaffix/seqaffix/internal/seqio"
)

const (
	// slotsPerThread is how far workers may run ahead of emit.
	slotsPerThread = 4
	// lettersPerThread is how many letters may be in flight before reading waits.
	// It keeps chromosomes from being in memory together.
	lettersPerThread = 24 << 20
	// maxEarlySize is the largest file, as stored, that is read before its turn.
	maxEarlySize = 8 << 20
)

// A slot carries a batch from reading to emit, and is then used again.
type slot struct {
	id       int
	forecast seqio.Forecast
	lane     *lane
	block    seqio.Block
	batch    Batch
	held     int // letters, as charged to the lane
	done     bool
	err      error // from work
}

// A lane is an input from its first read to its last emit.
type lane struct {
	input    *input
	unread   int            // how many of its slots, the last ones, await or have their turn to read
	forecast seqio.Forecast // for another slot
	ended    bool           // its last batch has been read
	slots    []*slot        // in flight, in order
	held     int            // their letters
}

// A schedule decides which worker reads what. Workers take turns with an input,
// and each goes on to parse and work on what it read while that is in its cache.
// Where there is a forecast they queue up, and prefetch meanwhile. Otherwise one
// that finds the oldest input taken starts on a later one, if that is small.
type schedule struct {
	mu       sync.Mutex
	readable sync.Cond // claim may succeed
	turned   sync.Cond // await may succeed
	finished sync.Cond // oldest may succeed

	waiting []input // not yet begun
	lanes   []*lane
	free    []*slot
	threads int
	stopped bool
}

func newSchedule(inputs []input, slots []slot, threads int) *schedule {
	s := &schedule{waiting: inputs, threads: threads}
	s.readable.L, s.turned.L, s.finished.L = &s.mu, &s.mu, &s.mu
	for i := range slots {
		slots[i].id = i
		s.free = append(s.free, &slots[i])
	}
	return s
}

// claim returns a slot whose lane the caller is to read, or nil if the run is over.
func (s *schedule) claim() *slot {
	s.mu.Lock()
	defer s.mu.Unlock()
	for !s.stopped {
		if l := s.pick(); l != nil {
			t := s.free[len(s.free)-1]
			s.free = s.free[:len(s.free)-1]
			t.lane, t.forecast, t.done = l, l.forecast, false
			l.slots, l.unread, l.forecast = append(l.slots, t), l.unread+1, l.forecast.Following()
			s.readable.Signal() // there may be more to pick
			return t
		}
		s.readable.Wait()
	}
	return nil
}

// pick returns the oldest lane that may be read. That which emit will need first
// waits only for batches before it, and later ones leave it slots, so the run
// cannot lock up.
func (s *schedule) pick() *lane {
	held, reserve := 0, 0
	affordable := func() bool { return len(s.free) > reserve && held < s.threads*lettersPerThread }
	for _, l := range s.lanes {
		held += l.held
		if l.ended {
			continue
		}
		if (l.unread == 0 || l.forecast != seqio.Forecast{}) && affordable() {
			return l
		}
		reserve = s.threads
	}
	if len(s.waiting) == 0 || !affordable() {
		return nil
	}
	in := &s.waiting[0]
	if early := reserve > 0; early && (!in.regular || in.size > maxEarlySize) {
		return nil
	}
	l := &lane{input: in}
	s.waiting, s.lanes = s.waiting[1:], append(s.lanes, l)
	return l
}

// await waits for t's turn to read. If that will not come it takes t back, and
// returns false.
func (s *schedule) await(t *slot) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for l := t.lane; !s.stopped && t.lane != nil; s.turned.Wait() {
		if l.slots[len(l.slots)-l.unread] == t {
			return true
		}
	}
	s.free = append(s.free, t)
	return false
}

// pass ends t's turn. Those queued behind it are sent away if next, the forecast
// for the first of them, is not what they were given.
func (s *schedule) pass(t *slot, next seqio.Forecast) {
	s.mu.Lock()
	l := t.lane
	t.held = len(t.block.Letters)
	l.held, l.unread, l.ended = l.held+t.held, l.unread-1, t.block.Last
	if queue := l.slots[len(l.slots)-l.unread:]; len(queue) == 0 || queue[0].forecast != next {
		for _, queued := range queue {
			queued.lane = nil
		}
		l.slots, l.unread, l.forecast = l.slots[:len(l.slots)-l.unread], 0, next
	}
	s.mu.Unlock()
	s.turned.Broadcast()
	s.readable.Signal()
}

// finish passes t on to emit.
func (s *schedule) finish(t *slot) {
	s.mu.Lock()
	t.done = true
	wanted := t.lane == s.lanes[0] && t == t.lane.slots[0]
	s.mu.Unlock()
	if wanted {
		s.finished.Signal()
		// Emit then runs here, while the batch is in this core's cache. Otherwise it
		// would wait until the workers ran out of slots, and leave one of them idle.
		runtime.Gosched()
	}
}

// oldest waits for the next slot in input order, and returns nil if the run is over.
func (s *schedule) oldest() *slot {
	s.mu.Lock()
	defer s.mu.Unlock()
	for !s.stopped && len(s.lanes)+len(s.waiting) > 0 {
		if len(s.lanes) > 0 && len(s.lanes[0].slots) > 0 && s.lanes[0].slots[0].done {
			return s.lanes[0].slots[0]
		}
		s.finished.Wait()
	}
	return nil
}

// recycle takes back the slot that oldest returned.
func (s *schedule) recycle(t *slot) {
	s.mu.Lock()
	l := t.lane
	l.slots, l.held = slices.Delete(l.slots, 0, 1), l.held-t.held
	if l.ended && len(l.slots) == 0 {
		s.lanes = slices.Delete(s.lanes, 0, 1)
	}
	s.free = append(s.free, t)
	s.mu.Unlock()
	s.readable.Signal()
}

func (s *schedule) stop() {
	s.mu.Lock()
	s.stopped = true
	s.mu.Unlock()
	s.readable.Broadcast()
	s.turned.Broadcast()
	s.finished.Broadcast()
}
