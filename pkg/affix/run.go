package affix

import (
	"context"
	"fmt"
	"runtime"
	"sync/atomic"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/explain"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// A run is one pass over the inputs.
type run struct {
	ctx      context.Context
	query    *Query
	threads  int
	feed     *feed.Feed
	plan     *plan.Plan
	engine   *engine.Engine
	pairs    pairCache
	found    int64 // for Summary.Found
	anyHit   bool
	reported int64 // rows

	evidence  *explain.Evidence // nil unless the query asks for hints
	explained atomic.Bool       // workers need count sites no longer
}

// A job is what a run does with each record.
type job struct {
	// solve runs on any thread, and appends the record's rows.
	solve func(record *engine.Record, rows []engine.Row) ([]engine.Row, error)
	// report runs in input order.
	report func(*feed.Batch, []answer) error
	// everyRecord asks for a report even on records with no hit and no row.
	everyRecord bool
	// flush, if there is one, runs whenever all the scopes that have begun, which
	// are wider than a record, are complete. It gets their number.
	flush func(scopes int) error
}

// oneByOne makes a job's report out of one for a single record.
func oneByOne(report func(*feed.Batch, *answer) error) func(*feed.Batch, []answer) error {
	return func(b *feed.Batch, answers []answer) error {
		for i := range answers {
			if err := report(b, &answers[i]); err != nil {
				return err
			}
		}
		return nil
	}
}

// An answer is what was found in one record of a batch.
type answer struct {
	index int
	text  engine.Text
	hits  []hit
	rows  []engine.Row
}

type hit struct {
	pair             plan.PairID
	copies, distinct int64
}

// A slot carries a batch's answers from a worker to the caller's goroutine.
type slot struct {
	cursor  engine.Cursor
	answers []answer
	hits    []hit        // backs the answers' hits
	rows    []engine.Row // backs their rows
	sites   []siteCount
	err     error // of the cursor's record, which comes after the answers
}

type siteCount struct{ probe, n int }

// slotRows is how many rows and hits make a slot pause until they are reported,
// so that a batch of records with long answers is not held all at once.
const slotRows = 1 << 20

// do runs a job over all the input, and closes it.
func (r *run) do(j job) (Summary, error) {
	defer r.feed.Close()
	scopes := scopeTracker{scope: r.scope()}
	err := feed.Run(r.ctx, r.feed,
		func(b *feed.Batch, s *slot) error {
			s.cursor.Start(r.ctx, r.engine, b)
			r.fill(&j, s)
			return nil
		},
		func(b *feed.Batch, s *slot) error {
			if err := r.drain(&j, b, s); err != nil || j.flush == nil || !scopes.completedBy(b) {
				return err
			}
			return j.flush(scopes.ended)
		})
	if err == nil && j.flush != nil && scopes.scope == ByAll {
		err = j.flush(1)
	}
	summary := Summary{Alphabet: r.plan.Alphabet, Samples: len(r.feed.Samples()), Found: r.found}
	summary.Records, summary.Letters = r.feed.Totals()
	if err == nil && r.evidence != nil && summary.Records > 0 { // an empty input has had its warning
		summary.Hints, err = r.evidence.Hints(r.ctx, r.threads)
	}
	return summary, err
}

// fill solves records until the batch ends, one fails, or the slot is full.
func (r *run) fill(j *job, s *slot) {
	s.answers, s.hits, s.rows, s.sites, s.err = s.answers[:0], s.hits[:0], s.rows[:0], s.sites[:0], nil
	countSites := r.evidence != nil && !r.explained.Load()
	for c := &s.cursor; c.More() && len(s.rows)+len(s.hits) < slotRows; {
		firstHit, firstRow := len(s.hits), len(s.rows)
		if s.err = c.Next(); s.err != nil {
			return
		}
		if s.rows, s.err = j.solve(&c.Record, s.rows); s.err != nil {
			return
		}
		for i := range c.Hits {
			s.hits = append(s.hits, hit{c.Hits[i].ID, c.Hits[i].Copies, c.Hits[i].Distinct})
		}
		if j.everyRecord || len(s.hits) > firstHit || len(s.rows) > firstRow {
			s.answers = append(s.answers, answer{c.Index, c.Text, s.hits[firstHit:], s.rows[firstRow:]})
		}
		if countSites {
			for _, probe := range c.Found {
				s.sites = append(s.sites, siteCount{probe, c.SiteCount(probe)})
			}
		}
	}
}

// drain reports a slot's answers, and solves and reports what is left of its batch.
func (r *run) drain(j *job, b *feed.Batch, s *slot) error {
	for {
		if err := j.report(b, s.answers); err != nil {
			return err
		}
		if s.err != nil {
			return fmt.Errorf("%s: record %s: %w", b.Path(), b.Name(s.cursor.Index), s.err)
		}
		r.anyHit = r.anyHit || len(s.hits) > 0
		r.gather(s)
		if !s.cursor.More() {
			break
		}
		r.fill(j, s)
	}
	if r.evidence != nil && r.evidence.Needed() {
		for _, record := range b.Records {
			if !r.evidence.Keep(b.Letters[record.Start:record.End]) {
				break
			}
		}
	}
	if cap(s.rows) > 2*slotRows || len(b.Letters) > 16<<20 {
		*s = slot{} // every slot would come to hold buffers for the largest record
	}
	return nil
}

// gather adds a slot's sites and hits to the evidence.
func (r *run) gather(s *slot) {
	if r.evidence == nil || !r.evidence.Needed() {
		return
	}
	for _, count := range s.sites {
		r.evidence.AddSites(count.probe, count.n)
	}
	for _, hit := range s.hits {
		r.evidence.AddProduct(hit.pair)
	}
	r.explained.Store(!r.evidence.Needed())
}

// countRow counts a row that is about to be reported, and what it adds to the
// summary. A record or scope may have millions, so it also heeds the context.
func (r *run) countRow(found int64) error {
	r.found += found
	if r.reported++; r.reported%1024 != 0 {
		return nil
	}
	return r.ctx.Err()
}

// place returns the place of an answer's record, without its coordinates.
func (r *run) place(b *feed.Batch, a *answer) Place {
	return Place{Sample: r.feed.Samples()[b.Sample], Record: b.Name(a.index), Serial: b.Serial(a.index), Circle: a.text.Circle}
}

func (p *Place) moveTo(row *engine.Row) {
	p.Start, p.End, p.Strand = int(row.Start), int(row.End), Plus
	if row.Strand == plan.Minus {
		p.Strand = Minus
	}
}

func threadsFor(q *Query) int {
	if q.Threads > 0 {
		return q.Threads
	}
	return runtime.GOMAXPROCS(0)
}
