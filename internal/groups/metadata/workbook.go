package metadata

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// readWorkbook takes the first sheet that has one of the expected headings, or
// else the first that is a table. Hidden sheets come last.
func readWorkbook(data []byte, expected []string) (*Table, error) {
	sheets, err := sheet.ReadWorkbook(data)
	if err != nil {
		return nil, err
	}
	var visible, hidden []*Table
	for _, s := range sheets {
		t := &Table{Name: fmt.Sprintf(": sheet %q", s.Name), IsWorkbook: true, sheet: s.Rows}
		rows, _ := top(t.sheet.from(0)) // a worksheet can only end
		switch err := t.findHeadings(rows, nil, expected); {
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

// A worksheet is the rows of a sheet that are not empty. As a source, it loses those that are read.
type worksheet []sheet.Row

// from returns a source of the rows from a position on.
func (w worksheet) from(p Position) *worksheet {
	for len(w) > 0 && Position(w[0].Line) < p {
		w = w[1:]
	}
	return &w
}

func (w *worksheet) position() Position {
	if len(*w) == 0 {
		return math.MaxInt
	}
	return Position((*w)[0].Line)
}

func (w *worksheet) next(cells []string) ([]string, error) {
	if len(*w) == 0 {
		return cells, io.EOF
	}
	cells, *w = append(cells, (*w)[0].Cells...), (*w)[1:]
	return cells, nil
}
