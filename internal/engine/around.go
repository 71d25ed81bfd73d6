package engine

import (
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// Before appends to dst up to n of the letters on a row's 5' side, as they read on its strand.
// They stop at the record's end or, on a circle, where they would run into the row again.
func (t *Text) Before(dst []byte, row *Row, n int) []byte {
	return t.appendBeside(dst, row, n, row.Strand == match.Plus)
}

// After is [Text.Before] for the 3' side.
func (t *Text) After(dst []byte, row *Row, n int) []byte {
	return t.appendBeside(dst, row, n, row.Strand == match.Minus)
}

// appendBeside appends the letters on the left of a row, or on its right.
func (t *Text) appendBeside(dst []byte, row *Row, n int, left bool) []byte {
	from := int(row.End)
	switch {
	case t.Circle > 0:
		n = min(n, t.Circle-row.Len())
	case left:
		n = min(n, int(row.Start))
	default:
		n = min(n, len(t.Letters)-from)
	}
	if left {
		from = int(row.Start) - n
	}
	var pastOrigin []byte
	if t.Circle > 0 {
		from = (from + t.Circle) % t.Circle
		pastOrigin = t.Letters[:max(0, from+n-t.Circle)]
	}
	letters := t.Letters[from : from+n-len(pastOrigin)]
	if row.Strand == match.Plus {
		return append(append(dst, letters...), pastOrigin...)
	}
	return alphabet.AppendReverseComplement(alphabet.AppendReverseComplement(dst, pastOrigin), letters)
}

// SitesOf returns the letters of the prefix site and the suffix site of a row's copy, 5'→3' on its
// strand. They lie beside a row that is trimmed, and otherwise within it. Both may be in buf.
func (t *Text) SitesOf(row *Row, trimmed bool, buf *[]byte) (prefix, suffix []byte) {
	prefixLen, suffixLen := int(row.Prefix.Len), int(row.Suffix.Len)
	start, end := *row, *row // the row or, without trimming, the empty rows at the sites' inner ends
	switch {
	case trimmed:
	case row.Strand == match.Plus:
		start.Start, end.End = row.Start+uint32(prefixLen), row.End-uint32(suffixLen)
		start.End, end.Start = start.Start, end.End
	default:
		start.End, end.Start = row.End-uint32(prefixLen), row.Start+uint32(suffixLen)
		start.Start, end.End = start.End, end.Start
	}
	*buf = t.After(t.Before((*buf)[:0], &start, prefixLen), &end, suffixLen)
	return (*buf)[:prefixLen], (*buf)[prefixLen:]
}

// Outside returns the hit of a record that has at most one copy, as under the pick best, and up to n of the
// letters before each of the copy's primers. Those read toward the copy, each on its own strand, and are in buf.
// A primer starts before its site if it has a tail that is not matched. The hit is nil if the record has no copy.
func (r *Record) Outside(n int, buf *[]byte) (hit *Hit, beforePrefix, beforeSuffix []byte) {
	if len(r.Hits) == 0 {
		return nil, nil, nil
	}
	var row Row
	take := func(c Copy, strand match.Strand) progress {
		hit, row.Start, row.End, row.Strand = &r.Hits[0], uint32(c.Left.Start), uint32(c.Right.End), strand
		return stop
	}
	if picked := r.Hits[0].picked; picked != nil {
		take(picked[0].Copy, picked[0].strand)
	} else {
		r.eachCounted(&r.Hits[0], take)
	}
	*buf = r.beforeTail((*buf)[:0], &row, hit.Prefix.TailLen, n)
	first := len(*buf)
	row.Strand = row.Strand.Other()
	*buf = r.beforeTail(*buf, &row, hit.Suffix.TailLen, n)
	return hit, (*buf)[:first], (*buf)[first:]
}

// beforeTail is [Text.Before] without the letters of a tail, which are those nearest to the row.
func (t *Text) beforeTail(dst []byte, row *Row, tail, n int) []byte {
	withTail := t.Before(dst, row, tail+n)
	return withTail[:max(len(dst), len(withTail)-tail)]
}
