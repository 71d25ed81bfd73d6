// Package repair proposes changes to an oligo that make more of its sites match
// exactly: a degenerate base in place of one base, or a second oligo to spike in.
//
// It works from sites as screen draws them, 5'→3' along the oligo: a dot is a
// match, a capital is the record's differing base, a dash is a deleted base, a
// small letter is an inserted one, and ? lies beyond the record's end.
package repair

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// The kinds of Repair.
const (
	Degenerate = "degenerate" // replaces the oligo
	SpikeIn    = "spike-in"   // is used beside it
)

const (
	// perKind is how many repairs of each kind are returned.
	perKind = 3
	// A repair must gain minGained rows, and one in minShare of all. Rarer
	// variants are as likely to be errors of sequencing.
	minGained, minShare = 2, 200
	// minLength is the shortest that a deletion may leave a spike-in.
	minLength = 15
)

// A Site is one way in which records differ from an oligo.
type Site struct {
	Marks      string
	Mismatches int // the marks other than dots, less ambiguous bases that were forgiven; -1 if unknown
	Rows       int // how many targets have it
	NonTargets int // and how many non-targets
}

// A Repair is an oligo to order.
type Repair struct {
	Kind       string
	Sequence   string
	Degeneracy float64 // how many plain sequences it stands for
	Gained     int     // the targets whose site it matches exactly, and the old oligo does not
	NonTargets int     // the non-targets of which that holds too
}

// Cures reports whether r, a repair of the oligo, matches a site exactly where the oligo does not.
func (r Repair) Cures(oligo string, s Site) bool {
	if r.Kind == SpikeIn {
		return s.spikeIn(oligo) == r.Sequence
	}
	return slices.ContainsFunc(s.curable(oligo), func(d difference) bool { return code(d.letter)&^code(r.Sequence[d.at]) == 0 })
}

// Letters returns seq, which is in the syntax of package pattern, with one
// capital for each base. It returns "" if seq is not one DNA oligo.
func Letters(seq string) string {
	patterns, err := pattern.Parse(seq, alphabet.DNA)
	if err != nil || len(patterns) != 1 {
		return ""
	}
	p := patterns[0]
	if len(seq) == p.Len() {
		return strings.ToUpper(seq) // keeps I for inosine
	}
	letters := make([]byte, p.Len())
	for i := range letters {
		letters[i] = alphabet.DNALetter(p.At(i))
	}
	return string(letters)
}

func code(letter byte) alphabet.Code {
	if letter == 'I' {
		letter = 'N'
	}
	return alphabet.DNA.Code(letter)
}

func isBase(mark byte) bool      { return strings.IndexByte("ACGT", mark) >= 0 }
func isInsertion(mark byte) bool { return 'a' <= mark && mark <= 'z' }

// Span returns how many bases of an oligo the marks stand for.
func Span(marks string) int {
	n := 0
	for i := range len(marks) {
		if !isInsertion(marks[i]) {
			n++
		}
	}
	return n
}

// Fits reports whether marks can be a site of the oligo: it is as long, and no
// base that is drawn as a difference is one that the oligo allows.
func Fits(oligo, marks string) bool {
	if Span(marks) != len(oligo) {
		return false
	}
	at := 0
	for _, mark := range []byte(marks) {
		if isInsertion(mark) {
			continue
		}
		if isBase(mark) && code(oligo[at])&code(mark) != 0 {
			return false
		}
		at++
	}
	return true
}

// Propose returns the best degenerate repairs of an oligo, and then its best
// spike-ins. The oligo is as [Letters] returns it, every site [Fits] it, and
// rows is the number of all rows that may hold the target.
func Propose(oligo string, sites []Site, rows int) []Repair {
	repairs := slices.Concat(best(Degenerate, widenings(oligo, sites), rows), best(SpikeIn, spikeIns(oligo, sites), rows))
	for i := range repairs {
		for _, s := range sites {
			if s.NonTargets > 0 && repairs[i].Cures(oligo, s) {
				repairs[i].NonTargets += s.NonTargets
			}
		}
	}
	return repairs
}

// best ranks sequences by the rows that they gain, then by lower degeneracy.
func best(kind string, gained map[string]int, rows int) []Repair {
	var repairs []Repair
	for sequence, n := range gained {
		if n >= minGained && n*minShare >= rows {
			repairs = append(repairs, Repair{Kind: kind, Sequence: sequence, Degeneracy: Degeneracy(sequence), Gained: n})
		}
	}
	slices.SortFunc(repairs, func(a, b Repair) int {
		return cmp.Or(cmp.Compare(b.Gained, a.Gained), cmp.Compare(a.Degeneracy, b.Degeneracy), strings.Compare(a.Sequence, b.Sequence))
	})
	return repairs[:min(len(repairs), perKind)]
}

// Degeneracy returns how many plain sequences an oligo stands for.
func Degeneracy(oligo string) float64 {
	product := 1.0
	for i := range len(oligo) {
		product *= float64(bits.OnesCount32(uint32(code(oligo[i]))))
	}
	return product
}

// A difference is a mark other than a dot, in a site with no gap.
type difference struct {
	at     int
	letter byte
}

// differences sorts the marks of a site with no gap into those that the oligo
// cannot match, and ambiguous letters that it may. unforgiven is how many of
// the latter counted as mismatches.
func (s Site) differences(oligo string) (sure, ambiguous []difference, unforgiven int) {
	for at, mark := range []byte(s.Marks) {
		switch {
		case mark == '.':
		case code(mark)&code(oligo[at]) != 0:
			ambiguous = append(ambiguous, difference{at, mark})
		default:
			sure = append(sure, difference{at, mark})
		}
	}
	if s.Mismatches < 0 {
		return sure, ambiguous, len(ambiguous)
	}
	return sure, ambiguous, s.Mismatches - len(sure)
}

func (s Site) hasGap() bool { return strings.Contains(s.Marks, "-") || Span(s.Marks) < len(s.Marks) }

// curable returns the site's differences of which any one, if the oligo allowed it, would make the site exact.
func (s Site) curable(oligo string) []difference {
	if s.hasGap() {
		return nil
	}
	switch sure, ambiguous, unforgiven := s.differences(oligo); {
	case len(sure) == 1 && unforgiven == 0:
		return sure
	case len(sure) == 0 && unforgiven == 1:
		return ambiguous
	}
	return nil
}

// widenings returns the rows gained by each oligo that allows, at one position,
// one more base that some site has there.
func widenings(oligo string, sites []Site) map[string]int {
	cured := map[difference]int{} // the rows whose site is exact once the oligo allows this letter
	for _, s := range sites {
		for _, d := range s.curable(oligo) {
			cured[d] += s.Rows
		}
	}
	gained := map[string]int{}
	for d, rows := range cured {
		if !isBase(d.letter) || rows == 0 { // neither an N nor a non-target is a reason to order anything
			continue
		}
		wider := code(oligo[d.at]) | code(d.letter)
		sequence := oligo[:d.at] + string(alphabet.DNALetter(wider)) + oligo[d.at+1:]
		for _, letter := range []byte(alphabet.IUPAC) {
			if code(letter)&^wider == 0 {
				gained[sequence] += cured[difference{d.at, letter}]
			}
		}
	}
	return gained
}

// spikeIns returns the rows gained by each oligo that spells out a site.
func spikeIns(oligo string, sites []Site) map[string]int {
	gained := map[string]int{}
	for _, s := range sites {
		if sequence := s.spikeIn(oligo); sequence != "" && sequence != oligo {
			gained[sequence] += s.Rows
		}
	}
	return gained
}

// spikeIn returns the oligo that spells out the site, but for its forgiven letters; see [spell].
func (s Site) spikeIn(oligo string) string {
	marks := []byte(s.Marks)
	if !s.hasGap() {
		if _, ambiguous, unforgiven := s.differences(oligo); unforgiven == 0 {
			for _, d := range ambiguous {
				marks[d.at] = '.'
			}
		}
	}
	return spell(oligo, marks)
}

// spell returns the oligo with a site's changes made. It returns "" if some of
// the site's bases are unknown, if a deletion takes one of its ends, where the
// next base is unknown too, or if too little is left to prime.
func spell(oligo string, marks []byte) string {
	if marks[0] == '-' || marks[len(marks)-1] == '-' {
		return ""
	}
	var sequence []byte
	at := 0
	for _, mark := range marks {
		switch {
		case mark == '.':
			sequence = append(sequence, oligo[at])
		case isBase(mark):
			sequence = append(sequence, mark)
		case isInsertion(mark) && isBase(mark-'a'+'A'):
			sequence = append(sequence, mark-'a'+'A')
			continue
		case mark != '-':
			return ""
		}
		at++
	}
	if len(sequence) < min(len(oligo)-1, minLength) {
		return ""
	}
	return string(sequence)
}
