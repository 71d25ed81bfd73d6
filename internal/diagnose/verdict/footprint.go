package verdict

import (
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file tells other packages where a panel lies.

// An Amplicon is the place of an assay on its reference or primer BED.
type Amplicon struct {
	Chrom string // empty if the place is not known
	// ChromLength is the record's or, with a BED alone, as far as its primers reach.
	ChromLength int
	// Start and End are 0-based and half-open. End is not above Start if the amplicon crosses the origin.
	Start, End int
	Strand     model.Strand // of the forward primer
}

// Amplicon returns an assay's place.
func (p *Panel) Amplicon(assay int) Amplicon {
	l := p.layoutOf(assay)
	at := l.loci[assay]
	if !at.known {
		return Amplicon{}
	}
	strand := model.Plus
	if at.strand == match.Minus {
		strand = model.Minus
	}
	return Amplicon{l.chroms[at.chrom].name, l.chroms[at.chrom].length, at.start, at.end, strand}
}

// Flank is how many letters a [Footprint] has before its site.
const Flank = 100

// A Footprint is an oligo's site on the reference.
type Footprint struct {
	Oligo  string
	Role   model.Role
	Marks  string // as in [align.Site]
	Strand match.Strand
	// Letters are those of the plus strand: Flank of them, and then the site's. Beyond the record's ends they are ?.
	Letters string

	origin int // where Letters start in the record
	circle int // the record's length if it is a circle, and else 0
}

// Position returns the place of f.Letters[i] in its record, from 1.
func (f *Footprint) Position(i int) int {
	if f.circle > 0 {
		return ((f.origin+i)%f.circle+f.circle)%f.circle + 1
	}
	return f.origin + i + 1
}

// Footprints returns those of an assay's oligos that have one. They are on the record of its [Panel.Amplicon].
func (p *Panel) Footprints(assay int) (all []*Footprint) {
	for _, o := range slices.Concat(p.assays[assay].oligos[:]...) {
		if p.footprints != nil && p.footprints[o.id] != nil {
			all = append(all, p.footprints[o.id])
		}
	}
	return all
}

// ReferenceRecords returns how many records the reference has, or 0 if it locates no assay.
func (p *Panel) ReferenceRecords() int { return len(p.onReference.chroms) }

// footprintOf returns the footprint of o for its site in a record, or nil if that was not seen.
func footprintOf(o *oligo, s *align.Site, record *align.Text) *Footprint {
	if !s.Seen || !s.Placed() {
		return nil
	}
	start, end := align.On(s.Strand, s.From, s.To)
	f := &Footprint{
		Oligo: o.Name, Role: [...]model.Role{forward: model.Forward, reverse: model.Reverse, probe: model.Probe}[o.role],
		Marks: s.Marks, Strand: s.Strand, Letters: record.Stretch(start-Flank, end), origin: start - Flank,
	}
	if record.Circular {
		f.circle = len(record.Letters)
	}
	return f
}
