package verdict

import (
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/diagnose/place"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// readProducts sets s.best, for each assay, to the finding of its best product, if it has any.
func (s *Screener) readProducts() (err error) {
	s.copies, err = s.record.AppendFirstCopies(s.copies[:0])
	if err != nil {
		return err
	}
	s.readCopies()
	// The first copies include the one with the best primer sites. But a probe may bind
	// better in another product, and then every product must be read.
	if slices.ContainsFunc(s.record.Hits, s.mayHaveBetterProbe) {
		s.copies, err = s.record.AppendProducts(s.copies[:0], engine.Listing{MaxRows: math.MaxInt64, MaxLetters: math.MaxInt64})
		s.readCopies()
	}
	return err
}

func (s *Screener) mayHaveBetterProbe(hit engine.Hit) bool {
	best := &s.best[s.pairs[hit.ID].assay]
	site := &best.Sites[probe]
	return hit.Distinct > 1 && site.Oligo != nil && (site.State != align.Bound || site.Mismatches > 0)
}

// readCopies sets s.best from the rows in s.copies.
func (s *Screener) readCopies() {
	for _, i := range s.awake {
		s.best[i].basis, s.best[i].Products = nothing, 0
	}
	for i := range s.copies {
		row := &s.copies[i]
		pair := &s.pairs[row.Pair]
		switch best := &s.best[pair.assay]; {
		case !best.HasProduct():
			*best = Finding{}
			s.readProduct(best, pair, row)
		case best.Verdict != model.Exact:
			var f Finding
			s.readProduct(&f, pair, row)
			if f.Beats(best) {
				*best = f
			}
		}
	}
	for i := range s.record.Hits {
		hit := &s.record.Hits[i]
		s.best[s.pairs[hit.ID].assay].Products += int(hit.Distinct)
	}
}

// readProduct fills in f, which must be zero, from a row that is a copy of pair. Known
// mismatches give Mismatch, and ambiguous letters alone give NoData.
func (s *Screener) readProduct(f *Finding, pair *pair, row *engine.Row) {
	f.basis, f.Start, f.End, f.Length, f.Strand = product, int(row.Start), int(row.End), row.Len(), row.Strand
	if row.SpansJoin {
		f.Length = 0
	}
	from, to := align.On(f.Strand, f.Start, f.End)
	f.Sites[forward] = s.finder.BestBetween(pair.primers[forward], f.Strand, from, from+int(row.Prefix.Len))
	f.Sites[reverse] = s.finder.BestBetween(pair.primers[reverse], f.Strand.Other(), -to, -to+int(row.Suffix.Len))
	if a := &s.assays[pair.assay]; len(a.oligos[probe]) > 0 {
		s.findProbe(a, f, from, to, s.layoutOf(a.index), nil)
	}

	p := &f.Sites[probe]
	wrong := f.primersThat(func(s *align.Site) bool { return s.Wrong > 0 })
	unknown := f.primersThat(func(s *align.Site) bool { return s.Mismatches > 0 })
	cut := f.primersThat((*align.Site).CutOff)
	switch {
	case p.State.Fails():
		f.Verdict, f.Reason = model.Fail, model.ProbeReason
	case cut != model.NoReason: // it is a product only because --indels took the missing bases for deleted
		f.Verdict, f.Reason = model.NoData, cut
	case p.State != align.Bound:
		f.Verdict, f.Reason = model.NoData, model.ProbeReason
	case wrong != model.NoReason:
		f.Verdict, f.Reason = model.Mismatch, wrong
	case p.Wrong > 0:
		f.Verdict, f.Reason = model.Mismatch, model.ProbeReason
	case unknown != model.NoReason:
		f.Verdict, f.Reason = model.NoData, unknown
	case p.Mismatches > 0:
		f.Verdict, f.Reason = model.NoData, model.ProbeReason
	}
}

// findProbe sets f.Sites[probe] to the best site of the assay's probes. A probe may bind
// on either strand, anywhere in the amplicon, which is [from, to) on f's strand. If it
// binds nowhere and layout l has its spot, the site is read there, to show what changed.
// The spot is mapped by chain or, if that is nil, by the sites of the two primers.
func (s *Screener) findProbe(a *assay, f *Finding, from, to int, l *layout, chain *place.Chain) {
	for i, o := range a.oligos[probe] {
		site := s.findOnEitherStrand(o, f.Strand, from, to)
		if spot := l.spots[o.id]; site.State != align.Bound && spot != nil {
			if chain == nil {
				chain = primerChain(a, f, l)
			}
			if own, ok := s.probeAt(l, chain, o, *spot); ok && (own.Seen || !site.Seen) {
				site = own
			}
		}
		if i == 0 || site.Better(&f.Sites[probe]) {
			f.Sites[probe] = site
		}
	}
}

// findOnEitherStrand returns the best site of o within [from, to) of a strand, or opposite it.
func (s *Screener) findOnEitherStrand(o *oligo, strand match.Strand, from, to int) align.Site {
	windows := [2]align.Window{{Strand: strand, Lo: from, Hi: to - o.Len()}, {Strand: strand.Other(), Lo: -to, Hi: -from - o.Len()}}
	for _, w := range windows {
		if site, ok := s.finder.FindPerfect(o.Oligo, w); ok {
			return site
		}
	}
	if s.finder.Masked(strand, from, to, place.ScaffoldGap) {
		windows[0].Incomplete, windows[1].Incomplete = true, true
	}
	site := s.finder.FindGapped(o.Oligo, windows[0])
	if site.State == align.Bound && site.Mismatches == 0 {
		return site
	}
	other := s.finder.FindGapped(o.Oligo, windows[1])
	if other.Seen && !site.Seen || other.Seen == site.Seen && other.Better(&site) {
		return other
	}
	return site
}

// probeAt reads a probe's site where chain maps its spot, and reports whether it could. A
// BED does not say which strand a probe is on, so with a BED it tries both.
func (s *Screener) probeAt(l *layout, chain *place.Chain, o *oligo, spot place.Spot) (align.Site, bool) {
	if chain == nil {
		return align.Site{}, false
	}
	site, ok := chain.Site(&s.finder, s.lettersOf(l), o.Oligo, spot)
	if l == &s.onReference {
		return site, ok
	}
	spot.Strand = spot.Strand.Other()
	if other, _ := chain.Site(&s.finder, nil, o.Oligo, spot); other.Placed() && (!site.Placed() || other.Score > site.Score) {
		site = other
	}
	if site.State == align.Broken && site.Score <= 0 {
		site = align.Site{Oligo: o.Oligo, State: align.Absent}
	}
	return site, ok
}

// oligoOf returns the oligo whose site a finding has for a role.
func (a *assay) oligoOf(f *Finding, role int) *oligo {
	return a.oligos[role][slices.IndexFunc(a.oligos[role], func(o *oligo) bool { return o.Oligo == f.Sites[role].Oligo })]
}

// primerChain returns the chain that a finding's two primers make, or nil if their spots are not known.
func primerChain(a *assay, f *Finding, l *layout) *place.Chain {
	locus := &l.loci[a.index]
	var anchors []place.Anchor
	for role := range probe {
		site, o := &f.Sites[role], a.oligoOf(f, role)
		if l.spots[o.id] == nil || !site.Seen || locus.wraps() {
			return nil
		}
		anchors = append(anchors, l.spots[o.id].Anchor(locus.chrom, site))
	}
	slices.SortFunc(anchors, func(a, b place.Anchor) int { return a.Ref - b.Ref })
	return &place.Chain{Anchors: anchors}
}
