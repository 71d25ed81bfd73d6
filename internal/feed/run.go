package feed

import (
	"context"
	"errors"
	"sync"

	"github.com/seqaffix/seqaffix/internal/seqio"
)

// minSharedSize is the smallest file, as stored, that is worth several threads.
const minSharedSize = 256 << 10

// Run reads the inputs in batches. It calls work for each on one of Threads
// goroutines, and then emit on the caller's, in input order. Each S goes with its
// batch from work to emit, and is then used for another as it is.
//
// Run returns the first error in input order, whether of the data, of work or of
// emit, after emitting the whole records before it; so neither depends on the
// number of threads. It returns when ctx ends, even if a pipe is silent, but
// always after the calls of work that have begun.
func Run[S any](ctx context.Context, f *Feed, work, emit func(*Batch, *S) error) error {
	if f.used {
		return errors.New("the inputs have been read already")
	}
	f.used = true
	threads := f.options.Threads
	slots := make([]slot, slotsPerThread*threads)
	states := make([]S, len(slots))
	s := newSchedule(f.inputs, slots, threads)
	regions := new(seqio.Regions)
	stop := func() {
		s.stop()
		f.cancel()
	}
	defer context.AfterFunc(ctx, stop)()

	var workers sync.WaitGroup
	defer func() {
		stop()
		workers.Wait()
		for i := range slots {
			slots[i].block.Release()
		}
		regions.Close()
	}()
	config := seqio.Config{Alphabet: f.Alphabet(), Qualities: f.options.Qualities, Regions: regions, Sizes: f.options.sizes}
	for range threads {
		workers.Go(func() {
			parser := seqio.NewParser(config)
			for t := s.claim(); t != nil; t = s.claim() {
				parser.Prefetch(t.forecast)
				if !s.await(t) {
					continue
				}
				s.pass(t, f.read(t, parser))
				parser.Parse()
				t.makeBatch()
				t.err = work(&t.batch, &states[t.id])
				s.finish(t)
			}
		})
	}

	order := sequencer{feed: f, ledger: seqio.Ledger{Note: f.options.Observer.Note}}
	for t := s.oldest(); t != nil && ctx.Err() == nil; t = s.oldest() {
		if err := order.deliver(t, func() error { return emit(&t.batch, &states[t.id]) }); err != nil {
			return err
		}
		t.block.Release()
		s.recycle(t)
	}
	return ctx.Err()
}

// read begins the next block of t's input, which it opens and closes as needed,
// and returns the forecast for the block after.
func (f *Feed) read(t *slot, parser *seqio.Parser) seqio.Forecast {
	in := t.lane.input
	threads := f.options.Threads
	if in.size < minSharedSize {
		threads = 1
	}
	if err := f.open(in, threads); err != nil {
		t.block.Fail(err)
		return seqio.Forecast{}
	}
	in.source.Next(parser, &t.block)
	if fastq, known := in.source.Format(); known && !fastq && f.options.Qualities {
		parser.Parse()
		t.block.Fail(errNoQualities)
	}
	if t.block.Last {
		in.close()
		return seqio.Forecast{}
	}
	return in.source.Forecast()
}

func (t *slot) makeBatch() {
	in, block := t.lane.input, &t.block
	end := 0 // a record at fault may have left letters
	if n := len(block.Records); n > 0 {
		end = block.Records[n-1].End
	}
	t.batch = Batch{
		Letters:    block.Letters[:end],
		Records:    block.Records,
		Sample:     in.sample,
		EndsSample: in.endsSample && block.Last && !block.Failed(),
		input:      in,
	}
}

// A sequencer does what needs the batches in order.
type sequencer struct {
	feed   *Feed
	input  *input
	ledger seqio.Ledger
	stored int64 // the size of the inputs before this one
}

// deliver numbers t's records, emits them, and tells the observer.
func (q *sequencer) deliver(t *slot, emit func() error) error {
	f, b := q.feed, &t.batch
	if q.input != b.input {
		q.input = b.input
		q.ledger.Reset(b.Path())
	}
	b.number, b.serial = q.ledger.Records(), f.records
	fault := asError(q.ledger.Enter(&t.block))
	if t.err != nil {
		return t.err
	}
	if fault != nil && len(b.Records) == 0 {
		return fault
	}
	observer := f.options.Observer
	if t.block.Last && q.ledger.Records() == 0 && observer.Warn != nil {
		observer.Warn(b.Path() + " is empty: it holds no sequences")
	}
	f.records, f.letters = f.records+int64(len(b.Records)), f.letters+int64(len(b.Letters))
	if err := emit(); err != nil {
		return err
	}
	if observer.Progress != nil {
		observer.Progress(q.stored + t.block.Stored)
	}
	if t.block.Last {
		q.stored += t.block.Stored
	}
	return fault
}
