package grouping

import (
	"cmp"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sys/cpu"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// mostReaders is about as many threads as one decoder of the table can feed.
const mostReaders = 4

// A survey is what the threads have gathered in one pass over a table.
type survey []*rowReader

// readRows checks the rows that have a key, and gathers their keys and their cells in some columns.
// After an error on any thread, one thread does all the work again, so that the error is always the same.
func (x *index) readRows(columns []int) (survey, error) {
	threads := min(runtime.GOMAXPROCS(0), mostReaders)
	s, err := x.readRowsOn(threads, columns)
	if err != nil && threads > 1 {
		return x.readRowsOn(1, columns)
	}
	return s, err
}

func (x *index) readRowsOn(threads int, columns []int) (survey, error) {
	s := make(survey, threads)
	for i := range s {
		s[i] = &rowReader{index: x, values: newValueSet(columns, len(x.table.Headings))}
	}
	return s, x.table.ReadParts(threads, func(thread int, part *metadata.Part) error { return s[thread].read(part) })
}

// keys returns the blocks in the order of their rows, and how many entries they have.
func (s survey) keys() (keys []keyBlock, entries int) {
	var blocks []surveyedBlock
	for _, r := range s {
		blocks, entries = append(blocks, r.blocks...), entries+r.rows
	}
	slices.SortFunc(blocks, func(a, b surveyedBlock) int { return cmp.Compare(a.lastRow, b.lastRow) })
	for _, b := range blocks {
		keys = append(keys, b.keys)
	}
	return keys, entries
}

// doubtful returns the first row that may be another table's header.
func (s survey) doubtful() (first doubtfulRow) {
	for _, r := range s {
		first = first.first(r.doubtful)
	}
	return first
}

// checkRoom returns an error unless the labels of the values will fit, which take up to twice what those do.
func (s survey) checkRoom() error {
	valueBytes := 0
	for _, r := range s {
		valueBytes += r.valueBytes
	}
	return checkRoom(s[0].table, 2*valueBytes)
}

// mergeValues returns the values of all threads, and gives the entries their numbers in
// that set. It changes nothing else in the blocks, so their keys can be read meanwhile.
func (s survey) mergeValues() *valueSet {
	all := s[0].values
	for _, r := range s[1:] {
		renumbered := all.merge(r.values)
		for _, b := range r.blocks {
			for offset := range b.keys.keys() {
				b.keys.setValue(offset, renumbered[b.keys.value(offset)])
			}
		}
	}
	return all
}

// A rowReader gathers the keys and values of the rows that one thread reads. Threads share
// neither, since writing to the same memory would cost more than the reading does.
type rowReader struct {
	*index
	blocks     []surveyedBlock
	rows       int
	values     *valueSet
	doubtful   doubtfulRow
	valueBytes int // about how many those take
	keyBytes   int
	kept       growth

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
	r.keys, r.keyBytes = r.keys[:0], r.keyBytes+len(r.keys)
	return r.kept.reach(r.table, r.keyBytes+r.valueBytes)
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
