package bind

import (
	"bytes"
	"math"
)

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

func (f *Finder) survey(o *Oligo, w Window) (s survey) {
	if w.Lo > w.Hi {
		return s
	}
	middle := (w.Lo + w.Hi) / 2
	lo, hi := f.trim(w.Minus, w.Lo, w.Hi, o.Len())
	letters := f.read(w.Minus, lo, hi+o.Len(), &f.window)
	f.starts = o.sift(f.starts[:0], letters)
	var t tally
	var last []byte
	for _, start := range f.starts {
		at, stretch := lo+start, letters[start:start+o.Len()]
		if !bytes.Equal(stretch, last) { // as it is throughout a run of N
			t, last = tally{}, stretch
			for i, letter := range stretch {
				t.add(o, i, letter)
			}
		}
		s.closest.offer(at, t.score)
		if t.bestRun >= seedScore {
			s.addSeed(at, t.bestRun)
		}
		switch state := t.state(o); {
		case state == Bound:
			s.bound.offer(at, -t.mismatches(o)*math.MaxInt16-t.wrong)
		case state != Masked || t.score < 0:
		case w.Expect == Middle:
			s.hidden.offer(at, -max(at-middle, middle-at))
		case t.partial: // every record has ends, so Ns say more
			s.hidden.offer(at, t.unknown-o.Len())
		default: // a few matches beside Ns are chance, and not worth showing
			s.hidden.offer(at, t.unknown)
		}
	}
	return s
}

func (s *survey) addSeed(at, score int) {
	seed := pick{at, score, true}
	for i := range s.seeds {
		if seed.merit > s.seeds[i].merit {
			s.seeds[i], seed = seed, s.seeds[i]
		}
	}
}
