package match

import "github.com/seqaffix/seqaffix/pkg/alphabet"

// gapWeight is the chance of a site with any edit at some position, over the chance of one
// with a substitution there. It is fitted to random DNA, counting each locus once however
// many alignments it has.
const gapWeight = 1.8

// ChanceRate estimates how many sites a needle would have, by the scanner's rules, for each letter of a
// random sequence. It is 0 for [alphabet.Text], whose letters have no known frequencies.
func (s *Scanner) ChanceRate(p *Needle) float64 {
	if p.Matrix != nil {
		return p.Matrix.SiteRate()
	}
	if s.alphabet == alphabet.Text || len(p.Codes) == 0 {
		return 0
	}
	// byEdits[k] is the chance that the positions so far are found with k edits.
	byEdits := make([]float64, s.rules.Mismatches+1)
	byEdits[0] = 1
	weight := 1.0
	if s.rules.Indels {
		weight = gapWeight
	}
	for i, allowed := range p.Codes {
		match, edit := s.chance(allowed), 0.0
		if !p.strict(i) {
			edit = (1 - match) * weight
		}
		for k := len(byEdits) - 1; k > 0; k-- {
			byEdits[k] = byEdits[k]*match + byEdits[k-1]*edit
		}
		byEdits[0] *= match
	}
	rate := 0.0
	for _, chance := range byEdits {
		rate += chance
	}
	return min(rate, 1/float64(len(p.Codes))) // sites with gaps do not overlap
}

// Chance estimates the share of a random text's positions at which a pattern has a site without gaps.
func (r *Rules) Chance(a alphabet.Alphabet, codes []alphabet.Code) float64 {
	if len(codes) <= r.budget() {
		return 1
	}
	odds, s := misses{1}, Scanner{alphabet: a}
	for _, allowed := range codes {
		odds.add(s.chance(allowed), 1-s.chance(allowed))
	}
	return odds.upTo(r.budget())
}
