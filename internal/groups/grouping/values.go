package grouping

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/intern"
	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// A valueSet numbers the distinct values of a table's rows. A row's value is those of its
// cells that matter, joined by labelSeparator. Most tables have far fewer values than rows.
type valueSet struct {
	columns []int // those that matter
	width   int   // of the table

	firstRows *intern.Map[metadata.Position] // by value
}

// A valueNumber depends on which thread met its value first, so it must not affect any output.
type valueNumber uint32

func newValueSet(columns []int, width int) *valueSet {
	return &valueSet{columns: columns, width: width, firstRows: intern.New[metadata.Position]()}
}

// valueOf returns that of a row. It may append it to buffer.
func (s *valueSet) valueOf(cells []string, buffer *[]byte) string {
	if len(s.columns) == 1 {
		return cells[s.columns[0]]
	}
	start := len(*buffer)
	for _, column := range s.columns {
		*buffer = append(append(*buffer, cells[column]...), labelSeparator...)
	}
	return view((*buffer)[start:])
}

// add returns the numbers of up to fetchedAtOnce values of rows, and about how many bytes s has grown by.
func (s *valueSet) add(values []string, rows []metadata.Position) (numbers [fetchedAtOnce]int, grown int) {
	const bytesPerValue = 64 // its entry and its slots
	numbers, isNew := s.firstRows.AddCopies(values)
	for i, row := range rows {
		if isNew[i] {
			s.firstRows.At(numbers[i]).Value = row
			grown += len(values[i]) + bytesPerValue
		}
	}
	return numbers, grown
}

// merge adds the values of another set, and returns their numbers in s.
func (s *valueSet) merge(other *valueSet) (renumbered []valueNumber) {
	renumbered = make([]valueNumber, other.len())
	values := make([]string, 0, fetchedAtOnce)
	for start := 0; start < other.len(); start += fetchedAtOnce {
		values = values[:0]
		for v := start; v < min(start+fetchedAtOnce, other.len()); v++ {
			values = append(values, other.firstRows.At(v).Key)
		}
		numbers, isNew := s.firstRows.AddAll(values)
		for i, number := range numbers[:len(values)] {
			renumbered[start+i] = valueNumber(number)
			if row, first := other.firstRows.At(start+i).Value, &s.firstRows.At(number).Value; isNew[i] || row < *first {
				*first = row
			}
		}
	}
	return renumbered
}

func (s *valueSet) len() int { return s.firstRows.Len() }

// cells returns, in buffer, a row that has a value, and whose other cells are empty.
func (s *valueSet) cells(v valueNumber, buffer []string) []string {
	if buffer == nil {
		buffer = make([]string, s.width)
	}
	rest := s.firstRows.At(int(v)).Key
	for _, column := range s.columns {
		buffer[column], rest, _ = strings.Cut(rest, labelSeparator)
	}
	return buffer
}

// inOrder gives each value but the empty one, with the first row that has it. That row has
// only the cells that matter, which are overwritten by the next row's.
func (s *valueSet) inOrder() iter.Seq2[valueNumber, metadata.Row] {
	return func(yield func(valueNumber, metadata.Row) bool) {
		type first struct {
			row   metadata.Position
			value valueNumber
		}
		firsts := make([]first, 0, s.len())
		for v := 1; v < s.len(); v++ {
			firsts = append(firsts, first{s.firstRows.At(v).Value, valueNumber(v)})
		}
		slices.SortFunc(firsts, func(a, b first) int { return cmp.Compare(a.row, b.row) })
		var cells []string
		for _, f := range firsts {
			cells = s.cells(f.value, cells)
			if !yield(f.value, metadata.Row{Position: f.row, Cells: cells}) {
				return
			}
		}
	}
}
