package cohort

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
)

// A band is the copies of one length that an assay has in a sample, as a gel would show them.
type band struct{ Length, Copies int64 }

// mostBands is how many bands a lane keeps: the commonest.
const mostBands = 10

// A lane is what one assay would show on a gel of one sample: its bands, shortest first.
type lane []band

// bandOf returns the length of the current row's product on a gel, or unknownLength.
func bandOf(t *readback.Reader) int64 {
	if t.Has(column.Band) {
		return t.OptionalInt(column.Band)
	}
	return t.OptionalInt(column.Length)
}

// laneOf returns the lane of products with so many copies of each length. Of bands that are
// equally common, it keeps the shorter.
func laneOf(copies map[int64]int64) lane {
	bands := mapSlice(ascending(copies), func(b [2]int64) band { return band{b[0], b[1]} })
	slices.SortStableFunc(bands, func(a, b band) int { return cmp.Compare(b.Copies, a.Copies) })
	bands = slices.Clone(firstOf(bands, mostBands))
	slices.SortFunc(bands, func(a, b band) int { return cmp.Compare(a.Length, b.Length) })
	return bands
}

// String returns the lengths of the bands with commas between them, or the mark of no value.
func (l lane) String() string {
	lengths := mapSlice(l, func(b band) string { return decimal(b.Length) })
	return cmp.Or(strings.Join(lengths, ","), readback.Absent)
}

// bandsOf returns the bands of a row and an assay of the matrix, shortest first.
func (m *listMatrix) bandsOf(row, assay int) []band {
	cells := m.lanes.rows[row].cells
	if i, ok := findColumn(cells, assay); ok {
		return cells[i].value
	}
	return nil
}
