package align

import (
	"bytes"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A Text is both strands of a record. Positions on either rise from 5' to 3':
// those of the plus strand are the usual ones, and those of the minus strand
// are their negatives. So the stretch from a to b faces the one from -b to -a.
type Text struct {
	Letters  []byte
	Circular bool
}

// On converts a stretch of the plus strand to the positions of a strand, or back.
func On(strand match.Strand, from, to int) (int, int) {
	if strand == match.Minus {
		return -to, -from
	}
	return from, to
}

// read returns a stretch of a strand, in place if it can be, or else in buf. Past
// the ends of a linear record, it has the mark for that.
func (t *Text) read(strand match.Strand, from, to int, buf *[]byte) []byte {
	start, end := On(strand, from, to)
	if start >= 0 && end <= len(t.Letters) {
		if strand == match.Plus {
			return t.Letters[start:end]
		}
		*buf = alphabet.AppendReverseComplement((*buf)[:0], t.Letters[start:end])
		return *buf
	}
	letters := resize(*buf, to-from)
	for i := range letters {
		if strand == match.Minus {
			letters[i] = alphabet.Complement(t.letter(end - 1 - i))
		} else {
			letters[i] = t.letter(start + i)
		}
	}
	*buf = letters
	return letters
}

// Stretch returns a copy of the plus strand from one position to another, with ? beyond the ends of a linear record.
func (t *Text) Stretch(from, to int) string { return string(t.read(match.Plus, from, to, new([]byte))) }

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
func (t *Text) Span(strand match.Strand, from, to int) (start, end int) {
	from, to = On(strand, from, to)
	n := len(t.Letters)
	if t.Circular {
		return t.Wrap(from), t.Wrap(from) + min(to-from, n)
	}
	return min(max(from, 0), n), min(max(to, 0), n)
}

// Masked reports whether a stretch of a strand has a run of at least n Ns.
func (t *Text) Masked(strand match.Strand, from, to, n int) bool {
	start, end := t.Span(strand, from, max(from, to))
	run := bytes.Repeat([]byte{'N'}, n)
	past := max(0, end-len(t.Letters))
	return bytes.Contains(t.Letters[start:end-past], run) || bytes.Contains(t.Letters[:past], run)
}

// Blank reports whether a stretch of a strand has nothing but N within the record.
func (t *Text) Blank(strand match.Strand, from, to int) bool {
	start, end := t.Span(strand, from, to)
	return end <= len(t.Letters) && len(bytes.TrimLeft(t.Letters[start:end], "N")) == 0
}

// trim narrows window w, for a site of the given length, to the starts that can differ from
// each other. On a circle that is one turn. On a line it leaves at most one start that lies
// wholly beyond each end.
func (t *Text) trim(w Window, length int) (lo, hi int) {
	n := len(t.Letters)
	if t.Circular {
		return w.Lo, min(w.Hi, w.Lo+n-1)
	}
	first, last := On(w.Strand, 0, n)
	first -= length
	return min(max(w.Lo, first), last), min(max(w.Hi, first), last)
}
