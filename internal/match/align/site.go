package align

import (
	"bytes"
	"strings"

	"github.com/seqaffix/seqaffix/internal/match"
)

// The marks of [Site.Marks] that are not letters.
const (
	matched = '.'
	deleted = '-'
	beyond  = '?' // also what a Text has past its ends
)

// A State is what a stretch is to an oligo.
type State uint8

// The states, from the best for the oligo to the worst. The last two have no place.
const (
	Bound      State = iota // a site, by the rules
	Masked                  // it may be one: its known letters are within the rules
	ThreePrime              // it would be one, but for an edit in the 3' end
	Broken                  // too many edits, or one in a protected 5' end
	Deleted                 // the text lacks it altogether
	Hidden                  // nothing like it was found, but Ns or the record's end could hide it
	Absent                  // nothing like it was found, and nothing could hide it
)

// Fails reports whether the oligo is known not to bind.
func (s State) Fails() bool { return s != Bound && s != Masked && s != Hidden }

// A Site is how an oligo lies on a [Text].
type Site struct {
	Oligo *Oligo
	// Marks has one for each base of the oligo, 5'→3': a dot for a match, the text's
	// letter for any other, - where the text lacks one, and ? beyond its ends.
	// Inserted letters are in lower case. It is empty if the site has no place.
	Marks string
	// From and To bound it on its strand; see [Text].
	From, To int
	Score    int
	// Mismatches counts the marks other than dots, less the ambiguous letters that
	// are forgiven. Wrong counts those known to differ, and Gaps those of them
	// that are inserted or deleted.
	Mismatches, Wrong, Gaps int
	Strand                  match.Strand
	State                   State
	// Seen says that the text's letters show the site to be here. Otherwise its place
	// is only extrapolated, as into a run of N.
	Seen bool
	// NeedsIndels says that it would be bound, if only the rules allowed gaps.
	NeedsIndels bool
}

// Placed reports whether Strand, From and To mean anything.
func (s *Site) Placed() bool { return s.State < Hidden }

// CutOff reports whether some of the site lies beyond the record's ends.
func (s *Site) CutOff() bool { return strings.IndexByte(s.Marks, beyond) >= 0 }

// Better reports whether s is closer to binding than other: by state, then for bound
// sites by fewer mismatches, and then by score.
func (s *Site) Better(other *Site) bool {
	switch {
	case s.State != other.State:
		return s.State < other.State
	case s.State == Bound && s.Mismatches != other.Mismatches:
		return s.Mismatches < other.Mismatches
	}
	return s.Score > other.Score
}

// A Finder lays oligos on one text at a time. What it remembers from text to text
// saves time, and changes no answer. Its zero value is ready for use.
type Finder struct {
	Text
	aligner aligner
	marks   map[string]string // so that equal Marks are allocated once

	window, stretch, marked, query []byte
	starts                         []int
}

// At lays an oligo on a strand without gaps, from a position on.
func (f *Finder) At(o *Oligo, strand match.Strand, from int) Site {
	to := from + o.Len()
	if start, end := On(strand, from, to); start >= 0 && end <= len(f.Letters) && string(f.Letters[start:end]) == o.letters[strand] {
		return Site{Oligo: o, Marks: o.perfect, Strand: strand, From: from, To: to, Score: o.perfectScore, Seen: true}
	}
	var t tally
	f.marked = f.marked[:0]
	for i, letter := range f.read(strand, from, to, &f.stretch) {
		f.marked = append(f.marked, t.add(o, i, letter))
	}
	return t.site(o, f.intern(o, f.marked), strand, from, to)
}

// Between draws a site that a scanner found, from its first letter to its last.
func (f *Finder) Between(o *Oligo, strand match.Strand, from, to int) Site {
	gaps := o.rules.Gaps()
	s := f.At(o, strand, from)
	if gaps == 0 || s.To == to && s.Mismatches == 0 {
		return s
	}
	t := o.editTask(f.read(strand, from, to, &f.window), o.rules.Ambiguous > 0)
	t.lo, t.hi, t.pinStart, t.pinEnd = -gaps, gaps, true, true
	if p := f.aligner.align(&t); p != nil {
		s = f.draw(o, strand, from, p.columns, innerGap)
	}
	// A scanner takes bases beyond the record's end for deleted ones.
	for _, start := range [2]int{from, to - o.Len()} {
		if cut := f.At(o, strand, start); cut.CutOff() && cut.State == Masked && cut.Wrong < s.Wrong {
			s = cut
		}
	}
	return s
}

// BestBetween is [Finder.Between] for a pattern that may have ranges, given an oligo for each
// choice of them. It draws the choice that fits the site best.
func (f *Finder) BestBetween(choices []*Oligo, strand match.Strand, from, to int) (best Site) {
	for _, o := range choices {
		if len(choices) > 1 && o.Len() != to-from {
			continue
		}
		if site := f.Between(o, strand, from, to); best.Oligo == nil || site.Better(&best) {
			best = site
		}
	}
	return best
}

// editTask returns the task of aligning an oligo to letters with the fewest edits.
func (o *Oligo) editTask(letters []byte, forgiveAmbiguous bool) task {
	t := task{scoring: allEdits(), query: o.codes, text: letters, lo: -o.rules.Gaps(), hi: len(letters), strictStart: o.rules.FivePrime, strictEnd: o.rules.ThreePrime}
	if forgiveAmbiguous {
		t.scoring = knownEdits()
	}
	return t
}

// draw returns the site of an alignment, whose columns count from position origin of the
// strand. The function sure tells real gaps from doubtful ones, which count as unknown
// letters. A doubtful deletion is marked with N, or with ? at the record's end.
func (f *Finder) draw(o *Oligo, strand match.Strand, origin int, columns []column, sure func(letters []byte, from, to int) bool) Site {
	first, last := int(columns[0].at), columns[len(columns)-1]
	from, to := origin+first, origin+int(last.at)+oneIf(!last.deleted)
	letters := f.read(strand, from-2, to+2, &f.stretch) // with two neighbours on each side
	var t tally
	f.marked = f.marked[:0]
	next := 2
	for i, c := range columns {
		at := int(c.at) - first + 2
		if at > next {
			t.score += int(o.scores.open) + (at-next)*int(o.scores.insertion)
		}
		for _, letter := range letters[next:at] {
			t.addGap(o.endsBefore(i), sure(letters, next, at))
			f.marked = append(f.marked, letter|('a'-'A'))
		}
		if !c.deleted {
			f.marked, next = append(f.marked, t.add(o, i, letters[at])), at+1
			continue
		}
		t.score += int(o.scores.deletion) + oneIf(i == 0 || !columns[i-1].deleted)*int(o.scores.open)
		mark := byte(deleted)
		switch {
		case sure(letters, at, at):
		case letters[at-1] == beyond || letters[at] == beyond:
			mark = beyond
		default:
			mark = 'N'
		}
		t.addGap(o.endsAt(i), mark == deleted)
		f.marked, next = append(f.marked, mark), at
	}
	return t.site(o, f.intern(o, f.marked), strand, from, to)
}

// sureGap reports whether a gap, which has letters[from:to] if it is an insertion, is
// real. One that touches the record's end or a run of N is not: a run's length is a guess.
func sureGap(letters []byte, from, to int) bool {
	return innerGap(letters, from, to) && !bytes.ContainsAny(letters[from:to], "N?") &&
		string(letters[from-2:from]) != "NN" && string(letters[to:to+2]) != "NN" && string(letters[from-1:from+1]) != "NN"
}

// innerGap takes every gap as real, as a scanner does, unless it touches the record's end.
func innerGap(letters []byte, from, to int) bool {
	return letters[from-1] != beyond && letters[to] != beyond
}

func (f *Finder) intern(o *Oligo, marks []byte) string {
	if string(marks) == o.perfect {
		return o.perfect
	}
	s, ok := f.marks[string(marks)]
	if !ok {
		s = string(marks)
		remember(&f.marks, s, s)
	}
	return s
}

// Kindest tries other alignments of a failing site's oligo to the same letters, and
// returns one that may bind, or that fails only at the 3' end with fewer mismatches. If
// there is none it returns s. The best-scoring alignment can have a gap, for example,
// where the oligo laid without gaps has a single mismatch.
func (f *Finder) Kindest(s Site) Site {
	o, gaps := s.Oligo, s.Oligo.rules.Gaps()
	if !s.State.Fails() || !s.Placed() || s.From == s.To {
		return s
	}
	others := make([]Site, 0, 3)
	if s.Gaps > 0 {
		others = append(others, f.At(o, s.Strand, s.From), f.At(o, s.Strand, s.To-o.Len()))
	}
	if gaps > 0 {
		t := o.editTask(f.read(s.Strand, s.From-gaps, s.To+gaps, &f.window), true)
		if p := f.aligner.align(&t); p != nil {
			others = append(others, f.draw(o, s.Strand, s.From-gaps, p.columns, sureGap))
		}
	}
	for _, other := range others {
		if other.Better(&s) && (!other.State.Fails() || other.State == ThreePrime && other.Mismatches < s.Mismatches) {
			s = other
		}
	}
	return s
}
