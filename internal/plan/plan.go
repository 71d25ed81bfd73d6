// Package plan compiles a query into the needles to scan for and the pairs that
// their sites can form.
//
// It works in plus-strand coordinates throughout, so that no strand needs to be
// copied. Every copy has a left site and a right site. On the plus strand those
// are the prefix and the suffix; on the minus strand they are the reverse
// complements of the suffix and of the prefix. So each [Pattern] has two needles,
// one for each end at which it can stand.
package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// A Spec is a query, and whether it asks for pairs or for single sites.
type Spec struct {
	model.Query
	// Singly asks for the sites of each motif or oligo, and no pairs.
	Singly bool
	// Survey is what was measured on the query's Reference.
	Survey Survey
	// CountsSites, with Singly, makes each motif an assay whose copies are its sites.
	CountsSites bool
	// EveryLength gives a prefix or suffix with ranges all its sites, not only the shortest.
	EveryLength bool
	// SiteInEachMate merges no pair of reads, and allows only the copies that have one site in each mate.
	SiteInEachMate bool
	// ShowsProbes makes [Plan.ProbesOf] work without RequireProbe.
	ShowsProbes bool
	// Letters, unless it is 0, is about how many will be searched. It changes only the speed.
	Letters int
	// zipped pairs each prefix or forward primer only with the suffix or reverse primer of its own index.
	zipped bool
}

// rules returns what the query takes for a site.
func (s *Spec) rules() match.Rules {
	return match.Rules{
		Mismatches: s.Mismatches, Ambiguous: s.MaxAmbiguous, Indels: s.Indels,
		ThreePrime: s.ThreePrime, FivePrime: s.FivePrime, Anneal: max(0, s.Anneal),
	}
}

// Check finds the faults that do not depend on the alphabet.
func (s *Spec) Check() error {
	rules := s.rules()
	if err := cmp.Or(rules.Check(s.HasPrimers()), s.checkMatrices()); err != nil {
		return err
	}
	kinds := 0
	for _, given := range []bool{len(s.Prefixes)+len(s.Suffixes) > 0, len(s.Forward)+len(s.Reverse) > 0, s.Primers != nil, len(s.Motifs) > 0} {
		if given {
			kinds++
		}
	}
	if err := s.checkPick(kinds > 0); err != nil {
		return err
	}
	if err := s.checkMotifs(); err != nil && kinds <= 1 {
		return err
	}
	switch {
	case kinds > 1 && s.CountsSites:
		return errors.New("give one kind of patterns: motifs, -P with -S, -F with -R, or -p")
	case kinds > 1 && s.Singly:
		return errors.New("give one kind of patterns: motifs, -F and -R, or -p")
	case kinds > 1:
		return errors.New("give one kind of patterns: -P with -S, -F with -R, or -p")
	case s.Anneal < model.WholePrimers:
		return errors.New("--anneal cannot be negative")
	case s.ProbeMismatches < model.ExactProbes:
		return errors.New("--probe-mismatches cannot be negative")
	case (s.Indels || s.Fit&model.FitIndels != 0) && s.ProbeMismatches > match.MaxGaps:
		return fmt.Errorf("--probe-mismatches may be at most %d", match.MaxGaps)
	case s.Flank < 0:
		return errors.New("--flank cannot be negative")
	case s.MinLen < 0:
		return errors.New("--min-len cannot be negative")
	case !s.Singly && s.MaxLen > 0 && s.MinLen > s.MaxLen:
		return fmt.Errorf("--min-len %d is above --max-len %d", s.MinLen, s.MaxLen)
	case s.Multiplex && !s.HasPrimers():
		return errors.New("--multiplex needs primers: give -F with -R, or -p")
	case s.Primers != nil && len(s.Primers.Oligos) == 0:
		return errors.New("nothing to look for: the panel has no oligos")
	case s.Singly && len(s.Motifs) == 0 && !s.HasPrimers():
		return errors.New("nothing to look for: give -M, --motif-file, or primers with -F, -R or -p")
	case s.Singly || s.Whole:
		return nil
	}
	return s.checkPairs()
}

// checkPick finds the faults in the fields that say which copies count.
func (s *Spec) checkPick(hasPatterns bool) error {
	switch {
	case s.Pick > model.PickOutermost || s.Optional > model.OptionalEither:
		return errors.New("the query's Pick or Optional is none of their constants")
	case s.Singly && s.PicksCopies():
		return errors.New("--pick, --in-frame, --optional, --whole and --require-probe choose among the copies of a pair: use count or list with one, or for a motif give --overlaps")
	case s.Whole && hasPatterns:
		return errors.New("--whole takes each record as it is: leave out the patterns, or --whole")
	case s.Whole && (s.InFrame || s.Optional != 0):
		return errors.New("--whole has no sites, so --in-frame and --optional do not apply: leave them out")
	case s.Whole && s.Strand == model.Minus:
		return errors.New("--whole takes each record as it was read: leave out --strand")
	case s.InFrame && !s.Pick.TakesNearest():
		return errors.New("--in-frame needs --pick nearest, innermost or outermost")
	case s.Optional != 0 && s.Topology == model.Circular:
		return errors.New("a circle has no ends to stand in for a site: leave out --optional, or --circular")
	}
	return nil
}

// lacksSide reports whether one side has patterns, and the other has none and is not optional.
func (s *Spec) lacksSide(firsts, seconds []model.Oligo) bool {
	return len(firsts) > 0 && len(seconds) == 0 && !s.Optional.Has(model.OptionalEnd) ||
		len(seconds) > 0 && len(firsts) == 0 && !s.Optional.Has(model.OptionalStart)
}

func (s *Spec) checkPairs() error {
	const orOpen = "; with --optional end the first is enough, and with --optional start the second"
	switch {
	case len(s.Prefixes)+len(s.Suffixes) == 0 && !s.HasPrimers():
		return errors.New("nothing to look for: give -P with -S, -F with -R, or -p")
	case s.lacksSide(s.Prefixes, s.Suffixes):
		return errors.New("-P and -S go together: give both, with '' for a pattern that matches everywhere" + orOpen)
	case s.Multiplex && (s.Primers == nil || slices.ContainsFunc(s.Primers.Oligos, isPrimer)):
		return nil
	case s.lacksSide(s.Forward, s.Reverse):
		return errors.New("-F and -R go together: give both" + orOpen)
	case s.Primers != nil:
		return s.Primers.CheckPairsWith(s.Optional)
	}
	return nil
}

func isPrimer(o model.Oligo) bool { return o.Role != model.Probe }

const (
	// Unlimited is the MaxLen of a plan that has none. Positions can be added to it.
	Unlimited = math.MaxInt / 4
	// defaultAmplicon is the longest copy between primers, unless the query says otherwise.
	defaultAmplicon = 5000
)

func (s *Spec) maxLen() int {
	switch {
	case s.MaxLen > 0:
		return min(s.MaxLen, Unlimited)
	case s.MaxLen == 0 && s.HasPrimers():
		return defaultAmplicon
	}
	return Unlimited
}

// longest returns the greatest maximum length, with those that a panel's rows give.
func (s *Spec) longest() int {
	longest := s.maxLen()
	primers := s.Forward
	if s.Primers != nil {
		primers = s.Primers.Oligos
	}
	for i := 0; i < len(primers) && s.MaxLen == 0; i++ {
		longest = max(longest, min(primers[i].MaxLen, Unlimited))
	}
	return longest
}

// A Plan is a compiled query. It is read-only, and so safe for concurrent use.
type Plan struct {
	Alphabet alphabet.Alphabet
	Strands  []match.Strand // those searched, plus first
	Primers  bool
	// MaxLen is the length of the longest copy of any pair, or without pairs, the longest site.
	MaxLen int
	// LongestSite is the most letters that a site may have.
	LongestSite int
	Rules       match.Rules
	// ProbeRules say what a probe's site is. A probe has its own limit, and no protected ends.
	ProbeRules match.Rules

	// These are the query's. See [Plan.Pick] too.
	InFrame, Whole bool
	RequireProbe   bool
	Optional       model.Optional
	Overlaps       model.Overlaps // never OverlapsByMotif
	CountsSites    bool
	SiteInEachMate bool
	// Streams says that the plan's single sites can be found in one part of a record at a time.
	Streams bool

	// Oligos are the query's, in order: prefixes then suffixes, forward then
	// reverse primers, the motifs, or the panel's own list. They are not copies.
	Oligos   []*model.Oligo
	Patterns []Pattern
	Needles  []match.Needle
	Scanner  *match.Scanner
	Exact    *Exact
	// Empty lists the needles that match everywhere, which the Scanner leaves out.
	Empty []int
	// Longer has the limits of the pairs whose amplicons are meant to be long, and Circles
	// says which records are circles without saying so. See amplicons.go.
	Longer  map[PairID]int
	Circles []Circle
	// Elastics lists the needles that are [Elastic], and Unseeded those of them that have no seed.
	Elastics, Unseeded []int

	elastic    []*Elastic  // by needle, up to the last that is one
	users      needleLists // the patterns that have each needle
	allPairs   bool
	lengths    lengths // of the pairs whose assay sets none
	pairs      []pair
	assays     []assay // nil if the oligos are crossed
	firsts     int     // otherwise, how many of the patterns are prefixes or forward primers
	pick       model.Pick
	selfPaired bool        // some pair may be symmetric
	rivals     bool        // some assay has alternative primers that compete
	keyed      needleLists // the pairs to try when a needle has a site
	multiplex  *multiplex
}

// New compiles a spec that has passed [Spec.Check]. Any error is the spec's fault.
func New(s *Spec, a alphabet.Alphabet) (*Plan, error) {
	p := &Plan{
		Alphabet: a, Primers: s.HasPrimers(), MaxLen: s.longest(), Rules: s.rules(),
		pick: s.Pick, InFrame: s.InFrame, Optional: s.Optional, Whole: s.Whole, RequireProbe: s.RequireProbe, SiteInEachMate: s.SiteInEachMate,
		lengths: lengths{min(s.MinLen, Unlimited), s.maxLen()}, allPairs: s.AllPairs,
		Overlaps: s.overlaps(), CountsSites: s.CountsSites, Streams: s.overlaps() == model.OverlapsAll && !s.Regex && !s.CountsSites,
	}
	switch {
	case p.Primers && a != alphabet.DNA:
		return nil, fmt.Errorf("primers are DNA, not %v: for other alphabets, give -P and -S, or -M", a)
	case s.Strand == model.Minus && a != alphabet.DNA:
		return nil, fmt.Errorf("%v has no minus strand: leave out --strand", a)
	case s.Strand == model.Minus:
		p.Strands = []match.Strand{match.Minus}
	case s.Strand == model.Both && a == alphabet.DNA:
		p.Strands = []match.Strand{match.Plus, match.Minus}
	default:
		p.Strands = []match.Strand{match.Plus}
	}
	// No site has more letters than this, and larger numbers could overflow when added.
	p.Rules.Ambiguous = min(p.Rules.Ambiguous, pattern.MaxLen)
	p.ProbeRules = match.Rules{Mismatches: min(s.ProbeLimit(), pattern.MaxLen), Ambiguous: p.Rules.Ambiguous, Indels: s.Indels}
	if err := p.addPatterns(s); err != nil {
		return nil, err
	}
	p.Rules.Mismatches = min(p.Rules.Mismatches, pattern.MaxLen)
	for i := range p.Patterns {
		p.LongestSite = max(p.LongestSite, p.Patterns[i].Len+p.Patterns[i].Slack+p.Rules.Gaps())
	}
	if s.CountsSites {
		p.addMotifPairs()
	}
	if s.Singly {
		p.MaxLen = max(1, p.LongestSite)
	} else if err := p.addPairs(s); err != nil {
		return nil, err
	}
	p.fitAmplicons(s)
	p.Scanner = match.NewFor(s.Letters, a, p.Needles, p.Rules)
	p.Exact = newExact(p)
	return p, nil
}

// Pick returns the pick for an input, which holds reads or other sequences. It is never PickByInput.
func (p *Plan) Pick(reads bool) model.Pick {
	switch {
	case p.pick != model.PickByInput:
		return p.pick
	case p.Primers && reads:
		return model.PickApart
	}
	return model.PickAll
}
