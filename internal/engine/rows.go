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

// addProduct appends a row for a product, given where its first copy on each strand starts.
func (m *rowMaker) addProduct(p *plan.Pair, starts [2]int, length, copies int) {
	strand := plan.Plus
	if starts[plan.Minus]+m.skip(p, plan.Minus)-m.skip(p, plan.Plus) < starts[plan.Plus] {
		strand = plan.Minus
	}
	m.add(p, starts[strand], length, copies, strand)
}

// skip returns how far trimming moves the start of a copy.
func (m *rowMaker) skip(p *plan.Pair, strand plan.Strand) int {
	if !m.trim {
		return 0
	}
	left, _ := p.Ends(strand)
	return left.Len
}

// add appends a row for a stretch, or for its insert if it has one.
func (m *rowMaker) add(p *plan.Pair, start, length, copies int, strand plan.Strand) {
	if m.trim {
		if length -= p.Prefix.Len + p.Suffix.Len; length <= 0 {
			return
		}
		if start += m.skip(p, strand); start >= m.circle {
			start -= m.circle
		}
	}
	m.rows = append(m.rows, Row{})
	row := &m.rows[len(m.rows)-1] // filled in place: a literal would be built field by field and then copied, which stalls
	row.Pair, row.Start, row.End, row.Copies, row.Strand = p.ID, uint32(start), uint32(start+length), uint32(copies), strand
}
