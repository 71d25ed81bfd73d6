package feed

import (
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
	id    int
	lane  *lane
	block seqio.Block
	batch Batch
	held  int // letters, as charged to the lane
	done  bool
	err   error // from work
}

// A lane is an input from its first read to its last emit.
type lane struct {
	input *input
	busy  bool    // a worker is reading it
	ended bool    // its last batch has been read
	slots []*slot // in flight, in order
	held  int     // their letters
}

// A schedule decides which worker reads what. One worker at a time reads an input,
// and goes on to parse and work on what it read while that is in its cache. A
// worker that finds the oldest input taken starts on a later one, if that is small.
type schedule struct {
	mu       sync.Mutex
	readable sync.Cond // claim may succeed
	finished sync.Cond // oldest may succeed

	waiting []input // not yet begun
	lanes   []*lane
	free    []*slot
	threads int
	stopped bool
}

func newSchedule(inputs []input, slots []slot, threads int) *schedule {
	s := &schedule{waiting: inputs, threads: threads}
	s.readable.L, s.finished.L = &s.mu, &s.mu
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
			t.lane, t.done, t.err = l, false, nil
			l.busy, l.slots = true, append(l.slots, t)
			if len(s.waiting) > 0 || len(s.lanes) > 1 {
				s.readable.Signal() // there may be more to pick
			}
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
		if !l.busy && affordable() {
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

// read frees t's lane for the next worker.
func (s *schedule) read(t *slot) {
	s.mu.Lock()
	t.held = len(t.block.Letters)
	t.lane.held += t.held
	t.lane.busy, t.lane.ended = false, t.block.Last
	s.mu.Unlock()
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
	s.finished.Broadcast()
}
