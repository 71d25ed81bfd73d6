package screen

import (
	"context"
	"slices"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/diagnose/verdict"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/groups/targets"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A screening turns the findings of a run into rows.
type screening struct {
	*run.Run
	ctx     context.Context
	panel   *verdict.Panel
	row     func(*Result) error
	counter *coverage.Counter
	samples *samples // nil if the run is by record
	hasRows []bool   // by sample, if the run is by record
	gapped  int      // rows of targets that would not fail under --indels
	names   []string // of the samples

	targets   *targets.Set                      // nil for [Options.NonTargets]
	targetsOf func(group.Labels) []model.Target // by assay; valid until the next call
	labels    []group.Labels                    // of the records of the batch in hand, if hints are to be of targets alone

	result Result
	blank  verdict.Finding
}

// A batchState holds the findings of some records of a batch, one for each answer.
type batchState struct {
	screener verdict.Screener
	records  []recordFindings
	findings []verdict.Finding // backs the records' findings
}

type recordFindings struct {
	extent   verdict.Extent
	findings []verdict.Finding
	halves   []verdict.Finding // only by sample
}

// wholeSample is the record of a row that is about a sample.
const wholeSample = "*"

// mostFindings is how many findings are held before they are reported, so that
// many short records and many assays are not held all at once.
const mostFindings = 1 << 14

func newScreening(ctx context.Context, r *run.Run, p *verdict.Panel, row func(*Result) error) *screening {
	assays := make([]Coverage, p.Len())
	for i := range assays {
		assays[i] = Coverage{Name: p.Name(i), Located: p.Located(i)}
	}
	return &screening{
		Run: r, ctx: ctx, panel: p, row: row, counter: coverage.NewCounter(assays, r.Query.GroupNames()),
		names: slices.Clone(r.Feed.Samples()), hasRows: make([]bool, len(r.Feed.Samples())),
	}
}

func (s *screening) do() error {
	job := run.Job[batchState]{
		Solve: s.solve, Report: s.reportRecords, EveryRecord: true,
		Full: func(state *batchState) bool { return len(state.findings) >= mostFindings },
	}
	if s.Query.By == model.BySample {
		s.samples = newSamples(s)
		job.EndScopes = s.samples.report
	}
	return run.Do(s.Run, job)
}

// summary sums up s, and the screening of its non-targets unless that is nil.
func (s *screening) summary(nonTargets *screening) Summary {
	summary := Summary{
		Account: s.Account(), Settled: s.Settled(),
		Assays: s.counter.Assays, Groupings: s.counter.Groupings(), CrossReactions: s.counter.CrossReactions(),
	}
	if nonTargets != nil {
		summary.NonTargetAccount = nonTargets.Account()
	}
	for _, part := range []*screening{s, nonTargets} {
		if part != nil {
			records, letters := part.Feed.Totals()
			summary.Samples, summary.Indexed = summary.Samples+len(part.names), summary.Indexed+part.Indexed()
			summary.Records, summary.Letters = summary.Records+records, summary.Letters+letters
		}
	}
	return summary
}

// solve adds a record's findings to state. By sample, its rows are those that count its products.
func (s *screening) solve(state *batchState, c *engine.Cursor, rows []engine.Row) (_ []engine.Row, err error) {
	var settled func(assay int) bool
	if s.samples != nil {
		votes := hasVotes(c.Batch, c.Index)
		settled = func(assay int) bool { return !votes && s.samples.isSettled(c.Batch, assay) }
		state.screener.Horizons = s.samples.horizons(c.Batch)
	}
	if err := c.RequireSites(); err != nil {
		return rows, err
	}
	if err := state.screener.Screen(s.ctx, s.panel, &c.Record, settled); err != nil {
		return rows, err
	}
	if s.samples != nil {
		rows, err = c.AppendCover(rows)
		if err != nil {
			return rows, err
		}
		state.screener.FindHalves(settled)
	}
	state.records = append(state.records, recordFindings{state.screener.Extent, state.keep(state.screener.Findings), state.keep(state.screener.Halves)})
	return rows, nil
}

// keep returns a copy of findings that lasts until the state is reported.
func (state *batchState) keep(findings []verdict.Finding) []verdict.Finding {
	first := len(state.findings)
	state.findings = append(state.findings, findings...)
	return state.findings[first:]
}

func (s *screening) reportRecords(state *batchState, b *feed.Batch, answers []run.Answer) error {
	records := state.records
	state.records, state.findings = state.records[:0], state.findings[:0]
	if s.Evidence != nil && s.Evidence.Wanted != nil {
		s.labels = slices.Grow(s.labels[:0], len(b.Records))[:len(b.Records)] // which keeps those of a batch's earlier answers
		for i := range answers {
			s.labels[answers[i].Index] = answers[i].Groups
		}
	}
	if s.samples != nil {
		return s.samples.add(b, answers, records)
	}
	sample := s.names[b.Sample]
	s.hasRows[b.Sample] = s.hasRows[b.Sample] || len(answers) > 0
	if b.EndsSample && !s.hasRows[b.Sample] { // its rows, of no letters, are NoData
		return s.reportRecord(sample, wholeSample, s.GroupsOfEmpty(b.Sample), &recordFindings{})
	}
	for i := range answers {
		if err := s.reportRecord(sample, b.Name(answers[i].Index), answers[i].Groups, &records[i]); err != nil {
			return err
		}
	}
	return nil
}

func (s *screening) reportRecord(sample, record string, groups group.Labels, own *recordFindings) error {
	findings := own.findings
	for assay := range s.panel.Len() {
		var f *verdict.Finding
		if len(findings) > 0 && findings[0].Assay == assay {
			f, findings = &findings[0], findings[1:]
		}
		if err := s.report(sample, record, record, groups, s.panel.Conclude(assay, f, own.extent, &s.blank)); err != nil {
			return err
		}
	}
	return nil
}

func (s *screening) report(sample, record, contig string, groups group.Labels, f *verdict.Finding) error {
	if err := s.NextRow(); err != nil {
		return err
	}
	s.result = Result{
		Sample: sample, Record: record, Assay: s.panel.Name(f.Assay), Groups: groups, Target: s.targetsOf(groups)[f.Assay],
		Verdict: f.Verdict, Reason: f.Reason, Products: int64(f.Products), Length: f.Length,
		Forward: bindingOf(&f.Sites[0]), Reverse: bindingOf(&f.Sites[1]), Probe: bindingOf(&f.Sites[2]),
	}
	row := &s.result
	switch {
	case f.Start < f.End:
		row.Contig, row.Start, row.End, row.Strand = contig, f.Start, f.End, affix.Plus
		if f.Strand == match.Minus {
			row.Strand = affix.Minus
		}
	case f.Founded() && row.Forward.Site == "" && row.Reverse.Site == "":
		row.Contig = contig
	}
	s.counter.Add(f.Assay, row)
	if f.Verdict == Fail && row.Target == IsTarget && f.NeedsIndels() {
		s.gapped++
	}
	return s.row(row)
}

func bindingOf(s *align.Site) Binding {
	if s.Oligo == nil {
		return Binding{}
	}
	return Binding{Oligo: s.Oligo.Name, Site: s.Marks, Mismatches: s.Mismatches}
}
