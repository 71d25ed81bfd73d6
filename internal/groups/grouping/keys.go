package grouping

import (
	"encoding/binary"
	"hash/maphash"
	"iter"
	"math/bits"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/sysmem"
)

// A keyBlock holds the keys of some consecutive rows. Each entry is the number of the
// row's value, the key's length, both in four bytes, and the key. None starts at fullBlock or later.
type keyBlock []byte

const (
	entryHead = 8
	fullBlock = 1 << 16
)

// add appends an entry, whose value is yet to be set.
func (b keyBlock) add(key string) keyBlock {
	return append(binary.LittleEndian.AppendUint64(b, uint64(len(key))<<32), key...)
}

func (b keyBlock) setValue(offset int, v valueNumber) {
	binary.LittleEndian.PutUint32(b[offset:], uint32(v))
}

func (b keyBlock) value(offset int) valueNumber {
	return valueNumber(binary.LittleEndian.Uint32(b[offset:]))
}

func (b keyBlock) key(offset int) string {
	return view(b[offset+entryHead:][:binary.LittleEndian.Uint32(b[offset+4:])])
}

// keys gives each entry's offset and key.
func (b keyBlock) keys() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for offset := 0; offset < len(b); {
			key := b.key(offset)
			if !yield(offset, key) {
				return
			}
			offset += entryHead + len(key)
		}
	}
}

// A keyTable is a hash table from the key of a row to the number of its value.
type keyTable struct {
	seed   maphash.Seed
	blocks []keyBlock // in the order of the rows
	slots  []keySlot  // searched linearly, and at most half full
}

// A keySlot is 0 if it is empty. Otherwise its high 24 bits are the low ones of a key's
// hash, and its low 40 bits are 1 + the place of that key's entry.
type keySlot uint64

const placeBits = 40

// A place is an entry's block × fullBlock + its offset.
type place uint64

func newKeySlot(hash uint64, p place) keySlot { return keySlot(hash<<placeBits) | keySlot(p+1) }

func (s keySlot) place() place             { return place(s%(1<<placeBits)) - 1 }
func (s keySlot) mayHave(hash uint64) bool { return (s^keySlot(hash<<placeBits))>>placeBits == 0 }

// newKeyTable returns one with slots for so many entries, none of which is entered yet.
func newKeyTable(blocks []keyBlock, entries int) (k keyTable, err error) {
	k.seed, k.blocks = maphash.MakeSeed(), blocks
	slots := 2*entries + 1
	err = needIndex.Reserve(8*int64(slots), func() { k.slots = sysmem.MakeHuge[keySlot](slots) })
	clear(k.slots) // a fresh page that is read before it is written faults twice
	return k, err
}

// enterAll fills the slots. If several entries have one key, it tells for each slot whether its key is such.
func (k *keyTable) enterAll() (isRepeated []bool) {
	var hashes [fetchedAtOnce]uint64
	var places [fetchedAtOnce]place
	for block, b := range k.blocks {
		for offset := 0; offset < len(b); {
			n := 0
			for ; n < fetchedAtOnce && offset < len(b); n++ {
				key := b.key(offset)
				hashes[n], places[n] = k.hash(key), place(block*fullBlock+offset)
				offset += entryHead + len(key)
			}
			for i, p := range places[:n] {
				slot, isNew := k.enter(hashes[i], p)
				if isNew {
					continue
				}
				if isRepeated == nil {
					isRepeated = make([]bool, len(k.slots))
				}
				isRepeated[slot] = true
			}
		}
	}
	return isRepeated
}

// enter gives an entry a slot, unless its key has one already, and returns that slot.
func (k *keyTable) enter(hash uint64, p place) (slot int, isNew bool) {
	i, s := k.probe(hash, k.home(hash))
	for ; s != 0; i, s = k.probe(hash, i+1) {
		if k.keyAt(s.place()) == k.keyAt(p) {
			return i, false
		}
	}
	k.slots[i] = newKeySlot(hash, p)
	return i, true
}

func (k *keyTable) keyAt(p place) string { return k.blocks[p/fullBlock].key(int(p % fullBlock)) }

// keys gives those of all entries, in the order of the rows.
func (k *keyTable) keys() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, b := range k.blocks {
			for _, key := range b.keys() {
				if !yield(key) {
					return
				}
			}
		}
	}
}

// hash returns that of a key, and starts to fetch the slot at which its search begins.
func (k *keyTable) hash(key string) uint64 {
	hash := maphash.String(k.seed, key)
	sysmem.Prefetch(unsafe.Pointer(&k.slots[k.home(hash)]))
	return hash
}

func (k *keyTable) home(hash uint64) int {
	home, _ := bits.Mul64(hash, uint64(len(k.slots)))
	return int(home)
}

// probe returns the first slot from i on, going round, that is empty or may have the hash.
func (k *keyTable) probe(hash uint64, i int) (int, keySlot) {
	for ; ; i++ {
		if i == len(k.slots) {
			i = 0
		}
		if s := k.slots[i]; s == 0 || s.mayHave(hash) {
			return i, s
		}
	}
}

// prefetch starts to fetch the entry that a hash probably leads to, and returns the slot from which to locate it.
func (k *keyTable) prefetch(hash uint64) (from int) {
	from, s := k.probe(hash, k.home(hash))
	if p := s.place(); s != 0 {
		sysmem.Prefetch(unsafe.Pointer(&k.blocks[p/fullBlock][p%fullBlock]))
	}
	return from
}

// locate returns the slot of a key, and the value of its row, if it has one. It searches from a slot on.
func (k *keyTable) locate(key string, hash uint64, from int) (slot int, v valueNumber, found bool) {
	for i, s := k.probe(hash, from); s != 0; i, s = k.probe(hash, i+1) {
		if b, offset := k.blocks[s.place()/fullBlock], int(s.place()%fullBlock); b.key(offset) == key {
			return i, b.value(offset), true
		}
	}
	return 0, 0, false
}

// find is locate for a key that has not been prefetched.
func (k *keyTable) find(key string) (slot int, v valueNumber, found bool) {
	hash := k.hash(key)
	return k.locate(key, hash, k.home(hash))
}
