// Package bind says how an oligo lies on a stretch of DNA, whether or not that
// is a site: which letters differ, which are missing, and which are unknown.
//
// An alignment is scored by the odds that it is the oligo's own site, changed in
// about a fifth of its letters, and not random DNA. The best of n random places
// scores about log2(n) bits, so a score says by itself whether to believe it.
package bind

import (
	"math"
	"math/bits"
	"strings"

	"github.com/seqaffix/seqaffix/internal/scan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// Bit is the score of doubled odds.
const Bit = 100

// Chance returns about the best score that n random places give.
func Chance(n int) int { return int(Bit * math.Log2(float64(max(n, 1)))) }

// The marks of [Site.Letters] that are not letters.
const (
	matched = '.'
	deleted = '-'
	beyond  = '?' // also what a Text has past its ends
)

// A cell is how a letter suits a position of an oligo.
type cell struct {
	score int32
	fit   alphabet.Fit
}

// cells is indexed by the codes of the position and of the letter. Code 0 is
// beyond the record's end.
var cells = func() (t [16][16]cell) {
	const identity = 0.8
	odds := func(own, random float64) int32 { return int32(Bit * math.Log2(own/random)) }
	for allowed := 1; allowed < len(t); allowed++ {
		share := float64(bits.OnesCount(uint(allowed))) / 4
		t[allowed][0].fit = alphabet.Ambiguous
		for _, letter := range []byte("ACGTRYSWKMBDHVN") {
			c := &t[allowed][alphabet.DNA.Code(letter)]
			switch c.fit = alphabet.DNA.Fit(alphabet.Code(allowed), letter); c.fit {
			case alphabet.Match:
				c.score = max(0, odds(identity, share))
			case alphabet.Mismatch:
				c.score = odds(1-identity, 0.75)
			}
		}
	}
	return t
}()

// An Oligo is a primer or probe, with the rules for its sites.
type Oligo struct {
	Name      string
	codes     []uint8
	tolerance scan.Tolerance
	strict    int // where the 3' end begins

	// Most sites are perfect, and are told by one comparison with these: the
	// oligo's letters and their reverse complement, if it is not degenerate.
	plus, minus  string
	perfect      string // the Letters of such a site
	perfectScore int
}

// NewOligo returns the oligo that reads 5'→3' as the DNA pattern p, and whose
// last threePrime letters may hold no mismatch.
func NewOligo(name string, p pattern.Pattern, t scan.Tolerance, threePrime int) *Oligo {
	o := &Oligo{Name: name, codes: make([]uint8, p.Len()), tolerance: t, strict: p.Len() - threePrime}
	var letters []byte
	for i := range o.codes {
		if o.codes[i] = uint8(p.At(i)); bits.OnesCount8(o.codes[i]) == 1 {
			letters = append(letters, "ACGT"[bits.TrailingZeros8(o.codes[i])])
			o.perfectScore += int(cells[o.codes[i]][o.codes[i]].score)
		}
	}
	if len(letters) == p.Len() {
		o.plus, o.minus = string(letters), string(alphabet.AppendReverseComplement(nil, letters))
	}
	o.perfect = strings.Repeat(string(matched), p.Len())
	return o
}

// Len returns the number of letters.
func (o *Oligo) Len() int { return len(o.codes) }

func (o *Oligo) cell(i int, letter byte) cell {
	return cells[o.codes[i]&15][alphabet.DNA.Code(letter)&15]
}

// A State is what a stretch is to an oligo.
type State uint8

// The states, from the best for the oligo to the worst.
const (
	Bound      State = iota // a site, by the rules
	Masked                  // it may be one: its known letters are within the rules
	ThreePrime              // it would be one, but for a mismatch in the 3' end
	Broken                  // too many mismatches, or a gap
	Unseen                  // nothing like it in a wide search, but unknown letters could hide it
	Absent                  // nothing like it, and nothing to hide it
)

// Fails reports whether the oligo is known not to bind.
func (s State) Fails() bool { return s == ThreePrime || s == Broken || s == Absent }

// A Site is how an oligo lies on a [Text].
type Site struct {
	Oligo *Oligo
	// Letters has a mark for each of the oligo's, 5'→3': a dot for a match, the
	// text's letter for any other, - where the text lacks one, and ? beyond its
	// ends. Letters that the text has besides are in lower case. It is empty if
	// there is nothing to show.
	Letters string
	// From and To bound it on its strand; see [Text].
	From, To int
	Score    int
	// Mismatches counts all that is not a match, less the ambiguous letters
	// that are forgiven. Wrong counts only what is known to differ.
	Mismatches, Wrong int
	Minus             bool
	State             State
	// Seen says that its own letters put it here, and not just expectation.
	Seen bool
}

// Placed reports whether From and To mean anything.
func (s *Site) Placed() bool { return s.State < Unseen }

// Outside reports whether all of the site lies beyond the record's ends.
func (s *Site) Outside() bool {
	return s.Letters != "" && strings.Trim(s.Letters, string(beyond)) == ""
}

// Better reports whether s says more for its oligo than other.
func (s *Site) Better(other *Site) bool {
	switch {
	case s.State != other.State:
		return s.State < other.State
	case s.State == Bound && s.Mismatches != other.Mismatches:
		return s.Mismatches < other.Mismatches
	}
	return s.Score > other.Score
}

// Deleted returns the site of an oligo that the text lacks altogether.
func (o *Oligo) Deleted() Site {
	return Site{Oligo: o, State: Absent, Letters: strings.Repeat(string(deleted), o.Len()), Mismatches: o.Len(), Wrong: o.Len()}
}

// A tally adds up the columns of an alignment.
type tally struct {
	score                      int
	run, bestRun               int // the scores of its best part that ends here, and anywhere
	wrong, unknown             int
	strictWrong, strictUnknown int
	gaps                       int  // runs of them that are surely real
	partial                    bool // some of it is beyond the ends, or in a gap beside Ns
}

// add counts a letter that stands against position i of an oligo.
func (t *tally) add(o *Oligo, i int, letter byte) alphabet.Fit {
	c := o.cell(i, letter)
	t.score, t.run = t.score+int(c.score), max(0, t.run+int(c.score))
	t.bestRun = max(t.bestRun, t.run)
	if c.fit == alphabet.Match {
		return c.fit
	}
	all, strict := &t.wrong, &t.strictWrong
	if c.fit == alphabet.Ambiguous {
		all, strict = &t.unknown, &t.strictUnknown
		t.partial = t.partial || letter == beyond
	}
	if *all++; i >= o.strict {
		*strict++
	}
	return c.fit
}

func (t *tally) mismatches(o *Oligo) int { return t.wrong + max(0, t.unknown-o.tolerance.Ambiguous) }

// state is Bound just where [scan.Scanner.Mismatches] finds a site.
func (t *tally) state(o *Oligo) State {
	allowed := o.tolerance
	switch {
	case t.gaps > 0 || t.wrong > allowed.Mismatches:
		return Broken
	case t.strictWrong > 0:
		return ThreePrime
	case t.partial || t.mismatches(o) > allowed.Mismatches || t.strictUnknown > allowed.Ambiguous:
		return Masked
	}
	return Bound
}

func (t *tally) site(o *Oligo, letters string) Site {
	return Site{Oligo: o, Letters: letters, Score: t.score, Mismatches: t.mismatches(o), Wrong: t.wrong, State: t.state(o), Seen: true}
}
