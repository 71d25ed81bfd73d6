package report

import (
	"fmt"
	"io"

	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/internal/output/table"
	"github.com/seqaffix/seqaffix/pkg/group"
)

// Options say how rows are written. The zero value is TSV with a header.
type Options struct {
	Format Format
	// NoHeader leaves out the first line of TSV and CSV.
	NoHeader bool
	// NoSequence leaves the sequence column out of a table of products or sites.
	NoSequence bool
	// GroupBy, if not nil, gives a table of tallies, products or verdicts a
	// column group:NAME for each of its names. It must be the query's.
	GroupBy *group.Grouping
	// Targets adds the column target to a table of verdicts. Set it to the screen's HasTargets.
	Targets bool
	// Scores adds the columns for matrices to a table of products or sites. Set it
	// to the query's HasMatrices.
	Scores bool
	// Flanks adds the columns before and after to such a table, for a query with a Flank.
	Flanks bool
	// Tags adds the columns without_tag and unlisted_tags to an account, for a query with Tags.
	Tags bool
	// Evidence adds the columns of [affix.ListOptions.Evidence] to a table of products.
	Evidence bool
	// KeepHeader gives FASTA the records' own headers. It needs [affix.ListOptions.Headers].
	KeepHeader bool
	// OneSample says that each output holds the rows of only one of a run's samples, so
	// that FASTA labels need not name it, and BED's records need not differ from those of the others.
	OneSample bool
	// Commas makes a [Matrix] CSV.
	Commas bool
	// Threads is how many goroutines may format a table of products or sites, where
	// one record has thousands of rows. Zero is one. It never changes what is written.
	Threads int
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

// Flush writes all that is buffered, between two records. More rows may follow.
func (w *Writer[Row]) Flush() error { return w.flush() }

// Close writes all that is still buffered, which for a table without rows is
// its header. It does not close the underlying writer.
func (w *Writer[Row]) Close() error { return w.flush() }

// columns is what a table's layout function adds a row's fields to. Such a function
// is the one place that declares the table, each column beside its value:
//
//	c.named("copies").Int(row.Copies)
//
// It is first called on a zero row, to learn the names. It must name the same
// columns for every row.
type columns struct {
	table    *table.Writer
	learning bool // this is the call on the zero row, whose fields are discarded
	names    []string
	groups   []string // the names of the columns of groups
}

// mostColumns is more than any table has, apart from those of groups.
const mostColumns = 64

// named returns the writer to which the caller adds the one field of that column.
func (c *columns) named(name string) *table.Writer {
	if c.learning {
		c.names = append(c.names, name)
	}
	return c.table
}

// addGroups adds a column for each name of [Options.GroupBy].
func (c *columns) addGroups(labels group.Labels) {
	for i, name := range c.groups {
		c.named(name).Optional(labels.At(i))
	}
}

// newTable returns a Writer of the table that layout declares; see [columns].
func newTable[Row any](out io.Writer, o Options, layout func(*columns, *Row)) (*Writer[Row], error) {
	syntax, ok := map[Format]table.Syntax{TSV: table.TSV, CSV: table.CSV, JSONL: table.JSONL}[o.Format]
	if !ok {
		return nil, fmt.Errorf("rows of %T cannot be written as %s", *new(Row), o.Format)
	}
	c := &columns{learning: true}
	for _, name := range o.GroupBy.Names() {
		c.groups = append(c.groups, column.Group+":"+name)
	}
	c.table = table.NewWriter(io.Discard, table.TSV, make([]string, mostColumns+len(c.groups))...)
	layout(c, new(Row))
	c.learning = false
	c.table = table.NewWriter(out, syntax, c.names...)
	w := &batchWriter[Row]{out: out, layout: layout, direct: c}
	for i := range w.ring {
		b := &w.ring[i]
		b.table, b.columns = *table.NewWriter(&b.text, syntax, c.names...), columns{table: &b.table, groups: c.groups}
	}
	if !o.NoHeader {
		w.direct.table.Header()
	}
	if o.Threads > 1 {
		w.threads = make(chan struct{}, o.Threads)
	}
	return &Writer[Row]{write: w.write, flush: w.flush}, nil
}
