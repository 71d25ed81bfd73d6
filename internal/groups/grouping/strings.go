package grouping

import (
	"hash/maphash"
	"slices"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/sysmem"
)

// A stringSet numbers distinct strings from 0, in the order in which they are added.
//
// It is looked in once or twice for every record, and may hold millions. It takes less
// memory than a map and a slice together, and can look for many keys at once, so that
// their cache misses overlap. BenchmarkDatabase measures it.
type stringSet struct {
	members []string // by number
	seed    maphash.Seed
	slots   []slot // open addressing with linear steps; a power of two, at most half full
	copies  []byte // the chunk in which addCopy keeps its keys
}

type slot struct {
	hash   uint32
	number uint32 // plus one; 0 is an empty slot
}

const (
	// absent is the number of a key that is not in the set.
	absent = -1
	// fetchedAtOnce is how many keys are looked for together.
	fetchedAtOnce = 32
)

// newStringSet returns an empty set that has room for n members before it must grow.
func newStringSet(n int) *stringSet {
	size := 64
	for size < 2*n {
		size *= 2
	}
	return &stringSet{members: make([]string, 0, n), seed: maphash.MakeSeed(), slots: sysmem.MakeHuge[slot](size)}
}

func (s *stringSet) hash(key string) uint32 { return uint32(maphash.String(s.seed, key)) }

// find returns the number of key, or absent.
func (s *stringSet) find(key string) int { return int(s.locate(key, s.hash(key)).number) - 1 }

// findAll is find for up to fetchedAtOnce keys. A look-up reads a slot, a member and its
// bytes, each known only from the last. So each step is taken for all keys in turn.
func (s *stringSet) findAll(keys []string) (numbers [fetchedAtOnce]int) {
	hashes, homes := s.fetch(keys)
	for i := range keys {
		at := homes[i]
		for step := 1; at.number != 0 && at.hash != hashes[i]; step++ {
			at = s.slots[(int(hashes[i])+step)&(len(s.slots)-1)]
		}
		numbers[i] = int(at.number) - 1
	}
	var likely [fetchedAtOnce]string
	for i := range keys {
		if numbers[i] != absent {
			likely[i] = s.members[numbers[i]]
		}
	}
	var endsAgree [fetchedAtOnce]bool
	for i, key := range keys {
		last := len(key) - 1
		endsAgree[i] = last >= 0 && len(likely[i]) == len(key) && likely[i][0] == key[0] && likely[i][last] == key[last]
	}
	for i, key := range keys {
		if numbers[i] != absent && (!endsAgree[i] || likely[i] != key) {
			numbers[i] = int(s.locate(key, hashes[i]).number) - 1
		}
	}
	return numbers
}

// fetch returns the hashes of up to fetchedAtOnce keys, and the slots at which their searches begin.
func (s *stringSet) fetch(keys []string) (hashes [fetchedAtOnce]uint32, homes [fetchedAtOnce]slot) {
	for i, key := range keys {
		hashes[i] = s.hash(key)
	}
	for i := range keys {
		homes[i] = s.slots[int(hashes[i])&(len(s.slots)-1)]
	}
	return hashes, homes
}

// add returns the number of key, and whether it was in the set before.
func (s *stringSet) add(key string) (n int, found bool) { return s.addHashed(key, s.hash(key)) }

func (s *stringSet) addHashed(key string, hash uint32) (n int, found bool) {
	at := s.locate(key, hash)
	if at.number != 0 {
		return int(at.number) - 1, true
	}
	s.members = append(doubled(s.members), key)
	*at = slot{hash, uint32(len(s.members))}
	if 2*len(s.members) > len(s.slots) {
		s.grow()
	}
	return len(s.members) - 1, false
}

// addCopy is add for a key whose memory is to be reused.
func (s *stringSet) addCopy(key string) (n int, found bool) {
	n, found = s.add(key)
	if found {
		return n, true
	}
	if len(key) > cap(s.copies)-len(s.copies) {
		const smallest, largest = 1 << 10, 256 << 10
		s.copies = make([]byte, 0, max(len(key), min(max(smallest, 2*cap(s.copies)), largest)))
	}
	s.copies = append(s.copies, key...)
	s.members[n] = view(s.copies[len(s.copies)-len(key):])
	return n, false
}

// locate returns the slot that holds key, or else the empty one where it belongs.
func (s *stringSet) locate(key string, hash uint32) *slot {
	for i := int(hash); ; i++ {
		at := &s.slots[i&(len(s.slots)-1)]
		if at.number == 0 || at.hash == hash && s.members[at.number-1] == key {
			return at
		}
	}
}

func (s *stringSet) grow() {
	old := s.slots
	s.slots = sysmem.MakeHuge[slot](2 * len(old))
	for _, moved := range old {
		if moved.number == 0 {
			continue
		}
		i := int(moved.hash) & (len(s.slots) - 1)
		for s.slots[i].number != 0 {
			i = (i + 1) & (len(s.slots) - 1)
		}
		s.slots[i] = moved
	}
}

// doubled returns s with room for one more. Append would grow a long slice by a
// quarter, and so copy it more often.
func doubled[E any](s []E) []E {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// view returns b as a string, without a copy. What outlives the call that got b must be cloned.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
