package workflow

import (
	"context"
	"crypto/md5"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A kind is all that the samples of a batch must share, since their flags and defaults follow it.
type kind struct {
	holds    feed.Kind
	declared bool // the sheet says which files are mates
	hasMates bool // declared or found
}

func (k kind) holdsGenomes() bool { return k.holds == feed.Sequences }

// kindOf looks at the start of a sample's files. Where those are remote, empty or faulty, it goes
// by their names and their column; the job that reads them reports any fault.
func (s *sheet) kindOf(ctx context.Context, sample *sample) kind {
	k := kind{declared: sample.declared, hasMates: sample.declared}
	isGenome := func(path string) bool { return feed.NamesSequences(path) && !feed.NamesReads(path) }
	if slices.ContainsFunc(sample.paths, isGenome) { // there may be a million, so these are not opened
		return k
	}
	if s.ofReads() || slices.ContainsFunc(sample.paths, feed.NamesReads) {
		k.holds = feed.CleanReads
	}
	inputs := make([]model.Input, len(sample.paths))
	for i, path := range sample.paths {
		inputs[i] = model.Input{Path: path, Sample: sample.name, IsMate: sample.declared && i%2 == 1}
	}
	opened, err := feed.Open(ctx, inputs, feed.Options{Alphabet: alphabet.DNA, Threads: 1})
	if err != nil {
		return k
	}
	defer opened.Close()
	if kinds := opened.Kinds(); len(kinds) > 0 {
		k.holds = kinds[0].Kind
	}
	k.hasMates = opened.Settled().HasPairs()
	return k
}

// A run is the samples of one batch.
type run struct {
	kind
	samples []*sample
}

// hash returns the id of a batch that starts with the sample.
func (s *sample) hash() string { return fmt.Sprintf("%.8x", md5.Sum([]byte(s.name))) }

// runs returns the samples in the sheet's order, as runs of one kind and of at most size.
func (s *sheet) runs(ctx context.Context, size int) (runs []run) {
	var last run
	for _, sample := range s.samples {
		if k := s.kindOf(ctx, sample); k != last.kind {
			runs, last = append(runs, last.cut(size)...), run{kind: k}
		}
		last.samples = append(last.samples, sample)
	}
	return append(runs, last.cut(size)...)
}

// cut cuts a run that is too long before the name with the least hash, and then each part likewise.
// Cuts thus belong to names and not to row numbers, so a new row does not shift every later batch.
// The price is that batches are half full on average.
func (r run) cut(size int) []run {
	if len(r.samples) == 0 {
		return nil
	} else if len(r.samples) <= size {
		return []run{r}
	}
	at, least := 1, r.samples[1].hash()
	for i := 2; i < len(r.samples); i++ {
		if hash := r.samples[i].hash(); hash < least {
			at, least = i, hash
		}
	}
	return append(run{r.kind, r.samples[:at]}.cut(size), run{r.kind, r.samples[at:]}.cut(size)...)
}

// pools returns a run for each file of tags. It is never cut, since any of its reads may be of any of its samples.
func (s *sheet) pools(ctx context.Context) (pools []run, err error) {
	for _, sample := range s.samples {
		i := slices.IndexFunc(pools, func(pool run) bool { return pool.samples[0].tags == sample.tags })
		if i < 0 {
			i, pools = len(pools), append(pools, run{kind: s.kindOf(ctx, sample)})
		}
		if pools[i].declared != sample.declared {
			first := s.Where(pools[i].samples[0].rows[0].Line)
			return nil, s.fault(sample.rows[0], fmt.Errorf("one pool cannot have both pairs and single reads, as here and in %s", first))
		}
		pools[i].samples = append(pools[i].samples, sample)
	}
	return pools, nil
}
