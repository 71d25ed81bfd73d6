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
	stride    int // a site has a seed at each of so many positions in a row, so one of those is looked up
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

func (s *Scanner) newSeedTable(length, stride int, seeds []seed, prints []fingerprint, onUnknown bool) *seedTable {
	planeOfBit := func(bit uint32) int {
		return s.layout.plane(classOf(s.alphabet, func(letter byte) bool { return firstBase(s.codes[letter])&bit != 0 }))
	}
	t := &seedTable{
		length: length, stride: stride, budget: s.tolerance.budget(), prints: prints,
		high: planeOfBit(2), low: planeOfBit(1), unknown: -1,
		present: make([]uint64, max(1, 1<<(2*length)/64)),
		entries: make([]entry, len(seeds)+1), // follow reads one past the last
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

// A hit is a position of a block whose word is present, and then the range of its entries.
type hit struct {
	pos, word uint32
	from, to  uint32
	first     entry
}

// hitsAtOnce is how many hits are followed up together.
const hitsAtOnce = 256

// propose appends the positions of the block at which a probe has a seed and
// its fingerprint fits.
func (t *seedTable) propose(dst []Site, b block) []Site {
	var hits [hitsAtOnce + 32]hit
	high, low := b.planes[t.high:], b.planes[t.low:]
	n, span := 0, uint64(1)<<(32+t.length)-1
	for at := 0; at < b.n+seedReach; at += 32 {
		if t.unknown >= 0 && bitsAt(b.planes[t.unknown:], at)&span == span {
			continue
		}
		n += t.lookUp((*[32]hit)(hits[n:]), uint32(at), bitsAt(high, at), bitsAt(low, at))
		if n >= hitsAtOnce {
			dst, n = t.follow(dst, b, hits[:n]), 0
		}
	}
	return t.follow(dst, b, hits[:n])
}

// lookUp finds the hits among the 32 positions from pos on, whose planes are h and l.
// It has no branch that depends on the text, so the processor overlaps its cache misses.
func (t *seedTable) lookUp(hits *[32]hit, pos uint32, h, l uint64) (n int) {
	length, stride := uint(t.length)%32, uint32(t.stride)%32
	present, lowMask := t.present, uint64(1)<<length-1
	highMask := lowMask << length
	h <<= length
	for end := pos + 32; pos < end; pos += stride {
		word := h&highMask | l&lowMask
		hits[n&31].pos, hits[n&31].word = pos, uint32(word)
		n += int(present[word/64] >> (word % 64) & 1)
		h, l = h>>stride, l>>stride
	}
	return n
}

// follow tries the entries of some hits. Each takes three cache misses, one after
// another, so each step is done for all the hits before the next.
func (t *seedTable) follow(dst []Site, b block, hits []hit) []Site {
	for i := range hits {
		hits[i].from = t.bucket(hits[i].word)
	}
	for i := range hits {
		hits[i].from, hits[i].to = t.starts[hits[i].from], t.starts[hits[i].from+1]
	}
	for i := range hits {
		hits[i].first = t.entries[hits[i].from]
	}
	high, low := b.planes[t.high:], b.planes[t.low:]
	// A round tries one entry of each hit, and keeps the hits that have more.
	for len(hits) > 0 {
		more := 0
		for _, hit := range hits {
			if pos := int(hit.pos) - int(hit.first&0xff); uint(pos) < uint(b.n) {
				f := &t.prints[hit.first>>8]
				differ := ((uint32(bitsAt(high, pos)) ^ f.high) | (uint32(bitsAt(low, pos)) ^ f.low)) & f.single
				if bits.OnesCount32(differ) <= t.budget {
					dst = append(dst, newSite(b.start+pos, int(hit.first>>8)))
				}
			}
			hit.from++
			hit.first = t.entries[hit.from]
			hits[more] = hit
			if hit.from < hit.to {
				more++
			}
		}
		hits = hits[:more]
	}
	return dst
}
