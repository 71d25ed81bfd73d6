package verdict

import (
	"context"
	"slices"

	"github.com/seqaffix/seqaffix/internal/diagnose/place"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/internal/run"
)

// PanelOf returns the assays of an open run, whose plan is thus settled, located on its reference if it has one.
func PanelOf(ctx context.Context, r *run.Run) (*Panel, error) {
	panel, err := NewPanel(r.Plan)
	if err != nil {
		return nil, run.WrongQuery(err)
	}
	if r.Query.Reference == nil {
		return panel, nil
	}
	return panel, readReference(ctx, r, panel)
}

// readReference locates a panel on the reference of its run.
func readReference(ctx context.Context, r *run.Run, panel *Panel) error {
	own, err := r.OpenReference()
	if err != nil {
		return err
	}
	reader := panel.NewReferenceReader()
	type state struct {
		Screener
		full bool // it holds one record at a time
	}
	err = run.Do(own, run.Job[state]{
		EveryRecord: true,
		Full:        func(s *state) bool { return s.full },
		Solve: func(s *state, c *engine.Cursor, rows []engine.Row) ([]engine.Row, error) {
			err := reader.Screen(ctx, &s.Screener, &c.Record)
			s.full = err == nil
			return rows, err
		},
		Report: func(s *state, b *feed.Batch, answers []run.Answer) error {
			if s.full {
				reader.Add(b.Name(answers[0].Index), &s.Screener)
				r.WarnIfPastMaxMemory("the reference", reader.Bytes())
			}
			s.full = false
			return nil
		},
	})
	if err != nil {
		return err
	}
	reader.Finish()
	return nil
}

// A ReferenceReader locates a panel's assays on a reference, one record at a time.
//
// An assay stays where its BED puts it, if the reference has that chrom and a primer
// fits there. Otherwise it goes to its best product, or failing that, to where both its
// primers almost bind.
type ReferenceReader struct {
	panel      *Panel
	finder     *align.Finder // on the current record
	layout     layout
	reference  place.Reference
	best       []Finding    // by assay: what located it
	byBED      []bool       // by assay
	footprints []*Footprint // by oligo
}

// NewReferenceReader returns a reader for the panel's reference.
func (p *Panel) NewReferenceReader() *ReferenceReader {
	return &ReferenceReader{
		panel: p, layout: p.newLayout(), best: make([]Finding, p.Len()), byBED: make([]bool, p.Len()),
		footprints: make([]*Footprint, p.oligos),
	}
}

// Screen prepares a record for [ReferenceReader.Add]. It is safe for concurrent use.
func (r *ReferenceReader) Screen(ctx context.Context, s *Screener, record *engine.Record) error {
	return s.Screen(ctx, r.panel, record, func(assay int) bool { return r.panel.onBED.loci[assay].known })
}

// Add takes in the next record, which s has just screened.
func (r *ReferenceReader) Add(name string, s *Screener) {
	r.finder = &s.finder
	index := len(r.layout.chroms)
	r.layout.chroms = append(r.layout.chroms, chrom{name, len(s.finder.Letters)})
	var sites []int
	for i := range r.panel.assays {
		a, f := &r.panel.assays[i], &s.best[i]
		switch {
		case r.byBED[i]:
			continue
		case r.fitsBED(a, name):
			r.copyBED(a, index)
		case f.basis >= placed && 0 < f.Length && f.Length <= a.maxLen && f.Beats(&r.best[i]):
			r.locate(a, f, index)
		default:
			continue
		}
		sites = append(sites, r.layout.loci[i].start, r.layout.loci[i].end)
	}
	r.reference.Add(index, s.finder.Letters, sites)
}

// Bytes returns the least memory that the records so far need: the last one whole, and what is kept of all.
func (r *ReferenceReader) Bytes() int64 { return int64(len(r.finder.Letters) + r.reference.Bytes()) }

// Finish gives the panel its reference.
func (r *ReferenceReader) Finish() {
	if slices.ContainsFunc(r.layout.loci, func(l locus) bool { return l.known }) {
		r.reference.Index()
		r.panel.onReference, r.panel.reference, r.panel.footprints = r.layout, &r.reference, r.footprints
	}
}

// fitsBED reports whether the record is the assay's chrom in the BED, and one of its
// primers is more like the letters at its coordinates than unlike them.
func (r *ReferenceReader) fitsBED(a *assay, name string) bool {
	bed := &r.panel.onBED
	if l := &bed.loci[a.index]; !l.known || bed.chroms[l.chrom].name != name {
		return false
	}
	return slices.ContainsFunc(slices.Concat(a.oligos[:probe]...), func(o *oligo) bool {
		spot := bed.spots[o.id]
		return spot != nil && r.lay(o, spot).Score > 0
	})
}

// lay returns the site of o at a spot of the current record, without gaps.
func (r *ReferenceReader) lay(o *oligo, spot *place.Spot) align.Site {
	from, _ := align.On(spot.Strand, spot.Start, spot.Start+o.Len())
	return r.finder.At(o.Oligo, spot.Strand, from)
}

// copyBED locates an assay on a chrom at the coordinates of its BED. Each probe goes on
// whichever strand fits it better.
func (r *ReferenceReader) copyBED(a *assay, chrom int) {
	bed := &r.panel.onBED
	r.byBED[a.index], r.layout.loci[a.index] = true, bed.loci[a.index]
	r.layout.loci[a.index].chrom = chrom
	for _, o := range slices.Concat(a.oligos[:]...) {
		spot := bed.spots[o.id]
		if o.role == probe && spot != nil {
			if other := (&place.Spot{Strand: match.Minus, Start: spot.Start, Doubt: spot.Doubt}); r.lay(o, other).Score > r.lay(o, spot).Score {
				spot = other
			}
		}
		r.layout.spots[o.id], r.footprints[o.id] = spot, nil
		if spot != nil {
			r.footprints[o.id] = footprintOf(o, new(r.layWithGaps(o, spot)), &r.finder.Text)
		}
	}
}

// layWithGaps is lay, unless the oligo fits better a few bases away or with a gap.
func (r *ReferenceReader) layWithGaps(o *oligo, spot *place.Spot) align.Site {
	const slack = 10
	s := r.lay(o, spot)
	if s.Mismatches > 0 {
		if near := r.finder.Find(o.Oligo, align.Window{Strand: s.Strand, Lo: s.From - slack, Hi: s.From + slack}); near.Seen && near.Score > s.Score {
			return near
		}
	}
	return s
}

// locate puts an assay at a finding, and its alternative oligos at their sites nearby.
func (r *ReferenceReader) locate(a *assay, f *Finding, chrom int) {
	r.best[a.index] = *f
	r.layout.loci[a.index] = locus{true, chrom, f.Start, r.finder.Wrap(f.End-1) + 1, f.Strand}
	for _, o := range slices.Concat(a.oligos[:]...) {
		s := f.Sites[o.role]
		if s.Oligo != o.Oligo && s.Seen {
			s = r.finder.Find(o.Oligo, nearby(&s))
		}
		r.layout.spots[o.id], r.footprints[o.id] = nil, footprintOf(o, &s, &r.finder.Text)
		if s.Seen {
			start, _ := align.On(s.Strand, s.To-o.Len(), s.To)
			r.layout.spots[o.id] = &place.Spot{Strand: s.Strand, Start: r.finder.Wrap(start), Doubt: s.Gaps}
		}
	}
}

// nearby returns the window in which the alternatives to a site's oligo are sought.
func nearby(s *align.Site) align.Window {
	const distance = 200
	return align.Window{Strand: s.Strand, Lo: s.From - distance, Hi: s.From + distance}
}
