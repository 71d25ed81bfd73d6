// Package seqio parses sequence files in blocks, so that several goroutines can
// share one file.
//
// A file passes through three steps:
//
//	Source.Next   in turn: read a window of text, and cut it after its last whole record
//	Parser.Parse  at the same time: check the records and strip their letters into a Block
//	Tracker.Add   in order: number the records and lines, and say what is worth a note
//
// Where no cut is found, as in a record longer than the window, Next runs the
// same parser itself and moves the window along under it.
//
// Each [Format] has a file of its own, which says where to cut and how to read
// one record.
//
// The parsers are the project's own because they must work on blocks in parallel, and
// refuse whatever they cannot read whole. Of SAM and BAM they decode only names, flags,
// bases and qualities. biogo/hts builds whole alignments, in twice the time (BenchmarkBAM),
// and so serves as the tests' independent writer.
package seqio

import (
	"errors"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/input/decompress"
	"github.com/seqaffix/seqaffix/internal/input/offheap"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// The limits of a record.
const (
	MaxLetters = 2_000_000_000
	MaxHeader  = 16 << 20
)

// defaultWindow keeps a window and its letters in a core's own cache.
const defaultWindow = 256 << 10

// The kinds of fault in a file.
var (
	ErrFormat    = errors.New("not FASTA or FASTQ")
	ErrSyntax    = errors.New("malformed record")
	ErrLetter    = errors.New("letter outside the alphabet")
	ErrLimit     = errors.New("past a limit")
	ErrTruncated = decompress.ErrTruncated
	ErrCorrupt   = decompress.ErrCorrupt
)

// A cause is an error of one of the kinds above, in words of its own.
type cause struct {
	kind error
	text string
}

func (c *cause) Error() string { return c.text }
func (c *cause) Unwrap() error { return c.kind }

func causef(kind error, format string, args ...any) error {
	return &cause{kind, fmt.Sprintf(format, args...)}
}

// Config says how to parse. It is the same for all the files of a run.
type Config struct {
	Alphabet  alphabet.Alphabet // not Auto
	Qualities bool              // keep those of FASTQ
	// OwnQualities refuses a read of SAM or BAM that has none, which would otherwise be given some.
	OwnQualities bool
	// LongRecords, if not nil, holds the letters of records that are longer than
	// a few windows. Otherwise they are on the heap.
	LongRecords *offheap.Pool
	Sizes
}

// Sizes lowers the window and the limits, so that tests reach the code for large
// input with small input. A zero field means the default.
type Sizes struct{ Window, MaxLetters, MaxHeader int }
