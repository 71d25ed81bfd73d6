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

// Costs in nanoseconds, from BenchmarkAppend.
const (
	seedTableCost  = 0.9    // looking up a position
	entryCost      = 10     // trying an entry
	vectorStepCost = 0.0035 // a filter's step, a position
	plainStepCost  = 0.02
)

// maxSeeds bounds a scanner's seeds, and so its memory.
const maxSeeds = 32 << 20

// A window is where on a probe seeds are taken, and the part that they stand for.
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

// newSeedTables returns a table for each seed length at which one is cheaper
// than filters, and marks the probes that they hold.
func (s *Scanner) newSeedTables(seeded []bool, tableCost float64) []*seedTable {
	budget := s.tolerance.budget()
	if budget > maxCount {
		return nil
	}
	longest := seedLength(len(s.probes), budget)
	groups := make([][]seeding, longest+1)
	savings := make([]float64, longest+1)
	for i, p := range s.probes {
		length := min(len(p.Codes), longest)
		if length <= budget {
			continue
		}
		best := s.newSeeding(i, length, 0)
		if budget > 0 {
			if other := s.newSeeding(i, length, 1); other.seeds < best.seeds {
				best = other
			}
		}
		saving := s.filterCost(&p) - entryCost*best.seeds/float64(int(1)<<(2*length))
		if (saving > 0 || math.IsInf(tableCost, -1)) && best.seeds <= maxSeeds/float64(len(s.probes)) {
			groups[length] = append(groups[length], best)
			savings[length] += saving
		}
	}
	var tables []*seedTable
	var prints []fingerprint
	for length, group := range groups {
		if len(group) == 0 || savings[length] < tableCost {
			continue
		}
		if prints == nil {
			prints = make([]fingerprint, len(s.probes))
		}
		var seeds []seed
		onUnknown := false
		for _, plan := range group {
			p := &s.probes[plan.probe]
			seeded[plan.probe], prints[plan.probe] = true, newFingerprint(p)
			for _, w := range plan.windows {
				seeds = s.appendSeeds(seeds, plan.probe, w, length)
				onUnknown = onUnknown || specific(p.Codes[w.at:w.at+length]) <= budget
			}
		}
		tables = append(tables, s.newSeedTable(length, seeds, prints, onUnknown))
	}
	return tables
}

// seedLength trades entries tried against the cache that the table takes.
func seedLength(probes, budget int) int {
	switch seeds := probes << (3 * min(budget, 2)); {
	case seeds < 1<<13:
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
func (s *Scanner) newSeeding(probe, length, allowed int) seeding {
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
		// The window lies inside a long part, and around a short one.
		best, fewest := 0, math.Inf(1)
		for w.at = max(0, min(w.from, w.to-length)); w.at <= min(reach-length, max(w.from, w.to-length)) && fewest > 1; w.at++ {
			if n := s.countSeeds(p, *w, length); n < fewest {
				best, fewest = w.at, n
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
		mayMiss := inAll > 0 && inPart >= cost && !s.mustMatch(p, i)
		for base := range uint32(4) {
			next := word | base>>1<<(length+k) | base&1<<k
			if p.Codes[i]>>base&1 != 0 {
				extend(next, k+1, inPart, inAll)
			} else if mayMiss {
				extend(next, k+1, inPart-cost, inAll-1)
			}
		}
	}
	extend(0, 0, w.allowed, s.tolerance.budget())
	return dst
}
