package grouping

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// readOutcomes sets the outcome of each value. All processors parse, since a database
// has tens of thousands of lineages, and then one numbers the labels.
func (x *index) readOutcomes(values *valueSet, fields []field, c *catalogue) {
	const atATime = 256
	x.outcomes = make([]outcome, values.len())
	var taken atomic.Int64
	work := func() {
		d, cells := drafter{fields: fields}, []string(nil)
		for end := int(taken.Add(atATime)); end-atATime < values.len(); end = int(taken.Add(atATime)) {
			d.keep()
			for v := max(1, end-atATime); v < min(end, values.len()); v++ {
				cells = values.cells(valueNumber(v), cells)
				x.outcomes[v] = x.draft(&d, cells)
			}
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0)-1, values.len()/atATime) {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
	for drafts := range slices.Chunk(x.outcomes, fetchedAtOnce) {
		c.enterKept(drafts)
	}
}

// draft returns the outcome of a row.
func (x *index) draft(d *drafter, cells []string) outcome {
	values, dates := make([]string, 0, 8), x.dates
	for _, f := range d.fields {
		switch f.kind {
		case byColumn:
			values = append(values, known(cells[f.column]))
		case byDate:
			values, dates = append(values, dates[0].periods[known(cells[f.column])]), dates[1:]
		default:
			values = append(values, "")
		}
	}
	return d.draft(values, x.lineages.text(cells))
}
