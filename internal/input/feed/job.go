package feed

import (
	"cmp"

	"github.com/seqaffix/seqaffix/internal/input/seqio"
)

// A job is one batch on its way from the file to emit. It is then used again.
type job struct {
	queue  *queue // nil if the read was called off
	phase  phase
	extent seqio.Extent // what to prefetch before its turn to read
	block  seqio.Block
	number int64 // of the block in its input, from 0
	pairs  pairs
	size   int // the bytes of memory that it counts for

	slot    int // which of the run's states and preparers it has, from the working phase on
	batch   Batch
	readErr error // from pairing or preparing
	workErr error
}

type phase uint8

const (
	reading phase = iota // a worker is reading or parsing it
	parsed               // it waits for a slot and a worker
	working              // a worker is running the preparer and work
	done                 // it waits for emit
)

// A queue holds the jobs of one input, from its first read to its last emit.
type queue struct {
	input   *input
	jobs    []*job       // in the order of the file
	size    int          // the sum of theirs
	readers int          // how many of the last jobs are reading the file, or waiting to
	next    seqio.Extent // what one more job would read, if that is known
	ended   bool         // the input's last block has been read
}

func (j *job) setSize(size int) {
	j.queue.size += size - j.size
	j.size = size
}

// makeBatch presents the job's block as its batch, once p has prepared its reads.
func (j *job) makeBatch(p *preparer) {
	in, block := j.queue.input, &j.block
	end := 0 // a record at fault may have left letters
	if n := len(block.Records); n > 0 {
		end = block.Records[n-1].End
	}
	j.batch = Batch{
		Letters: block.Letters[:end],
		Records: block.Records,
		Sample:  in.sample,
		Reads:   in.head.format.HasQualities(),
		input:   in,
		linear:  in.pairer == nil && !block.MayHaveCircles(), // a pair's header may be in its mates' block
	}
	j.readErr = cmp.Or(in.checkSingles(block), p.prepare(j), j.pairs.err)
	j.batch.EndsSample = in.endsSample && block.Last && !block.Failed() && j.readErr == nil
}
