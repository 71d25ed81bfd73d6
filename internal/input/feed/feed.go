// Package feed turns a run's inputs into batches of records, has them worked on
// in parallel, and hands them back in input order. First it looks at the start of
// each input (look.go), and finds those that are mates (findmates.go).
package feed

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/seqaffix/seqaffix/internal/input/seqio"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Options say how to read.
type Options struct {
	Alphabet    alphabet.Alphabet
	Threads     int  // zero is all processors
	Qualities   bool // keep Record.Qual; a format without qualities is then an error
	IgnoreSizes bool // a record is one copy, whatever size its header gives
	SideBySide  bool // the mates of a pair that does not merge are kept as they were read; see [Batch.Mate]
	KeepMates   bool // every pair is joined, none merged, and its mates are kept as they were read; see [Batch.AsRead]
	Reads       model.ReadOptions
	Log         model.Logger      // called on the goroutine of [Run], in input order
	Progress    func(bytes int64) // of input as stored, so far; likewise

	sizes seqio.Sizes
}

// A Feed is the inputs of one run, ready to be read once by [Run].
type Feed struct {
	options Options
	inputs  []input
	samples []string
	settled model.Settled
	reads   bool // some input holds reads
	pipes   int  // how many inputs are no regular files
	blank   bool
	used    bool

	// ctx is cancelled to stop reading, which also interrupts a wait on a pipe.
	ctx    context.Context
	cancel context.CancelFunc

	records, letters int64
}

// Open checks that the files are there, reads the start of each, pairs the mates and names
// the samples. A fault among the records that it reads is left for [Run] to report in its place.
func Open(ctx context.Context, inputs []model.Input, o Options) (*Feed, error) {
	if o.Threads <= 0 {
		o.Threads = runtime.GOMAXPROCS(0)
	}
	files, err := expandFolders(inputs, o.Log)
	if err != nil {
		return nil, err
	}
	f := &Feed{options: o, inputs: files}
	if err := checkInputs(ctx, f.inputs); err != nil {
		return nil, err
	}
	for i := range f.inputs {
		if !f.inputs[i].regular {
			f.pipes++
		}
	}
	f.ctx, f.cancel = context.WithCancel(context.Background())
	stop := context.AfterFunc(ctx, f.cancel)
	err = f.settle()
	if !stop() || ctx.Err() != nil {
		err = ctx.Err()
	}
	if err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// settle looks at the inputs, and decides how each is to be read.
func (f *Feed) settle() error {
	if err := f.lookAtAll(); err != nil {
		return err
	}
	if err := f.arrangePairs(); err != nil {
		return err
	}
	f.samples = nameSamples(f.inputs)
	for i := range f.inputs {
		f.settleQualities(&f.inputs[i])
		f.count(&f.inputs[i])
	}
	if f.options.Alphabet == alphabet.Auto {
		return f.settleAlphabet()
	}
	return nil
}

// IgnoreSizes sets [Options.IgnoreSizes] of a feed that is open, and has not been run yet.
func (f *Feed) IgnoreSizes() { f.options.IgnoreSizes, f.settled.Sized = true, 0 }

// count adds an input to f.settled.
func (f *Feed) count(in *input) {
	add := func(count *int, applies bool) {
		if applies {
			*count++
		}
	}
	s := &f.settled
	add(&s.Paired, in.mate != nil)
	add(&s.Interleaved, in.mate == nil && in.pairer != nil)
	add(&s.Single, in.pairer == nil && in.head.holdsReads())
	add(&s.Noisy, in.noisy)
	add(&s.Offset64, in.offset64)
	add(&s.Sized, in.head.sized && !f.options.IgnoreSizes)
	f.reads = f.reads || in.head.holdsReads()
}

// settleAlphabet takes the one alphabet that the inputs show. Mates are DNA, and so is a run with no letter.
func (f *Feed) settleAlphabet() error {
	var example [alphabet.Text]*input // the first of each
	for i := range f.inputs {
		in := &f.inputs[i]
		shown := in.head.alphabet
		if in.pairer != nil {
			shown = alphabet.DNA
		}
		example[shown] = cmp.Or(example[shown], in)
	}
	dna, protein := example[alphabet.DNA], example[alphabet.Protein]
	f.options.Alphabet, f.blank = alphabet.DNA, dna == nil && protein == nil
	switch {
	case protein != nil && dna != nil:
		return protein.fault(fmt.Errorf("it holds protein, but %s holds DNA; %w", dna.name(), seqio.ErrMixedAlphabets))
	case protein != nil:
		f.options.Alphabet = alphabet.Protein
	}
	return nil
}

// checkFormat refuses a format that lacks what the options ask for.
func (f *Feed) checkFormat(format seqio.Format) error {
	switch {
	case format == seqio.Unknown || format.HasQualities():
	case f.options.KeepMates:
		return fmt.Errorf("this is %v, %w for trim to write; list --trim --pick best -o '{sample}.fasta' trims it", format, errNoQualities)
	case f.options.Qualities:
		return fmt.Errorf("this is %v, %w to write as FASTQ; choose another output format", format, errNoQualities)
	case f.options.Reads.MaxErrors > 0:
		return fmt.Errorf("this is %v, %w to filter by; leave out --max-ee", format, errNoQualities)
	}
	return nil
}

// keepsQualities reports whether the run has a use for them.
func (f *Feed) keepsQualities() bool {
	o := &f.options
	return o.Qualities || o.Reads.MaxErrors > 0 || f.settled.HasPairs()
}

// Alphabet returns the one that was asked for or detected, and never Auto.
func (f *Feed) Alphabet() alphabet.Alphabet { return f.options.Alphabet }

// Blank reports whether the alphabet was to be detected, and there was no letter to tell it by.
func (f *Feed) Blank() bool { return f.blank }

// HoldsReads reports whether some input that has records is FASTQ, SAM or BAM.
func (f *Feed) HoldsReads() bool { return f.reads }

// FirstSingle returns the name of the first input whose reads have no mates, or "" if there is none.
func (f *Feed) FirstSingle() string {
	for i := range f.inputs {
		if in := &f.inputs[i]; in.pairer == nil && in.head.holdsReads() {
			return in.name()
		}
	}
	return ""
}

// Settled returns how the inputs are read. The fields of the query are left zero.
func (f *Feed) Settled() model.Settled { return f.settled }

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
		if mate := f.inputs[i].mate; mate != nil {
			mate.close()
		}
	}
}
