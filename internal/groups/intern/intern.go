// Package intern numbers distinct strings, such as the lineages of a database.
package intern

import (
	"hash/maphash"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/sysmem"
)

// A Map numbers distinct strings from 0, in the order in which they are added,
// and keeps a value with each. It is not safe for concurrent use, but its entries never move.
//
// It is looked in for every record, and the search keeps pushing it out of the
// processor's cache. Unlike Go's map it can look for many keys at once, so that their
// cache misses overlap. BenchmarkDatabase, in package grouping, measures it.
type Map[V any] struct {
	seed    maphash.Seed
	slots   []slot       // open addressing with linear steps; a power of two, at most half full
	entries [][]Entry[V] // by number, in chunks, so that growing copies none
	len     int
	copies  []byte // the chunk in which the next keys are kept
}

type slot struct {
	hash   uint32
	number uint32 // plus one; 0 is an empty slot
}

// An Entry is a string of a [Map], and its value.
type Entry[V any] struct {
	Key   string
	Value V
}

const (
	// AtOnce is how many keys are looked for together.
	AtOnce   = 32
	chunkLen = 256
)

// New returns a Map that has only the empty string, as number 0.
func New[V any]() *Map[V] {
	m := &Map[V]{seed: maphash.MakeSeed(), slots: make([]slot, 64)}
	m.AddAll([]string{""})
	return m
}

// Len returns the number of entries.
func (m *Map[V]) Len() int { return m.len }

// At returns the entry that has a number.
func (m *Map[V]) At(number int) *Entry[V] {
	return &m.entries[uint(number)/chunkLen][uint(number)%chunkLen]
}

func (m *Map[V]) entryOf(s slot) *Entry[V] { return m.At(int(s.number) - 1) }

// FindAll returns the entry of each of up to AtOnce keys, or nil.
func (m *Map[V]) FindAll(keys []string) (found [AtOnce]*Entry[V]) {
	var likely [AtOnce]slot
	m.fetch(keys, &likely, &found)
	for i, key := range keys {
		if found[i] != nil && found[i].Key != key {
			found[i] = nil
			if at := m.locate(key, likely[i].hash); at.number != 0 {
				found[i] = m.entryOf(*at)
			}
		}
	}
	return found
}

// AddAll returns the number of each of up to AtOnce keys, and whether it is new. A key
// that is given twice is new at most once. A new entry has the zero value.
func (m *Map[V]) AddAll(keys []string) (numbers [AtOnce]int, isNew [AtOnce]bool) {
	m.addAll(keys, false, &numbers, &isNew)
	return numbers, isNew
}

// AddCopies is AddAll for keys whose memory is to be reused.
func (m *Map[V]) AddCopies(keys []string) (numbers [AtOnce]int, isNew [AtOnce]bool) {
	m.addAll(keys, true, &numbers, &isNew)
	return numbers, isNew
}

func (m *Map[V]) addAll(keys []string, copied bool, numbers *[AtOnce]int, isNew *[AtOnce]bool) {
	var likely [AtOnce]slot
	var entries [AtOnce]*Entry[V]
	m.fetch(keys, &likely, &entries)
	for i, key := range keys {
		at := &likely[i]
		if entries[i] == nil || entries[i].Key != key {
			at = m.locate(key, at.hash)
		}
		numbers[i], isNew[i] = int(at.number)-1, at.number == 0
		if !isNew[i] {
			continue
		}
		if copied {
			key = m.keep(key)
		}
		numbers[i] = m.add(key, likely[i].hash, at)
	}
}

// fetch gives each key its hash, and the first entry that has that hash, if any does. It
// brings into the cache a slot, an entry and its key, each known only from the last. So
// each step is taken for all keys in turn.
func (m *Map[V]) fetch(keys []string, likely *[AtOnce]slot, entries *[AtOnce]*Entry[V]) {
	slots, mask := m.slots, len(m.slots)-1
	for i, key := range keys {
		likely[i].hash = uint32(maphash.String(m.seed, key))
		sysmem.Prefetch(unsafe.Pointer(&slots[int(likely[i].hash)&mask]))
	}
	for i := range keys {
		for at := int(likely[i].hash); slots[at&mask].number != 0; at++ {
			if s := slots[at&mask]; s.hash == likely[i].hash {
				likely[i].number, entries[i] = s.number, m.entryOf(s)
				sysmem.Prefetch(unsafe.Pointer(entries[i]))
				break
			}
		}
	}
	for _, e := range entries[:len(keys)] {
		if e != nil {
			sysmem.PrefetchString(e.Key)
		}
	}
}

// add puts a key in an empty slot, and returns its number.
func (m *Map[V]) add(key string, hash uint32, at *slot) int {
	if m.len%chunkLen == 0 {
		m.entries = append(m.entries, make([]Entry[V], chunkLen))
	}
	m.len++
	*at = slot{hash, uint32(m.len)}
	m.entryOf(*at).Key = key
	if 2*m.len > len(m.slots) {
		m.grow()
	}
	return m.len - 1
}

// keep returns a copy of key. Copies lie side by side, which spares an allocation for each.
func (m *Map[V]) keep(key string) string {
	if len(key) > cap(m.copies)-len(m.copies) {
		const smallest, largest = 1 << 10, 32 << 10
		m.copies = make([]byte, 0, max(len(key), min(max(smallest, 2*cap(m.copies)), largest)))
	}
	m.copies = append(m.copies, key...)
	return unsafe.String(unsafe.SliceData(m.copies[len(m.copies)-len(key):]), len(key))
}

// locate returns the slot that holds key, or else the empty one where it belongs.
func (m *Map[V]) locate(key string, hash uint32) *slot {
	for i := int(hash); ; i++ {
		at := &m.slots[i&(len(m.slots)-1)]
		if at.number == 0 || at.hash == hash && m.entryOf(*at).Key == key {
			return at
		}
	}
}

func (m *Map[V]) grow() {
	old := m.slots
	m.slots = make([]slot, 2*len(old))
	clear(m.slots) // a fresh page that is read before it is written faults twice
	for _, moved := range old {
		if moved.number == 0 {
			continue
		}
		i := int(moved.hash) & (len(m.slots) - 1)
		for m.slots[i].number != 0 {
			i = (i + 1) & (len(m.slots) - 1)
		}
		m.slots[i] = moved
	}
}
