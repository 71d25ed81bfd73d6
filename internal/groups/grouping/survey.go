package grouping

import (
	"cmp"
	"runtime"
	"slices"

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
	s, kept := make(survey, threads), &growth{table: x.table}
	for i := range s {
		s[i] = &rowReader{index: x, kept: kept, values: newValueSet(columns, len(x.table.Headings))}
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

// checkRoom returns an error unless the labels of the values will fit.
func (s survey) checkRoom() error { return checkRoom(s[0].table, s[0].kept.labelBytes()) }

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
