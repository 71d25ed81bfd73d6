package screen

import (
	"sync/atomic"

	"github.com/seqaffix/seqaffix/internal/diagnose/verdict"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/run"
)

// samples merges the findings of records into those of their samples. Several are
// open only where one's files are spread among those of others.
type samples struct {
	*screening
	open   map[int]*sample
	totals *run.Totals
	// lastWorking is, by assay, 1 more than the last sample in which it was found to
	// work. Workers read it, and skip explaining a contig's failure, which cannot count.
	lastWorking []atomic.Int64
	// latest is of the last batch to be added. Workers read it too.
	latest atomic.Pointer[sampleHorizons]
}

type sampleHorizons struct {
	sample   int
	horizons verdict.Horizons
}

type sample struct {
	extent verdict.Extent
	assays []verdict.Standing
}

func newSamples(s *screening) *samples {
	return &samples{screening: s, open: map[int]*sample{}, totals: run.NewTotals(s.Run), lastWorking: make([]atomic.Int64, s.panel.Len())}
}

// hasVotes reports whether record i of a batch is a read, or stands for some, as dereplicated FASTA does.
func hasVotes(b *feed.Batch, i int) bool { return b.Reads || b.Sized() && b.Records[i].HasSize() }

// isSettled reports whether only a product in batch b could still change the verdict on
// an assay, votes aside. It is safe for concurrent use.
func (s *samples) isSettled(b *feed.Batch, assay int) bool {
	return s.lastWorking[assay].Load() == int64(b.Sample)+1
}

// horizons returns those that hold for a batch, or nil. It is safe for concurrent use.
func (s *samples) horizons(b *feed.Batch) verdict.Horizons {
	if latest := s.latest.Load(); latest != nil && latest.sample == b.Sample {
		return latest.horizons
	}
	return nil
}

func (s *samples) add(b *feed.Batch, answers []run.Answer, records []recordFindings) error {
	whole := s.open[b.Sample]
	if whole == nil {
		whole = &sample{assays: make([]verdict.Standing, s.panel.Len())}
		s.open[b.Sample] = whole
	}
	for i := range answers {
		record, name := &records[i], func() string { return b.Name(answers[i].Index) }
		whole.extent.Add(record.extent)
		votes := hasVotes(b, answers[i].Index)
		for j := range record.findings {
			f := &record.findings[j]
			if votes {
				whole.assays[f.Assay].AddRead(f, b.Copies(answers[i].Index), name)
				continue
			}
			whole.assays[f.Assay].Add(f, name)
			if f.Works() {
				s.lastWorking[f.Assay].Store(int64(b.Sample) + 1)
			}
		}
		for halves := record.halves; len(halves) > 0; {
			n := 1 // of the same assay
			if len(halves) > 1 && halves[1].Assay == halves[0].Assay {
				n = 2
			}
			whole.assays[halves[0].Assay].AddHalves(halves[:n], name)
			halves = halves[n:]
		}
	}
	s.latest.Store(&sampleHorizons{b.Sample, s.panel.Horizons(whole.assays)})
	return s.totals.Add(b, answers)
}

// report gives out the rows of some samples, and forgets them.
func (s *samples) report(first, end int) error {
	for index := first; index < end; index++ {
		whole := s.open[index]
		delete(s.open, index)
		counts, err := s.totals.End(index)
		if err != nil {
			return err
		}
		products := make([]int, len(whole.assays))
		for _, count := range counts {
			products[s.panel.AssayOf(count.Pair)] += int(count.Distinct)
		}
		for assay := range whole.assays {
			f, contig := whole.assays[assay].Verdict()
			f.Products = products[assay]
			if err := s.screening.report(s.names[index], wholeSample, contig, s.ScopeGroups(index), s.panel.Conclude(assay, f, whole.extent, &s.blank)); err != nil {
				return err
			}
		}
	}
	return nil
}
