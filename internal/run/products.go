package run

import (
	"errors"
	"math"
	"slices"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// Products merges the rows of records by their scope, pair and letters. It holds a
// V for each distinct product, in the order in which they were first seen.
//
// It is a hash table of its own for two reasons. Every read of a sample is looked up
// here, on one goroutine, at three cache misses in a row; unlike a map, this fetches
// for many rows at once, so that their misses overlap. And it holds no pointers, so
// that ten million products are small, and cost the garbage collector nothing.
type Products[V any] struct {
	run *Run
	// slots is searched linearly, and is at most 3/4 full. A slot is 0, or 1 + a
	// member's index, under as many bits of the member's hash as that leaves.
	slots   []uint32
	members [][]member[V] // in chunks, so that growing copies none
	n       int
	letters letterStore
	memory  budget

	record  uint32 // numbers the records, from 1
	queue   [queueLen]lookUp
	queued  int
	fetched byte // keeps the loads of fetch from being optimised away
}

type member[V any] struct {
	key     int64 // see keyOf
	letters letterRef
	record  uint32 // the last that had it
	value   V
}

const (
	chunkLen = 1 << 12
	queueLen = 32 // rows that are looked up together

	// A pair takes the low bits of a key, sign and all, and the scope the rest.
	pairBits = 42
)

func keyOf(scope int, pair plan.PairID) int64 { return int64(scope)<<pairBits + int64(pair) }

func hashOf(key int64, letters uint64) uint64 { return (letters + uint64(key)) * oddMultiplier }

// A lookUp is a row that waits its turn.
type lookUp struct {
	answer  *Answer
	row     *engine.Row
	record  uint32
	key     int64
	letters []byte
	hash    uint64
	buf     []byte // for the letters of the minus strand
}

// Seen says where a row's product was last seen.
type Seen uint8

// The places.
const (
	Never Seen = iota
	InEarlierRecord
	InThisRecord
)

// A Visitor gets a row, and its product's value to update.
type Visitor[V any] func(a *Answer, row *engine.Row, value *V, seen Seen) error

// NewProducts returns a set of none.
func NewProducts[V any](r *Run) *Products[V] {
	s := &Products[V]{run: r, memory: budget{run: r}}
	s.letters.memory = &s.memory
	return s
}

// Len returns the number of products.
func (s *Products[V]) Len() int { return s.n }

// At returns the ith product. Its letters are valid until Reset.
func (s *Products[V]) At(i int) (pair plan.PairID, letters []byte, value *V) {
	m := s.member(i)
	return plan.PairID(m.key << (64 - pairBits) >> (64 - pairBits)), s.letters.get(m.letters), &m.value
}

// InOrder yields the index of each product, in the order in which they were first seen.
// The samples of a pool are mixed in the input, so under tags it yields them scope by scope.
func (s *Products[V]) InOrder(yield func(int) bool) {
	if s.run.Tags == nil {
		for i := range s.n {
			if !yield(i) {
				break
			}
		}
		return
	}
	byScope := make([][]uint32, len(s.run.Samples()))
	for i := range s.n {
		scope := s.member(i).key >> pairBits
		byScope[scope] = append(byScope[scope], uint32(i))
	}
	for _, i := range slices.Concat(byScope...) {
		if !yield(int(i)) {
			return
		}
	}
}

func (s *Products[V]) member(i int) *member[V] { return &s.members[uint(i)/chunkLen][uint(i)%chunkLen] }

// Hold counts bytes that the caller keeps for a product, and refuses them if they do not fit.
func (s *Products[V]) Hold(bytes int) error { return s.memory.take(int64(bytes)) }

// Reset empties the set. It keeps its first buffers, since samples may be many and small.
func (s *Products[V]) Reset() {
	s.slots, s.n, s.memory.held = nil, 0, 0
	s.members = append([][]member[V](nil), s.members[:min(len(s.members), 1)]...)
	s.letters.reset()
}

// Add calls visit with each row of some records of a batch, in order. The value of
// a product that is new is zero.
func (s *Products[V]) Add(answers []Answer, visit Visitor[V]) error {
	for i := range answers {
		a := &answers[i]
		scope := s.run.scopeOf(a)
		if err := s.beginRecord(a, visit); err != nil {
			return err
		}
		if len(a.Rows) > chunkLen {
			// Growing once saves moving the products at each doubling. The rows may
			// be mostly alike and need no such room, so it is no error if there is none.
			_ = s.growSlots(s.n + len(a.Rows))
		}
		for j := range a.Rows {
			l := &s.queue[s.queued]
			l.answer, l.row, l.record, l.key = a, &a.Rows[j], s.record, keyOf(scope, a.Rows[j].Pair)
			l.letters, l.hash = s.letters.read(&a.Text, l.row, &l.buf)
			l.hash = hashOf(l.key, l.hash)
			s.queued++
			if s.queued < queueLen {
				continue
			}
			if err := s.flush(visit); err != nil {
				return err
			}
		}
	}
	err := s.flush(visit)
	s.letters.overlap = nil
	return err
}

// beginRecord prepares for a record's rows. The queue may hold those of many
// records, unless one of them has rows that overlap.
func (s *Products[V]) beginRecord(a *Answer, visit Visitor[V]) error {
	letters := rowLetters(a.Rows)
	if overlaps(&a.Text, letters) || s.letters.overlap != nil || s.record == math.MaxUint32 {
		if err := s.flush(visit); err != nil {
			return err
		}
		if err := s.letters.beginRecord(&a.Text, letters); err != nil {
			return err
		}
	}
	if s.record == math.MaxUint32 {
		for i := range s.n {
			s.member(i).record = 0
		}
		s.record = 0
	}
	s.record++
	return nil
}

// flush looks up the rows of the queue.
func (s *Products[V]) flush(visit Visitor[V]) error {
	queue := s.queue[:s.queued]
	s.queued = 0
	if err := s.makeRoom(len(queue)); err != nil {
		return err
	}
	s.fetch(queue)
	for i := range queue {
		l := &queue[i]
		m, slot := s.find(l)
		seen := InEarlierRecord
		switch {
		case m == nil:
			letters, err := s.letters.keep(l.row, l.letters)
			if err != nil {
				return err
			}
			m, seen = s.member(s.n), Never
			*m = member[V]{key: l.key, letters: letters}
			s.n++
			*slot = s.tag(l.hash) | uint32(s.n)
		case m.record == l.record:
			seen = InThisRecord
		}
		m.record = l.record
		if err := visit(l.answer, l.row, &m.value, seen); err != nil {
			return err
		}
	}
	return s.run.ctx.Err()
}

// home returns the slot at which the search for a hash begins, from its high bits.
func (s *Products[V]) home(hash uint64) uint64 { return hash >> 32 * uint64(len(s.slots)) >> 32 }

// mask covers the bits of a slot that hold an index.
func (s *Products[V]) mask() uint32 { return uint32(len(s.slots) - 1) }

// tag returns the bits of a hash that a slot holds beside its index.
func (s *Products[V]) tag(hash uint64) uint32 { return uint32(hash) &^ s.mask() }

// find returns a row's product, or else nil and the slot for it. The letters
// decide: the hash only says where to look.
func (s *Products[V]) find(l *lookUp) (*member[V], *uint32) {
	mask, tag := s.mask(), s.tag(l.hash)
	for i := uint32(s.home(l.hash)); ; i = (i + 1) & mask {
		slot := s.slots[i]
		if slot == 0 {
			return nil, &s.slots[i]
		}
		if slot&^mask != tag {
			continue
		}
		if m := s.member(int(slot&mask - 1)); m.key == l.key && s.letters.equal(m.letters, l.row, l.letters) {
			return m, nil
		}
	}
}

// fetch brings into the cache what finding some rows will probably read.
func (s *Products[V]) fetch(queue []lookUp) {
	var slots [queueLen]uint32
	for i := range queue {
		slots[i] = s.slots[s.home(queue[i].hash)]
	}
	var members [queueLen]*member[V]
	mask, found := s.mask(), 0
	for i := range queue {
		if slots[i] != 0 && slots[i]&^mask == s.tag(queue[i].hash) {
			members[found] = s.member(int(slots[i]&mask - 1))
			found++
		}
	}
	var sum byte
	for _, m := range members[:found] { // a member may straddle two cache lines
		sum += byte(m.key) + *(*byte)(unsafe.Add(unsafe.Pointer(m), unsafe.Sizeof(*m)-1))
	}
	for _, m := range members[:found] {
		own := s.letters.get(m.letters)
		sum += own[0] + own[len(own)-1]
	}
	s.fetched = sum
}

var errTooManyProducts = errors.New("there are over 3 billion distinct products, the limit: use --by record, or count")

// makeRoom makes sure of members and slots for more products.
func (s *Products[V]) makeRoom(more int) error {
	n := s.n + more
	if n > len(s.members)*chunkLen {
		if err := s.memory.take(chunkLen * int64(unsafe.Sizeof(member[V]{}))); err != nil {
			return err
		}
		s.members = append(s.members, make([]member[V], chunkLen))
	}
	return s.growSlots(n)
}

// growSlots makes sure of slots for n products in all. If it fails, nothing has changed.
func (s *Products[V]) growSlots(n int) error {
	// A small table is kept emptier, which costs little and shortens the searches.
	const small, least = 1 << 22, 1 << 8
	size := max(len(s.slots), least)
	for size < small && 4*n >= size {
		size *= 4
	}
	for 4*n >= 3*size {
		size *= 2
	}
	switch {
	case size == len(s.slots):
		return nil
	case size > 1<<32:
		return errTooManyProducts
	}
	return s.rehash(size)
}

// rehash moves the members to a table of some size, a power of two.
func (s *Products[V]) rehash(size int) error {
	more := 4 * int64(size-len(s.slots))
	if err := needProducts.Reserve(4*int64(size), func() { s.slots = make([]uint32, size) }); err != nil {
		return err
	}
	s.memory.held += more
	var hashes [queueLen]uint64
	mask := s.mask()
	for first := 0; first < s.n; first += queueLen {
		some := hashes[:min(queueLen, s.n-first)]
		for i := range some {
			m := s.member(first + i)
			some[i] = hashOf(m.key, s.letters.hash(m.letters))
		}
		for _, hash := range some {
			s.fetched += byte(s.slots[s.home(hash)])
		}
		for i, hash := range some {
			at := uint32(s.home(hash))
			for s.slots[at] != 0 {
				at = (at + 1) & mask
			}
			s.slots[at] = s.tag(hash) | uint32(first+i+1)
		}
	}
	return nil
}
