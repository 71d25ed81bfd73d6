package engine

import (
	"cmp"
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A Row is a stretch of a [Text] to report. A record, even unrolled, is short
// enough for 32 bits, which keeps ten million rows in 320 MB.
type Row struct {
	Pair       plan.PairID // from [Record.AppendSites], the index of a pattern
	Start, End uint32
	Copies     uint32
	// Prefix and Suffix are the sites of its copy.
	Prefix, Suffix SiteOfRow
	Strand         match.Strand
	// SpansJoin says that its copy has letters of both mates of a joined pair.
	SpansJoin bool
}

// A SiteOfRow is a site at one end of a row's copy. Its Edits are 0 unless the [Listing] asks for them.
type SiteOfRow struct{ Len, Edits uint16 }

const (
	rowSize       = int64(unsafe.Sizeof(Row{}))
	candidateSize = int64(unsafe.Sizeof(candidate{}))
)

// Len returns the number of letters in the row.
func (r *Row) Len() int { return int(r.End - r.Start) }

func (r *Row) stretch() stretch {
	if r.Strand == match.Plus {
		return stretch{origin: int(r.Start), length: r.Len(), strand: match.Plus}
	}
	return stretch{origin: int(r.End), length: r.Len(), strand: match.Minus}
}

// Seq returns a row's letters, 5'→3' on its strand: in place, or else in buf.
func (t *Text) Seq(row *Row, buf *[]byte) []byte {
	if row.Strand == match.Plus {
		return t.Letters[row.Start:row.End:row.End]
	}
	*buf = alphabet.AppendReverseComplement((*buf)[:0], t.Letters[row.Start:row.End])
	return *buf
}

// AppendQualities appends the row's part of its record's qualities, in the order of its letters. It may cross the origin.
func (r *Row) AppendQualities(dst, qual []byte) []byte {
	first, end := len(dst), int(r.End)
	dst = append(dst, qual[r.Start:min(end, len(qual))]...)
	dst = append(dst, qual[:max(0, end-len(qual))]...)
	if r.Strand == match.Minus {
		reverse(dst[first:])
	}
	return dst
}

// reverse is [slices.Reverse] eight bytes at a time, since the one goroutine that
// reports rows does it for half of all reads.
func reverse(b []byte) {
	for ; len(b) >= 16; b = b[8 : len(b)-8] {
		head, tail := binary.LittleEndian.Uint64(b), binary.LittleEndian.Uint64(b[len(b)-8:])
		binary.BigEndian.PutUint64(b, tail)
		binary.BigEndian.PutUint64(b[len(b)-8:], head)
	}
	slices.Reverse(b)
}

// merge sorts rows, and merges in place those that have the same pair and letters.
// A merged row is the first of them in output order, with the sum of their Copies.
func (r *Record) merge(rows []Row) ([]Row, error) {
	if len(rows) < 2 {
		return rows, nil
	}
	budget := r.mostCompared() // once it is spent no letters are compared, and the sort soon ends
	var tails sharedTails
	byLetters := func(a, b Row) int {
		if order := cmp.Or(cmp.Compare(a.Pair, b.Pair), a.Len()-b.Len()); order != 0 || budget < 0 {
			return order
		}
		if len(r.picked) > 0 && a.Len() >= longRow {
			order, compared := tails.compare(&r.Text, &a, &b)
			budget -= int64(compared)
			return order
		}
		x, y := a.stretch(), b.stretch()
		order, shared := r.compare(&x, &y, 0)
		budget -= int64(shared)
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
	if budget < 0 {
		return nil, errLongRepeat()
	}
	return merged, nil
}

// longRow is the length from which comparing two rows costs more than a look-up in a map.
const longRow = 1024

// sharedTails remembers how many last letters two places are known to share. Picked copies
// are often nested, and end at one suffix site. Between two equal tandem arrays, comparing
// each pair of them anew would take quadratic time:
//
//	P P P P S ... P P P P S
//	      ===           ===
//	    =====         =====    only the two new letters need comparing
type sharedTails map[[2]stretch]int

// compare orders two rows of one length by their letters, read backwards. It also returns
// how many equal letters it had to compare.
func (known *sharedTails) compare(t *Text, a, b *Row) (order, compared int) {
	backwards := func(row Row) stretch {
		row.Strand = row.Strand.Other()
		return row.stretch()
	}
	if *known == nil {
		*known = sharedTails{}
	}
	x, y := backwards(*a), backwards(*b)
	ends := [2]stretch{{origin: x.origin, strand: x.strand}, {origin: y.origin, strand: y.strand}}
	before := min((*known)[ends], a.Len())
	_, shared := t.compare(&x, &y, before)
	if shared >= longRow && shared > before {
		(*known)[ends] = shared
	}
	if shared < a.Len() { // the letters are taken as they read, since only DNA has complements
		x, y = a.stretch(), b.stretch()
		order = int(t.letter(&x, a.Len()-1-shared)) - int(t.letter(&y, a.Len()-1-shared))
	}
	return order, shared - before
}

// RowEdits returns the edits of the prefix and the suffix of a row of t, which was listed
// with or without trimming. It is for a caller that needs them of only a few rows, and so
// does not ask the [Listing] for them.
func (e *Engine) RowEdits(t *Text, row *Row, trimmed bool) (edits [2]uint16) {
	if e.plan.Rules.Mismatches == 0 {
		return edits
	}
	c, pair := t.CopyOf(row, trimmed), e.plan.Pair(row.Pair)
	left, right := pair.Ends(row.Strand)
	edits[row.Strand] = uint16(e.editsIn(t.Letters, left.Left, c.Left))
	edits[row.Strand.Other()] = uint16(e.editsIn(t.Letters, right.Right, c.Right))
	return edits
}

// CopyOf returns the copy of a row of t, which was listed with or without trimming.
func (t *Text) CopyOf(row *Row, trimmed bool) Copy {
	left, right := int(row.Prefix.Len), int(row.Suffix.Len)
	if row.Strand == match.Minus {
		left, right = right, left
	}
	start, end := int(row.Start), int(row.End)
	if trimmed {
		start, end = start-left, end+right
	}
	if start < 0 { // the left site is before the origin of a circle
		start, end = start+t.Circle, end+t.Circle
	}
	return Copy{Interval{start, start + left}, Interval{end - right, end}}
}

// A rowMaker appends the rows of one record to those of the records before it.
type rowMaker struct {
	rows        []Row
	solved      int  // where the rows of an engine begin
	trim, edits bool // as in [Listing]
}

// begin starts on a record whose rows go after the given ones.
func (m *rowMaker) begin(rows []Row, l *Listing) {
	m.rows, m.solved, m.trim, m.edits = rows, 0, l.Trim, l.Edits
}

// restart drops what an engine has added.
func (m *rowMaker) restart() { m.rows = m.rows[:m.solved] }

// addProduct appends the row of a product of p, which has no gaps. starts[strand] is
// where the product's first copy on that strand starts, or absent. The row shows
// whichever of the two comes first in the output.
func (r *Record) addProduct(p *plan.Pair, starts [2]int, length, copies int) {
	strand := match.Plus
	if starts[match.Minus] < starts[match.Plus] {
		strand = match.Minus
	}
	c := r.copyAt(p, strand, starts[strand], length)
	if other := strand.Other(); r.made.trim && starts[other] != absent {
		rival := r.copyAt(p, other, starts[other], length)
		if cmp.Or(rival.Left.End-c.Left.End, int(other)-int(strand)) < 0 {
			c, strand = rival, other
		}
	}
	r.addRow(p, &c, copies, strand)
}

// addRow appends to r.made a row for a copy or, when trimming, for its insert if it has one.
func (r *Record) addRow(p *plan.Pair, c *Copy, copies int, strand match.Strand) {
	m, start, end := &r.made, c.Left.Start, c.Right.End
	if m.trim {
		start, end = c.Left.End, c.Right.Start
		if start >= end {
			return
		}
		if start >= r.Circle {
			start, end = start-r.Circle, end-r.Circle
		}
	}
	m.rows = append(m.rows, Row{})
	row := &m.rows[len(m.rows)-1] // filled in place: a literal would be built field by field and then copied, which stalls
	row.Pair, row.Start, row.End, row.Copies, row.Strand = p.ID, uint32(start), uint32(end), uint32(copies), strand
	row.SpansJoin = r.spansJoin(c)
	left, right := &row.Prefix, &row.Suffix
	if strand == match.Minus {
		left, right = right, left
	}
	left.Len, right.Len = uint16(c.Left.len()), uint16(c.Right.len())
	if m.edits {
		leftEdits, rightEdits := r.editsOf(p, c, strand)
		left.Edits, right.Edits = uint16(leftEdits), uint16(rightEdits)
	}
}
