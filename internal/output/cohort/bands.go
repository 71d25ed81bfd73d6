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

// A lane is what one assay would show on a gel of one sample.
type lane struct {
	bands []band // ascending
	// crowded says that its products come from too many records for those to be the contigs of a genome.
	crowded bool
}

// mostContigs is the most records of one genome that are expected to hold a product of one assay.
const mostContigs = 100

// A laneReader adds up the rows of one sample and assay in a list table.
type laneReader struct {
	copies map[int64]int64 // by length
	// records counts those that hold a product. Rows of the last record are adjacent.
	records    int64
	lastRecord string
}

// bandOf returns the length of the current row's product on a gel, or unknownLength.
func bandOf(t *readback.Reader) int64 {
	if t.Has(column.Band) {
		return t.OptionalInt(column.Band)
	}
	return t.OptionalInt(column.Length)
}

// add counts the current row of t, which has so many copies.
func (l *laneReader) add(t *readback.Reader, copies int64) {
	if l.copies == nil {
		l.copies = map[int64]int64{}
	}
	if length := bandOf(t); length != unknownLength {
		l.copies[length] += copies
	}
	if l.records > mostContigs {
		return
	}
	if record := t.Text(column.Record); record != l.lastRecord {
		l.records, l.lastRecord = l.records+1, strings.Clone(record)
	}
	l.records = max(l.records, t.OptionalInt(column.Records))
}

// lane returns the lane of the rows so far. Of bands that are equally common, it keeps the shorter.
func (l *laneReader) lane() lane {
	bands := mapSlice(ascending(l.copies), func(b [2]int64) band { return band{b[0], b[1]} })
	slices.SortStableFunc(bands, func(a, b band) int { return cmp.Compare(b.Copies, a.Copies) })
	bands = slices.Clone(firstOf(bands, mostBands))
	slices.SortFunc(bands, func(a, b band) int { return cmp.Compare(a.Length, b.Length) })
	return lane{bands, l.records > mostContigs}
}

// String returns the lengths of the bands with commas between them, or the mark of no value.
func (l lane) String() string {
	lengths := mapSlice(l.bands, func(b band) string { return decimal(b.Length) })
	return cmp.Or(strings.Join(lengths, ","), readback.Absent)
}

// areOfGenomes reports whether the samples of a matrix seem to be genomes, and not reads or
// whole databases. A table does not say, so the lanes vote.
func areOfGenomes(lanes *matrix[lane]) bool {
	votes := 0
	for c := range lanes.cells() {
		if votes++; c.value.crowded {
			votes -= 2
		}
	}
	return votes > 0
}

// bandsOf returns the bands of a row and an assay of the matrix, shortest first.
func (m *listMatrix) bandsOf(row, assay int) []band {
	cells := m.lanes.rows[row].cells
	if i, ok := findColumn(cells, assay); ok {
		return cells[i].value.bands
	}
	return nil
}
