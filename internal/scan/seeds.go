package scan

import (
	"math/bits"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A seedTable maps the short words that a site of any of its probes must hold,
// its seeds, back to those probes, so that a panel costs one look-up a position.
//
// It reads the text two bits a letter, from a high and a low plane. An ambiguous
// letter reads as one of its bases, which matches wherever the letter does.
type seedTable struct {
	length    int // of a seed
	budget    int
	high, low int // the planes' offsets
	unknown   int // the offset of the plane of N, or -1 if a seed may lie wholly on Ns

	present []uint64 // a bit a seed; small enough for the second-level cache
	rank    []uint32 // set bits before each word of present
	starts  []uint32 // where the entries of each seed that is present start
	entries []entry
	prints  []fingerprint // by probe
}

// An entry is a probe, and in its low byte how far into the probe the seed starts.
type entry uint32

// seedReach is how many letters of a probe seeds and fingerprints cover.
const seedReach = 32

// A fingerprint is the start of a probe as two bits a letter, where it allows one base only.
type fingerprint struct {
	high, low, single uint32
}

func newFingerprint(p *Probe) (f fingerprint) {
	for i, allowed := range p.Codes[:min(len(p.Codes), seedReach)] {
		if bits.OnesCount32(uint32(allowed)) == 1 {
			f.high |= firstBase(allowed) >> 1 << i
			f.low |= firstBase(allowed) & 1 << i
			f.single |= 1 << i
		}
	}
	return f
}

// firstBase returns the first of a set of bases, as 0 to 3.
func firstBase(c alphabet.Code) uint32 { return uint32(bits.TrailingZeros32(uint32(c))) }

// A seed is a word, its high bits above its low ones, and what it stands for.
type seed struct {
	word  uint32
	entry entry
}

func (s *Scanner) newSeedTable(length int, seeds []seed, prints []fingerprint, onUnknown bool) *seedTable {
	planeOfBit := func(bit uint32) int {
		return s.layout.plane(classOf(s.alphabet, func(letter byte) bool { return firstBase(s.codes[letter])&bit != 0 }))
	}
	t := &seedTable{
		length: length, budget: s.tolerance.budget(), prints: prints,
		high: planeOfBit(2), low: planeOfBit(1), unknown: -1,
		present: make([]uint64, max(1, 1<<(2*length)/64)),
		entries: make([]entry, len(seeds)),
	}
	if !onUnknown {
		t.unknown = s.layout.plane(1 << ('N' % 32))
	}
	for _, seed := range seeds {
		t.present[seed.word/64] |= 1 << (seed.word % 64)
	}
	t.rank = make([]uint32, len(t.present))
	total := 0
	for i, word := range t.present {
		t.rank[i] = uint32(total)
		total += bits.OnesCount64(word)
	}
	// A counting sort: starts first holds the buckets' ends, and filling them from the back makes it true.
	t.starts = make([]uint32, total+1)
	for _, seed := range seeds {
		t.starts[t.bucket(seed.word)]++
	}
	for i := range total {
		t.starts[i+1] += t.starts[i]
	}
	for _, seed := range seeds {
		start := &t.starts[t.bucket(seed.word)]
		*start--
		t.entries[*start] = seed.entry
	}
	return t
}

// bucket numbers the words that are present.
func (t *seedTable) bucket(word uint32) uint32 {
	return t.rank[word/64] + uint32(bits.OnesCount64(t.present[word/64]&(1<<(word%64)-1)))
}

// propose appends the positions of the block at which a probe has a seed and
// its fingerprint fits.
func (t *seedTable) propose(dst []Site, b block) []Site {
	high, low := b.planes[t.high:], b.planes[t.low:]
	span := uint64(1)<<(32+t.length) - 1
	for at := 0; at < b.n+seedReach; at += 32 {
		if t.unknown >= 0 && bitsAt(b.planes[t.unknown:], at)&span == span {
			continue
		}
		h, l := bitsAt(high, at), bitsAt(low, at)
		for hits := t.lookUp(h, l); hits != 0; hits &= hits - 1 {
			i := bits.TrailingZeros32(hits)
			bucket := t.bucket(t.word(h>>i, l>>i))
			for _, e := range t.entries[t.starts[bucket]:t.starts[bucket+1]] {
				pos, probe := at+i-int(e&0xff), int(e>>8)
				if uint(pos) >= uint(b.n) {
					continue
				}
				f := &t.prints[probe]
				differ := ((uint32(bitsAt(high, pos)) ^ f.high) | (uint32(bitsAt(low, pos)) ^ f.low)) & f.single
				if bits.OnesCount32(differ) <= t.budget {
					dst = append(dst, newSite(b.start+pos, probe))
				}
			}
		}
	}
	return dst
}

// word returns the seed at the bottom of the planes' bits h and l.
func (t *seedTable) word(h, l uint64) uint32 {
	mask := uint64(1)<<(t.length&31) - 1
	return uint32(h&mask<<(t.length&31) | l&mask)
}

// lookUp sets bit i if the seed at bit i of h and l is present. It has no branch
// that depends on the text, so the processor overlaps its cache misses.
func (t *seedTable) lookUp(h, l uint64) (hits uint32) {
	present, lowMask := t.present, uint64(1)<<t.length-1
	highMask := lowMask << t.length
	h <<= t.length
	for range 32 {
		word := h&highMask | l&lowMask
		hits = hits>>1 | uint32(present[word/64]>>(word%64))<<31
		h, l = h>>1, l>>1
	}
	return hits
}
