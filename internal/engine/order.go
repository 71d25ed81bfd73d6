package engine

import (
	"cmp"
	"math/bits"
	"slices"
)

func (r *Row) span() uint64 { return uint64(r.Start)<<32 | uint64(r.End) }

// inOrder is the order of output: by start, end, strand and pair.
func inOrder(a, b Row) int {
	if a.span() != b.span() {
		return cmp.Compare(a.span(), b.span())
	}
	return cmp.Or(cmp.Compare(a.Strand, b.Strand), cmp.Compare(a.Pair, b.Pair))
}

// sortRows puts rows in order. It is a radix sort in place on the highest byte in
// which their spans differ, so that a row costs much the same in a list of any length.
func sortRows(rows []Row) {
	var differ uint64
	if len(rows) > 24 {
		for i := range rows {
			differ |= rows[i].span() ^ rows[0].span()
		}
	}
	if differ == 0 {
		slices.SortFunc(rows, inOrder)
		return
	}
	shift := max(bits.Len64(differ)-8, 0)
	var next, ends [256]int
	for i := range rows {
		ends[byte(rows[i].span()>>shift)]++
	}
	for digit := 1; digit < len(ends); digit++ {
		next[digit] = ends[digit-1]
		ends[digit] += ends[digit-1]
	}
	start := 0
	for digit, end := range ends {
		// Each sweep sends every row that is left here to its bucket, taking what was there.
		for next[digit] < end {
			for i := next[digit]; i < end; i++ {
				to := &next[byte(rows[i].span()>>shift)]
				rows[i], rows[*to] = rows[*to], rows[i]
				*to++
			}
		}
		if end-start > 1 {
			sortRows(rows[start:end])
		}
		start = end
	}
}
