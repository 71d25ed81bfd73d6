package run

import "fmt"

// chanceShare is the share of records with a chance site of one pattern that earns a
// warning. A 16S primer has one in 10% of full-length reads with four edits, and in
// under 1% with three.
const chanceShare = 0.025

// Without --indels, -m is high from more than one mismatch in lettersPerMismatch letters. At -m 2,
// a primer of 20 has some chance sites in any large genome, but hardly ever a chance product.
const lettersPerMismatch = 8

// warnOfChanceSites warns if a high -m, or --indels, lets some pattern match by chance in an
// input like the one that was read: at least once, and in more than a few records.
func (r *Run) warnOfChanceSites() {
	p := r.Plan
	records, letters := r.Feed.Totals()
	worst, most, patterns := "", 0.0, 0
	for i := range p.Patterns {
		pattern := &p.Patterns[i]
		if pattern.Matrix != nil || p.Rules.Gaps() == 0 && p.Rules.Mismatches*lettersPerMismatch <= pattern.Len {
			continue
		}
		expected := p.ChanceRate(pattern) * float64(letters) * float64(len(p.Strands))
		if expected < max(1, chanceShare*float64(records)) {
			continue
		}
		if patterns++; expected > most {
			worst, most = pattern.Name, expected
		}
	}
	if patterns == 0 {
		return
	}
	indels, others := "", ""
	if p.Rules.Indels {
		indels = " with --indels"
	}
	if patterns > 1 {
		others = fmt.Sprintf(" (the most of %d such patterns)", patterns)
	}
	r.Query.Log.Warnf("at -m %d%s, expect chance sites in this input: about %.0f for %s%s; "+
		"to have fewer false matches, lower -m or set --three-prime", p.Rules.Mismatches, indels, most, worst, others)
}
