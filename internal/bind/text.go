package bind

import "github.com/seqaffix/seqaffix/pkg/alphabet"

// A Text is both strands of a record. Positions on either rise from 5' to 3':
// those of the plus strand are the usual ones, and those of the minus strand
// are their negatives. So the stretch from a to b faces the one from -b to -a.
type Text struct {
	Letters  []byte
	Circular bool
}

// read returns a stretch of a strand, in place if it can be, or else in buf.
func (t *Text) read(minus bool, from, to int, buf *[]byte) []byte {
	if !minus && from >= 0 && to <= len(t.Letters) {
		return t.Letters[from:to]
	}
	letters := (*buf)[:0]
	for at := from; at < to; at++ {
		if minus {
			letters = append(letters, alphabet.Complement(t.letter(-at-1)))
		} else {
			letters = append(letters, t.letter(at))
		}
	}
	*buf = letters
	return letters
}

// spells reports whether a strand has just an oligo's letters at a position, in
// the record's first turn.
func (t *Text) spells(o *Oligo, minus bool, from int) bool {
	letters := o.plus
	if minus {
		letters, from = o.minus, -from-o.Len()
	}
	return from >= 0 && from+o.Len() <= len(t.Letters) && string(t.Letters[from:from+o.Len()]) == letters
}

func (t *Text) letter(at int) byte {
	switch {
	case uint(at) < uint(len(t.Letters)):
		return t.Letters[at]
	case t.Circular:
		return t.Letters[t.Wrap(at)]
	}
	return beyond
}

// Wrap returns a position or distance on a circle as less than one turn, and
// not negative. It leaves any other as it is.
func (t *Text) Wrap(at int) int {
	if !t.Circular {
		return at
	}
	n := len(t.Letters)
	return (at%n + n) % n
}

// Shortest returns a distance on a circle as at most half a turn either way.
// It leaves any other as it is.
func (t *Text) Shortest(distance int) int {
	half := len(t.Letters) / 2
	return t.Wrap(distance+half) - half
}

// Span returns the plus-strand coordinates of a stretch of a strand, cut to the
// record. On a circle it starts inside the record, and may end past it.
func (t *Text) Span(minus bool, from, to int) (start, end int) {
	if minus {
		from, to = -to, -from
	}
	n := len(t.Letters)
	if t.Circular {
		return t.Wrap(from), t.Wrap(from) + min(to-from, n)
	}
	return min(max(from, 0), n), min(max(to, 0), n)
}

// trim narrows the starts from lo to hi, for a site of some length, to those
// that differ: one turn of a circle, or at most one that is past each end.
func (t *Text) trim(minus bool, lo, hi, length int) (int, int) {
	n := len(t.Letters)
	if t.Circular {
		return lo, min(hi, lo+n-1)
	}
	first, last := -length, n
	if minus {
		first, last = -n-length, 0
	}
	return min(max(lo, first), last), min(max(hi, first), last)
}
