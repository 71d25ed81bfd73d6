package screen

import (
	"sync/atomic"

	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/judge"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// samples merges the answers of records into those of their samples. Several are
// open only where one's files are spread among those of others.
type samples struct {
	*run
	open     map[int]*sample
	reported int // samples so far
	// lastWithProduct is, by assay, 1 more than the last sample that was found to
	// have a product. Workers read it, to spare themselves explanations that cannot count.
	lastWithProduct []atomic.Int64
	buf             []byte
}

type sample struct {
	extent judge.Extent
	assays []standing
	seen   map[productKey]struct{}
	ended  bool
}

// A standing is an assay's best finding in a sample so far.
type standing struct {
	best     judge.Finding
	contig   string
	products int
}

type productKey struct {
	pair    plan.PairID
	letters string
}

func newSamples(r *run) *samples {
	return &samples{run: r, open: map[int]*sample{}, lastWithProduct: make([]atomic.Int64, r.panel.Len())}
}

// hasProduct reports whether a sample is known to have a product of an assay. It
// is safe for concurrent use.
func (s *samples) hasProduct(sample, assay int) bool {
	return s.lastWithProduct[assay].Load() == int64(sample)+1
}

func (s *samples) get(index int) *sample {
	if s.open[index] == nil {
		s.open[index] = &sample{assays: make([]standing, s.panel.Len()), seen: map[productKey]struct{}{}}
	}
	return s.open[index]
}

func (s *samples) add(b *feed.Batch, a *answer) {
	whole := s.get(b.Sample)
	whole.extent.Add(a.extent)
	for i := range a.findings {
		f := &a.findings[i]
		if own := &whole.assays[f.Assay]; f.Beats(&own.best) {
			if own.best, own.contig = *f, b.Name(a.index); f.Decided() {
				s.lastWithProduct[f.Assay].Store(int64(b.Sample) + 1)
			}
		}
	}
	for i := range a.products {
		row := &a.products[i]
		letters := a.text.Seq(row, &s.buf)
		if _, ok := whole.seen[productKey{row.Pair, string(letters)}]; !ok {
			whole.seen[productKey{row.Pair, string(letters)}] = struct{}{}
			whole.assays[s.panel.AssayOf(row.Pair)].products++
		}
	}
}

// end closes a sample, and reports those that wait for no earlier one.
func (s *samples) end(index int) error {
	last := s.get(index)
	last.ended, last.seen = true, nil
	for whole := s.open[s.reported]; whole != nil && whole.ended; whole = s.open[s.reported] {
		for assay := range whole.assays {
			own := &whole.assays[assay]
			own.best.Products = own.products
			f := s.panel.Conclude(assay, &own.best, whole.extent, &s.blank)
			if err := s.report(s.feed.Samples()[s.reported], "*", own.contig, f); err != nil {
				return err
			}
		}
		delete(s.open, s.reported)
		s.reported++
	}
	return nil
}
