package scan

import (
	"cmp"
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A filter tries one probe at many positions at once. Each step takes one of the
// probe's letters and the plane of the text letters that do not match it, shifted
// so that every bit lines up with the start of its site. Strict steps rule those
// starts out. The others add them to a counter a start, three bits sliced across
// three words, which rules a start out when it overflows.
type filter struct {
	probe           int
	strict, counted []step
	counter         [3]uint64 // the counters' first value, low bit first
}

// A step is the offset of a byte in the planes, and the bit in it to start from.
// The assembly kernel knows this layout, and the filter's.
type step struct {
	offset, shift uint64
	carry         uint64 // 8 - shift
}

const (
	// maxCount is the most that a filter's counters can hold.
	maxCount = 7
	// passRate is the share of random positions that a filter may let through.
	// Below it, one more step costs more than the candidates it would save.
	passRate = 2e-5
)

func (s *Scanner) newFilter(probe int) filter {
	p := &s.probes[probe]
	f := filter{probe: probe}
	budget := s.tolerance.budget()
	for bit := range f.counter {
		f.counter[bit] = -uint64((maxCount - budget) >> bit & 1)
	}
	for _, i := range s.telling(p) {
		at := step{offset: uint64(s.layout.plane(^s.matching(p.Codes[i]).class) + i/8), shift: uint64(i % 8), carry: uint64(8 - i%8)}
		if s.mustMatch(p, i) {
			f.strict = append(f.strict, at)
		} else {
			f.counted = append(f.counted, at)
		}
	}
	return f
}

// mustMatch reports whether every site has a match at position i of the probe.
func (s *Scanner) mustMatch(p *Probe, i int) bool {
	return s.tolerance.budget() == 0 || s.tolerance.Ambiguous == 0 && p.strict(i)
}

// telling returns the positions of the probe that are worth a step, best first.
func (s *Scanner) telling(p *Probe) []int {
	budget := s.tolerance.budget()
	var order []int
	for i, allowed := range p.Codes {
		if s.chance(allowed) < 1 && (budget <= maxCount || s.mustMatch(p, i)) {
			order = append(order, i)
		}
	}
	rank := func(i int) float64 {
		if s.mustMatch(p, i) {
			return s.chance(p.Codes[i]) - 1
		}
		return s.chance(p.Codes[i])
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(rank(i), rank(j)) })
	odds := misses{1}
	for n, i := range order {
		if odds.upTo(budget) < passRate {
			return order[:n]
		}
		if match := s.chance(p.Codes[i]); s.mustMatch(p, i) {
			odds.add(match, 0)
		} else {
			odds.add(match, 1-match)
		}
	}
	return order
}

// chance is how likely a random letter is to match a position of a probe.
func (s *Scanner) chance(allowed alphabet.Code) float64 {
	switch n := float64(bits.OnesCount32(uint32(allowed))); s.alphabet {
	case alphabet.DNA:
		return n / 4
	case alphabet.Protein:
		return n / 20
	default:
		return 0.25 // a text may well be DNA
	}
}

// misses weighs the strings of some length by how many of their letters miss a probe.
type misses [maxCount + 1]float64

// add lengthens the strings by a letter, given the weights of a match and a miss.
func (m *misses) add(match, miss float64) {
	for k := maxCount; k > 0; k-- {
		m[k] = m[k]*match + m[k-1]*miss
	}
	m[0] *= match
}

// upTo returns the weight of the strings with at most k misses.
func (m *misses) upTo(k int) (sum float64) {
	for _, weight := range m[:min(k, maxCount)+1] {
		sum += weight
	}
	return sum
}

// proposePlain appends the positions of the block that pass the filter. One
// unaligned load, less its shift, serves 56 of them.
func (f *filter) proposePlain(dst []Site, b block) []Site {
	const width = 56
	for at := 0; at < b.n; at += width {
		planes := b.planes[min(at/8, len(b.planes)):]
		var out uint64
		for i := range f.strict {
			out |= f.strict[i].load(planes)
		}
		ones, twos, fours := f.counter[0], f.counter[1], f.counter[2]
		for i := range f.counted {
			carry := f.counted[i].load(planes)
			ones, carry = ones^carry, ones&carry
			twos, carry = twos^carry, twos&carry
			fours, carry = fours^carry, fours&carry
			out |= carry
		}
		if passed := ^out & (1<<width - 1); passed != 0 {
			dst = f.appendBits(dst, b, at, passed)
		}
	}
	return dst
}

func (s *step) load(planes []byte) uint64 {
	return binary.LittleEndian.Uint64(planes[s.offset:s.offset+8]) >> (s.shift & 7)
}

// appendBits appends a candidate at position at+i of the block for each bit i that passed.
func (f *filter) appendBits(dst []Site, b block, at int, passed uint64) []Site {
	for ; passed != 0; passed &= passed - 1 {
		if pos := at + bits.TrailingZeros64(passed); pos < b.n {
			dst = append(dst, newSite(b.start+pos, f.probe))
		}
	}
	return dst
}
