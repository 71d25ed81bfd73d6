package assign

import (
	"cmp"
	"encoding/binary"
	"iter"
	"math"
	"math/bits"
	"slices"
)

// chunkLen is about how many lookups pass from step to step at once. Each step
// reads memory that is seldom in the cache, and a processor overlaps such reads
// only if they stand close together in a loop.
const chunkLen = 512

// A Searcher assigns reads. It holds scratch space, so each goroutine needs its own.
type Searcher struct {
	library *Library
	text    []byte
	packed  []byte
	regions []Region // of the reads that are left

	// By read, the best sequence so far, where it lies, and its substitutions.
	best       []Result
	hits       []Hit
	mismatches []uint16

	// The positions that have passed the filter, and the hashes of their letters.
	hashes, places [2 * chunkLen]uint64
	touched        uint16 // keeps the reads that only fill the cache from being optimised away
	candidates     []candidate
	rivals         []rival
}

// A candidate is a seed that was found at a place.
type candidate struct {
	place uint64
	seed  seed
	// What precedes the seed's target; see Library.text.
	label  uint32
	length uint32
}

// A Hit is a sequence at a place in the text.
type Hit struct {
	Sequence Result
	Start    uint32
	Length   uint16
	Strand   Strands
}

// End returns the position after the hit's last letter.
func (h Hit) End() uint32 { return h.Start + uint32(h.Length) }

func compareHits(a, b Hit) int {
	return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.Strand, b.Strand), cmp.Compare(a.Sequence, b.Sequence))
}

// A rival is another hit that did as well as its read's best, when it was found.
type rival struct {
	Hit
	read       int
	mismatches uint16
}

// NewSearcher returns a Searcher of l.
func (l *Library) NewSearcher() *Searcher { return &Searcher{library: l} }

// Assign returns a Result for each read, numbered from 0 to reads-1. It searches the given
// regions of text, of which a read may have any number. The text must be under 4 GB. The
// result is valid until the next call.
func (s *Searcher) Assign(text []byte, regions []Region, reads int) []Result {
	s.text, s.packed, s.regions = text, appendPacked(s.packed[:0], text), append(s.regions[:0], regions...)
	s.best, s.mismatches, s.rivals = s.best[:0], s.mismatches[:0], s.rivals[:0]
	s.hits = slices.Grow(s.hits[:0], reads)[:reads]
	for range reads {
		s.best, s.mismatches = append(s.best, Unassigned), append(s.mismatches, math.MaxUint16)
	}
	for i, r := range s.library.rounds {
		if i > 0 {
			s.regions = slices.DeleteFunc(s.regions, func(r Region) bool { return s.best[r.Read] != Unassigned })
		}
		for _, x := range r.indexes {
			s.search(x, r.mismatches)
		}
	}
	s.settleTies()
	return s.best
}

// Hit returns where a read that the last [Searcher.Assign] gave a sequence first holds it.
func (s *Searcher) Hit(read int) Hit { return s.hits[read] }

// Ties yields each read that the last [Searcher.Assign] found tied, with all its equally
// good hits. The first is of a longest sequence. They are valid until the next is yielded.
func (s *Searcher) Ties() iter.Seq2[int, []Hit] {
	return func(yield func(int, []Hit) bool) {
		s.rivals = slices.DeleteFunc(s.rivals, func(r rival) bool { return s.best[r.read] != Tied || r.mismatches != s.mismatches[r.read] })
		slices.SortFunc(s.rivals, func(a, b rival) int { return cmp.Or(cmp.Compare(a.read, b.read), compareHits(a.Hit, b.Hit)) })
		var hits []Hit
		for rest := s.rivals; len(rest) > 0; {
			read := rest[0].read
			for hits = append(hits[:0], s.hits[read]); len(rest) > 0 && rest[0].read == read; rest = rest[1:] {
				hits = append(hits, rest[0].Hit)
			}
			if !yield(read, slices.Compact(hits)) {
				return
			}
		}
	}
}

// search finds the targets of x in all the regions.
func (s *Searcher) search(x *index, mismatches int) {
	for _, mask := range x.masks {
		n := 0
		for i := range s.regions {
			r := &s.regions[i]
			// With a stride of 4 the positions are multiples of 4, which start a byte.
			for from, to := (r.From+x.stride-1)&-x.stride, r.To-x.span+1; from < to; from += chunkLen {
				passed := x.sift(s.hashes[n:], s.places[n:], s.packed, mask, place(i, from), min(chunkLen, to-from))
				n += passed
				if n >= chunkLen {
					s.follow(x, n, mismatches)
					n = 0
				}
			}
		}
		s.follow(x, n, mismatches)
	}
}

// place returns a region's index and a position of the text as one word.
func place(region, at int) uint64 { return uint64(region)<<32 | uint64(at) }

// siftPlain tests positions of the packed text against the Bloom filter, under one mask. It
// takes every stride-th of the n positions from the [place] first on. It stores the hash and
// the place of each that passes, and returns their number. Both slices must have room for n.
func (x *index) siftPlain(hashes, places []uint64, packed []byte, mask, first uint64, n int) (passed int) {
	for at := first; at < first+uint64(n); at += uint64(x.stride) {
		h := hash(lettersAt(packed, int(uint32(at))), mask)
		hashes[passed], places[passed] = h, at
		if filterMark(h)&^x.filter[h>>(x.filterShift%64)] == 0 {
			passed++
		}
	}
	return passed
}

// follow compares the letters at every place that the first n hashes lead to.
func (s *Searcher) follow(x *index, n, mismatches int) {
	var buckets [2 * chunkLen]struct{ first, end uint32 }
	for i, h := range s.hashes[:n] {
		bucket := h >> (x.bucketShift % 64)
		buckets[i].first, buckets[i].end = x.starts[bucket], x.starts[bucket+1]
	}
	// Reading each bucket's first seed here has it in the cache for the loop below.
	for _, b := range buckets[:n] {
		s.touched += x.seeds[b.first].check
	}
	for i, b := range buckets[:n] {
		for _, seed := range x.seeds[b.first:b.end] {
			if seed.check == checkOf(s.hashes[i]) {
				s.candidates = append(s.candidates, candidate{place: s.places[i], seed: seed})
			}
		}
		if len(s.candidates) >= 4*chunkLen {
			s.compare(mismatches)
		}
	}
	s.compare(mismatches)
}

// compare notes the candidates that are matches, and empties s.candidates.
func (s *Searcher) compare(allowed int) {
	targets := s.library.text
	for i := range s.candidates {
		c := &s.candidates[i]
		header := binary.LittleEndian.Uint64(targets[c.seed.start-headerLen:])
		c.label, c.length = uint32(header), uint32(header>>32)
	}
	for i := range s.candidates { // a target may reach into the next cache line
		c := &s.candidates[i]
		s.touched += uint16(targets[c.seed.start+c.length-1])
	}
	for i := range s.candidates {
		c := &s.candidates[i]
		r, strand := &s.regions[c.place>>32], Plus<<(c.label%2)
		start := int(uint32(c.place)) - int(c.seed.shift)
		end := start + int(c.length)
		if start < r.From || end > r.To || r.Strands&strand == 0 || r.AtFrom && start != r.From || r.AtTo && end != r.To {
			continue
		}
		if n := differences(s.text[start:end], targets[c.seed.start:], allowed); n <= allowed {
			s.note(r.Read, Hit{Result(c.label / 2), uint32(start), uint16(c.length), strand}, uint16(n))
		}
	}
	s.candidates = s.candidates[:0]
}

// differences returns the Hamming distance of a and b[:len(a)]. Once that is known to be over
// limit, it may return any number over limit.
func differences(a, b []byte, limit int) (n int) {
	if len(a) < 8 {
		for i, letter := range a {
			if letter != b[i] {
				n++
			}
		}
		return n
	}
	differing := func(i int) uint64 { // the top bit of each byte; letters are ASCII
		x := binary.LittleEndian.Uint64(a[i:]) ^ binary.LittleEndian.Uint64(b[i:])
		return (x + 0x7f7f7f7f7f7f7f7f) & 0x8080808080808080
	}
	i := 0
	for ; i+8 < len(a); i += 8 {
		n += bits.OnesCount64(differing(i))
		if n > limit {
			return n
		}
	}
	return n + bits.OnesCount64(differing(len(a)-8)>>(8*(i+8-len(a))%64))
}

// note records a match in a read. Of equally good hits the longest, and then the first,
// is kept as the best, and the others as its rivals.
func (s *Searcher) note(read int, found Hit, mismatches uint16) {
	switch best := &s.hits[read]; {
	case mismatches < s.mismatches[read]:
		*best, s.best[read], s.mismatches[read] = found, found.Sequence, mismatches
	case mismatches == s.mismatches[read] && found != *best:
		if cmp.Or(cmp.Compare(best.Length, found.Length), compareHits(found, *best)) < 0 {
			*best, s.best[read], found = found, found.Sequence, *best
		}
		s.rivals = append(s.rivals, rival{found, read, mismatches})
	}
}

// settleTies makes a read Tied unless its best sequence holds all its rivals.
func (s *Searcher) settleTies() {
	for _, r := range s.rivals {
		best := s.best[r.read]
		if best != Tied && best != r.Sequence && r.mismatches == s.mismatches[r.read] && !s.library.holds(best, r.Sequence) {
			s.best[r.read] = Tied
		}
	}
}
