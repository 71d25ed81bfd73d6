package coverage

import (
	"fmt"
	"strings"

	"github.com/seqaffix/seqaffix/internal/coverage/repair"
	"github.com/seqaffix/seqaffix/internal/diagnose/verdict"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// This file names how a site differs from the reference. A table has the site only as marks
// against its oligo. The reference has such marks too, so the oligo aligns the two:
//
//	oligo                  G G G G A A C T
//	marks of the reference . . . . . T . .    so the reference has  G G G G A T C T  from 101 on
//	marks of the site      A . - . . . . .    so the record has     A G - G A A C T
//
// Its changes are G101A, del102 (moved left as far as it can go) and T106A.

// A Form is how one form of a site differs from the reference.
type Form struct {
	Changes []Change // in the order of the reference's plus strand
	// InReference says that the site differs from its oligo, but only where the reference does too.
	InReference bool
}

// A Change is a substitution, deletion or insertion, as it reads on the reference's plus strand.
type Change struct {
	// Name is like G28881A, del21765-21770 or, for bases inserted after 22204, ins22204:GAG. If the
	// reference has several records, it starts with the record's name and a colon.
	Name     string
	Position int // the first in the name, from 1
}

// String joins the names of the changes with commas.
func (f Form) String() string {
	names := make([]string, len(f.Changes))
	for i, c := range f.Changes {
		names[i] = c.Name
	}
	return strings.Join(names, ",")
}

const gap = '-'

// A pair is a column of the alignment of a site with the reference.
type pair struct {
	reference, site byte // either may be a gap
	at              int  // in the footprint's letters: of the reference's base, or else of its next
}

// formOf compares a site's marks with those of the reference, for an oligo with the given
// letters. Prefix starts each name.
func formOf(letters, marks string, on *verdict.Footprint, prefix string) (f Form) {
	own := on.Marks
	if repair.Span(marks) != len(letters) || repair.Span(own) != len(letters) {
		return f
	}
	letters = strings.ReplaceAll(letters, "I", "N")
	if on.Strand == match.Minus {
		letters, marks, own = turned(letters), turned(marks), turned(own)
	}
	pairs, hasNewMismatch := alignByOligo(letters, marks, own, on)
	f.InReference = isChanged(marks) && !hasNewMismatch
	add := func(at int, format string, args ...any) {
		f.Changes = append(f.Changes, Change{prefix + fmt.Sprintf(format, args...), on.Position(at)})
	}
	floor := 0 // a gap may move left down to here, which is just past the last change
	for first, end := 0, 0; first < len(pairs); first = end {
		p := pairs[first]
		for end = first + 1; end < len(pairs) && p.continuesWith(pairs[end]); {
			end++
		}
		switch n := end - first; {
		case p.site == gap:
			at := p.at
			if first > 0 && end < len(pairs) { // else the deletion may go on outside the site
				at, _ = leftmost(on.Letters, floor, at, on.Letters[at:at+n])
			}
			if floor = p.at + n; n == 1 {
				add(at, "del%d", on.Position(at))
			} else {
				add(at, "del%d-%d", on.Position(at), on.Position(at+n-1))
			}
		case p.reference == gap:
			var inserted []byte
			for _, q := range pairs[first:end] {
				inserted = append(inserted, q.site)
			}
			if !strings.ContainsAny(string(inserted), "N?") { // the length of a run of N is a guess
				at, bases := leftmost(on.Letters, floor, p.at, string(inserted))
				add(at-1, "ins%d:%s", on.Position(at-1), bases)
			}
			floor = p.at
		case differ(p.reference, p.site):
			add(p.at, "%c%d%c", p.reference, on.Position(p.at), p.site)
			floor = p.at + 1
		}
	}
	return f
}

// continuesWith reports whether p and the next pair are parts of one gap.
func (p pair) continuesWith(next pair) bool {
	return p.site == gap && next.site == gap || p.reference == gap && next.reference == gap
}

// differ reports whether two letters have no base in common. One beyond a record's end may be any.
func differ(a, b byte) bool {
	return a != '?' && b != '?' && alphabet.DNA.Code(a)&alphabet.DNA.Code(b) == 0
}

// leftmost moves a gap, whose bases are deleted from or inserted at letters[at], as far to the left
// as gives the same sequence, but not below floor. So a gap in a repeat has one name on both strands.
func leftmost(letters string, floor, at int, bases string) (int, string) {
	for last := len(bases) - 1; at > floor && letters[at-1] == bases[last]; at-- {
		bases = bases[last:] + bases[:last]
	}
	return at, bases
}

// alignByOligo pairs the letters of a site with those of the reference, given the marks of both
// against an oligo, all on the plus strand. It also reports whether the site surely differs from the
// oligo in a way that the reference does not.
func alignByOligo(letters, marks, own string, on *verdict.Footprint) (pairs []pair, hasNewMismatch bool) {
	at := verdict.Flank
	add := func(hasReference bool, site byte) {
		switch {
		case hasReference:
			pairs = append(pairs, pair{on.Letters[at], site, at})
			at++
		case site != gap:
			pairs = append(pairs, pair{gap, site, at})
		}
	}
	for i := range len(letters) {
		var inserted, ownInserted string
		inserted, marks = cutInsertion(marks)
		ownInserted, own = cutInsertion(own)
		padded := strings.ToUpper(inserted) + strings.Repeat(string(gap), max(0, len(ownInserted)-len(inserted)))
		for k := range len(padded) {
			add(k < len(ownInserted), padded[k])
		}
		site := marks[0]
		if site == '.' {
			site = letters[i]
		}
		add(own[0] != gap, site)
		hasNewMismatch = hasNewMismatch || inserted != "" && inserted != ownInserted || marks[0] != own[0] && isChanged(marks[:1])
		marks, own = marks[1:], own[1:]
	}
	return pairs, hasNewMismatch
}

// cutInsertion returns the small letters that marks start with, and the rest.
func cutInsertion(marks string) (inserted, rest string) {
	rest = strings.TrimLeftFunc(marks, isInserted)
	return marks[:len(marks)-len(rest)], rest
}

// turned returns letters or marks as they read on the other strand.
func turned(marks string) string { return string(alphabet.AppendReverseComplement(nil, []byte(marks))) }
