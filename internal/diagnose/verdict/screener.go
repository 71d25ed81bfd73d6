package verdict

import (
	"context"

	"github.com/seqaffix/seqaffix/internal/diagnose/place"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Screener takes a record with its sites, and gives a finding for each assay. It
// holds buffers, so each thread needs its own. Its zero value is ready for use.
type Screener struct {
	// Findings are those of the last record, in the order of the assays. An assay
	// that has left no trace in the record has no finding; see [Panel.Conclude].
	Findings []Finding
	Extent   Extent
	// Halves are set by [Screener.FindHalves].
	Halves []Finding
	// Horizons, if the caller sets them, leave out findings that cannot change a sample's verdicts.
	Horizons Horizons

	*Panel
	ctx    context.Context
	record *engine.Record
	finder align.Finder

	best    []Finding // by assay
	awake   []int     // the assays that are looked at in this record; the others have no finding
	isAwake []bool    // by assay
	open    []*assay  // those that still need a finding
	chainer place.Chainer
	anchors []place.Anchor
	hits    []hit
	copies  []engine.Row
	sites   []match.Site
}

// Screen sets s.Findings and s.Extent for a record. Skip may be nil. An assay for which
// skip returns true gets a finding only if it has a product, which saves explaining a failure.
func (s *Screener) Screen(ctx context.Context, p *Panel, record *engine.Record, skip func(assay int) bool) error {
	s.Panel, s.ctx, s.record = p, ctx, record
	s.finder.Text = record.ToAlign()
	s.Extent = extentOf(s.finder.Letters)
	s.wakeFirst()
	if err := s.readProducts(); err != nil {
		return err
	}
	s.open = s.open[:0]
	for _, i := range s.awake {
		if !s.best[i].HasProduct() && (skip == nil || !skip(i)) {
			s.open = append(s.open, &s.assays[i])
		}
	}
	if err := s.place(); err != nil {
		return err
	}
	for _, a := range s.open {
		if err := s.followPrimers(a); err != nil {
			return err
		}
	}
	s.Findings = s.Findings[:0]
	for _, i := range s.awake {
		if f := &s.best[i]; f.Founded() {
			f.Assay = i
			s.Findings = append(s.Findings, *f)
		}
	}
	return nil
}

// offer makes f the assay's finding, if f is more than chance and beats the best so far.
func (s *Screener) offer(a *assay, f *Finding) {
	if !f.byChance(len(s.finder.Letters)) && f.Beats(&s.best[a.index]) {
		s.best[a.index] = *f
	}
}

// judge completes a finding that has its primers' sites but no product: it sets the span,
// the probe's site, the verdict and the reason. The layout l and the chain, which may be
// nil, are for [Screener.findProbe].
func (s *Screener) judge(a *assay, f *Finding, l *layout, chain *place.Chain) {
	first, last := &f.Sites[forward], &f.Sites[reverse]
	length, facing := s.span(f)
	if first.Seen && last.Seen && facing {
		f.Length = length
	}
	if probes := a.oligos[probe]; len(probes) > 0 {
		f.Sites[probe] = align.Site{Oligo: probes[0].Oligo, State: align.Hidden}
		if facing && length <= a.maxLen {
			s.findProbe(a, f, first.From, first.From+length, l, chain)
		}
	}
	failed := f.primersThat(fails)
	unknown := f.primersThat(func(s *align.Site) bool { return s.State != align.Bound || s.Wrong == 0 && s.Mismatches > 0 })
	f.Verdict = model.Fail
	switch {
	case failed != model.NoReason && failed == f.primersThat(func(s *align.Site) bool { return s.State == align.ThreePrime }):
		f.Reason = model.ThreePrimeReason
	case failed != model.NoReason:
		f.Reason = failed
	case first.Seen && last.Seen && !facing && first.Strand != last.Strand && s.mayCrossOrigin(a, f):
		f.Verdict, f.Reason = model.NoData, model.BothReason // a circle that was opened within the amplicon
	case first.Seen && last.Seen && !facing:
		f.Reason = model.OrientationReason
	case f.Length > a.maxLen:
		f.Reason = model.TooLongReason
	case f.Length > 0 && (f.Length < a.minLen || binds(first) && binds(last)):
		f.Reason = model.TooShortReason
	case f.Sites[probe].Placed() && f.Sites[probe].State.Fails():
		f.Reason = model.ProbeReason
	case unknown != model.NoReason:
		f.Verdict, f.Reason = model.NoData, unknown
	default: // both bind, but one says too little to fix its place
		f.Verdict, f.Reason = model.NoData, f.primersThat(func(s *align.Site) bool { return !s.Seen })
	}
}

// mayCrossOrigin reports whether a finding's primers, which face away from each other, may
// be on a circle that was opened between them. The BED or reference may say so. Or their sites
// are firm, too far apart to be a product's turned round, and near the record's two ends.
func (s *Screener) mayCrossOrigin(a *assay, f *Finding) bool {
	apart := s.distance(&f.Sites[forward], &f.Sites[reverse])
	return s.layoutOf(a.index).loci[a.index].wraps() ||
		isFirm(&f.Sites[forward]) && isFirm(&f.Sites[reverse]) && apart > a.maxLen && len(s.finder.Letters)-apart <= a.maxLen
}

// span sets a finding's Start and End. If its primers face each other, it returns
// the length from the 5' end of one to that of the other.
func (s *Screener) span(f *Finding) (length int, facing bool) {
	first, last := &f.Sites[forward], &f.Sites[reverse]
	if first.Placed() && last.Placed() && first.Strand != last.Strand {
		length = s.finder.Wrap(-last.From - first.From)
		if length > 0 {
			f.Start, f.End = s.finder.Span(first.Strand, first.From, first.From+length)
			return length, true
		}
	}
	for _, site := range [2]*align.Site{first, last} {
		switch start, end := s.finder.Span(site.Strand, site.From, site.To); {
		case !site.Placed() || start == end:
		case f.Start == f.End:
			f.Start, f.End = start, end
		default:
			f.Start, f.End = min(f.Start, start), max(f.End, end)
		}
	}
	return 0, false
}
