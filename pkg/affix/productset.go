package affix

import (
	"hash/maphash"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// A productKey tells products apart across records. Its letters decide: the
// hash only says where to look.
type productKey struct {
	scope   int
	pair    plan.PairID
	letters []byte
	hash    uint64
}

var productSeed = maphash.MakeSeed()

func (k *productKey) set(scope int, pair plan.PairID, letters []byte) {
	const odd = 0x9e3779b97f4a7c15
	k.scope, k.pair, k.letters = scope, pair, letters
	k.hash = (maphash.Bytes(productSeed, letters) + uint64(pair) + uint64(scope)<<44) * odd
}

// A productSet holds a value for each distinct product, in the order in which
// they were added. The zero value is empty.
//
// Every read of a sample is looked up here, on one goroutine, and a look-up is
// three cache misses in a row. Unlike a map, this can [productSet.fetch] for many
// keys at once, so that their misses overlap.
type productSet[V any] struct {
	// slots is a hash table with linear probing, at most a quarter full. A slot is 0,
	// or a hash's high bits above 1 + the index of its member.
	slots   []uint64
	shift   uint // of a hash, to make it the index of a slot
	members []member[V]
	fetched byte // keeps the loads of fetch from being optimised away
}

// A member with an entry is one cache line.
type member[V any] struct {
	scope   int
	pair    plan.PairID
	letters string
	hash    uint64
	value   V
}

const indexMask = 1<<40 - 1

// find returns the value of a key, which is valid until the next add, or nil.
func (s *productSet[V]) find(key *productKey) *V {
	if len(s.slots) == 0 {
		return nil
	}
	for i := key.hash >> s.shift; s.slots[i] != 0; i = (i + 1) & uint64(len(s.slots)-1) {
		if s.slots[i]^key.hash > indexMask {
			continue
		}
		if m := &s.members[s.slots[i]&indexMask-1]; m.scope == key.scope && m.pair == key.pair && m.letters == string(key.letters) {
			return &m.value
		}
	}
	return nil
}

// add adds a key that is not there, given a lasting copy of its letters.
func (s *productSet[V]) add(key *productKey, letters string, value V) {
	s.members = append(s.members, member[V]{key.scope, key.pair, letters, key.hash, value})
	first := len(s.members) - 1
	if 4*len(s.members) > len(s.slots) {
		if first, s.shift = 0, s.shift-1; s.slots == nil {
			s.shift = 60
		}
		s.slots = make([]uint64, 1<<(64-s.shift))
	}
	for index := first; index < len(s.members); index++ {
		hash := s.members[index].hash
		i := hash >> s.shift
		for s.slots[i] != 0 {
			i = (i + 1) & uint64(len(s.slots)-1)
		}
		s.slots[i] = hash&^indexMask | uint64(index+1)
	}
}

// fetchLen is how many keys are fetched at once.
const fetchLen = 32

// fetch brings into the cache what finding up to fetchLen keys will probably read.
func (s *productSet[V]) fetch(keys []productKey) {
	if len(s.members) == 0 {
		return
	}
	var found [fetchLen]uint64
	for i := range keys {
		found[i] = s.slots[keys[i].hash>>s.shift]
	}
	var letters [fetchLen]string
	for i := range keys {
		letters[i] = s.members[max(found[i]&indexMask, 1)-1].letters
	}
	var sum byte
	for _, l := range letters[:len(keys)] {
		sum += l[0] + l[len(l)-1]
	}
	s.fetched = sum
}
