// Package metadata reads a table that has a row for each record or sample.
//
// Package tabular gives the cells. This package finds the headings among them, and gives
// the rows below. A text may have millions, so they are read once, and only the first are kept.
//
// Headings may have a title or comments above them. Of a workbook, the first sheet with a
// wanted column is read, and any other with the same headings. If every row is one cell
// wider than the header, the first column holds row names, as R's write.table writes them.
// Any other row that is too wide is an error, since its values may be under the wrong headings.
package metadata

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/tabular"
)

// A Row is a table's row. Those that a [Table] gives have a trimmed cell for each heading.
type Row = tabular.Row

// A source gives the next row of a text or a worksheet, or [io.EOF]. It may overwrite the last row's cells.
type source func() (Row, error)

// A Table is a file's headings and the rows under them.
type Table struct {
	// Name is the file's, with the sheet's if it is a workbook.
	Name string
	// Headings name the columns. Where the file gives no name, it is the column's number.
	Headings []string
	// FirstColumn is the first that is not a worksheet's empty margin.
	FirstColumn int
	// Head is the first rows, up to headRows or headBytes, from which to judge what the columns hold.
	Head []Row
	// IsWorkbook says that a cell that starts with = may be a formula with no result.
	IsWorkbook bool
	// OtherSheets are the quoted names of the workbook's sheets that are not read.
	OtherSheets []string

	ahead   []Row // taken from source, and yet to be given
	source  source
	err     error // what ended the rows: io.EOF or a fault
	isQIIME bool  // every row that starts with # is a comment
	exact   bool  // every row must have all its cells, since spaces cannot show an empty one
}

const headRows, headBytes = 10_000, 16 << 20

var errNoTable = errors.New("holds no table; expected a line of headings, and under it a name and its values in each line")

// Read finds the layout of a text table or an .xlsx workbook, compressed or not, and calls
// use, which may call [Table.EachRow] once. The headings that the caller expects help to
// find the header under a title, and the sheet. Errors of the file start with name.
func Read(file io.Reader, name string, expected []string, use func(*Table) error) error {
	checkUnchanged := watch(file)
	in, err := tabular.Open(file, tabular.Typed)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	defer in.Close()
	open := openText
	if in.IsWorkbook() {
		open = openWorkbook
	}
	t, err := open(in, expected)
	var useErr error
	if err == nil {
		t.Name = name + t.Name
		t.readHead()
		useErr = use(t)
	}
	// A file that is damaged or being written gives garbled rows, so its own fault comes first.
	if err := cmp.Or(checkUnchanged(), in.Damage(), err); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return useErr
}

// watch returns a function that fails if r is a regular file that has been written to since.
func watch(r io.Reader) func() error {
	file, isFile := r.(fs.File)
	if !isFile {
		return func() error { return nil }
	}
	before, beforeErr := file.Stat()
	return func() error {
		now, err := file.Stat()
		if beforeErr == nil && err == nil && now.Mode().IsRegular() && (now.Size() != before.Size() || !now.ModTime().Equal(before.ModTime())) {
			return errors.New("changed while it was being read; run again once nothing is writing to it")
		}
		return nil
	}
}

func (t *Table) readHead() {
	const bytesPerCell = 16
	for size := 0; len(t.Head) < headRows && size < headBytes; {
		row, ok := t.read()
		if !ok {
			return
		}
		row.Cells = slices.Clone(row.Cells)
		t.Head, size = append(t.Head, row), size+len(row.Text)+bytesPerCell*len(row.Cells)
	}
}

// EachRow calls use with the rows in order, without comments and empty ones, up to the first error.
// The next row overwrites the cells, and a cell that is kept should be cloned.
func (t *Table) EachRow(use func(Row) error) error {
	for _, row := range t.Head {
		if err := use(row); err != nil {
			return err
		}
	}
	for row, ok := t.read(); ok; row, ok = t.read() {
		if err := use(row); err != nil {
			return err
		}
	}
	if errors.Is(t.err, io.EOF) {
		return nil
	}
	return fmt.Errorf("%s: %w", t.Name, t.err)
}

// next gives the rows of t.ahead, and then those of t.source.
func (t *Table) next() (row Row, err error) {
	if len(t.ahead) == 0 {
		return t.source()
	}
	row, t.ahead = t.ahead[0], t.ahead[1:]
	return row, nil
}

// read returns the next row that is no remark, as wide as the headings. If there is none, t.err says why.
func (t *Table) read() (row Row, ok bool) {
	for t.err == nil {
		if row, t.err = t.next(); t.err != nil || isRemark(row) || t.isQIIME && isComment(row) {
			continue
		}
		// A row that is too wide has a separator inside a value, and so the values after it are under the wrong headings.
		if n := len(t.Headings); len(row.Cells) > n || t.exact && width(row) < n {
			t.err = fmt.Errorf("%s: does not fit under %d headings, since its cells number %d; put a value that holds the separator "+
				"in double quotes, or save the table with tabs", t.Where(row.Line), n, width(row))
			break
		}
		row.Cells = padded(row.Cells, len(t.Headings))
		return row, true
	}
	return Row{}, false
}

// isRemark reports whether a row only speaks of the table.
func isRemark(row Row) bool {
	return isComment(row) && (row.Filled() == 1 || isDirective(row) || strings.HasPrefix(row.Cell(0), "# "))
}

// isDirective reports whether a row is one of QIIME 2's, such as #q2:types.
func isDirective(row Row) bool { return strings.HasPrefix(row.Cell(0), "#q2:") }

// isComment reports whether a row starts with #, as a remark does, but also a header such as #SampleID.
func isComment(row Row) bool { return strings.HasPrefix(row.Cell(0), "#") }

// width counts the cells of a row as it was written, with the empty ones at its end.
func width(row Row) int { return len(row.Cells) + row.Trailing }

// padded appends empty cells until there are n.
func padded(cells []string, n int) []string {
	return append(cells, make([]string, max(0, n-len(cells)))...)
}

// Where returns a row's number as an editor shows it, such as "line 7".
func (t *Table) Where(line int) string {
	if t.IsWorkbook {
		return fmt.Sprintf("row %d", line)
	}
	return fmt.Sprintf("line %d", line)
}
