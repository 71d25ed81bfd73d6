package grouping

import (
	"slices"
	"strings"

	"golang.org/x/sys/cpu"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// A rowReader gathers the keys and values of the rows that one thread reads. Threads share
// neither, since writing to the same memory would cost more than the reading does.
type rowReader struct {
	*index
	blocks     []surveyedBlock
	rows       int
	doubtful   doubtfulRow
	values     *valueSet
	valueBytes int // about how many they have grown by since the last block
	kept       *growth

	keys    keyBlock // the next of the blocks
	lastRow metadata.Position

	// The values of the last entries wait to be numbered together.
	waiting   int
	texts     [fetchedAtOnce]string
	positions [fetchedAtOnce]metadata.Position
	offsets   [fetchedAtOnce]int
	buffer    []byte // for the texts
	_         cpu.CacheLinePad
}

type surveyedBlock struct {
	keys    keyBlock
	lastRow metadata.Position
}

func (r *rowReader) read(part *metadata.Part) error {
	for row, err := range part.Rows(1 + max(slices.Max(r.key), slices.Max(r.values.columns))) {
		if err != nil {
			return err
		}
		key := r.keyOf(row.Cells)
		if key == "" {
			continue
		}
		if r.table.MayBeHeading(row.Cells[r.key[0]]) {
			row.Cells = part.Whole(row.Cells)
			if r.repeatsHeadings(row) {
				continue
			}
			if err := r.checkJoin(row); err != nil {
				return err
			}
		}
		r.add(key, row)
		if len(r.keys) >= fullBlock {
			if err := r.endBlock(); err != nil {
				return err
			}
		}
	}
	return r.endBlock()
}

func (r *rowReader) add(key string, row metadata.Row) {
	i := r.waiting
	r.texts[i], r.positions[i], r.offsets[i] = r.values.valueOf(row.Cells, &r.buffer), row.Position, len(r.keys)
	r.keys, r.lastRow = r.keys.add(key), row.Position
	r.rows++
	r.waiting++
	if r.waiting == fetchedAtOnce {
		r.numberWaiting()
	}
}

func (r *rowReader) numberWaiting() {
	numbers, grown := r.values.add(r.texts[:r.waiting], r.positions[:r.waiting])
	for i, offset := range r.offsets[:r.waiting] {
		r.keys.setValue(offset, valueNumber(numbers[i]))
	}
	r.waiting, r.buffer, r.valueBytes = 0, r.buffer[:0], r.valueBytes+grown
}

// endBlock moves the keys to the blocks, unless memory is running out.
func (r *rowReader) endBlock() error {
	if len(r.keys) == 0 {
		return nil
	}
	r.numberWaiting()
	r.blocks = append(r.blocks, surveyedBlock{slices.Clone(r.keys), r.lastRow})
	err := r.kept.add(r.valueBytes, len(r.keys))
	r.keys, r.valueBytes = r.keys[:0], 0
	return err
}

// repeatsHeadings reports whether a row is the header again, as where files were joined.
func (x *index) repeatsHeadings(row metadata.Row) bool {
	return slices.Equal(row.Cells, x.table.Headings)
}

func (x *index) keyOf(cells []string) string {
	if len(x.key) == 1 {
		return cells[x.key[0]]
	}
	return join(cells, x.key, ".")
}

// join returns the cells of some columns as one string.
func join(cells []string, columns []int, separator string) string {
	chosen := make([]string, 0, 16)
	for _, column := range columns {
		chosen = append(chosen, cells[column])
	}
	return strings.Join(chosen, separator)
}
