package grouping

import (
	"hash/maphash"
	"math/bits"
	"sync/atomic"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/sysmem"
)

// keySlots are a hash table from keys to rows, which several threads can fill at once. A
// table may have millions of rows, so a slot holds only a row's position and some bits of
// its key's hash. The row itself has the key.
type keySlots struct {
	seed  maphash.Seed
	slots []atomic.Uint64 // keySlot values; searched linearly, and at most two thirds full
}

// A keySlot is 0 if it is empty. Otherwise its high 24 bits are the low ones of a key's
// hash, and its low 40 bits are 1 + the position of that key's row.
type keySlot uint64

const positionBits = 40

func newKeySlot(hash uint64, p metadata.Position) keySlot {
	return keySlot(hash<<positionBits) | keySlot(p+1)
}

func (s keySlot) position() metadata.Position { return metadata.Position(s%(1<<positionBits)) - 1 }
func (s keySlot) mayHave(hash uint64) bool    { return (s^keySlot(hash<<positionBits))>>positionBits == 0 }

// newKeySlots returns an empty table that can take so many rows.
func newKeySlots(rows int) keySlots {
	slots := sysmem.MakeHuge[atomic.Uint64](rows + rows/2 + 1)
	clear(slots) // a fresh page that is read before it is written faults twice
	return keySlots{maphash.MakeSeed(), slots}
}

// hash returns that of a key, and starts to fetch the slot at which its search begins.
func (k *keySlots) hash(key string) uint64 {
	hash := maphash.String(k.seed, key)
	sysmem.Prefetch(unsafe.Pointer(&k.slots[k.home(hash)]))
	return hash
}

func (k *keySlots) home(hash uint64) int {
	home, _ := bits.Mul64(hash, uint64(len(k.slots)))
	return int(home)
}

// probe returns the first slot from i on, going round, that is empty or may have the hash.
func (k *keySlots) probe(hash uint64, i int) (int, keySlot) {
	for ; ; i++ {
		if i == len(k.slots) {
			i = 0
		}
		if s := keySlot(k.slots[i].Load()); s == 0 || s.mayHave(hash) {
			return i, s
		}
	}
}

// A rowFinder looks up and enters the keys of an index, on one goroutine.
type rowFinder struct {
	*index
	// The row that was last found or read.
	position metadata.Position
	cells    []string
}

// read returns the cells of a row, which the next call overwrites.
func (f *rowFinder) read(p metadata.Position) []string {
	f.position, f.cells = p, f.table.Cells(p, f.cells)
	return f.cells
}

func (f *rowFinder) keyAt(p metadata.Position) string { return join(f.read(p), f.key, ".") }

// find reports whether a key, which has the given hash, has a row.
func (f *rowFinder) find(key string, hash uint64) bool {
	for i, s := f.probe(hash, f.home(hash)); s != 0; i, s = f.probe(hash, i+1) {
		if f.keyAt(s.position()) == key {
			return true
		}
	}
	return false
}

// prefetch starts to fetch the row that a hash probably leads to.
func (f *rowFinder) prefetch(hash uint64) {
	if _, s := f.probe(hash, f.home(hash)); s != 0 {
		f.table.Prefetch(s.position())
	}
}

// A keyedRow is the position of a row, with its key and that key's hash.
type keyedRow struct {
	key      string
	hash     uint64
	position metadata.Position
}

// enter gives a row a slot. If its key has one already, the two rows must be equal.
func (f *rowFinder) enter(row *keyedRow) error {
	for i, s := f.probe(row.hash, f.home(row.hash)); ; i, s = f.probe(row.hash, i) {
		switch {
		case s == 0:
			won := f.slots[i].CompareAndSwap(0, uint64(newKeySlot(row.hash, row.position)))
			if won {
				return nil
			}
		case f.keyAt(s.position()) == row.key:
			return f.checkRepeat(row.key, s.position(), row.position)
		default:
			i++
		}
	}
}
