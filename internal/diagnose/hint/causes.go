package hint

import (
	"context"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A cause is a kind of reason for having no product.
type cause uint8

// The causes. Those up to tailed are slips in the query. The rest may be true of the sequences.
const (
	unknown cause = iota
	suffixFlipped
	prefixFlipped
	bothFlipped
	otherStrand
	acrossOrigin
	tailed
	tooShort
	tooLong
	mismatched
	gapped
)

// A failure is a pair with no product, and once it is known, why.
type failure struct {
	plan.Pair
	cause  cause
	advice string
}

func (f *failure) blame(c cause, format string, args ...any) {
	f.cause, f.advice = c, fmt.Sprintf(format, args...)
}

// extraEdits is how many more edits than the query the loosest variant allows.
const extraEdits = 2

// diagnose gives the failures their causes, from the most telling kind to the least.
// Unless thorough, it does not try allowing more edits.
func (e *Evidence) diagnose(ctx context.Context, failures []*failure, thorough bool) error {
	all := func(*plan.Pattern) bool { return true }
	given, err := e.search(ctx, variant{rules: e.plan.Rules}, failures, all)
	if err != nil {
		return err
	}
	flipped, err := e.search(ctx, variant{rules: e.plan.Rules, flipped: true}, failures, func(*plan.Pattern) bool { return e.plan.Alphabet == alphabet.DNA })
	if err != nil {
		return err
	}
	for _, f := range failures {
		e.blameArrangement(f, given, flipped)
	}
	failures = unexplained(failures)
	aligned, err := e.alignPrimers(ctx, failures, given)
	if err != nil {
		return err
	}
	if thorough {
		if err := e.blameEdits(ctx, failures, aligned); err != nil {
			return err
		}
	}
	for _, f := range unexplained(failures) {
		e.blameAlignment(f, aligned)
	}
	return nil
}

func unexplained(failures []*failure) []*failure {
	return slices.DeleteFunc(slices.Clone(failures), func(f *failure) bool { return f.cause != unknown })
}

// works reports whether some sites of a pair's patterns make a copy.
func (e *Evidence) works(f *failure, prefix, suffix sites, strands ...match.Strand) bool {
	return e.shortest(prefix, suffix, f.MinLen, strands...) <= f.MaxLen
}

// blameArrangement looks for sites that are there, but lie the wrong way or at the
// wrong distance. Distance comes last: in a genome, any two sites face each other at some.
func (e *Evidence) blameArrangement(f *failure, given, flipped map[*plan.Pattern]sites) {
	a, b, strands := f.Prefix, f.Suffix, e.plan.Strands
	around := e.plan.Alphabet == alphabet.DNA && e.shortestAround(given[a], given[b], strands...) <= f.MaxLen
	const circular = "there is one across the origin, if the record is a circle: give --circular"
	switch {
	case around && e.wrapsInBED(f):
		f.blame(acrossOrigin, circular)
	case e.works(f, given[a], flipped[b], strands...):
		f.blame(suffixFlipped, "%s would work reverse-complemented: %s", b.Name, e.convention())
	case e.works(f, flipped[a], given[b], strands...):
		f.blame(prefixFlipped, "%s would work reverse-complemented: %s", a.Name, e.convention())
	case e.works(f, flipped[a], flipped[b], strands...) && around:
		f.blame(bothFlipped, "both would work reverse-complemented: %s; or else %s", e.convention(), circular)
	case e.works(f, flipped[a], flipped[b], strands...):
		f.blame(bothFlipped, "both would work reverse-complemented: %s", e.convention())
	case e.plan.Alphabet == alphabet.DNA && e.works(f, given[a], given[b], match.Plus, match.Minus):
		f.blame(otherStrand, "there is one on the other strand: leave out --strand")
	case around:
		f.blame(acrossOrigin, circular)
	default:
		if n := e.shortest(given[a], given[b], max(a.Len, b.Len), strands...); n < f.MinLen {
			f.blame(tooShort, "sites span %d letters, below --min-len %d", n, f.MinLen)
		} else if n := e.shortest(given[a], given[b], f.MinLen, strands...); n != none {
			f.blame(tooLong, "the nearest sites that face each other span %d letters, beyond --max-len %d", n, f.MaxLen)
		}
	}
}

// wrapsInBED reports whether a pair's coordinates end before they start.
func (e *Evidence) wrapsInBED(f *failure) bool {
	first, last := &e.plan.Oligos[f.Prefix.Oligo], &e.plan.Oligos[f.Suffix.Oligo]
	return first.Chrom != "" && first.Chrom == last.Chrom && last.End <= first.Start
}

func (e *Evidence) convention() string {
	if e.plan.Primers {
		return "give primers 5'→3', as they are ordered"
	}
	return "-P and -S are as they read on the product; for primers as ordered, use -F and -R"
}

// looser returns the rules to try in place of the query's, the strictest first.
func (e *Evidence) looser() (all []match.Rules) {
	for extra := range extraEdits + 1 {
		rules := e.plan.Rules
		if extra > 0 {
			rules.Mismatches, rules.ThreePrime = rules.Mismatches+extra, 0
			all = append(all, rules)
		}
		if !rules.Indels && 0 < rules.Mismatches && rules.Mismatches <= match.MaxGaps {
			rules.Indels = true
			all = append(all, rules)
		}
	}
	return all
}

// A search with gaps costs several times one without, and more with each pattern. For more
// than gappedPairs it covers only gappedLetters, or the hints would outlast the run.
const (
	gappedPairs   = 20
	gappedLetters = 1_000_000
)

// blameEdits looks for a product under looser rules. It leaves out patterns so short
// that they would then match by chance, and allows no gaps to one that has a 5' tail.
func (e *Evidence) blameEdits(ctx context.Context, failures []*failure, aligned map[*plan.Pattern]alignment) error {
	for _, rules := range e.looser() {
		failures = unexplained(failures)
		v := variant{rules: rules}
		if rules.Indels && len(failures) > gappedPairs && len(e.letters) > gappedLetters {
			v.before, e.gapsPartial = gappedLetters, true
		}
		working, err := e.working(ctx, v, failures, func(p *plan.Pattern) bool {
			return p.Len >= 4*(rules.Mismatches+rules.Ambiguous)+2*rules.Gaps() && (!rules.Indels || aligned[p].tail == 0)
		})
		if err != nil {
			return err
		}
		for _, f := range working {
			e.blameRules(f, rules)
		}
	}
	return nil
}

// blameRules names the flags by which some rules differ from the query's.
func (e *Evidence) blameRules(f *failure, rules match.Rules) {
	f.blame(mismatched, "there is one with")
	if rules.Indels != e.plan.Rules.Indels {
		f.cause, f.advice = gapped, f.advice+" --indels"
	}
	if rules.Mismatches != e.plan.Rules.Mismatches {
		f.advice += fmt.Sprintf(" -m %d", rules.Mismatches)
	}
	if rules.ThreePrime != e.plan.Rules.ThreePrime {
		f.advice += " --three-prime 0"
	}
}
