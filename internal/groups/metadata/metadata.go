// Package metadata reads a table that has a row for each record or sample.
//
// It takes the encodings, separators and workbooks of package sheet. A text
// table may have millions of rows, so they are not kept: each pass over them
// decodes the file again, a block at a time.
package metadata

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"sync/atomic"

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
	// IsWorkbook says that a cell that starts with = may be a formula with no result.
	IsWorkbook bool
	// OtherSheets are the workbook's sheets that are not read.
	OtherSheets []string

	sheet      worksheet // of a workbook
	origin     origin    // of a text
	separator  byte
	notUnicode atomic.Bool
	first      Position // of the first row under the headings
	// headingLengths has bit n set if a heading's length is n, modulo 64.
	headingLengths uint64
	exact          bool // every row must have all its cells, as an empty one cannot be seen
}

// NotUnicode reports whether some rows that have been read were taken to be in Windows-1252.
func (t *Table) NotUnicode() bool { return t.notUnicode.Load() }

// A Position is the number, from 1, of a worksheet's row, or of the line on which a text's row starts.
type Position int

// A source gives the rows of a text or of a worksheet, in order.
type source interface {
	// position is that of the next row.
	position() Position
	// next appends that row's cells, and moves on. After the last row it returns [io.EOF].
	next(cells []string) ([]string, error)
}

// Read finds the layout of a text table or an .xlsx workbook, compressed or not. The
// headings that the caller expects help to find the header under a title, and the sheet.
// The caller may then close r: a large file is opened again by its name, and any other
// reader's bytes are copied. Errors start with name.
func Read(r io.Reader, name string, expected []string) (*Table, error) {
	t, err := read(r, expected)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	t.Name = name + t.Name
	return t, nil
}

// Damage reads the file to its end, and returns any error in that, such as a wrong checksum.
// Damaged data is garbled before that is found, so this error should come before any other.
func (t *Table) Damage() error {
	if t.IsWorkbook { // it has been read whole
		return nil
	}
	if err := t.origin.damage(); err != nil {
		return fmt.Errorf("%s: %w", t.Name, err)
	}
	return nil
}

var errNoTable = errors.New("holds no table; expected a line of headings, and under it a name and its values in each line")

func read(r io.Reader, expected []string) (*Table, error) {
	origin, err := originOf(r)
	if err != nil {
		return nil, err
	}
	for size := blockSize; ; size *= 4 {
		t, err := readStart(origin, size, expected)
		switch {
		case err == nil:
			return t, nil
		case !errors.Is(err, errTooLittle):
			return nil, cmp.Or(origin.damage(), err)
		}
	}
}

var errTooLittle = errors.New("the top rows go on")

// readStart reads all of a workbook, or about so many bytes of a text.
func readStart(origin origin, size int, expected []string) (*Table, error) {
	c, err := origin.unpack()
	if err != nil {
		return nil, err
	}
	defer c.close()
	if sheet.IsWorkbook(c.magic()) {
		data, err := readAll(c)
		if err != nil {
			return nil, err
		}
		return readWorkbook(data, expected)
	}
	head, err := newBlockReader(c).next(new([]byte), size)
	if err != nil {
		return nil, err
	}
	const mostForSeparator = 2 << 20
	if isSure := head.findSeparator(); !isSure && size < mostForSeparator {
		return nil, errTooLittle
	}
	t, rest := &Table{origin: origin, separator: head.separator, exact: head.separator == spaces}, head
	rows, err := top(&rest)
	switch {
	case head.ranOut(err):
		return nil, errTooLittle
	case err != nil && !errors.Is(err, io.EOF):
		return nil, fmt.Errorf("%s: %w", t.Where(rest.line), err)
	}
	return t, t.findHeadings(rows, &head, expected)
}
