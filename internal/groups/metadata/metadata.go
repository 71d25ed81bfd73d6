// Package metadata reads a table that has a row for each record or sample.
//
// It takes the encodings, separators and workbooks of package sheet. A text
// table may have millions of rows, so it is kept as text, and a row is cut into
// cells only when it is read.
package metadata

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// A Table is a file's headings and the rows under them.
type Table struct {
	// Name is the file's, with the sheet's if it is a workbook.
	Name string
	// Headings name the columns. Where the file gives no name, it is the column's number.
	Headings []string
	// FirstColumn is the first that is not a worksheet's empty margin.
	FirstColumn int
	// NotUnicode says that the file was taken to be in Windows-1252.
	NotUnicode bool
	// IsWorkbook says that a cell that starts with = may be a formula with no result.
	IsWorkbook bool
	// OtherSheets are the workbook's sheets that are not read.
	OtherSheets []string

	source source
	first  Position // of the first row under the headings
	// headingLengths has bit n set if a heading's length is n, modulo 64.
	headingLengths uint64
	exact          bool // every row must have all its cells, as an empty one cannot be seen
}

// A Position locates a row in its [Table].
type Position int

// A source is the rows of a text or of a worksheet.
type source interface {
	// row appends to cells those of the row at p, and returns where the next row is.
	row(cells []string, p Position) ([]string, Position, error)
	// end is the position after the last row.
	end() Position
	// describe returns a row's number as an editor shows it, such as "line 7".
	describe(p Position) string
	// count returns a number that is at least that of the rows.
	count() int
}

// Read reads a text table or an .xlsx workbook, compressed or not. The headings
// that the caller expects help to find the header under a title, and the sheet.
// Errors start with name.
func Read(r io.Reader, name string, expected []string) (*Table, error) {
	t, err := read(r, expected)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	t.Name = name + t.Name
	return t, nil
}

var errNoTable = errors.New("holds no table; expected a line of headings, and under it a name and its values in each line")

func read(r io.Reader, expected []string) (*Table, error) {
	data, err := unpack(r)
	if err != nil {
		return nil, err
	}
	if sheet.IsWorkbook(data) {
		return readWorkbook(data, expected)
	}
	decoded, err := sheet.Decode(data)
	if err != nil {
		return nil, err
	}
	notUnicode := !utf8.ValidString(decoded)
	if notUnicode {
		decoded = sheet.Windows1252(decoded)
	}
	text := newText(decoded)
	t := &Table{source: text, NotUnicode: notUnicode, exact: text.separator == spaces}
	return t, t.findHeadings(expected)
}

// readWorkbook takes the first sheet that has one of the expected headings, or
// else the first that is a table. Hidden sheets come last.
func readWorkbook(data []byte, expected []string) (*Table, error) {
	sheets, err := sheet.ReadWorkbook(data)
	if err != nil {
		return nil, err
	}
	var visible, hidden []*Table
	for _, s := range sheets {
		t := &Table{Name: fmt.Sprintf(": sheet %q", s.Name), IsWorkbook: true, source: worksheet(s.Rows)}
		switch err := t.findHeadings(expected); {
		case err != nil:
		case s.Hidden:
			hidden = append(hidden, t)
		default:
			visible = append(visible, t)
		}
	}
	tables := slices.Concat(visible, hidden)
	if len(tables) == 0 {
		return nil, errNoTable
	}
	chosen := tables[max(0, slices.IndexFunc(tables, func(t *Table) bool { return hasAny(t.Headings, expected) }))]
	for _, t := range tables {
		if t != chosen {
			chosen.OtherSheets = append(chosen.OtherSheets, strings.TrimPrefix(t.Name, ": sheet "))
		}
	}
	return chosen, nil
}

// A worksheet is a source whose positions are indices.
type worksheet []sheet.Row

func (w worksheet) row(cells []string, p Position) ([]string, Position, error) {
	return append(cells, w[p].Cells...), p + 1, nil
}
func (w worksheet) end() Position              { return Position(len(w)) }
func (w worksheet) describe(p Position) string { return fmt.Sprintf("row %d", w[p].Line) }
func (w worksheet) count() int                 { return len(w) }
