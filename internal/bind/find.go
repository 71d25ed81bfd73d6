package bind

import (
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A Finder lays oligos on one text at a time. What it remembers from text to
// text saves time, and changes no answer.
type Finder struct {
	Text
	marks      map[string]string // so that equal Letters are allocated once
	alignments map[alignmentKey]Site

	window, stretch, marked []byte
	starts                  []int
}

// memoSize bounds each of a Finder's maps. Related genomes fail in few ways, so
// one that fills up is simply emptied.
const memoSize = 1 << 12

func remember[K comparable, V any](memo *map[K]V, key K, value V) {
	if *memo == nil || len(*memo) >= memoSize {
		*memo = map[K]V{}
	}
	(*memo)[key] = value
}

// At lays an oligo on a strand without gaps, from a position on.
func (f *Finder) At(o *Oligo, minus bool, from int) Site {
	if f.spells(o, minus, from) {
		return Site{Oligo: o, Letters: o.perfect, From: from, To: from + o.Len(), Score: o.perfectScore, Minus: minus, Seen: true}
	}
	var t tally
	f.marked = f.marked[:0]
	for i, letter := range f.read(minus, from, from+o.Len(), &f.stretch) {
		if t.add(o, i, letter) == alphabet.Match {
			letter = matched
		}
		f.marked = append(f.marked, letter)
	}
	marks := o.perfect
	if t.wrong+t.unknown > 0 {
		if marks = f.marks[string(f.marked)]; marks == "" {
			marks = string(f.marked)
			remember(&f.marks, marks, marks)
		}
	}
	s := t.site(o, marks)
	s.Minus, s.From, s.To = minus, from, from+o.Len()
	return s
}

// A Window is where on a strand a site may start: from Lo to Hi, both included.
type Window struct {
	Minus  bool
	Lo, Hi int
	Expect Expectation
}

// An Expectation says where in a window a site is likeliest.
type Expectation uint8

// The expectations.
const (
	Middle   Expectation = iota
	Anywhere             // no part is likelier than another
	NearHi               // the partner is just past Hi, and short amplicons are the commoner
)

const (
	// margin is how far above chance an alignment must score to be believed.
	margin = 4 * Bit
	// doubt is added to that where the site could also be hidden, since to call
	// that a failure is the worse mistake.
	doubt = 5 * Bit
)

// chance returns about the best score that random letters give in places as likely as a site's.
func (w *Window) chance(s *Site) int {
	if w.Expect == NearHi {
		const doublings = 4 // of length, each of which is as likely
		return Chance(doublings * (w.Hi - s.From + 2*s.Oligo.Len()))
	}
	return Chance(w.Hi - w.Lo + 1)
}

// Find returns the best site of an oligo in a window. Failing that, it returns
// what is left of one, or else says whether unknown letters could hide one. Its
// cost is the product of their lengths.
func (f *Finder) Find(o *Oligo, w Window) Site {
	s := f.survey(o, w)
	if s.bound.found {
		return f.At(o, w.Minus, s.bound.at)
	}
	if !s.closest.found {
		return Site{Oligo: o, State: Absent}
	}
	best := f.At(o, w.Minus, s.closest.at)
	if best.State != Masked || best.Score < w.chance(&best)+margin {
		for _, seed := range s.seeds {
			if !seed.found {
				break
			}
			if gapped, ok := f.align(o, w.Minus, seed.at); ok && gapped.Score > best.Score {
				best = gapped
			}
		}
	}
	needed, hidden := w.chance(&best)+margin, Site{Oligo: o, State: Absent}
	if s.hidden.found {
		hidden = f.At(o, w.Minus, s.hidden.at)
		if hidden.Seen = false; w.Expect != Middle {
			hidden.State = Unseen
		}
		// Every record ends somewhere, which counts only if it is where the site should be.
		if best.State.Fails() && (w.Expect == Middle || strings.IndexByte(hidden.Letters, beyond) < 0) {
			needed += doubt
		}
	}
	if best.Score >= needed {
		return best
	}
	return hidden
}
