package cohort

import (
	"cmp"
	"slices"
	"sort"
	"strings"
)

// wholeSample stands in the record column of a row that is about a whole sample.
const wholeSample = "*"

// A subject is what a row is about, as the tables name it.
type subject struct{ sample, record string }

// A cell is the value that a row has in one column.
type cell[V any] struct {
	column int
	value  V
}

// A row holds only the cells that a table gave it, in column order.
type row[V any] struct {
	subject
	repeat int    // how many earlier rows have this subject
	label  string // unique within a matrix; empty in a grid
	cells  []cell[V]
}

func (r *row[V]) find(column int) (int, bool) {
	return slices.BinarySearchFunc(r.cells, column, func(c cell[V], column int) int {
		return cmp.Compare(c.column, column)
	})
}

// A grid collects cells in the order they are read. Tables about one subject
// share its row as long as they fill different columns, as two panels on one
// genome do. A cell is never overwritten: the subject gets another row.
type grid[V any] struct {
	rows      []*row[V]
	bySubject map[subject][]*row[V]
}

// put stores a cell in a row of s that has room for it, passing over the first
// skip of them, and returns that row.
func (g *grid[V]) put(s subject, skip, column int, value V) *row[V] {
	twins := g.bySubject[s]
	// Rows fill from the first, so bisecting keeps a file whose records all
	// have one id from taking quadratic time.
	i := skip + sort.Search(len(twins)-skip, func(i int) bool {
		_, taken := twins[skip+i].find(column)
		return !taken
	})
	if i == len(twins) {
		if g.bySubject == nil {
			g.bySubject = map[subject][]*row[V]{}
		}
		s = subject{strings.Clone(s.sample), strings.Clone(s.record)}
		twins = append(twins, &row[V]{subject: s, repeat: i})
		g.bySubject[s] = twins
		g.rows = append(g.rows, twins[i])
	}
	r := twins[i]
	at, _ := r.find(column)
	r.cells = slices.Insert(r.cells, at, cell[V]{column, value})
	return r
}

// An index numbers distinct values from 0 as they arrive.
type index[T comparable] struct {
	values  []T
	numbers map[T]int
}

// add returns the number of v. If v is new and keep is not nil, it stores the
// equal value keep(v), which lets go of the line that v's strings point into.
func (x *index[T]) add(v T, keep func(T) T) int {
	n, ok := x.numbers[v]
	if ok {
		return n
	}
	if x.numbers == nil {
		x.numbers = map[T]int{}
	}
	if keep != nil {
		v = keep(v)
	}
	x.numbers[v] = len(x.values)
	x.values = append(x.values, v)
	return len(x.values) - 1
}

// A matrix is a grid made ready to show: a column for each assay, assays and
// samples in natural order, a sample's records as they came, all labelled.
type matrix[V any] struct {
	assays []string
	rows   []*row[V]
}

// arrange copies the rows of a grid into a matrix. assayOf names the assay of
// each of the grid's columns. Cells that fall in one assay are combined by
// merge, which may be nil if no two can.
func arrange[V any](rows []*row[V], assayOf []string, merge func(a, b V) V) *matrix[V] {
	assays := slices.Compact(slices.SortedFunc(slices.Values(assayOf), natural))
	moved := make([]int, len(assayOf))
	for i, assay := range assayOf {
		moved[i], _ = slices.BinarySearchFunc(assays, assay, natural)
	}
	m := &matrix[V]{assays: distinctNames(assays, printable)}
	for _, r := range rows {
		m.rows = append(m.rows, &row[V]{subject: r.subject, repeat: r.repeat, cells: moveCells(r.cells, moved, merge)})
	}
	slices.SortStableFunc(m.rows, func(a, b *row[V]) int { return natural(a.sample, b.sample) })
	label(m.rows)
	return m
}

func moveCells[V any](cells []cell[V], moved []int, merge func(a, b V) V) []cell[V] {
	cells = slices.Clone(cells)
	for i := range cells {
		cells[i].column = moved[cells[i].column]
	}
	slices.SortFunc(cells, func(a, b cell[V]) int { return cmp.Compare(a.column, b.column) })
	merged := cells[:0]
	for _, c := range cells {
		if last := len(merged) - 1; last >= 0 && merged[last].column == c.column {
			merged[last].value = merge(merged[last].value, c.value)
		} else {
			merged = append(merged, c)
		}
	}
	return merged
}

// warnOfRepeats tells of the rows that had to be numbered to keep them apart.
func (m *matrix[V]) warnOfRepeats(kind string, warn warner) {
	repeats := slices.DeleteFunc(slices.Clone(m.rows), func(r *row[V]) bool { return r.repeat == 0 })
	if len(repeats) > 0 {
		warn("the %s tables repeat a sample or record id for the same assay; kept apart as %s, such as %q",
			kind, plural(len(repeats), "numbered row"), repeats[0].label)
	}
}

func (m *matrix[V]) labels() []string {
	labels := make([]string, len(m.rows))
	for i, r := range m.rows {
		labels[i] = r.label
	}
	return labels
}

// spread returns f of each of the row's values, and blank for the assays it lacks.
func spread[V, T any](m *matrix[V], r *row[V], blank T, f func(V) T) []T {
	all := slices.Repeat([]T{blank}, len(m.assays))
	for _, c := range r.cells {
		all[c.column] = f(c.value)
	}
	return all
}
