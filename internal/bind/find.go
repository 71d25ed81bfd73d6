package bind

import (
	"math"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A Finder lays oligos on one text at a time. What it remembers from text to
// text saves time, and changes no answer.
type Finder struct {
	Text
	marks      map[string]string // so that equal Letters are allocated once
	alignments map[alignmentKey]Site

	window, stretch, marked []byte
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
	// Wide says that no part of it is likelier than another. Otherwise the site
	// is expected in the middle.
	Wide bool
}

const (
	// margin is how far above chance an alignment must score to be believed.
	margin = 4 * Bit
	// doubt is added to that where the site could also be hiding under unknown
	// letters, since to call that a failure is the worse mistake.
	doubt = 2 * Bit
)

// Find returns the best site of an oligo in a window. Failing that, it returns
// what is left of one, or else says whether unknown letters could hide one. Its
// cost is the product of their lengths.
func (f *Finder) Find(o *Oligo, w Window) Site {
	needed := Chance(w.Hi-w.Lo+1) + margin
	middle := (w.Lo + w.Hi) / 2
	w.Lo, w.Hi = f.trim(w.Minus, w.Lo, w.Hi, o.Len())
	if w.Wide {
		needed = Chance(w.Hi-w.Lo+1) + margin
	}
	s := f.survey(o, w, middle)
	if s.bound.found {
		return f.At(o, w.Minus, s.bound.at)
	}
	if !s.closest.found {
		return Site{Oligo: o, State: Absent}
	}
	best := f.At(o, w.Minus, s.closest.at)
	if best.State != Masked || best.Score < needed {
		for _, seed := range s.seeds {
			if !seed.found {
				break
			}
			if gapped, ok := f.align(o, w.Minus, seed.at); ok && gapped.Score > best.Score {
				best = gapped
			}
		}
	}
	if s.hidden.found && best.State.Fails() {
		needed += doubt
	}
	switch {
	case best.Score >= needed:
		return best
	case !s.hidden.found:
		return Site{Oligo: o, State: Absent}
	}
	best = f.At(o, w.Minus, s.hidden.at)
	if best.Seen = false; w.Wide {
		best.State = Unseen
	}
	return best
}

// A pick is the start with the highest merit so far, the first on a tie.
type pick struct {
	at, merit int
	found     bool
}

func (p *pick) offer(at, merit int) {
	if !p.found || merit > p.merit {
		*p = pick{at, merit, true}
	}
}

// A survey is the notable starts of a window, judged without gaps.
type survey struct {
	bound   pick    // the site with the fewest mismatches
	closest pick    // the highest score
	hidden  pick    // the likeliest of those that unknown letters could make a site
	seeds   [3]pick // the best runs of matches, which may lie on one side of a gap
}

// seedScore is the least for a run of matches to be worth aligning: six letters.
const seedScore = 10 * Bit

func (f *Finder) survey(o *Oligo, w Window, middle int) (s survey) {
	if w.Lo > w.Hi {
		return s
	}
	letters := f.read(w.Minus, w.Lo, w.Hi+o.Len(), &f.window)
	for at := w.Lo; at <= w.Hi; at++ {
		stretch := letters[at-w.Lo:][:o.Len()]
		score, bestRun, wrong := o.skim(stretch)
		s.closest.offer(at, score)
		if bestRun >= seedScore {
			s.addSeed(at, bestRun)
		}
		if wrong > o.tolerance.Mismatches {
			continue
		}
		var t tally
		for i, letter := range stretch {
			t.add(o, i, letter)
		}
		switch state := t.state(o); {
		case state == Bound:
			s.bound.offer(at, -t.mismatches(o)*math.MaxInt16-t.wrong)
		case state == Masked && score >= 0 && w.Wide:
			// A few matches beside unknown letters are chance, and not worth showing.
			s.hidden.offer(at, t.unknown)
		case state == Masked && score >= 0:
			s.hidden.offer(at, -max(at-middle, middle-at))
		}
	}
	return s
}

// skim returns the score of a stretch, that of its best part, and its mismatches.
func (o *Oligo) skim(stretch []byte) (score, bestRun, wrong int) {
	run := 0
	for i, letter := range stretch {
		gain := int(o.cell(i, letter).score)
		score, run = score+gain, max(0, run+gain)
		bestRun = max(bestRun, run)
		if gain < 0 {
			wrong++
		}
	}
	return score, bestRun, wrong
}

func (s *survey) addSeed(at, score int) {
	seed := pick{at, score, true}
	for i := range s.seeds {
		if seed.merit > s.seeds[i].merit {
			s.seeds[i], seed = seed, s.seeds[i]
		}
	}
}
