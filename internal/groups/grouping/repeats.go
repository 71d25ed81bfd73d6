package grouping

import (
	"fmt"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// checkRepeats reads the table again if some keys have several rows, and
// refuses the first such row that differs from an earlier one.
func (x *index) checkRepeats(repeated map[string]bool) error {
	if len(repeated) == 0 {
		return nil
	}
	type keptRow struct {
		position metadata.Position
		cells    string // joined by labelSeparator
	}
	const bytesPerRow = 128 // besides its letters
	firsts, kept := make(map[string]keptRow), growth{}
	for row, err := range x.table.Rows() {
		if err != nil {
			return err
		}
		key := x.keyOf(row.Cells)
		if !repeated[key] || x.repeatsHeadings(row) {
			continue
		}
		cells := strings.Join(row.Cells, labelSeparator) // a copy, since a table has several columns
		first, isRepeat := firsts[key]
		if isRepeat && first.cells != cells {
			return x.conflict(metadata.Row{Position: first.position, Cells: strings.Split(first.cells, labelSeparator)}, row)
		}
		if !isRepeat {
			firsts[strings.Clone(key)] = keptRow{row.Position, cells}
			if err := kept.add(x.table, len(key)+len(cells)+bytesPerRow); err != nil {
				return err
			}
		}
	}
	return nil
}

// conflict is the error for two different rows that have one key.
func (x *index) conflict(first, second metadata.Row) error {
	// Of a wide table, only the key and the cells that differ are shown.
	const mostShown = 8
	var shown []int
	for i, cell := range first.Cells {
		if len(shown) < mostShown && (len(first.Cells) <= mostShown || i == x.key[0] || cell != second.Cells[i]) {
			shown = append(shown, i)
		}
	}
	return fmt.Errorf("%s: %s has two different rows; remove one, or name another column with --metadata-key:\n  %s: %s\n  %s: %s",
		x.table.Name, x.keyOf(first.Cells), x.table.Where(first.Position), join(first.Cells, shown, " | "),
		x.table.Where(second.Position), join(second.Cells, shown, " | "))
}
