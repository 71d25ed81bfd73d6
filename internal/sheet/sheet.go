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

// The refusals at those limits.
var (
	ErrTooBig       = fmt.Errorf("unpacks to more than the limit of %d MiB for a primer or motif file", MaxBytes>>20)
	errTooManyCells = fmt.Errorf("has more than the limit of %d rows or %d cells for a primer or motif file", maxRows, maxCells)
)

// A Sheet is one table of a workbook, or the whole of a text file.
type Sheet struct {
	Name string // empty for a text file
	Rows []Row  // without the empty ones
}

// A Row is a line's cells, trimmed, up to the last that is filled.
type Row struct {
	Line  int // from 1
	Cells []string
	// Spaced says that the line was split at spaces, which may as well lie within
	// a name or a title. A gap wider than one space is then an empty cell.
	Spaced bool
	// Wrapped says that a quoted cell ran on over more lines.
	Wrapped bool
}

// Cell returns cell i, or "" if there is none.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Trim removes white space, and what is as invisible, from both ends of s.
func Trim(s string) string {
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
	if cell = Trim(cell); cell == "" {
		return nil
	}
	gap := column - len(b.row.Cells)
	if b.allCells += gap + 1; b.allCells > maxCells || b.allRows == maxRows {
		return errTooManyCells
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
