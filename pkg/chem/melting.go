package chem

import (
	"math"

	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// This file is the nearest-neighbour model of SantaLucia, PNAS 95:1460, 1998.
// For a duplex of N base pairs,
//
//	Tm = ΔH / (ΔS + 0.368 (N−1) ln [Na⁺] + R ln (C/4))
//
// where ΔH and ΔS are sums over its two ends and its N−1 stacks of adjacent
// pairs, and C is the concentration of strands. A self-complementary oligo has
// C in place of C/4, and a symmetry term in ΔS.

const (
	gasConstant     = 1.987 // cal/(K·mol)
	zeroCelsius     = 273.15
	saltEntropy     = 0.368
	symmetryEntropy = -1.4
)

// An energy is the change on forming a duplex, or a part of one.
type energy struct {
	enthalpy float64 // kcal/mol
	entropy  float64 // cal/(K·mol)
}

func (e energy) plus(f energy) energy { return energy{e.enthalpy + f.enthalpy, e.entropy + f.entropy} }

// freeEnergy returns ΔG in cal/mol. It is zero at the melting temperature.
func (e energy) freeEnergy(kelvin float64) float64 { return 1000*e.enthalpy - kelvin*e.entropy }

func (e energy) meltingPoint() float64 { return 1000 * e.enthalpy / e.entropy }

// symmetry is what a self-complementary oligo adds.
var symmetry = energy{entropy: symmetryEntropy + gasConstant*math.Log(4)}

// The paper's Table 2, for 1 M NaCl: stacks by their 5' and then their 3' base,
// and initiation by the base at an end.
var (
	stacks = [4][4]energy{
		baseA: {{-7.9, -22.2}, {-8.4, -22.4}, {-7.8, -21.0}, {-7.2, -20.4}},
		baseC: {{-8.5, -22.7}, {-8.0, -19.9}, {-10.6, -27.2}, {-7.8, -21.0}},
		baseG: {{-8.2, -22.2}, {-9.8, -24.4}, {-8.0, -19.9}, {-8.4, -22.4}},
		baseT: {{-7.2, -21.3}, {-8.2, -22.2}, {-8.5, -22.7}, {-7.9, -22.2}},
	}
	ends = [4]energy{baseA: {2.3, 4.1}, baseC: {0.1, -2.8}, baseG: {0.1, -2.8}, baseT: {2.3, 4.1}}
)

// meltingRange returns the lowest and highest melting temperature, in °C, of the members
// of some patterns. It passes over those of under two positions, and returns NaN if all are.
func meltingRange(choices []pattern.Pattern, c Conditions) (lowest, highest float64) {
	return extremeOf(choices, c, leastStable) - zeroCelsius, extremeOf(choices, c, mostStable) - zeroCelsius
}

// extremeOf is [memberSearch.extreme] over the choices of a range, which may be thousands. The last
// and the first tend to hold the extremes, so they go first, and a quick bound rules out most others.
func extremeOf(choices []pattern.Pattern, c Conditions, g goal) float64 {
	kelvin := math.NaN()
	for i := range choices {
		p := choices[(i+len(choices)-1)%len(choices)]
		if p.Len() < 2 {
			continue
		}
		solution := saltEntropy*float64(p.Len()-1)*math.Log(c.sodiumEquivalent()) + gasConstant*math.Log(c.Oligo*1e-9/4)
		s := memberSearch{pattern: p, solution: energy{entropy: solution}}
		if math.IsNaN(kelvin) {
			kelvin = s.extreme(g)
		} else if s.mayPass(g, kelvin) {
			kelvin = float64(g) * max(float64(g)*kelvin, float64(g)*s.extreme(g))
		}
	}
	return kelvin
}

// A goal is the sign that makes the wanted member's ΔG the lowest.
type goal float64

const (
	mostStable  goal = 1
	leastStable goal = -1
)

// A memberSearch finds the extreme members of a pattern without listing them.
type memberSearch struct {
	pattern  pattern.Pattern
	solution energy // the terms for salt and concentration

	goal   goal
	kelvin float64 // the temperature at which members are compared
}

// extreme returns the melting point, in kelvin, of the most or least stable member.
//
// Tm is a ratio of sums, but ΔG at a fixed temperature is a plain sum, which
// dynamic programming can minimise. If any member melts above that temperature,
// the one with the lowest ΔG does. So moving to that member's Tm and repeating
// reaches the extreme, in a few rounds (Dinkelbach's method).
func (s *memberSearch) extreme(g goal) float64 {
	s.goal, s.kelvin = g, zeroCelsius
	s.kelvin = s.best().meltingPoint()
	for {
		next := s.best().meltingPoint()
		if float64(g)*(next-s.kelvin) < 1e-9 {
			return s.kelvin
		}
		s.kelvin = next
	}
}

// mayPass is false only if no member melts beyond a temperature, in the goal's direction. One that
// does has goal × ΔG < 0 there. The least such value takes one pass from left to right, if
// every member is given the symmetry term where that helps and some member has it.
func (s *memberSearch) mayPass(g goal, kelvin float64) bool {
	cost := func(e energy) float64 { return float64(g) * e.freeEnergy(kelvin) }
	var stack [4][4]float64
	var least [4]float64 // of the positions so far, by their last base
	for a := range base(4) {
		least[a] = cost(s.solution.plus(ends[a]))
		for b := range base(4) {
			stack[b][a] = cost(stacks[a][b])
		}
	}
	for i := range s.pattern.Len() {
		before, allowed := least, s.pattern.At(i)
		for b := range base(4) {
			if allowed&b.code() == 0 {
				least[b] = math.Inf(1)
			} else if onto := &stack[b]; i > 0 {
				least[b] = min(min(before[0]+onto[0], before[1]+onto[1]), min(before[2]+onto[2], before[3]+onto[3]))
			}
		}
	}
	lowest := math.Inf(1)
	for b := range base(4) {
		lowest = min(lowest, least[b]+cost(ends[b]))
	}
	if hasSymmetricMember(s.pattern) {
		lowest += min(0, cost(symmetry))
	}
	return lowest < 0
}

// hasSymmetricMember reports whether some member of p is its own reverse complement.
func hasSymmetricMember(p pattern.Pattern) bool {
	return p.Len()%2 == 0 && compatible(p.Codes(), p.ReverseComplement().Codes())
}

// A flanks is the best choice so far of a member's outermost bases, as many from
// each end. Working inward from both ends shows which members are self-complementary.
type flanks struct {
	left, right base // the innermost of those chosen
	symmetric   bool // the two flanks are each other's reverse complement
	energy
}

// best returns the energy of the member whose ΔG at s.kelvin best suits the goal.
func (s *memberSearch) best() energy {
	var outer, inner []flanks
	n := s.pattern.Len()
	for i, j := 0, n-1; i <= j; i, j = i+1, j-1 {
		inner = inner[:0]
		for pair := range base(16) {
			left, right := pair/4, pair%4
			if s.pattern.At(i)&left.code() == 0 || s.pattern.At(j)&right.code() == 0 || i == j && left != right {
				continue
			}
			paired := left == right.complement()
			if i == 0 {
				inner = append(inner, flanks{left, right, paired, s.solution.plus(ends[left]).plus(ends[right])})
			}
			for _, f := range outer {
				grown := f.plus(stacks[f.left][left]).plus(stacks[right][f.right])
				inner = s.offer(inner, flanks{left, right, paired && f.symmetric, grown})
			}
		}
		outer, inner = inner, outer
	}
	var best energy
	for i, f := range outer {
		whole := f.energy
		if n%2 == 0 {
			whole = whole.plus(stacks[f.left][f.right])
		}
		if f.symmetric {
			whole = whole.plus(symmetry)
		}
		if i == 0 || s.prefers(whole, best) {
			best = whole
		}
	}
	return best
}

// offer adds f to kept, unless that holds better flanks that can grow in the same ways.
func (s *memberSearch) offer(kept []flanks, f flanks) []flanks {
	for i, k := range kept {
		if k.left == f.left && k.right == f.right && k.symmetric == f.symmetric {
			if s.prefers(f.energy, k.energy) {
				kept[i] = f
			}
			return kept
		}
	}
	return append(kept, f)
}

func (s *memberSearch) prefers(a, b energy) bool {
	return float64(s.goal)*(a.freeEnergy(s.kelvin)-b.freeEnergy(s.kelvin)) < 0
}
