package affix

import (
	"bytes"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/run"
)

// A witness works out the [Evidence] of rows. It draws sites with package align, as screen does.
type witness struct {
	plan    *plan.Plan
	trimmed bool // the rows are inserts
	finder  align.Finder
	// The oligos that have been drawn so far, each as a list with one for every choice of its ranges.
	patterns map[*plan.Pattern][]*align.Oligo
	probes   map[*plan.Probes][]*align.Oligo
	sites    []match.Site
}

func newWitness(p *plan.Plan, trimmed bool) *witness {
	return &witness{plan: p, trimmed: trimmed, patterns: map[*plan.Pattern][]*align.Oligo{}, probes: map[*plan.Probes][]*align.Oligo{}}
}

// evidence returns that of a row of pair, in a record of a batch.
func (w *witness) evidence(b *feed.Batch, a *run.Answer, row *engine.Row, pair *plan.Pair) (_ *Evidence, err error) {
	record := &b.Records[a.Index]
	_, description, _ := bytes.Cut(record.Header, record.ID())
	e := &Evidence{Description: string(bytes.TrimSpace(description))}

	w.finder.Text = a.Text.ToAlign()
	c := a.Text.CopyOf(row, w.trimmed)
	from, to := align.On(row.Strand, c.Left.Start, c.Right.End)
	if e.PrefixSite, err = w.draw(pair.Prefix, false, row.Strand, from, from+int(row.Prefix.Len)); err != nil {
		return nil, err
	}
	if e.SuffixSite, err = w.draw(pair.Suffix, !w.plan.Primers, row.Strand.Other(), -to, -to+int(row.Suffix.Len)); err != nil {
		return nil, err
	}
	if probes := w.plan.ProbesOf(pair); probes != nil {
		e.ProbeSite = w.drawProbe(probes, a.Text.Letters, c.Left.Start, c.Right.End, row.Strand)
	}
	if !row.SpansJoin && (!pair.Open() || w.plan.Whole) {
		e.Band = pair.Prefix.TailLen + to - from + pair.Suffix.TailLen
	}
	return e, nil
}

// draw returns the marks of a pattern's site, which is [from, to) of the strand on which the pattern
// points into its copy. An outward pattern is a suffix, which is written as it reads on the other
// strand, and so is drawn there. There are no marks for a matrix, or for a missing or empty site.
func (w *witness) draw(p *plan.Pattern, outward bool, strand match.Strand, from, to int) (string, error) {
	if p.Len == 0 || p.Matrix != nil {
		return "", nil
	}
	written, rules := p.Inward, w.plan.Rules
	if outward {
		strand, from, to = strand.Other(), -to, -from
	}
	if w.patterns[p] == nil {
		if outward {
			written, rules.ThreePrime, rules.FivePrime = written.ReverseComplement(), rules.FivePrime, rules.ThreePrime
		}
		choices, err := written.Choices()
		if err != nil {
			return "", run.WrongQuery(fmt.Errorf("--evidence cannot draw the sites of %s: %w", p.Name, err))
		}
		w.patterns[p] = align.NewOligos(p.Name, choices, rules)
	}
	return w.finder.BestBetween(w.patterns[p], strand, from, to).Marks, nil
}

// drawProbe returns the marks of the probes' best site in letters[start:end], or "" if they have
// none. Of equal sites it takes the first on the copy's own strand, so that a copy and its
// reverse complement are drawn alike.
func (w *witness) drawProbe(probes *plan.Probes, letters []byte, start, end int, own match.Strand) string {
	if w.probes[probes] == nil {
		w.probes[probes] = align.NewOligos("", probes.Choices, w.plan.ProbeRules)
	}
	w.sites = probes.AppendSites(w.sites[:0], letters[start:end])
	var best align.Site
	for _, found := range w.sites {
		choice, strand, siteEnd := probes.Describe(found)
		from, to := align.On(strand, start+found.Start(), start+siteEnd)
		site := w.finder.Between(w.probes[probes][choice], strand, from, to)
		isEarlier := site.Strand == own && best.Strand != own || site.Strand == best.Strand && site.From < best.From
		if best.Oligo == nil || site.Better(&best) || isEarlier && !best.Better(&site) {
			best = site
		}
	}
	return best.Marks
}
