package affix

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// Count calls row with the number of products and copies of each pair in each
// scope, in the order of the input and then of the pairs. A pool's unintended
// pairs come last, and only if they have a copy.
//
// Its cost does not depend on those numbers, save for assays with alternative
// primers and primers paired with themselves, whose copies it must compare.
func Count(ctx context.Context, q Query, inputs []Input, row func(*Tally) error) (Summary, error) {
	r, err := open(ctx, &q, q.spec(), inputs, false)
	if err != nil {
		return Summary{}, err
	}
	c := &counter{run: r, row: row}
	if r.scope() == ByRecord {
		return r.do(job{
			solve:       func(record *engine.Record, rows []engine.Row) ([]engine.Row, error) { return rows, record.Count() },
			report:      oneByOne(c.reportRecord),
			everyRecord: !q.SkipZeros,
		})
	}
	c.open = map[int]*wideCount{}
	return r.do(job{solve: (*engine.Record).AppendCover, report: oneByOne(c.add), flush: c.flush})
}

type counter struct {
	*run
	row   func(*Tally) error
	tally Tally
	sums  []sum

	// For scopes wider than a record:
	open    map[int]*wideCount
	flushed int                  // scopes reported so far
	seen    productSet[struct{}] // the products of filtered pairs
	buf     []byte
}

// A sum is the figures of one pair in one scope.
type sum struct {
	hit
	records int64
}

// A wideCount is the count of a scope that is wider than a record, so far.
type wideCount struct {
	sums map[plan.PairID]*sum
	pool engine.Pool
}

func (c *counter) reportRecord(b *feed.Batch, a *answer) error {
	c.sums = c.sums[:0]
	for _, hit := range a.hits {
		if hit.copies > 0 {
			c.sums = append(c.sums, sum{hit, 1})
		}
	}
	return c.report(c.feed.Samples()[b.Sample], b.Name(a.index), c.sums)
}

// report gives out the sums of one scope, which are in order, with zeros between them.
func (c *counter) report(sample, record string, sums []sum) error {
	emit := func(s sum) error {
		c.tally = Tally{Sample: sample, Record: record, Pair: c.pairs.get(s.pair).names, Distinct: s.distinct, Copies: s.copies, Records: s.records}
		if err := c.countRow(s.distinct); err != nil {
			return err
		}
		return c.row(&c.tally)
	}
	for id := plan.PairID(0); !c.query.SkipZeros && int(id) < c.plan.Intended(); id++ {
		s := sum{hit: hit{pair: id}}
		if len(sums) > 0 && sums[0].pair == id {
			s, sums = sums[0], sums[1:]
		}
		if err := emit(s); err != nil {
			return err
		}
	}
	for _, s := range sums {
		if err := emit(s); err != nil {
			return err
		}
	}
	return nil
}

// add adds a record to its scope.
func (c *counter) add(b *feed.Batch, a *answer) error {
	scope := c.scopeOf(b)
	w := c.open[scope]
	if w == nil {
		w = &wideCount{sums: map[plan.PairID]*sum{}}
		c.open[scope] = w
	}
	for _, h := range a.hits {
		if h.copies == 0 {
			continue
		}
		s := w.sums[h.pair]
		if s == nil {
			s = &sum{hit: hit{pair: h.pair}}
			w.sums[h.pair] = s
		}
		s.copies += h.copies
		s.records++
	}
	k := keeper{text: &a.text}
	for i := range a.rows {
		row := &a.rows[i]
		if row.Pair == engine.Covering {
			w.pool.Add(c.engine, &a.text, *row)
			continue
		}
		var key productKey
		if key.set(scope, row.Pair, a.text.Seq(row, &c.buf)); c.seen.find(&key) == nil {
			c.seen.add(&key, k.keep(row, key.letters), struct{}{})
			w.sums[row.Pair].distinct++
		}
	}
	return nil
}

// flush reports the scopes before the given one.
func (c *counter) flush(scopes int) error {
	c.seen = productSet[struct{}]{}
	for ; c.flushed < scopes; c.flushed++ {
		sample := "*"
		if c.scope() == BySample {
			sample = c.feed.Samples()[c.flushed]
		}
		sums, err := c.finish(c.open[c.flushed])
		if err != nil {
			return fmt.Errorf("sample %s: %w", sample, err)
		}
		delete(c.open, c.flushed)
		if err := c.report(sample, "*", sums); err != nil {
			return err
		}
	}
	return nil
}

// finish counts a scope's pool, and returns its sums in order. A scope with no hit is nil.
func (c *counter) finish(w *wideCount) ([]sum, error) {
	if w == nil {
		return nil, nil
	}
	distinct, err := w.pool.Count(c.ctx, c.engine)
	c.sums = c.sums[:0]
	for _, id := range slices.Sorted(maps.Keys(w.sums)) {
		w.sums[id].distinct += distinct[id]
		c.sums = append(c.sums, *w.sums[id])
	}
	return c.sums, err
}
