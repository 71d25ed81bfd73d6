// Package sheet turns the bytes of a small table, as editors and spreadsheets
// save it, into rows of cells. It knows nothing of what the cells mean.
package sheet

import (
	"fmt"
	"strings"
	"unicode"
)

// Limits that keep the memory taken by a file in proportion to what a real one needs.
const (
	// MaxBytes is the most that a file, or all the parts of a workbook, may unpack to.
	MaxBytes = 128 << 20
	// maxRows is the most filled rows in a file: as many as a spreadsheet has.
	maxRows = 1 << 20
	// maxCells is the most cells in a file, counting the empty ones before a filled one.
	maxCells = 5_000_000
)

// The errors for a file that passes those limits.
var (
	ErrTooBig       = fmt.Errorf("unpacks to more than the limit of %d MiB for a table", MaxBytes>>20)
	errTooManyCells = fmt.Errorf("has more than the limit of %d rows or %d cells for a table", maxRows, maxCells)
)

// A Sheet is one table of a workbook, or the whole of a text file.
type Sheet struct {
	Name string // empty for a text file
	Rows []Row  // without the empty ones
	// Hidden says that a spreadsheet does not show the sheet.
	Hidden bool
	// HiddenColumns are the ranges of columns that it does not show: the first and last index of each.
	HiddenColumns [][2]int
}

// A Row is a line's cells, trimmed, up to the last that is filled.
type Row struct {
	Line  int // from 1
	Cells []string
	// Trailing is how many empty cells follow those in a line of text.
	Trailing int
	// Spaced says that the line was split at spaces, which may as well lie within
	// a name or a title. A gap wider than one space is then an empty cell.
	Spaced bool
	// Indent is the number of tabs before a Spaced line, which have no cells.
	Indent int
	// Wrapped says that a quoted cell ran on over more lines.
	Wrapped bool
	// Hidden says that a spreadsheet does not show the row, as when a filter is on.
	Hidden bool
	// Spanned lists the columns whose cells are merged with the one on their left, and repeat it.
	Spanned []int
}

// Cell returns cell i, or "" if there is none.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// IsFailedFormula reports whether a cell is a formula that was never calculated,
// or the error that one gave, such as #DIV/0! or #N/A, in any language.
func IsFailedFormula(cell string) bool {
	code, isCode := strings.CutPrefix(cell, "#")
	if !isCode {
		return len(cell) > 1 && cell[0] == '=' && !strings.HasPrefix(cell, "==")
	}
	if code == "NV" || code == "GETTING_DATA" || len(code) == len("N/A") && strings.HasPrefix(code, "N/") {
		return true
	}
	word := strings.TrimRight(code, "!?")
	return word != "" && len(word) == len(code)-1 && word == strings.ToUpper(word) && !strings.Contains(word, " ")
}

// Trim removes white space and invisible formatting characters from both ends of s.
func Trim(s string) string {
	isPlain := func(c byte) bool { return ' ' < c && c <= unicode.MaxASCII }
	if s == "" || isPlain(s[0]) && isPlain(s[len(s)-1]) { // as in most cells, of which there may be millions
		return s
	}
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
	})
}

// A builder collects rows, within the limits.
type builder struct {
	rows              []Row
	row               Row
	allRows, allCells int // of every sheet so far
}

// set fills a cell of the current row, to the right of those before it.
func (b *builder) set(column int, cell string) error {
	cell = Trim(cell)
	if cell == "" {
		return nil
	}
	gap := column - len(b.row.Cells)
	b.allCells += gap + 1
	if b.allCells > maxCells || b.allRows == maxRows {
		return errTooManyCells
	}
	if b.row.Cells == nil && len(b.rows) > 0 { // most rows are as wide as the last
		const mostReserved = 32
		b.row.Cells = make([]string, 0, min(len(b.rows[len(b.rows)-1].Cells), mostReserved))
	}
	b.row.Cells = append(append(b.row.Cells, make([]string, gap)...), cell)
	return nil
}

func (b *builder) endRow() {
	if len(b.row.Cells) > 0 {
		b.rows = append(b.rows, b.row)
		b.allRows++
	}
	b.row = Row{}
}
