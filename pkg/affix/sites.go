package affix

import (
	"context"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// Sites calls row with each place where a motif, or a primer or probe as ordered,
// matches. Rows are in the order of the input, then of start, end, strand (plus
// first) and pattern. The query's fields on pairs, lengths, scope and engine do not apply.
func Sites(ctx context.Context, q Query, inputs []Input, row func(*Site) error) (Summary, error) {
	spec := q.spec()
	spec.Singly = true
	r, err := open(ctx, &q, spec, inputs, false)
	if err != nil {
		return Summary{}, err
	}
	var site Site
	var buf []byte
	report := func(b *feed.Batch, a *answer) error {
		place := r.place(b, a)
		for i := range a.rows {
			at := &a.rows[i]
			pattern := &r.plan.Patterns[at.Pair]
			probe := pattern.Left
			if at.Strand == plan.Minus {
				probe = pattern.Right
			}
			site = Site{Place: place, Pattern: pattern.Name, Mismatches: r.plan.Mismatches(probe, a.text.Letters[at.Start:]), Seq: a.text.Seq(at, &buf)}
			site.moveTo(at)
			if err := r.countRow(1); err != nil {
				return err
			}
			if err := row(&site); err != nil {
				return err
			}
		}
		return nil
	}
	return r.do(job{solve: (*engine.Record).AppendSites, report: oneByOne(report)})
}
