package scan

import (
	"math"
	"math/bits"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// This file chooses which probes get seeds, and which seeds.
//
// Cut a probe into parts, and allow part i at most k_i misses. If the k_i+1 add
// up to more than the budget, every site keeps some part within its allowance.
// A part's seeds are all the words that such a site can have in a window on it.

// Rough costs in nanoseconds. BenchmarkAppend shows where they put the crossover.
const (
	seedTableCost  = 0.9    // looking up a position
	entryCost      = 10     // trying an entry
	vectorStepCost = 0.0035 // a filter's step, a position
	plainStepCost  = 0.02
)

// maxSeeds bounds a scanner's seeds, and so its memory.
const maxSeeds = 32 << 20

// A window is where on a probe seeds are taken, and the part that they stand for.
// With a stride, it is the first of so many in a row.
type window struct {
	at       int
	from, to int // the part
	allowed  int // misses in the part
}

// A seeding is a way to seed one probe.
type seeding struct {
	probe   int
	windows []window
	seeds   float64
}

// A seedGroup is the probes that would share a table.
type seedGroup struct {
	length, stride int
	seedings       []seeding
	seeds, saving  float64
}

// newSeedTables returns a table for each seed length at which one is cheaper
// than filters, and marks the probes that they hold.
func (s *Scanner) newSeedTables(seeded []bool, tableCost float64) []*seedTable {
	budget := s.tolerance.budget()
	if budget > maxCount {
		return nil
	}
	longest := seedLength(len(s.probes), budget)
	groups := make([]seedGroup, longest+1)
	for length := range groups {
		groups[length] = seedGroup{length: length, stride: 1}
	}
	if budget == 0 {
		groups[longest].stride = s.widestStride(longest)
	}
	for i, p := range s.probes {
		g := &groups[min(len(p.Codes), longest)]
		if g.length <= budget {
			continue
		}
		best := s.newSeeding(i, g, 0)
		if budget > 0 {
			if other := s.newSeeding(i, g, 1); other.seeds < best.seeds {
				best = other
			}
		}
		saving := s.filterCost(&p) - entryCost*best.seeds/float64(g.stride<<(2*g.length))
		if (saving > 0 || math.IsInf(tableCost, -1)) && best.seeds <= maxSeeds/float64(len(s.probes)) {
			g.seedings, g.seeds, g.saving = append(g.seedings, best), g.seeds+best.seeds, g.saving+saving
		}
	}
	var tables []*seedTable
	prints := make([]fingerprint, len(s.probes))
	for _, g := range groups {
		if len(g.seedings) == 0 || g.saving < tableCost/float64(g.stride) {
			continue
		}
		seeds, onUnknown := make([]seed, 0, int(g.seeds)), false
		for _, plan := range g.seedings {
			p := &s.probes[plan.probe]
			seeded[plan.probe], prints[plan.probe] = true, newFingerprint(p)
			for _, w := range plan.windows {
				for range g.stride {
					seeds = s.appendSeeds(seeds, plan.probe, w, g.length)
					onUnknown = onUnknown || specific(p.Codes[w.at:w.at+g.length]) <= budget
					w.at++
				}
			}
		}
		tables = append(tables, s.newSeedTable(g.length, g.stride, seeds, prints, onUnknown))
	}
	return tables
}

// widestStride returns how many windows in a row fit in every probe that has
// room for one, rounded down to what divides the positions of a look-up.
func (s *Scanner) widestStride(length int) int {
	stride := 8
	for _, p := range s.probes {
		for len(p.Codes) >= length && len(p.Codes) < length+stride-1 {
			stride /= 2
		}
	}
	return stride
}

// seedLength trades entries tried against the cache that the table takes.
func seedLength(probes, budget int) int {
	switch seeds := probes << (3 * min(max(budget, 1), 2)); {
	case seeds < 1<<16:
		return 10
	case seeds < 1<<19:
		return 11
	default:
		return 12
	}
}

// filterCost estimates a filter's cost a position: it takes about eight steps,
// and two and a half more for each miss allowed.
func (s *Scanner) filterCost(p *Probe) float64 {
	steps := min(float64(len(p.Codes)), 8+2.5*float64(s.tolerance.budget()))
	if vector {
		return steps * vectorStepCost
	}
	return steps * plainStepCost
}

// specific counts the positions that an N in the text does not match.
func specific(codes []alphabet.Code) (n int) {
	for _, allowed := range codes {
		if allowed != alphabet.DNA.Code('N') {
			n++
		}
	}
	return n
}

// newSeeding cuts a probe into parts that each allow at most allowed misses.
func (s *Scanner) newSeeding(probe int, g *seedGroup, allowed int) seeding {
	p := &s.probes[probe]
	reach := min(len(p.Codes), seedReach)
	// A part that allows a miss needs a third more letters to be as rare as one that does not.
	var windows []window
	total := 0
	for units := s.tolerance.budget() + 1; units > 0; {
		w := window{allowed: min(allowed, units-1), from: total}
		units -= w.allowed + 1
		total += 3 + w.allowed
		w.to = total
		windows = append(windows, w)
	}
	plan := seeding{probe: probe, windows: windows}
	for i := range windows {
		w := &windows[i]
		w.from, w.to = w.from*reach/total, w.to*reach/total
		// The windows lie inside a long part, and around a short one.
		span := g.length + g.stride - 1
		best, fewest := 0, math.Inf(1)
		for at := max(0, min(w.from, w.to-span)); at <= min(reach-span, max(w.from, w.to-span)) && fewest > float64(g.stride); at++ {
			n := 0.0
			for w.at = at; w.at < at+g.stride; w.at++ {
				n += s.countSeeds(p, *w, g.length)
			}
			if n < fewest {
				best, fewest = at, n
			}
		}
		w.at = best
		plan.seeds += fewest
	}
	return plan
}

// countSeeds returns how many seeds appendSeeds would append.
func (s *Scanner) countSeeds(p *Probe, w window, length int) (n float64) {
	inside, outside := misses{1}, misses{1}
	for i := w.at; i < w.at+length; i++ {
		match := float64(bits.OnesCount32(uint32(p.Codes[i])))
		switch {
		case s.mustMatch(p, i):
			inside[0], inside[1] = inside[0]*match, inside[1]*match
		case w.from <= i && i < w.to:
			inside.add(match, 4-match)
		default:
			outside.add(match, 4-match)
		}
	}
	for k, ways := range inside[:w.allowed+1] {
		n += ways * outside.upTo(s.tolerance.budget()-k)
	}
	return n
}

// appendSeeds appends the words that a site can have in the window, if its part is within its allowance.
func (s *Scanner) appendSeeds(dst []seed, probe int, w window, length int) []seed {
	p := &s.probes[probe]
	var extend func(word uint32, k, inPart, inAll int)
	extend = func(word uint32, k, inPart, inAll int) {
		if k == length {
			dst = append(dst, seed{word, entry(probe<<8 | w.at)})
			return
		}
		i, cost := w.at+k, 0
		if w.from <= i && i < w.to {
			cost = 1
		}
		allowed, bases := uint32(p.Codes[i]), uint32(p.Codes[i])
		if inAll > 0 && inPart >= cost && !s.mustMatch(p, i) {
			bases = 0b1111
		}
		for ; bases != 0; bases &= bases - 1 {
			base := uint32(bits.TrailingZeros32(bases))
			miss := int(^allowed >> base & 1)
			extend(word|base>>1<<(length+k)|base&1<<k, k+1, inPart-miss*cost, inAll-miss)
		}
	}
	extend(0, 0, w.allowed, s.tolerance.budget())
	return dst
}
