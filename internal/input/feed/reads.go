package feed

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/seqaffix/seqaffix/internal/input/mates"
	"github.com/seqaffix/seqaffix/internal/input/seqio"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// CheckReads returns an error if the options make no sense.
func CheckReads(o model.ReadOptions) error {
	switch {
	case o.Pairing > model.Interleaved:
		return errors.New("there is no such pairing")
	case o.Pairing == model.Unpaired && o.MinOverlap != 0:
		return errors.New("--min-overlap is for pairs, and these reads are taken one by one: leave it out, or give --paired")
	case o.QualityOffset != 0 && o.QualityOffset != 33 && o.QualityOffset != 64:
		return errors.New("--quality-offset must be 33 or 64")
	case o.MinOverlap < 0:
		return errors.New("--min-overlap must be 1 or more")
	case !(o.MaxErrors >= 0):
		return errors.New("--max-ee must be above 0")
	}
	return nil
}

// ErrSizes is a sum of sizes that an int64 cannot hold.
var ErrSizes = errors.New("the copies add up to over 9 × 10^18, the limit; give --size-in=false")

// A Tally counts the reads of the input, a pair as one, and those of them that are
// not in a batch as they were read. A record with a size counts as that many.
type Tally struct {
	Reads    int64
	Unmerged int64 // pairs that were left out
	Filtered int64 // left out for their expected errors
	Joined   int64 // pairs that did not merge, and are in the batch
}

// Kept returns how many of the reads are in the batch.
func (t Tally) Kept() int64 { return t.Reads - t.Unmerged - t.Filtered }

// A preparer turns the reads of a batch into its records: it merges pairs, and leaves
// out what is too poor. It holds the records until the batch has been emitted.
type preparer struct {
	options *Options
	merger  *mates.Merger
	merged  mates.Read // the letters and qualities of records, end to end
	headers []byte
	records []Record
	sizes   []int64
	mates   []Record
	asRead  []*pair
	sized   bool // the headers of the batch in hand may give sizes
}

func newPreparer(o *Options) *preparer { return &preparer{options: o} }

// prepare gives j's batch its records and tally. If it fails, those are of the reads before the fault.
func (p *preparer) prepare(j *job) (err error) {
	b, o := &j.batch, p.options
	// The first pair may have begun in the block before.
	p.sized = !o.IgnoreSizes && (j.block.MayHaveSizes() || len(j.pairs.list) > 0 && j.pairs.list[0][0].HasSize())
	p.merged, p.headers, p.records = mates.Read{Seq: p.merged.Seq[:0], Qual: p.merged.Qual[:0]}, p.headers[:0], p.records[:0]
	p.sizes, p.mates, p.asRead = p.sizes[:0], p.mates[:0], p.asRead[:0]
	switch {
	case b.Paired():
		if p.merger == nil {
			p.merger = mates.NewMerger(cmp.Or(o.Reads.MinOverlap, mates.DefaultMinOverlap), !o.KeepMates && (o.Qualities || o.Reads.MaxErrors > 0))
		}
		for i := 0; i < len(j.pairs.list) && err == nil; i++ {
			err = p.addPair(b, &j.pairs.list[i], j.pairs.before+int64(i)+1)
		}
	case o.Reads.MaxErrors > 0:
		for i := 0; i < len(b.Records) && err == nil; i++ {
			err = p.addSingle(b, b.Records[i])
		}
	case p.sized:
		return p.tallyAll(b)
	default:
		b.Tally.Reads = int64(len(b.Records))
		return nil
	}
	b.Letters, b.Records, b.sizes, b.mates, b.asRead = p.merged.Seq, p.records, p.sizes, p.mates, p.asRead
	return err
}

// tallyAll tallies records that are all kept.
func (p *preparer) tallyAll(b *Batch) error {
	for i := range b.Records {
		copies, err := p.tally(b, &b.Records[i])
		if err != nil {
			b.Letters, b.Records = b.Letters[:b.Records[i].Start], b.Records[:i]
			return err
		}
		p.sizes = append(p.sizes, copies)
		b.sizes = p.sizes
	}
	return nil
}

// tally adds to b's reads the copies that a record stands for, and returns them.
func (p *preparer) tally(b *Batch, r *Record) (copies int64, err error) {
	copies = 1
	if p.sized {
		copies, err = r.Size()
	}
	if copies > math.MaxInt64-b.Tally.Reads {
		err = ErrSizes
	}
	if err != nil {
		return 0, fmt.Errorf("%s: record %s: %w", b.Path(), r.ID(), err)
	}
	b.Tally.Reads += copies
	return copies, nil
}

func (p *preparer) addSingle(b *Batch, r Record) error {
	copies, err := p.tally(b, &r)
	if err != nil {
		return err
	}
	if p.tooPoor(r.Qual) {
		b.Tally.Filtered += copies
		return nil
	}
	start := len(p.merged.Seq)
	p.merged.Seq = append(p.merged.Seq, b.Letters[r.Start:r.End]...)
	r.Start, r.End = start, len(p.merged.Seq)
	p.keep(r, copies)
	return nil
}

// keep appends a record that stands for so many copies.
func (p *preparer) keep(r Record, copies int64) {
	p.records = append(p.records, r)
	if p.sized {
		p.sizes = append(p.sizes, copies)
	}
}

// keepSideBySide appends the mates of a pair as they were read; see [Batch.Mate].
func (p *preparer) keepSideBySide(first, second *read, copies int64) {
	place := func(mate *read) Record {
		r := mate.Record
		r.Start = len(p.merged.Seq)
		p.merged.Seq = append(p.merged.Seq, mate.letters...)
		r.End = len(p.merged.Seq)
		return r
	}
	p.keep(place(first), copies)
	p.mates = putLast(p.mates, len(p.records), place(second))
}

// putLast lengthens records to n with zero records, and makes r the last.
func putLast(records []Record, n int, r Record) []Record {
	return append(append(records, make([]Record, n-1-len(records))...), r)
}

// addPair merges a pair, which has a number in its input, from 1.
func (p *preparer) addPair(b *Batch, pair *pair, number int64) error {
	first, second := &pair[0], &pair[1]
	id := first.ID()
	switch kinshipOf(id, second) {
	case notMates:
		if !b.input.anyNames {
			return b.input.outOfStep(number, first, second)
		}
	case swappedMates:
		*first, *second, id = *second, *first, second.ID()
	}
	if n := max(len(first.letters), len(second.letters)); n > mates.MaxLen {
		return b.input.pairFault(string(id), fmt.Errorf("%w: a read of %d letters is too long to be a mate, which has at most %d",
			seqio.ErrLimit, n, mates.MaxLen))
	}
	r := first.Record
	r.Header = p.withoutMateMark(r.Header, id) // before its size is read, since the mark may follow that
	copies, err := p.tally(b, &r)
	if err != nil {
		return err
	}

	before, one, two := p.merged, mates.Read{Seq: first.letters, Qual: first.Qual}, mates.Read{Seq: second.letters, Qual: second.Qual}
	after, merged := before, false
	if !p.options.KeepMates {
		after, merged = p.merger.Merge(before, one, two)
	}
	switch {
	case !merged && p.options.Reads.DropUnmerged:
		b.Tally.Unmerged += copies
		return nil
	case merged && p.tooPoor(after.Qual[len(before.Qual):]), !merged && p.tooPoor(one.Qual, two.Qual):
		b.Tally.Filtered += copies
		return nil
	case !merged && p.options.SideBySide:
		b.Tally.Joined += copies
		p.keepSideBySide(first, second, copies)
		return nil
	case !merged:
		after = p.merger.Join(before, one, two)
		r.JoinEnd = uint16(len(one.Seq) + len(mates.Spacer))
		if p.options.KeepMates { // no merge was tried, so none failed
			p.asRead = append(p.asRead, pair)
		} else {
			b.Tally.Joined += copies
		}
	}
	r.Start, r.End, r.Qual = len(before.Seq), len(after.Seq), after.Qual[len(before.Qual):]
	p.merged = after
	p.keep(r, copies)
	return nil
}

// tooPoor reports whether qualities add up to more expected errors than are allowed.
func (p *preparer) tooPoor(qualities ...[]byte) bool {
	const rounding = 1e-9 // so that ten letters of Q10 pass a limit of 1
	if p.options.Reads.MaxErrors == 0 {
		return false
	}
	sum := 0.0
	for _, qual := range qualities {
		sum += mates.ExpectedErrors(qual)
	}
	return sum > p.options.Reads.MaxErrors+rounding
}

// withoutMateMark returns header less the /1 that ends id, which is a part of it.
func (p *preparer) withoutMateMark(header, id []byte) []byte {
	if len(id) <= 2 || string(id[len(id)-2:]) != "/1" {
		return header
	}
	start, end := len(p.headers), cap(header)-cap(id)+len(id)
	p.headers = append(append(p.headers, header[:end-2]...), header[end:]...)
	return p.headers[start:]
}
