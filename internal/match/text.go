package match

import (
	"math"
	"slices"
)

// A Text is what a [Scanner] searches: linear records end to end, or one circle.
type Text struct {
	Letters []byte
	// Ends are the offsets at which the records end, in order. Letters after the
	// last are one more record, so a single record needs none.
	Ends []int
	// Circle, unless it is 0, is the length of a circular record. Letters hold one
	// turn of it, and then as much of a second as the caller wants sites in.
	Circle int
}

// dropCrossing drops from sites[from:], which are in order, those that run into
// the next record, pass the end of the letters, or are longer than the circle.
func (s *Scanner) dropCrossing(sites []Site, from int, text *Text) []Site {
	if len(sites) == from || len(text.Ends) == 0 && text.Circle == 0 {
		return sites
	}
	kept, record := sites[:from], text.recordAt(sites[from].Start())
	if text.Circle == 0 && sites[len(sites)-1].Start()+s.layout.reach <= text.end(record) {
		return sites // all lie well within one record, as they do in a genome
	}
	for _, site := range sites[from:] {
		for record < len(text.Ends) && text.Ends[record] <= site.Start() {
			record++
		}
		if end := s.End(site); end <= text.end(record) && (text.Circle == 0 || end-site.Start() <= text.Circle) {
			kept = append(kept, site)
		}
	}
	return kept
}

// recordAt returns the index of the record that holds a letter.
func (t *Text) recordAt(letter int) int {
	i, _ := slices.BinarySearch(t.Ends, letter+1)
	return i
}

// end returns the offset at which a record ends.
func (t *Text) end(record int) int {
	if record < len(t.Ends) {
		return t.Ends[record]
	}
	return len(t.Letters)
}

// bounds returns the record that holds a letter, or the first record if the letter
// is before the text. Past the text it returns an empty record far away.
//
// A circle goes on without bounds in both directions, except for a needle that is
// anchored to its origin: to that, each turn is a record.
func (t *Text) bounds(letter int, anchored bool) (start, end int) {
	const far = math.MaxInt / 2
	switch {
	case t.Circle > 0 && anchored:
		start = letter - t.onCircle(letter)
		return start, start + t.Circle
	case t.Circle > 0:
		return -far, far
	case letter >= len(t.Letters):
		return far, far
	}
	record := t.recordAt(letter)
	if record > 0 {
		start = t.Ends[record-1]
	}
	return start, t.end(record)
}

// onCircle returns the position in the first turn of a letter of any turn.
func (t *Text) onCircle(letter int) int { return (letter%t.Circle + t.Circle) % t.Circle }

// padded returns the letters [from, to), where those may pass the ends of the text.
// A circle is read on round its origin. A linear text gets arbitrary letters before its
// start, and stops at its end. Letters that must be copied are put in *buffer.
func (t *Text) padded(buffer *[]byte, from, to int) []byte {
	if t.Circle == 0 {
		to = min(to, len(t.Letters))
	}
	if from >= 0 && to <= len(t.Letters) {
		return t.Letters[from:to]
	}
	letters := (*buffer)[:0]
	if t.Circle == 0 {
		letters = append(append(letters, make([]byte, -from)...), t.Letters[:to]...)
	}
	for len(letters) < to-from {
		at := t.onCircle(from + len(letters))
		letters = append(letters, t.Letters[at:min(t.Circle, at+to-from-len(letters))]...)
	}
	*buffer = letters
	return letters
}
