package feed

import (
	"bytes"
	"fmt"
	"math"

	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/internal/words"
)

// The size of an excerpt. A share among 2,000 reads has a standard error of about one in a
// hundred, and ten million letters hold a bacterial genome.
const (
	excerptRecords     = 4000
	excerptReadLetters = 2 << 20
	excerptLetters     = 10_000_000
)

// An Excerpt is a small part of a run's records, on which other options can be tried
// once the run is over. Of reads it is a fair sample. Of other sequences it is the start,
// since a genome cannot be sampled without cutting it up.
type Excerpt struct {
	// Batch holds the records. Only their letters, sizes, mates and topologies are kept.
	Batch
	// Partial says that the input had more, and Cut that the last record is not whole.
	Partial, Cut bool

	limit  uint64   // a read is kept if the hash of its number is at most this
	hashes []uint64 // of the reads that are kept
}

// NewExcerpt returns an empty excerpt for the batches of f.
func (f *Feed) NewExcerpt() *Excerpt {
	return &Excerpt{Batch: Batch{Reads: f.HoldsReads()}, limit: math.MaxUint64}
}

// String says what the excerpt is, as in "the first 10 Mb of the input".
func (e *Excerpt) String() string {
	switch {
	case e.Reads:
		return "a sample of " + words.Count(len(e.Records), "read")
	case len(e.Letters) == excerptLetters:
		return fmt.Sprintf("the first %d Mb of the input", excerptLetters/1_000_000)
	}
	return "the first " + words.Count(len(e.Records), "record")
}

// Start returns the first n letters of the excerpt, as linear records.
func (e *Excerpt) Start(n int) *Batch {
	start := &Batch{Letters: e.Letters[:n]}
	for _, r := range e.Records {
		if r.Start < n {
			start.Records = append(start.Records, Record{Start: r.Start, End: min(r.End, n)})
		}
	}
	return start
}

// Add takes its part of a batch that is being emitted. Unless wanted is nil, it takes only the records that pass that.
func (e *Excerpt) Add(b *Batch, wanted func(record int) bool) {
	if wanted == nil {
		wanted = func(int) bool { return true }
	}
	if e.Reads {
		e.addSample(b, wanted)
	} else {
		e.addStart(b, wanted)
	}
}

func (e *Excerpt) addStart(b *Batch, wanted func(int) bool) {
	if e.Letters == nil {
		e.Letters = sysmem.MakeHuge[byte](excerptLetters)[:0] // filling small pages would hold up the rows
	}
	for i := 0; i < len(b.Records) && !e.Partial; i++ {
		if !wanted(i) {
			continue
		}
		r, room := b.Records[i], excerptLetters-len(e.Letters)
		if e.Partial = room == 0 || len(e.Records) == excerptRecords; e.Partial {
			return
		}
		if r.End-r.Start > room {
			r.End, e.Partial, e.Cut = r.Start+room, true, true
		}
		e.keep(r, b, i)
	}
}

// addSample keeps the reads whose hashes are within the limit, and halves that whenever the
// excerpt is full. So every read of the run has the same chance, however many follow it.
func (e *Excerpt) addSample(b *Batch, wanted func(int) bool) {
	for i := range b.Records {
		const golden = 0x9e3779b97f4a7c15 // 2^64/φ, whose multiples spread evenly
		if hash := uint64(b.Serial(i)+1) * golden; hash <= e.limit && wanted(i) {
			e.keep(b.Records[i], b, i)
			e.hashes = append(e.hashes, hash)
		}
		for len(e.Records) > excerptRecords || len(e.Letters) > excerptReadLetters {
			e.halve()
		}
	}
}

func (e *Excerpt) halve() {
	old, hashes := e.Batch, e.hashes
	e.Batch, e.hashes = Batch{Letters: old.Letters[:0], Reads: old.Reads}, hashes[:0]
	e.limit, e.Partial = e.limit/2, true
	for i, hash := range hashes {
		if hash <= e.limit {
			e.keep(old.Records[i], &old, i)
			e.hashes = append(e.hashes, hash)
		}
	}
}

// keep appends r, which is record i of a batch or the start of it.
func (e *Excerpt) keep(r Record, from *Batch, i int) {
	e.Records, e.sizes = append(e.Records, e.copyOf(r, from)), append(e.sizes, from.Copies(i))
	if mate := from.Mate(i); mate != nil {
		e.mates = putLast(e.mates, len(e.Records), e.copyOf(*mate, from))
	}
}

// copyOf appends the letters of a batch's record to the excerpt's, and returns the record as it lies there.
func (e *Excerpt) copyOf(r Record, from *Batch) Record {
	start := len(e.Letters)
	e.Letters = append(e.Letters, from.Letters[r.Start:r.End]...)
	r.Header, r.Start, r.End, r.Qual = bytes.Clone(r.Header), start, len(e.Letters), nil
	return r
}
