package feed

import (
	"strconv"

	"github.com/seqaffix/seqaffix/internal/input/mates"
	"github.com/seqaffix/seqaffix/internal/input/seqio"
)

// A Record is one sequence of a [Batch]: its Header, the Start and End of its
// letters in the batch's, and its Qual if those are kept.
type Record = seqio.Record

// A Batch is some consecutive whole records of one input: a few hundred kilobytes
// of short ones, or one long one. Every input gives at least one batch, perhaps
// with no records. It is valid until emit returns; after that its memory is
// used for other records.
type Batch struct {
	Letters    []byte // canonical, without gaps, end to end
	Records    []Record
	Tally      Tally // of the reads that gave them
	Sample     int   // in [Feed.Samples]
	Reads      bool  // its input is FASTQ, SAM or BAM
	EndsSample bool  // no later batch has this sample

	input  *input
	sizes  []int64  // by record; empty if each is one copy
	mates  []Record // by record; empty unless some has a mate beside it
	asRead []*pair  // by record, under [Options.KeepMates]
	linear bool     // it is known to have no circle
	number int64    // how many records of its file came before it
	serial int64    // how many records of the run were emitted before it
}

// Name returns record i's first word, or else its number in its file, from 1. It
// is valid in emit.
func (b *Batch) Name(i int) string {
	if id := b.Records[i].ID(); len(id) > 0 {
		return string(id)
	}
	return strconv.FormatInt(b.number+int64(b.Records[i].Index)+1, 10)
}

// Serial returns record i's number in the run, from 0. It is valid in emit.
func (b *Batch) Serial(i int) int64 { return b.serial + int64(i) }

// Copies returns how many copies record i stands for: the size in its header, or else 1.
func (b *Batch) Copies(i int) int64 {
	if !b.Sized() {
		return 1
	}
	return b.sizes[i]
}

// Sized is false only if every record stands for one copy.
func (b *Batch) Sized() bool { return len(b.sizes) > 0 }

// Paired reports whether each record is a pair of mates.
func (b *Batch) Paired() bool { return b.input != nil && b.input.pairer != nil }

// Joined reports whether record i is a pair that was joined because it did not merge.
// Under [Options.KeepMates] no merge is tried, so none is.
func (b *Batch) Joined(i int) bool { return b.Records[i].JoinEnd > 0 && len(b.asRead) == 0 }

// Mate returns read 2 of record i, or nil if that is a single read or a merged pair. Only
// [Options.SideBySide] keeps mates so. The record is then read 1, and both have the header, letters and
// qualities that they were read with. In the batch's letters, read 2 directly follows read 1.
func (b *Batch) Mate(i int) *Record {
	if i >= len(b.mates) || b.mates[i].End == 0 {
		return nil
	}
	return &b.mates[i]
}

// AsRead returns one mate of the pair that is record i, as it was read: 0 is read 1, and 1 is read 2.
// It needs [Options.KeepMates].
func (b *Batch) AsRead(i, mate int) (header []byte, _ mates.Read) {
	r := &b.asRead[i][mate]
	return r.Header, mates.Read{Seq: r.letters, Qual: r.Qual}
}

// Circular reports whether record i is a circle, by its header or its format.
func (b *Batch) Circular(i int) bool { return !b.linear && b.Records[i].Circular() }

// Path returns what messages should call the batch's input.
func (b *Batch) Path() string { return b.input.name() }
