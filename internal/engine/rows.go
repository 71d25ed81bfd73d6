package engine

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A Row is a stretch of a [Text] to report. A record, even unrolled, is short
// enough for 32 bits, which keeps ten million rows in 240 MB.
type Row struct {
	Pair       plan.PairID // from [Record.AppendSites], the index of a pattern
	Start, End uint32
	Copies     uint32
	Strand     plan.Strand
}

const rowSize = int64(unsafe.Sizeof(Row{}))

// Len returns the number of letters in the row.
func (r *Row) Len() int { return int(r.End - r.Start) }

func (r *Row) stretch() stretch {
	if r.Strand == plan.Plus {
		return stretch{origin: int(r.Start), length: r.Len(), strand: plan.Plus}
	}
	return stretch{origin: int(r.End), length: r.Len(), strand: plan.Minus}
}

// Seq returns a row's letters, 5'→3' on its strand: in place, or else in buf.
func (t *Text) Seq(row *Row, buf *[]byte) []byte {
	if row.Strand == plan.Plus {
		return t.Letters[row.Start:row.End:row.End]
	}
	*buf = alphabet.AppendReverseComplement((*buf)[:0], t.Letters[row.Start:row.End])
	return *buf
}

// Mismatches returns those of the two sites of a row of the pair.
func (t *Text) Mismatches(p *plan.Plan, pair *plan.Pair, row *Row, trimmed bool) (prefix, suffix int) {
	start, end := int(row.Start), int(row.End)
	if trimmed {
		left, right := pair.Ends(row.Strand)
		if start, end = start-left.Len, end+right.Len; start < 0 {
			start, end = start+t.Circle, end+t.Circle
		}
	}
	return t.mismatches(p, pair, start, end, row.Strand)
}

func (t *Text) mismatches(p *plan.Plan, pair *plan.Pair, start, end int, strand plan.Strand) (prefix, suffix int) {
	left, right := pair.Ends(strand)
	prefix, suffix = p.Mismatches(left.Left, t.Letters[start:]), p.Mismatches(right.Right, t.Letters[end-right.Len:])
	if strand == plan.Minus {
		return suffix, prefix
	}
	return prefix, suffix
}

// merge makes one row of each pair's rows with equal letters: the first, with
// the copies of all. It reorders the rows.
func (t *Text) merge(rows []Row) []Row {
	if len(rows) < 2 {
		return rows
	}
	byLetters := func(a, b Row) int {
		if order := cmp.Or(cmp.Compare(a.Pair, b.Pair), a.Len()-b.Len()); order != 0 {
			return order
		}
		x, y := a.stretch(), b.stretch()
		order, _ := t.compare(&x, &y, 0)
		return order
	}
	slices.SortFunc(rows, byLetters)
	merged := rows[:1]
	for _, row := range rows[1:] {
		last := &merged[len(merged)-1]
		if byLetters(*last, row) != 0 {
			merged = append(merged, row)
			continue
		}
		copies := last.Copies + row.Copies
		if inOrder(row, *last) < 0 {
			*last = row
		}
		last.Copies = copies
	}
	return merged
}

// A rowMaker appends the rows of one record to those of the records before it.
type rowMaker struct {
	rows   []Row
	solved int // where the rows of an engine begin
	trim   bool
	circle int
}

// restart drops what an engine has added.
func (m *rowMaker) restart() { m.rows = m.rows[:m.solved] }

// add appends a row for a product, given where its first copy on each strand starts.
func (m *rowMaker) add(p *plan.Pair, starts [2]int, length, copies int) {
	if m.trim {
		if length -= p.Prefix.Len + p.Suffix.Len; length <= 0 {
			return
		}
		for strand, skip := range [2]int{p.Prefix.Len, p.Suffix.Len} {
			if starts[strand] == absent {
				continue
			}
			if starts[strand] += skip; starts[strand] >= m.circle {
				starts[strand] -= m.circle
			}
		}
	}
	strand := plan.Plus
	if starts[plan.Minus] < starts[plan.Plus] {
		strand = plan.Minus
	}
	start := starts[strand]
	m.rows = append(m.rows, Row{Pair: p.ID, Start: uint32(start), End: uint32(start + length), Copies: uint32(copies), Strand: strand})
}

// addCopies appends a row for each copy of a hit that counts.
func (r *Record) addCopies(hit *Hit) error {
	return r.eachCopy(hit, func(start, end int, strand plan.Strand) {
		starts := [2]int{absent, absent}
		starts[strand] = start
		r.made.add(&hit.Pair, starts, end-start, 1)
	})
}
