package affix

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/seqaffix/seqaffix/internal/diagnose/hint"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/run"
)

// A search is what [Count], [List] and [Sites] add to a run: the names in rows, the
// summary, and the evidence for hints.
type search struct {
	*run.Run
	ctx   context.Context
	pairs pairCache
	found int64 // for Summary.Found

	evidence  *hint.Evidence // nil unless the query asks for hints
	explained atomic.Bool    // every pair has a product, so workers need not count sites
	anyHit    bool
}

// A batchState is what a worker notes for the evidence, beside a batch's answers.
type batchState struct {
	sites []siteCount
	dense bool // some sites were not counted
}

type siteCount struct{ needle, n int }

// open compiles a query, which adjust may change first, and opens its inputs.
func open(ctx context.Context, q *Query, inputs []Input, adjust func(*run.Query)) (*search, error) {
	translated, err := q.translate()
	if err != nil {
		return nil, err
	}
	adjust(&translated)
	r, err := run.Compile(ctx, translated)
	if err != nil {
		return nil, err
	}
	if err := run.Open(r, inputs); err != nil {
		return nil, err
	}
	s := &search{Run: r, ctx: ctx, pairs: newPairCache(r.Plan)}
	if q.Explain && r.Plan.Paired() {
		s.evidence = hint.New(r.Plan)
	}
	return s, nil
}

// A job is a [run.Job] that leaves the batch's state to the search.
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
	s.explained.Store(s.evidence == nil)
	err := run.Do(s.Run, run.Job[batchState]{
		Solve: func(state *batchState, c *engine.Cursor, rows []engine.Row) ([]engine.Row, error) {
			rows, err := j.solve(&c.Record, rows)
			if err == nil && !s.explained.Load() {
				state.noteSites(&c.Record)
			}
			return rows, err
		},
		Report: func(state *batchState, b *feed.Batch, answers []run.Answer) error {
			s.gather(state, answers)
			return j.report(b, answers)
		},
		EveryRecord: j.everyRecord, EndBatch: s.keepLetters, EndScopes: j.endScopes,
	})
	summary := Summary{Alphabet: s.Plan.Alphabet, Samples: len(s.Feed.Samples()), Found: s.found, Indexed: s.Indexed()}
	summary.Records, summary.Letters = s.Feed.Totals()
	if err == nil && s.evidence != nil && summary.Records > 0 { // an empty input has had its warning
		summary.Hints, err = s.evidence.Hints(s.ctx, s.Query.Engine.Threads)
	}
	return summary, err
}

func (b *batchState) noteSites(record *engine.Record) {
	b.dense = b.dense || record.Dense
	for _, needle := range record.Found {
		b.sites = append(b.sites, siteCount{needle, record.SiteCount(needle)})
	}
}

// gather adds the sites and hits of some records to the evidence, and empties state.
func (s *search) gather(state *batchState, answers []run.Answer) {
	if state.dense {
		s.evidence = nil // a hint would give wrong numbers of sites
	}
	s.anyHit = s.anyHit || slices.ContainsFunc(answers, func(a run.Answer) bool { return len(a.Counts) > 0 })
	needed := s.evidence != nil && s.evidence.Needed()
	if needed {
		s.evidence.AddProducts(answers)
		for _, count := range state.sites {
			s.evidence.AddSites(count.needle, count.n)
		}
	}
	*state = batchState{sites: state.sites[:0]}
	s.explained.Store(!needed || !s.evidence.Needed())
}

// keepLetters gives the evidence the start of the input, to search again.
func (s *search) keepLetters(b *feed.Batch) {
	if s.evidence != nil {
		s.evidence.Keep(b)
	}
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
	p.Sample, p.Record, p.Serial, p.Circle = s.Feed.Samples()[b.Sample], name, b.Serial(a.Index), a.Text.Circle
}

func (p *Place) moveTo(start, end int, strand match.Strand) {
	p.Start, p.End, p.Strand = start, end, [...]Strand{match.Plus: Plus, match.Minus: Minus}[strand]
}
