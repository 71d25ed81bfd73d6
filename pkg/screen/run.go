package screen

import (
	"context"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/bind"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/judge"
	"github.com/seqaffix/seqaffix/pkg/affix"
)

// A run is one pass over the inputs.
type run struct {
	ctx      context.Context
	panel    *judge.Panel
	engine   *engine.Engine
	feed     *feed.Feed
	row      func(*Result) error
	coverage []Coverage
	samples  *samples // nil if the run is by record

	result Result
	blank  judge.Finding
}

// A slot carries a batch's answers from a worker to the caller's goroutine.
type slot struct {
	cursor   engine.Cursor
	judge    judge.Judge
	answers  []answer
	findings []judge.Finding // backs the answers' findings
	products []engine.Row    // backs their products
	err      error           // of the cursor's record, which comes after the answers
}

// An answer is what was found in one record of a batch.
type answer struct {
	index    int
	text     engine.Text
	extent   judge.Extent
	findings []judge.Finding
	products []engine.Row // only if the run is by sample
}

// slotItems is how many findings and products make a slot pause until they are
// reported, so that many short records and many assays are not held all at once.
const slotItems = 1 << 14

func newRun(ctx context.Context, p *judge.Panel, e *engine.Engine, f *feed.Feed, row func(*Result) error) *run {
	r := &run{ctx: ctx, panel: p, engine: e, feed: f, row: row, coverage: make([]Coverage, p.Len())}
	for assay := range r.coverage {
		r.coverage[assay] = Coverage{Assay: p.Name(assay), Located: p.Located(assay)}
	}
	return r
}

func (r *run) do(bySample bool) (Summary, error) {
	if bySample {
		r.samples = newSamples(r)
	}
	err := feed.Run(r.ctx, r.feed, func(b *feed.Batch, s *slot) error {
		s.cursor.Start(r.ctx, r.engine, b)
		r.fill(b, s)
		return nil
	}, r.drain)
	summary := Summary{Samples: len(r.feed.Samples()), Assays: r.coverage}
	summary.Records, summary.Letters = r.feed.Totals()
	return summary, err
}

// fill judges records until the batch ends, one fails, or the slot is full.
func (r *run) fill(b *feed.Batch, s *slot) {
	s.answers, s.findings, s.products, s.err = s.answers[:0], s.findings[:0], s.products[:0], nil
	var moot func(assay int) bool
	if r.samples != nil {
		moot = func(assay int) bool { return r.samples.hasProduct(b.Sample, assay) }
	}
	for c, j := &s.cursor, &s.judge; c.More() && len(s.findings)+len(s.products) < slotItems; {
		if s.err = c.Next(); s.err == nil {
			s.err = j.Judge(r.ctx, r.panel, &c.Record, moot)
		}
		if s.err != nil {
			return
		}
		firstFinding, firstProduct := len(s.findings), len(s.products)
		if s.findings = append(s.findings, j.Findings...); r.samples != nil {
			s.products = append(s.products, j.Products...)
		}
		s.answers = append(s.answers, answer{c.Index, c.Text, j.Extent, s.findings[firstFinding:], s.products[firstProduct:]})
	}
}

// drain reports a slot's answers, and judges and reports what is left of its batch.
func (r *run) drain(b *feed.Batch, s *slot) error {
	for {
		for i := range s.answers {
			if r.samples != nil {
				r.samples.add(b, &s.answers[i])
			} else if err := r.reportRecord(b, &s.answers[i]); err != nil {
				return err
			}
		}
		if s.err != nil {
			return fmt.Errorf("%s: record %s: %w", b.Path(), b.Name(s.cursor.Index), s.err)
		}
		if !s.cursor.More() {
			break
		}
		r.fill(b, s)
	}
	if len(b.Letters) > 16<<20 {
		*s = slot{} // every slot would come to hold buffers for the largest record
	}
	if r.samples != nil && b.EndsSample {
		return r.samples.end(b.Sample)
	}
	return nil
}

func (r *run) reportRecord(b *feed.Batch, a *answer) error {
	sample, record, findings := r.feed.Samples()[b.Sample], b.Name(a.index), a.findings
	for assay := range r.coverage {
		var f *judge.Finding
		if len(findings) > 0 && findings[0].Assay == assay {
			f, findings = &findings[0], findings[1:]
		}
		if err := r.report(sample, record, record, r.panel.Conclude(assay, f, a.extent, &r.blank)); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) report(sample, record, contig string, f *judge.Finding) error {
	r.result = Result{
		Sample: sample, Record: record, Assay: r.coverage[f.Assay].Assay,
		Verdict: Verdict(f.Verdict), Reason: Reason(f.Reason), Products: int64(f.Products), Length: f.Length,
		Forward: bindingOf(&f.Sites[0]), Reverse: bindingOf(&f.Sites[1]), Probe: bindingOf(&f.Sites[2]),
	}
	if row := &r.result; f.Start < f.End {
		if row.Contig, row.Start, row.End, row.Strand = contig, f.Start, f.End, affix.Plus; f.Minus {
			row.Strand = affix.Minus
		}
	}
	r.coverage[f.Assay].add(r.result.Verdict)
	return r.row(&r.result)
}

func bindingOf(s *bind.Site) Binding {
	if s.Oligo == nil {
		return Binding{}
	}
	return Binding{Oligo: s.Oligo.Name, Site: s.Letters, Mismatches: s.Mismatches}
}
