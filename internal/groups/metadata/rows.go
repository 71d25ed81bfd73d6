package metadata

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
)

// A Row has a trimmed cell for each of its table's headings.
type Row struct {
	Position Position
	Cells    []string
}

// Rows reads the table again, and gives the rows in order, without comments and empty ones.
// It stops after an error. The next row overwrites the cells, so one that is kept must be cloned.
func (t *Table) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		errStop := errors.New("no more rows are wanted")
		err := t.ReadParts(1, func(_ int, part *Part) error {
			for row, err := range part.Rows(len(t.Headings)) {
				if err != nil {
					return err
				}
				if !yield(row, nil) {
					return errStop
				}
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStop) {
			yield(Row{}, err)
		}
	}
}

// Rows is [Table.Rows] for a part, except that a cell's string is valid for as long as the part.
// To save time in a wide table, a row may have only its first cells, as many as are wanted.
func (part *Part) Rows(wanted int) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		t := part.table
		const fewestSkipped = 3
		if part.text != nil && wanted+fewestSkipped <= len(t.Headings) {
			part.text.wanted = wanted
		}
		var cells []string
		for {
			p := part.source.position()
			var err error
			cells, err = part.source.next(cells[:0])
			if err == nil && !part.isPlainlyShortened(cells) {
				cells = part.Whole(cells)
				if isRemark(cells) {
					continue
				}
				if len(cells) != len(t.Headings) {
					cells, err = t.fit(cells)
				}
			}
			if err != nil {
				if !errors.Is(err, io.EOF) && (!part.alone || !errors.Is(err, errCutRow)) {
					yield(Row{}, fmt.Errorf("%s: %s: %w", t.Name, t.Where(p), err))
				}
				return
			}
			if !yield(Row{p, cells}, nil) {
				return
			}
		}
	}
}

// isPlainlyShortened reports whether the last row lacks cells that were not wanted, and
// is known without them to fit and to be no remark.
func (part *Part) isPlainlyShortened(cells []string) bool {
	return part.text != nil && part.text.uncut != "" && cells[0] != "" && cells[0][0] != '#' &&
		len(cells)+part.text.uncutCells() == len(part.table.Headings)
}

// Whole takes the cells of the last row, and appends those that were not wanted.
func (part *Part) Whole(cells []string) []string {
	if part.text == nil {
		return cells
	}
	return part.text.appendUncut(cells)
}

// isRemark reports whether a row is empty, a comment, or a directive of QIIME 2.
func isRemark(cells []string) bool {
	if len(cells) > 0 && cells[0] != "" {
		return cells[0][0] == '#' && (filled(cells) == 1 || strings.HasPrefix(cells[0], "#q2:") || strings.HasPrefix(cells[0], "# "))
	}
	return filled(cells) == 0
}

// fit makes a row as wide as the headings. A row that is too wide has a separator
// inside a value, and so the values after it are under the wrong headings.
func (t *Table) fit(cells []string) ([]string, error) {
	width := len(t.Headings)
	if len(cells) > width && filled(cells[width:]) > 0 || t.exact && len(cells) < width {
		return nil, fmt.Errorf("does not fit under %d headings, since its cells number %d; put a value that holds the separator "+
			"in double quotes, or save the table with tabs", width, len(cells))
	}
	for len(cells) < width {
		cells = append(cells, "")
	}
	return cells[:width], nil
}

// Where returns a row's number as an editor shows it, such as "line 7".
func (t *Table) Where(p Position) string {
	if t.IsWorkbook {
		return fmt.Sprintf("row %d", p)
	}
	return fmt.Sprintf("line %d", p)
}
