package report

import (
	"fmt"
	"io"

	"github.com/seqaffix/seqaffix/internal/table"
)

// Options say how rows are written. The zero value is TSV with a header.
type Options struct {
	Format Format
	// NoHeader leaves out the first line of TSV and CSV.
	NoHeader bool
	// NoSequence leaves the last column out of a table of products or sites.
	NoSequence bool
}

// A Writer writes rows of one kind, in the order in which package affix gives
// them. It buffers its output, header included, so a Writer that is dropped
// before its first row has written nothing. It is not safe for concurrent use.
type Writer[Row any] struct {
	write func(*Row) error
	flush func() error
}

// Write writes a row. It keeps neither the pointer nor the row's byte slices.
func (w *Writer[Row]) Write(row *Row) error { return w.write(row) }

// Close writes all that is still buffered, which for a table without rows is
// its header. It does not close the underlying writer.
func (w *Writer[Row]) Close() error { return w.flush() }

// newTable returns a Writer of a table, whose fields function adds one field
// for each of columns.
func newTable[Row any](out io.Writer, o Options, columns []string, fields func(*table.Writer, *Row)) (*Writer[Row], error) {
	var syntax table.Syntax
	switch o.Format {
	case TSV:
		syntax = table.TSV
	case CSV:
		syntax = table.CSV
	case JSONL:
		syntax = table.JSONL
	default:
		return nil, fmt.Errorf("rows of %T cannot be written as %s", *new(Row), o.Format)
	}
	t := table.NewWriter(out, syntax, columns...)
	if !o.NoHeader {
		t.Header()
	}
	write := func(row *Row) error {
		fields(t, row)
		return t.EndRow()
	}
	return &Writer[Row]{write: write, flush: t.Flush}, nil
}
