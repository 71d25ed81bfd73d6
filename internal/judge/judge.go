package judge

import (
	"context"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/bind"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/scan"
)

// A Judge is one thread's means of judging records. Its zero value is ready for use.
type Judge struct {
	// Findings are those of the last record, in the order of the assays. An assay
	// of which it shows no trace has none; see [Panel.Conclude].
	Findings []Finding
	// Products are its distinct products, just as list gives them.
	Products []engine.Row
	Extent   Extent

	*Panel
	ctx    context.Context
	record *engine.Record
	finder bind.Finder

	best      []Finding // by assay
	landmarks []landmark
	anchors   []anchor
	sites     []scan.Site
}

// Judge fills in the results for a record. It does not explain the lack of a
// product of an assay for which moot, if not nil, is true.
func (j *Judge) Judge(ctx context.Context, p *Panel, record *engine.Record, moot func(assay int) bool) (err error) {
	j.Panel, j.ctx, j.record = p, ctx, record
	j.finder.Text = bind.Text{Letters: record.Letters}
	if record.Circle > 0 {
		j.finder.Text = bind.Text{Letters: record.Letters[:record.Circle], Circular: true}
	}
	j.Extent = extentOf(j.finder.Letters)
	j.Products, err = record.AppendProducts(j.Products[:0], engine.Listing{MaxRows: math.MaxInt64, MaxLetters: math.MaxInt64})
	if err != nil {
		return err
	}
	j.judgeProducts()

	j.Findings = j.Findings[:0]
	surveyed := false
	for i := range j.best {
		f := &j.best[i]
		if !f.Decided() && (moot == nil || !moot(i)) {
			if !surveyed {
				if err := j.findLandmarks(); err != nil {
					return err
				}
				surveyed = true
			}
			if err := j.explain(&p.assays[i], f); err != nil {
				return err
			}
		}
		if f.footing != nothing {
			f.Assay = i
			j.Findings = append(j.Findings, *f)
		}
	}
	return nil
}

// judgeProducts sets each assay's best finding to its best product, or to nothing.
func (j *Judge) judgeProducts() {
	j.best = slices.Grow(j.best[:0], len(j.assays))[:len(j.assays)]
	for i := range j.best {
		j.best[i].footing, j.best[i].Products = nothing, 0
	}
	for i := range j.Products {
		row := &j.Products[i]
		pair := &j.pairs[row.Pair]
		best := &j.best[pair.assay]
		products := best.Products + 1
		if !best.Decided() || best.Verdict != Exact {
			var f Finding
			if j.judgeProduct(&f, pair, row); f.Beats(best) {
				*best = f
			}
		}
		best.Products = products
	}
}

func (j *Judge) judgeProduct(f *Finding, pair *pair, row *engine.Row) {
	f.footing, f.Start, f.End, f.Length, f.Minus = product, int(row.Start), int(row.End), row.Len(), row.Strand == plan.Minus
	from, to := f.Start, f.End
	if f.Minus {
		from, to = -to, -from
	}
	f.Sites[forward] = j.finder.At(pair.primers[forward].Oligo, f.Minus, from)
	f.Sites[reverse] = j.finder.At(pair.primers[reverse].Oligo, !f.Minus, -to)
	j.findProbe(&j.assays[pair.assay], f, from, to)

	p := &f.Sites[probe]
	wrong := f.primersThat(func(s *bind.Site) bool { return s.Wrong > 0 })
	unknown := f.primersThat(func(s *bind.Site) bool { return s.Mismatches > 0 })
	switch {
	case p.State.Fails():
		f.Verdict, f.Reason = Fail, Probe
	case p.State != bind.Bound:
		f.Verdict, f.Reason = NoData, Probe
	case wrong != None:
		f.Verdict, f.Reason = Mismatch, wrong
	case p.Wrong > 0:
		f.Verdict, f.Reason = Mismatch, Probe
	case unknown != None:
		f.Verdict, f.Reason = NoData, unknown
	case p.Mismatches > 0:
		f.Verdict, f.Reason = NoData, Probe
	}
}

// findProbe gives f the best site of an assay's probes, on either strand of a
// stretch of f's strand.
func (j *Judge) findProbe(a *assay, f *Finding, from, to int) {
	for i, o := range a.oligos[probe] {
		s := j.findEitherWay(o, bind.Window{Minus: f.Minus, Lo: from, Hi: to - o.Len(), Expect: bind.Anywhere})
		if primer := a.primerOf(forward, f); s.State == bind.Unseen && o.spot.known && primer.spot.known {
			// Only the unknown letters at its own place are an excuse.
			offset := o.spot.start - primer.spot.start
			if primer.spot.minus {
				offset = primer.Len() - o.Len() - offset
			}
			slack := bracketSlack + o.spot.doubt + primer.spot.doubt + abs(to-from-a.expected)
			s = j.findEitherWay(o, bind.Window{Minus: f.Minus, Lo: max(from, from+offset-slack), Hi: min(to-o.Len(), from+offset+slack)})
		}
		if i == 0 || s.Better(&f.Sites[probe]) {
			f.Sites[probe] = s
		}
	}
}

// findEitherWay searches a window, and the same letters on the other strand.
func (j *Judge) findEitherWay(o *oligo, w bind.Window) bind.Site {
	s := j.finder.Find(o.Oligo, w)
	if s.State == bind.Bound && s.Mismatches == 0 {
		return s
	}
	w.Minus, w.Lo, w.Hi = !w.Minus, -w.Hi-o.Len(), -w.Lo-o.Len()
	other := j.finder.Find(o.Oligo, w)
	if other.Seen && !s.Seen || other.Seen == s.Seen && other.Better(&s) {
		return other
	}
	return s
}

// primerOf returns the oligo whose site a finding has for a role.
func (a *assay) primerOf(role int, f *Finding) *oligo {
	return a.oligos[role][slices.IndexFunc(a.oligos[role], func(o *oligo) bool { return o.Oligo == f.Sites[role].Oligo })]
}
