package affix

import (
	"context"

	"github.com/seqaffix/seqaffix/internal/diagnose/advice"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/run"
)

// A search is what [Count], [List] and [Sites] add to a run: the names in rows, and the summary.
type search struct {
	*run.Run
	ctx   context.Context
	pairs pairCache
	found int64 // for Summary.Found
}

// open compiles a query, and opens its inputs.
func open(ctx context.Context, q run.Query, inputs []Input) (*search, error) {
	r, err := run.Compile(ctx, q)
	if err != nil {
		return nil, err
	}
	if err := r.Open(inputs); err != nil {
		return nil, err
	}
	return &search{Run: r, ctx: ctx, pairs: newPairCache(r.Plan)}, nil
}

// A job is a [run.Job] that needs no state besides its rows.
type job struct {
	solve       func(record *engine.Record, rows []engine.Row) ([]engine.Row, error)
	report      func(*feed.Batch, []run.Answer) error
	everyRecord bool
	endScopes   func(first, end int) error
}

// oneByOne makes a job's report out of one for a single record.
func oneByOne(report func(*feed.Batch, *run.Answer) error) func(*feed.Batch, []run.Answer) error {
	return func(b *feed.Batch, answers []run.Answer) error {
		for i := range answers {
			if err := report(b, &answers[i]); err != nil {
				return err
			}
		}
		return nil
	}
}

// do runs a job over all the input.
func (s *search) do(j job) (Summary, error) {
	type none struct{}
	err := run.Do(s.Run, run.Job[none]{
		Solve: func(_ *none, c *engine.Cursor, rows []engine.Row) ([]engine.Row, error) {
			return j.solve(&c.Record, rows)
		},
		Report:      func(_ *none, b *feed.Batch, answers []run.Answer) error { return j.report(b, answers) },
		EveryRecord: j.everyRecord, EndScopes: j.endScopes,
	})
	summary := Summary{Alphabet: s.Plan.Alphabet, Samples: len(s.Samples()), Found: s.found, Indexed: s.Indexed(), Account: s.Account(), Settled: s.Settled()}
	summary.Records, summary.Letters = s.Feed.Totals()
	if err == nil {
		summary.Hints, err = advice.Hints(s.ctx, s.Run)
	}
	return summary, err
}

// nextRow counts what a row that is about to be reported adds to the summary.
func (s *search) nextRow(found int64) error {
	s.found += found
	return s.NextRow()
}

// place returns the place of an answer's record, without its coordinates.
func (s *search) place(b *feed.Batch, a *run.Answer) (p Place) {
	s.setRecord(&p, b.Name(a.Index), b, a)
	return p
}

// setRecord sets the fields of p that say which record it is in. The caller gives the
// name, so that a record's rows share one string.
func (s *search) setRecord(p *Place, name string, b *feed.Batch, a *run.Answer) {
	p.Sample, p.Record, p.Serial, p.Circle = s.Samples()[a.Sample], name, b.Serial(a.Index), a.Text.Circle
	p.IsRead, p.AmongSamples = b.Reads || s.Tags != nil, len(s.Samples()) > 1
}

func moveTo(p *Place, start, end int, strand match.Strand) {
	p.Start, p.End, p.Strand = start, end, [...]Strand{match.Plus: Plus, match.Minus: Minus}[strand]
}
