package grouping

import (
	"fmt"
	"strings"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// A keptRow is the first that has a repeated key.
type keptRow struct {
	position metadata.Position
	cells    string // each ended by labelSeparator
}

// checkRepeats reads the table again if the keys of some slots have several
// rows, and refuses the first such row that differs from an earlier one.
func (x *index) checkRepeats(isRepeated []bool) error {
	if isRepeated == nil {
		return nil
	}
	if err := checkRoom(x.table, len(isRepeated)*int(unsafe.Sizeof(&keptRow{}))); err != nil {
		return err
	}
	firsts, kept := make([]*keptRow, len(isRepeated)), &growth{table: x.table}
	var cells []byte
	for row, err := range x.table.Rows() {
		if err != nil {
			return err
		}
		slot, _, found := x.keys.find(x.keyOf(row.Cells))
		if !found || !isRepeated[slot] || x.repeatsHeadings(row) {
			continue
		}
		cells = cells[:0]
		for _, cell := range row.Cells {
			cells = append(append(cells, cell...), labelSeparator...)
		}
		switch first := firsts[slot]; {
		case first == nil:
			firsts[slot] = &keptRow{row.Position, string(cells)}
			if err := kept.add(0, len(cells)+int(unsafe.Sizeof(keptRow{}))); err != nil {
				return err
			}
		case first.cells != string(cells):
			return x.conflict(metadata.Row{Position: first.position, Cells: strings.Split(first.cells, labelSeparator)[:len(row.Cells)]}, row)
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
