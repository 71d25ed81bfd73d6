package cohort

import (
	"math"
	"strings"

	"github.com/seqaffix/seqaffix/internal/cohort/readback"
)

// A tally is a cell of the count matrix: the sum over an assay's pairs.
type tally struct{ distinct, copies int64 }

func (a tally) plus(b tally) tally { return tally{a.distinct + b.distinct, a.copies + b.copies} }

type pair struct{ assay, prefix, suffix string }

func (p pair) clone() pair {
	return pair{strings.Clone(p.assay), strings.Clone(p.prefix), strings.Clone(p.suffix)}
}

// counts gathers count tables. Its grid has a column for each pair, since only
// a pair that comes twice shows that a record's id is repeated.
type counts struct {
	grid  grid[tally]
	pairs index[pair]
	total total
}

func (c *counts) read(t *readback.Reader) {
	// A record's lines are adjacent. With --skip-zeros two records of one id may
	// have no pair in common, so an id that returns must not rejoin its old row.
	left := map[subject]int{} // how many of a subject's rows this table is done with
	var current *row[tally]
	for t.Next() {
		s := subjectOf(t)
		if current != nil && current.subject != s {
			left[current.subject], current = current.repeat+1, nil
		}
		skip := left[s]
		if current != nil {
			skip = current.repeat
		}
		column := c.pairs.add(pair{t.Text("assay"), t.Text("prefix"), t.Text("suffix")}, pair.clone)
		value := tally{t.Int("distinct"), t.Int("copies")}
		c.total.add(t, max(value.distinct, value.copies))
		current = c.grid.put(s, skip, column, value)
	}
}

func (c *counts) matrix(warn warner) *matrix[tally] {
	assays := make([]string, len(c.pairs.values))
	for i, p := range c.pairs.values {
		assays[i] = p.assay
	}
	m := arrange(c.grid.rows, assays, tally.plus)
	m.warnOfRepeats("count", warn)
	return m
}

// A total is the sum of all the copies read. While it fits in 64 bits, so does
// every sum that the report makes of them.
type total int64

func (sum *total) add(t *readback.Reader, n int64) {
	if total(n) > math.MaxInt64-*sum {
		t.Fail("the copies add up to more than %d: report on fewer tables at a time", int64(math.MaxInt64))
		return
	}
	*sum += total(n)
}
