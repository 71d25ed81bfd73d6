package affix

import (
	"context"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Count calls row with the number of products and copies of each pair in each
// scope, in the order of the input and then of the pairs. A pool's unintended
// pairs come last, and only if they have a copy.
//
// Its cost does not depend on those numbers, save for alternative primers, primers
// paired with themselves and sites with indels, whose copies it must compare.
//
// Given motifs, it counts the rows of [Sites]. Each motif is then an assay, whose copies
// are its sites, and whose prefix and suffix are [model.NoPattern].
func Count(ctx context.Context, q Query, inputs []Input, row func(*Tally) error) (Summary, error) {
	query := run.NewQuery(q)
	query.Singly, query.CountsSites = len(q.Motifs) > 0, len(q.Motifs) > 0
	s, err := open(ctx, query, inputs)
	if err != nil {
		return Summary{}, err
	}
	c := &counter{search: s, row: row, zeros: !q.SkipZeros}
	if s.Query.By == model.ByRecord {
		return s.do(job{
			solve:       func(record *engine.Record, rows []engine.Row) ([]engine.Row, error) { return rows, record.Count() },
			report:      oneByOne(c.reportRecord),
			everyRecord: c.zeros,
		})
	}
	c.totals = run.NewTotals(s.Run)
	return s.do(job{solve: (*engine.Record).AppendCover, report: c.totals.Add, endScopes: c.reportScopes})
}

type counter struct {
	*search
	row    func(*Tally) error
	zeros  bool        // the intended pairs with no copy get a row
	totals *run.Totals // nil if the scope is a record
	tally  Tally
}

func (c *counter) reportRecord(b *feed.Batch, a *run.Answer) error {
	return c.report(c.Samples()[a.Sample], b.Name(a.Index), a.Groups, a.Counts)
}

func (c *counter) reportScopes(first, end int) error {
	for scope := first; scope < end; scope++ {
		counts, err := c.totals.End(scope)
		if err != nil {
			return err
		}
		if err := c.report(c.ScopeName(scope), "*", c.ScopeGroups(scope), counts); err != nil {
			return err
		}
	}
	return nil
}

// report gives out the counts of one scope, which are in order, with zeros between them.
func (c *counter) report(sample, record string, groups group.Labels, counts []run.Count) error {
	emit := func(n run.Count) error {
		c.tally = Tally{Sample: sample, Record: record, Pair: c.pairs.get(n.Pair).names, Distinct: n.Distinct, Copies: n.Copies, Records: n.Records, Groups: groups}
		if err := c.nextRow(n.Distinct); err != nil {
			return err
		}
		return c.row(&c.tally)
	}
	for id := plan.PairID(0); c.zeros && int(id) < c.Plan.Intended(); id++ {
		n := run.Count{Pair: id}
		if len(counts) > 0 && counts[0].Pair == id {
			n, counts = counts[0], counts[1:]
		}
		if err := emit(n); err != nil {
			return err
		}
	}
	for _, n := range counts {
		if n.Copies == 0 { // all were beaten by those of alternative primers
			continue
		}
		if err := emit(n); err != nil {
			return err
		}
	}
	return nil
}
