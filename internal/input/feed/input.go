package feed

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/seqaffix/seqaffix/internal/input/decompress"
	"github.com/seqaffix/seqaffix/internal/input/readahead"
	"github.com/seqaffix/seqaffix/internal/input/seqio"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

var (
	errStdinTwice  = errors.New("it is named twice, and can be read only once")
	errNoQualities = errors.New("which has no qualities")
)

// An input is an Input and what is known of it.
type input struct {
	model.Input
	folder     string // the one that was given, if Path is a file in it
	sample     int
	endsSample bool
	regular    bool // a regular file, which can be opened early and again
	size       int64
	early      bool // it may be read while an input before it is still being read

	head     head
	mate     *input  // the file of reads 2, if this is one of reads 1
	pairer   *pairer // nil unless its reads are paired, with the mate's or with each other
	anyNames bool    // reads are mates whatever their names
	offset64 bool    // of its qualities
	noisy    bool

	takenForSingles bool // nobody said so, but its first reads have no mates

	blocks int64         // how many have been read
	source *seqio.Source // while it is open
	closer io.Closer
	ahead  *readahead.Reader // under the source of a pipe
}

func (in *input) unnamed() bool { return in.Path == "-" || in.Path == "" }

// givenPath is the path by which the caller named the input.
func (in *input) givenPath() string { return cmp.Or(in.folder, in.Path) }

func (in *input) isStdin() bool { return in.Path == "-" && in.Reader == nil }

// name is what messages call the input.
func (in *input) name() string {
	if in.Path == "-" || in.Path == "" && in.Reader != nil {
		return "stdin"
	}
	return in.Path
}

func (in *input) fault(err error) error {
	return &model.FileError{File: in.name(), Err: words.WithoutPath(err)}
}

// checkInputs finds the files that cannot be read before time is spent on the others.
func checkInputs(ctx context.Context, inputs []input) error {
	files := fileSet{}
	stdinTaken, room := false, int64(0) // room is the memory for reading later inputs early
	if len(inputs) > 1 {
		room = sysmem.Room()
	}
	for i := range inputs {
		if err := ctx.Err(); err != nil {
			return err
		}
		switch in := &inputs[i]; {
		case in.isStdin() && stdinTaken:
			return in.fault(errStdinTwice)
		case in.isStdin():
			stdinTaken = true
		case in.Reader == nil:
			info, err := os.Stat(in.Path)
			if err != nil {
				return in.fault(err)
			}
			if err := files.add(in, info); err != nil {
				return err
			}
			in.regular, in.size = info.Mode().IsRegular(), info.Size()
			in.early = in.regular && room > 2*maxEarlyBytes+expansion*in.size && (in.size <= maxEarlyPlainSize || isCompressed(in.Path))
		}
	}
	return nil
}

// A fileSet finds a file that is given twice, under any two names. Only those
// that agree in a fileTraits need be compared.
type fileSet map[fileTraits][]seenFile

type fileTraits struct {
	size, modified int64
	sample         string
}

type seenFile struct {
	input *input
	info  fs.FileInfo
}

// add returns an error if the input is a file that the set has, and would count twice. It
// would not if it is empty, or if it was given for two samples by name.
func (s fileSet) add(in *input, info fs.FileInfo) error {
	traits := fileTraits{info.Size(), info.ModTime().UnixNano(), in.Sample}
	switch {
	case info.Mode()&fs.ModeNamedPipe != 0:
		traits = fileTraits{} // which change as it is written; and it can be read only once
	case info.Size() == 0:
		return nil
	}
	for _, seen := range s[traits] {
		if !os.SameFile(seen.info, info) {
			continue
		}
		if seen.input.Path == in.Path {
			return in.fault(errors.New("it is given twice, and would count twice; name it once"))
		}
		return in.fault(fmt.Errorf("it is the same file as %s, and would count twice; name it once", seen.input.Path))
	}
	s[traits] = append(s[traits], seenFile{in, info})
	return nil
}

// isCompressed looks at the start of a regular file. Any error is left for the
// read that follows.
func isCompressed(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close() //nolint:errcheck // nothing was written
	var head [16]byte
	n, _ := file.Read(head[:])
	return decompress.Compressed(head[:n])
}

// manyPipes is the most that are decompressed ahead, since all are open at once and each would take 8 MB.
const manyPipes = 8

// open gives in a source, unless it has one. A regular file is read and
// decompressed by up to the given number of threads.
func (f *Feed) open(in *input, threads int) error {
	if in.source != nil {
		return nil
	}
	if in.regular {
		file, err := os.Open(in.Path)
		if err != nil {
			return err
		}
		in.source, in.closer = seqio.NewSource(f.ctx, seqio.NewFile(file, in.size), threads), file
		return nil
	}
	var stream io.ReadCloser
	switch {
	case in.Reader != nil:
		stream = io.NopCloser(in.Reader)
	case in.isStdin():
		stream = io.NopCloser(os.Stdin)
	default:
		stream = &namedPipe{ctx: f.ctx, path: in.Path}
	}
	in.ahead = readahead.NewAmong(f.ctx, stream, f.pipes)
	threads = f.options.Threads
	if f.pipes > manyPipes {
		threads = 1
	}
	in.source, in.closer = seqio.NewSource(f.ctx, in.ahead, threads), in.ahead
	return nil
}

func (in *input) close() {
	if in.source != nil {
		in.source.Close()
		_ = in.closer.Close() // nothing was written
		in.source, in.closer = nil, nil
	}
}

// refusal returns the error of an open input that fails before its first record.
func (in *input) refusal() error {
	var block seqio.Block
	in.source.Next(seqio.NewParser(seqio.Config{Alphabet: alphabet.Text}), &block)
	tracker := seqio.Tracker{File: in.name()}
	return asError(tracker.Add(&block))
}

func asError(fault *model.FileError) error {
	if fault == nil {
		return nil
	}
	fault.Err = words.WithoutPath(fault.Err)
	return fault
}

// A namedPipe is opened by its first read, since opening waits for a writer. It is
// closed when ctx ends, which interrupts a read.
type namedPipe struct {
	ctx  context.Context
	path string
	file *os.File
	stop func() bool
}

func (p *namedPipe) Read(b []byte) (int, error) {
	if p.file == nil {
		file, err := os.Open(p.path)
		if err != nil {
			return 0, err
		}
		p.file, p.stop = file, context.AfterFunc(p.ctx, func() { _ = file.Close() })
	}
	return p.file.Read(b)
}

func (p *namedPipe) Close() error {
	if p.file == nil || !p.stop() {
		return nil
	}
	return p.file.Close()
}
