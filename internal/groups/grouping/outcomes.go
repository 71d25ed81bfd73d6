package grouping

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// readOutcomes sets the outcome of each value. All processors share the work, since a
// database has tens of thousands of lineages.
func (x *index) readOutcomes(values *valueSet, fields []field, c *catalogue) {
	const atATime = 8 * fetchedAtOnce
	x.outcomes = make([]outcome, values.len())
	var taken atomic.Int64
	work := func() {
		d, cells := drafter{fields: fields}, []string(nil)
		for {
			start := int(taken.Add(atATime)) - atATime + 1
			end := min(start+atATime, values.len())
			if start >= end {
				return
			}
			d.reset()
			for v := start; v < end; v++ {
				cells = values.cells(valueNumber(v), cells)
				x.outcomes[v] = x.draft(&d, cells)
			}
			c.enter(x.outcomes[start:end])
		}
	}
	var helpers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0)-1, values.len()/atATime) {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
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
