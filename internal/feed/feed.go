// Package feed turns a run's inputs into batches of records, has them worked on
// in parallel, and hands them back in input order.
package feed

import (
	"context"
	"runtime"

	"github.com/seqaffix/seqaffix/internal/seqio"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// An Observer hears of a run on the caller's goroutine, in input order. Any of
// its functions may be nil.
type Observer struct {
	Progress   func(bytes int64) // of input as stored, so far
	Note, Warn func(message string)
}

// Options say how to read.
type Options struct {
	Alphabet  alphabet.Alphabet
	Threads   int  // zero is all processors
	Qualities bool // keep Record.Qual; FASTA input is then an error
	Observer  Observer

	sizes seqio.Sizes
}

// A Feed is the inputs of one run, ready to be read once by [Run].
type Feed struct {
	options Options
	inputs  []input
	samples []string
	fastq   bool
	blank   bool
	used    bool

	// ctx ends when reading should, and frees whoever waits on a pipe.
	ctx    context.Context
	cancel context.CancelFunc

	records, letters int64
}

// Open names the samples, checks that the files are there, and reads just enough
// to know the alphabet and the format. A fault in what it reads is left for [Run]
// to report in its place, unless no record has begun before it.
func Open(ctx context.Context, inputs []Input, o Options) (*Feed, error) {
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	f := &Feed{options: o, inputs: make([]input, len(inputs))}
	for i, in := range inputs {
		f.inputs[i].Input = in
	}
	f.samples = nameSamples(f.inputs)
	if err := checkInputs(ctx, f.inputs); err != nil {
		return nil, err
	}
	f.ctx, f.cancel = context.WithCancel(context.Background())
	stop := context.AfterFunc(ctx, f.cancel)
	err := f.peek()
	if !stop() || ctx.Err() != nil {
		err = ctx.Err()
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// peek learns the format, and the alphabet if need be, from the first inputs.
func (f *Feed) peek() error {
	want := 0
	if f.options.Alphabet == alphabet.Auto {
		want = alphabet.DetectLetters
	}
	var letters []byte
	known, sound := false, true
	for i := 0; i < len(f.inputs) && sound && (!known || len(letters) < want); i++ {
		in := &f.inputs[i]
		if err := f.open(in, 1); err != nil {
			return in.fault(err)
		}
		letters, sound = in.source.Peek(letters, want)
		if !known {
			if f.fastq, known = in.source.Format(); !known && !sound {
				return in.refusal()
			}
			if known && f.options.Qualities && !f.fastq {
				return in.fault(errNoQualities)
			}
		}
		if in.regular {
			in.close() // to read it again costs less than to hold thousands
		}
	}
	if want > 0 {
		f.options.Alphabet, f.blank = alphabet.Detect(letters), len(letters) == 0
	}
	return nil
}

// Alphabet returns the one that was asked for or detected, and never Auto.
func (f *Feed) Alphabet() alphabet.Alphabet { return f.options.Alphabet }

// Blank reports whether the alphabet was to be detected, and there was no letter to tell it by.
func (f *Feed) Blank() bool { return f.blank }

// FASTQ reports whether the first input that has records is FASTQ.
func (f *Feed) FASTQ() bool { return f.fastq }

// Samples returns their names, in order of first appearance.
func (f *Feed) Samples() []string { return f.samples }

// Totals returns how many records and letters have gone to emit.
func (f *Feed) Totals() (records, letters int64) { return f.records, f.letters }

// Close closes the files that f opened. A read from an [Input.Reader] or standard
// input that is blocked cannot be taken back: its goroutine ends when it returns.
func (f *Feed) Close() {
	f.cancel()
	for i := range f.inputs {
		f.inputs[i].close()
	}
}
