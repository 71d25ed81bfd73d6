package quant

import (
	"context"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/assign"
	"github.com/seqaffix/seqaffix/internal/diagnose/advice"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// A counter assigns the reads of one run, and reports each sample's counts when it ends.
type counter struct {
	*run.Run
	ctx     context.Context
	library *library
	options Options
	row     func(*Count) error

	indexes map[indexKey]*assign.Library // those of the run, and of its trials
	samples []*sampleCounts              // nil before a sample's first batch, and after its rows
	seen    []bool                       // by sequence
	tied    int64
}

type indexKey struct {
	strands    assign.Strands
	mismatches int
}

// A batchState carries a batch's results to the caller's goroutine.
type batchState struct {
	placing
	searcher *assign.Searcher
	results  []assign.Result
	settings []setting // by read, of those that are assigned
	ties     []tiedRead
}

type tiedRead struct {
	read int
	tie  tie
}

func newCounter(ctx context.Context, r *run.Run, l *library, o Options, row func(*Count) error) *counter {
	return &counter{
		Run: r, ctx: ctx, library: l, options: o, row: row, indexes: map[indexKey]*assign.Library{},
		samples: make([]*sampleCounts, len(r.Feed.Samples())), seen: make([]bool, len(l.sequences)),
	}
}

func (c *counter) count() error {
	assignReads := c.assigner(c.Plan, len(c.Query.Prefixes), c.options)
	work := func(b *feed.Batch, state *batchState) error {
		if err := assignReads(b, state); err != nil {
			return err
		}
		readFlanks(b, state)
		return nil
	}
	return run.Batches(c.Run, work, c.add, c.report)
}

// readFlanks fills in the settings and the ties of a batch whose reads have been assigned.
func readFlanks(b *feed.Batch, state *batchState) {
	state.settings, state.ties = slices.Grow(state.settings[:0], len(b.Records))[:len(b.Records)], state.ties[:0]
	for i, result := range state.results {
		if result >= 0 {
			state.settings[i] = settingOf(b, i, state.searcher.Hit(i))
		}
	}
	for read, hits := range state.searcher.Ties() {
		state.ties = append(state.ties, tiedRead{read, newTie(b, read, hits)})
	}
}

// assigner returns a function that fills a state with the results of a batch's reads, on any
// thread. The plan is that of the flanks, of which so many are prefixes.
func (c *counter) assigner(p *plan.Plan, prefixes int, o Options) func(*feed.Batch, *batchState) error {
	key := indexKey{strandsOf(p), o.Mismatches}
	if c.indexes[key] == nil {
		c.indexes[key] = assign.New(c.library.sequences, key.strands, key.mismatches, c.Query.Threads)
	}
	index := c.indexes[key]
	placer := newPlacer(p, prefixes, &o, index)
	return func(b *feed.Batch, state *batchState) error {
		if state.searcher == nil {
			state.searcher = index.NewSearcher()
		}
		if err := placer.place(c.ctx, b, &state.placing); err != nil {
			return err
		}
		state.results = state.searcher.Assign(b.Letters, state.regions, len(b.Records))
		return nil
	}
}

func (c *counter) add(b *feed.Batch, state *batchState) error {
	if c.samples[b.Sample] == nil {
		c.samples[b.Sample] = &sampleCounts{reads: make([]int64, len(c.library.sequences)), ties: map[tie]int64{}}
	}
	s, paired := c.samples[b.Sample], b.Paired()
	for i, result := range state.results {
		if result >= 0 {
			s.addUntied(result, state.settings[i], b.Copies(i))
			c.Credit(b, i)
		}
		if paired && result != assign.Unassigned {
			s.pairs += b.Copies(i)
		}
	}
	for _, t := range state.ties {
		copies := b.Copies(t.read)
		c.tied += copies
		s.ties[t.tie] += copies
		if paired && t.tie == "" {
			s.dualPairs += copies
		}
	}
	return nil
}

// endSample breaks a sample's ties, and returns its reads by sequence.
func (c *counter) endSample(sample int) ([]int64, error) {
	s := c.samples[sample]
	c.samples[sample] = nil
	if s.dualPairs > s.pairs/2 {
		return nil, fmt.Errorf("sample %s: of %s with an entry, %s hold two different ones, as in a dual-guide screen; "+
			"quant counts one entry for each molecule, so give --paired=false to count each read's",
			c.Feed.Samples()[sample], words.Count(s.pairs, "pair"), words.Number(s.dualPairs))
	}
	assigned := s.breakTies()
	c.tied -= assigned
	c.CreditSample(sample, assigned)
	return s.reads, nil
}

// report gives out the rows of some samples.
func (c *counter) report(first, end int) error {
	for sample := first; sample < end; sample++ {
		counts, err := c.endSample(sample)
		if err != nil {
			return err
		}
		row := Count{Sample: c.Feed.Samples()[sample]}
		for i, sequences := range c.library.sequencesOf {
			row.Entry, row.Index, row.Reads = c.library.entries[i], i, 0
			for _, sequence := range sequences {
				row.Reads += counts[sequence]
				c.seen[sequence] = c.seen[sequence] || counts[sequence] > 0
			}
			if err := c.NextRow(); err != nil {
				return err
			}
			if err := c.row(&row); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *counter) summary() Summary {
	s := Summary{Samples: len(c.Feed.Samples()), Tied: c.tied, Account: c.Account(), Settled: c.Settled()}
	total := s.Account.Total()
	s.Reads, s.Assigned, s.Unassigned = total.Records, total.WithProduct, total.WithoutProduct-c.tied
	for _, sequences := range c.library.sequencesOf {
		if !slices.ContainsFunc(sequences, func(sequence int32) bool { return c.seen[sequence] }) {
			s.Unseen++
		}
	}
	return s
}

// hints says what would raise a low share of assigned reads.
func (c *counter) hints() []model.Hint {
	var own []advice.Remedy[Options]
	add := func(name string, apply func(*model.Query, *Options)) {
		own = append(own, advice.Remedy[Options]{Option: name, Apply: apply})
	}
	// Shorter entries than these would then be found by chance.
	const forMismatch, forAnywhere = 16, 12
	if c.options.Mismatches == 0 && c.library.shortest >= forMismatch {
		add("--library-mismatches 1", func(_ *model.Query, o *Options) { o.Mismatches = 1 })
	}
	if c.Query.Strand != model.Both {
		add("both strands searched", func(q *model.Query, _ *Options) { q.Strand = model.Both })
	}
	flanked := slices.ContainsFunc(c.Plan.Oligos, func(flank *panel.Oligo) bool { return !isEmpty(*flank) })
	if (flanked || c.options.AtOffset) && c.library.shortest >= forAnywhere {
		add("entries sought anywhere in a read", func(q *model.Query, o *Options) {
			q.Prefixes, q.Suffixes, o.AtOffset = flanks(nil), flanks(nil), false
		})
	}
	return advice.ForReads(c.ctx, c.Run, advice.Goal[Options]{Outcome: "be assigned", Options: c.options, Remedies: own, Search: c.try})
}

// try is the search of a trial.
func (c *counter) try(trial *run.Run, o Options, b *feed.Batch, assigned func(read int)) {
	var state batchState
	_ = c.assigner(trial.Plan, len(trial.Query.Prefixes), o)(b, &state) // only the context can stop it
	for i, result := range state.results {
		if result != assign.Unassigned && result != assign.Tied {
			assigned(i)
		}
	}
}
