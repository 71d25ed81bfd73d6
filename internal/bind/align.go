package bind

import (
	"bytes"

	"github.com/biogo/biogo/align"
	biogo "github.com/biogo/biogo/alphabet"
	"github.com/biogo/biogo/feat"
	"github.com/biogo/biogo/seq/linear"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// The scores of gaps. A gap costs more than two mismatches would give up, so it
// never explains away a site. They are not round, because biogo retraces its path
// by matching sums, in whichever of its three tables, and strays if two coincide.
const (
	gapOpen      = -701
	gapDeletion  = -29
	gapInsertion = -53
)

const (
	// longestGap is how far an alignment may stray from its seed.
	longestGap = 20
	// longestAligned bounds the aligner's table, which grows as its square.
	longestAligned = 200
)

// aligner fits all of an oligo into part of a stretch. The indices of biogo's
// redundant alphabet are our codes, and 0 is its gap.
var aligner = func() align.FittedAffine {
	matrix := make(align.Linear, len(cells))
	for letter := range matrix {
		matrix[letter] = make([]int, len(cells))
		matrix[letter][0] = gapInsertion
		for allowed := 1; allowed < len(cells); allowed++ {
			if matrix[letter][allowed] = int(cells[allowed][letter].score); letter == 0 {
				matrix[letter][allowed] = gapDeletion
			}
		}
	}
	return align.FittedAffine{Matrix: matrix, GapOpen: gapOpen}
}()

type alignmentKey struct {
	oligo   *Oligo
	stretch string
}

// align lays an oligo on a strand with gaps, near a start. It is false if the
// best way has none.
func (f *Finder) align(o *Oligo, minus bool, near int) (Site, bool) {
	if o.Len() > longestAligned {
		return Site{}, false
	}
	from := near - longestGap
	stretch := f.read(minus, from, near+o.Len()+longestGap, &f.stretch)
	s, known := f.alignments[alignmentKey{o, string(stretch)}]
	if !known {
		s = o.align(stretch)
		remember(&f.alignments, alignmentKey{o, string(stretch)}, s)
	}
	s.Minus, s.From, s.To = minus, from+s.From, from+s.To
	return s, s.Oligo != nil
}

// align returns the oligo's site in a stretch if it has a gap, or else the zero Site.
func (o *Oligo) align(stretch []byte) Site {
	text, oligo := make([]biogo.Letter, len(stretch)), make([]biogo.Letter, o.Len())
	for i, letter := range stretch {
		if text[i] = biogo.Letter(letter); letter == beyond {
			text[i] = 'N'
		}
	}
	for i, code := range o.codes {
		oligo[i] = biogo.DNAredundant.Letter(int(code))
	}
	segments, err := aligner.Align(linear.NewSeq("", text, biogo.DNAredundant), linear.NewSeq("", oligo, biogo.DNAredundant))
	if err != nil {
		panic("bind: " + err.Error()) // it refuses only letters that are not DNA
	}
	// Of an oligo that hangs over the start of the stretch, biogo drops the overhang.
	if len(segments) < 2 || segments[0].Features()[1].Start() > 0 {
		return Site{}
	}
	return o.describe(stretch, segments)
}

// describe turns the segments of an alignment into a site.
func (o *Oligo) describe(stretch []byte, segments []feat.Pair) Site {
	var t tally
	var marks []byte
	for _, segment := range segments {
		text, oligo := segment.Features()[0], segment.Features()[1]
		letters := stretch[text.Start():text.End()]
		switch {
		case text.Len() == oligo.Len():
			for i, letter := range letters {
				if t.add(o, oligo.Start()+i, letter) == alphabet.Match {
					letter = matched
				}
				marks = append(marks, letter)
			}
			continue
		case text.Len() == 0:
			marks = append(marks, bytes.Repeat([]byte{deleted}, oligo.Len())...)
		default:
			marks = append(marks, bytes.ToLower(letters)...)
		}
		t.score += gapOpen + gapDeletion*oligo.Len() + gapInsertion*text.Len()
		// The length of a run of N is a guess, so a gap that touches one proves nothing.
		size := text.Len() + oligo.Len()
		if bytes.ContainsAny(stretch[max(0, text.Start()-1):min(len(stretch), text.End()+1)], "N"+string(beyond)) {
			t.unknown, t.partial = t.unknown+size, true
		} else {
			t.wrong, t.gaps = t.wrong+size, t.gaps+1
		}
	}
	if t.gaps == 0 && !t.partial {
		return Site{}
	}
	s := t.site(o, string(marks))
	s.From, s.To = segments[0].Features()[0].Start(), segments[len(segments)-1].Features()[0].End()
	return s
}
