package align

import (
	"math/bits"
	"strings"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// An Oligo is a primer or probe, with the rules for its sites.
type Oligo struct {
	Name   string
	codes  []uint8
	rules  match.Rules
	scores *scoring

	// Most sites are perfect, and one comparison with these shows it: the oligo's
	// letters as they read on the plus strand, by the strand of the site. They are
	// empty if it is degenerate.
	letters      [2]string
	perfect      string // the Marks of such a site
	perfectScore int
}

// NewOligo returns the oligo that reads 5'→3' as the DNA pattern p.
func NewOligo(name string, p pattern.Pattern, rules match.Rules) *Oligo {
	o := &Oligo{Name: name, codes: make([]uint8, p.Len()), rules: rules, scores: logOdds(), perfect: strings.Repeat(string(matched), p.Len())}
	o.rules.ThreePrime, o.rules.FivePrime = min(rules.ThreePrime, p.Len()), min(rules.FivePrime, p.Len())
	var letters []byte
	for i := range o.codes {
		o.codes[i] = uint8(p.At(i))
		if bits.OnesCount8(o.codes[i]) == 1 {
			letters = append(letters, "ACGT"[bits.TrailingZeros8(o.codes[i])])
		}
	}
	if len(letters) == p.Len() {
		o.letters = [2]string{string(letters), string(alphabet.AppendReverseComplement(nil, letters))}
		o.perfectScore = p.Len() * MatchScore
	}
	return o
}

// NewOligos returns an oligo for each of patterns.
func NewOligos(name string, patterns []pattern.Pattern, rules match.Rules) []*Oligo {
	oligos := make([]*Oligo, len(patterns))
	for i, p := range patterns {
		oligos[i] = NewOligo(name, p, rules)
	}
	return oligos
}

// Len returns the number of bases.
func (o *Oligo) Len() int { return len(o.codes) }

// ends says which of an oligo's protected ends an edit lies in.
type ends struct{ five, three bool }

// endsAt returns the ends that hold position i.
func (o *Oligo) endsAt(i int) ends {
	return ends{five: i < o.rules.FivePrime, three: i >= o.Len()-o.rules.ThreePrime}
}

// endsBefore returns the ends that hold an insertion between positions i-1 and i.
func (o *Oligo) endsBefore(i int) ends {
	return ends{five: o.endsAt(i).five, three: o.endsAt(i - 1).three}
}

// Deleted returns the site of an oligo that the text lacks, at the junction.
func (o *Oligo) Deleted(strand match.Strand, at int) Site {
	n := o.Len()
	return Site{Oligo: o, State: Deleted, Marks: strings.Repeat(string(deleted), n), Strand: strand, From: at, To: at, Mismatches: n, Wrong: n, Gaps: n}
}

// A tally adds up the columns of an alignment.
type tally struct {
	match.Differences
	score int
	// fivePrime counts the known edits in the protected 5' end.
	fivePrime int
	// open says that part of the alignment is beyond the record's ends, or is a gap
	// beside Ns. It may then be a site, but is not known to be one.
	open bool
}

// add counts a letter that stands against position i of an oligo, and returns its mark.
func (t *tally) add(o *Oligo, i int, letter byte) byte {
	p := o.scores.pair(o.codes[i], letter)
	t.score += int(p.score)
	if p.fit == alphabet.Match {
		return matched
	}
	in := o.endsAt(i)
	t.Add(p.fit, in.five || in.three)
	t.fivePrime += oneIf(in.five && p.fit == alphabet.Mismatch)
	t.open = t.open || letter == beyond
	return letter
}

// addGap counts one base of a gap. If the gap is not sure, as beside a run of N, the base
// counts as an ambiguous letter instead.
func (t *tally) addGap(in ends, sure bool) {
	strict := in.five || in.three
	if sure {
		t.Gaps, t.StrictGaps, t.fivePrime = t.Gaps+1, t.StrictGaps+oneIf(strict), t.fivePrime+oneIf(in.five)
	} else {
		t.open = true
		t.Add(alphabet.Ambiguous, strict)
	}
}

// state asks the rules three times: about the stretch as it is, as it would be if
// its unknown letters matched, and as that would be with no protected 3' end.
func (t *tally) state(o *Oligo) State {
	isSite := func(d match.Differences) bool {
		_, ok := o.rules.Edits(d)
		return ok
	}
	switch {
	case !t.open && isSite(t.Differences):
		return Bound
	case isSite(match.Differences{Wrong: t.Wrong, Gaps: t.Gaps, StrictWrong: t.StrictWrong, StrictGaps: t.StrictGaps}):
		return Masked
	case isSite(match.Differences{Wrong: t.Wrong, Gaps: t.Gaps, StrictWrong: t.fivePrime}):
		return ThreePrime
	}
	return Broken
}

func (t *tally) site(o *Oligo, marks string, strand match.Strand, from, to int) Site {
	lenient := o.rules
	lenient.Indels = true
	edits, isSite := lenient.Edits(t.Differences)
	return Site{
		NeedsIndels: isSite && t.Gaps > 0 && !t.open && !o.rules.Indels,
		Oligo:       o, Marks: marks, Strand: strand, From: from, To: to,
		Score: t.score, Mismatches: edits, Wrong: t.Wrong + t.Gaps, Gaps: t.Gaps, State: t.state(o), Seen: true,
	}
}
