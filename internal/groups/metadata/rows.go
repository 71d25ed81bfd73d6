package metadata

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/seqaffix/seqaffix/internal/sysmem"
)

// A Row has a trimmed cell for each of its table's headings.
type Row struct {
	Position Position
	Cells    []string
}

// Rows gives the rows in order, without comments and empty ones. Their cells are
// overwritten by the next row's. It stops after an error.
func (t *Table) Rows() iter.Seq2[Row, error] { return Part{t, t.first, t.source.end()}.Rows() }

// A Part is some consecutive lines of a table, which a thread can read by itself.
type Part struct {
	table      *Table
	start, end Position
}

// Parts cuts a large text table into at most n parts. It cuts at line ends, which may lie
// within a quoted cell. Then the part before has an error, and the table must be read whole.
func (t *Table) Parts(n int) (parts []Part) {
	const smallest = 128 << 10
	start := t.first
	if text, ok := t.source.(*text); ok {
		size := max(smallest, text.end()/Position(n))
		for len(parts) < n-1 && start+size+smallest <= text.end() {
			line, _, _ := strings.Cut(text.all[start+size:], "\n")
			end := start + size + Position(len(line)) + 1
			if end >= text.end() {
				break
			}
			parts, start = append(parts, Part{t, start, end}), end
		}
	}
	return append(parts, Part{t, start, t.source.end()})
}

var errCutRow = errors.New("the row runs on into the next part")

// Rows is [Table.Rows] for a part.
func (part Part) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		t := part.table
		var cells []string
		for p := part.start; p < part.end; {
			var next Position
			var err error
			cells, next, err = t.source.row(cells[:0], p)
			if next > part.end && part.end < t.source.end() {
				err = errCutRow
			}
			if err == nil && isRemark(cells) {
				p = next
				continue
			}
			if err == nil {
				cells, err = t.fit(cells)
			}
			if err != nil {
				yield(Row{}, fmt.Errorf("%s: %s: %w", t.Name, t.Where(p), err))
				return
			}
			if !yield(Row{p, cells}, nil) {
				return
			}
			p = next
		}
	}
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

// Cells returns those of a row that [Table.Rows] gave, reusing buffer.
func (t *Table) Cells(p Position, buffer []string) []string {
	cells, _, _ := t.source.row(buffer[:0], p) // it was read before, without an error
	cells, _ = t.fit(cells)
	return cells
}

// Where returns a row's number as an editor shows it, such as "line 7".
func (t *Table) Where(p Position) string { return t.source.describe(p) }

// Prefetch starts bringing the start of a row into the processor's cache.
func (t *Table) Prefetch(p Position) {
	if text, ok := t.source.(*text); ok {
		sysmem.PrefetchString(text.all[p:])
	}
}

// Size returns a number that is at least that of the rows.
func (t *Table) Size() int { return t.source.count() }
