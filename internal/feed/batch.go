package feed

import (
	"strconv"

	"github.com/seqaffix/seqaffix/internal/seqio"
)

// A Record is one sequence of a [Batch]: its Header, the Start and End of its
// letters in the batch's, and its Qual if those are kept.
type Record = seqio.Record

// A Batch is some consecutive whole records of one input: a few hundred kilobytes
// of short ones, or one long one. Every input gives at least one batch, perhaps
// with no records. It is valid until emit returns; after that a long record's
// letters are not even mapped.
type Batch struct {
	Letters    []byte // canonical, without gaps, end to end
	Records    []Record
	Sample     int  // in [Feed.Samples]
	EndsSample bool // no later batch has this sample

	input          *input
	number, serial int64 // of the first record, from 0, in its file and in the run
}

// Name returns record i's first word, or else its number in its file, from 1. It
// is valid in emit.
func (b *Batch) Name(i int) string {
	if id := b.Records[i].ID(); len(id) > 0 {
		return string(id)
	}
	return strconv.FormatInt(b.number+int64(i)+1, 10)
}

// Serial returns record i's number in the run, from 0. It is valid in emit.
func (b *Batch) Serial(i int) int64 { return b.serial + int64(i) }

// Circular reports whether record i's header says circular=true or topology=circular.
func (b *Batch) Circular(i int) bool { return seqio.Circular(b.Records[i].Header) }

// Path returns what messages should call the batch's input.
func (b *Batch) Path() string { return b.input.name() }
