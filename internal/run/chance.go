package run

import "fmt"

// chanceShare is the share of records with a chance site of one pattern that earns a
// warning. A 16S primer has one in 10% of full-length reads with four edits, and in
// under 1% with three.
const chanceShare = 0.025

// lettersPerMismatch is where -m starts to be high without --indels: at more than one mismatch
// in so many letters. Two in a primer have some chance sites in any large genome, but no product.
const lettersPerMismatch = 8

// A Chance says which of a run's patterns its edits would let match by chance.
type Chance struct {
	Oligos int     // how many
	Worst  string  // the one with the most such sites
	Sites  float64 // how many that is expected to have
}

// ChanceIn returns the patterns that would match by chance in random records with so many
// letters in all: at least once, and in more than a few of the records.
func (r *Run) ChanceIn(records, letters int64) (c Chance) {
	p := r.Plan
	for i := range p.Patterns {
		pattern := &p.Patterns[i]
		if pattern.Matrix != nil || p.Rules.Gaps() == 0 && p.Rules.Mismatches*lettersPerMismatch <= pattern.Len {
			continue
		}
		expected := p.ChanceRate(pattern) * float64(letters) * float64(len(p.Strands))
		if expected < max(1, chanceShare*float64(records)) {
			continue
		}
		if c.Oligos++; expected > c.Sites {
			c.Worst, c.Sites = pattern.Name, expected
		}
	}
	return c
}

// warnOfChanceSites warns if its edits let some pattern match by chance in an input like the one that was read.
func (r *Run) warnOfChanceSites() {
	c := r.ChanceIn(r.Feed.Totals())
	if c.Oligos == 0 {
		return
	}
	indels, others := "", ""
	if r.Plan.Rules.Indels {
		indels = " with --indels"
	}
	if c.Oligos > 1 {
		others = fmt.Sprintf(" (the most of %d such patterns)", c.Oligos)
	}
	r.Query.Log.Warnf("at -m %d%s, expect chance sites in this input: about %.0f for %s%s; "+
		"to have fewer false matches, lower -m or set --three-prime", r.Plan.Rules.Mismatches, indels, c.Sites, c.Worst, others)
}
