package plan

import (
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/matrix"
	written "github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// A Pattern is an oligo that is sought.
type Pattern struct {
	Name  string
	Index int // in Plan.Patterns
	Oligo int // its index in Plan.Oligos
	// Len is the length of its shortest site without gaps. With ranges or repeats, the longest has Slack more letters.
	Len, Slack int
	Tail       string // the name of the well-known tail that was cut off it, if any
	TailLen    int    // how many letters were cut off it, as such a tail or by Anneal
	// Left and Right are its needles for the two ends of a copy, or NoNeedle if
	// no searched strand has it there. A motif is Left on the plus strand.
	Left, Right int
	// Inward is the pattern as it reads from the left end of a copy: for a
	// suffix in DNA, its reverse complement, like a reverse primer. A regular expression has none.
	Inward pattern.Pattern
	// Matrix, if not nil, scores the pattern's sites, read 5'→3'. Inward is then all Ns.
	Matrix *matrix.Weights
}

// Missing is the pattern of a side at which the record's end stands in for a site. It is
// not among a plan's Patterns, and has no needles.
var Missing = &Pattern{Name: model.NoPattern, Index: noPattern, Oligo: noPattern, Left: NoNeedle, Right: NoNeedle}

// Missing reports whether p is [Missing].
func (p *Pattern) Missing() bool { return p == Missing }

// pattern returns the pattern with an index, which may be noPattern.
func (p *Plan) pattern(index int32) *Pattern {
	if index == noPattern {
		return Missing
	}
	return &p.Patterns[index]
}

// Needle returns the pattern's needle where it is the prefix, or the motif, on a strand.
func (p *Pattern) Needle(s match.Strand) int {
	if s == match.Plus {
		return p.Left
	}
	return p.Right
}

// ChanceRate returns how many sites a pattern has in each letter of one strand of a random text.
// It is 0 for a pattern that is anchored to an end.
func (p *Plan) ChanceRate(of *Pattern) (rate float64) {
	if start, end := of.Inward.Anchors(); start || end {
		return 0
	}
	if !of.Inward.Ranged() {
		return p.Scanner.ChanceRate(&p.Needles[max(of.Left, of.Right)]) // one may be NoNeedle, and both are as likely
	}
	choices, _ := of.Inward.Choices() // where they are too many to try, there is no estimate
	for _, choice := range choices {
		needle := p.Rules.LeftNeedle(choice)
		rate += p.Scanner.ChanceRate(&needle)
	}
	return rate
}

// NoNeedle stands for a needle that is not needed.
const NoNeedle = -1

// maxPatterns bounds a query's patterns. Each may have two needles.
// It leaves room for some suffixes beside the million prefixes that a file may have.
const maxPatterns = match.MaxNeedles / 2

// PatternBytes is about how much memory a primer or motif takes in a plan, with its needles and their index.
const PatternBytes = 600

var (
	errTooManyPatterns = fmt.Errorf("the query has over %d patterns, the limit: split it", maxPatterns)
	needPatterns       = sysmem.Need{What: "the patterns", Instead: "split them"}
)

// ends says at which ends of a copy an oligo stands when it is on the plus strand.
type ends struct{ left, right bool }

// setOligos takes the spec's oligos, without their marks. It refuses too many before any is parsed.
func (p *Plan) setOligos(s *Spec) error {
	lists := [][]model.Oligo{s.Prefixes, s.Suffixes, withRole(s.Forward, model.Forward), withRole(s.Reverse, model.Reverse), s.Motifs}
	if s.Primers != nil {
		lists = [][]model.Oligo{s.Primers.Oligos}
	}
	n := 0
	for _, list := range lists {
		n += len(list)
	}
	switch pairs := len(s.Prefixes)*len(s.Suffixes) + len(s.Forward)*len(s.Reverse); {
	case n > maxPatterns:
		return errTooManyPatterns
	case pairs > maxPairs && !s.zipped && !s.Singly:
		return errTooManyPairs
	}
	if err := needPatterns.Check(int64(n) * PatternBytes); err != nil {
		return err
	}
	p.Oligos = make([]*model.Oligo, 0, n)
	for _, list := range lists {
		list, err := p.cleanOligos(s, list)
		if err != nil {
			return err
		}
		for i := range list {
			p.Oligos = append(p.Oligos, &list[i])
		}
	}
	return nil
}

// addPatterns reads the oligos, and adds a pattern for each but the probes of pairs.
func (p *Plan) addPatterns(s *Spec) error {
	if err := p.setOligos(s); err != nil {
		return err
	}
	p.Patterns, p.Needles = make([]Pattern, 0, len(p.Oligos)), make([]match.Needle, 0, len(p.Oligos)*len(p.Strands))
	needles := newKnownNeedles(2 * len(p.Oligos))
	for i, oligo := range p.Oligos {
		isSuffix := len(s.Suffixes) > 0 && i >= len(s.Prefixes)
		at := ends{left: true}
		switch {
		case s.Singly:
		case s.Primers != nil && oligo.Role == model.Probe:
			continue
		case s.Multiplex:
			at.right = true
		case isSuffix || p.Primers && oligo.Role == model.Reverse:
			at = ends{right: true}
		}
		if s.Regex && oligo.Matrix == nil {
			if err := p.addRegex(i, needles); err != nil {
				return err
			}
			continue
		}
		added, err := p.patternOf(s, oligo)
		if err != nil {
			return err
		}
		added.Index, added.Oligo = len(p.Patterns), i
		p.addPattern(s, added, isSuffix, at, needles)
	}
	p.users = newNeedleLists(len(p.Needles), p.eachUse)
	return nil
}

// cleanOligos takes the marks of an order sheet off DNA. It refuses a motif that, with or without
// such marks, seems meant as a regular expression.
func (p *Plan) cleanOligos(s *Spec, oligos []model.Oligo) (_ []model.Oligo, err error) {
	if s.Regex {
		return oligos, nil
	}
	if p.Alphabet == alphabet.DNA {
		var cleaned []model.Oligo
		if cleaned, err = written.CleanAll(oligos, p.Primers); err == nil {
			oligos = cleaned
		}
	}
	for i := 0; i < len(oligos) && len(s.Motifs) > 0; i++ {
		if looksRegex := pattern.CheckNotRegex(oligos[i].Seq, p.Alphabet); looksRegex != nil {
			return nil, named(&oligos[i], looksRegex)
		}
	}
	return oligos, err
}

// patternOf returns the pattern of an oligo, which is yet to get its indices and needles.
func (p *Plan) patternOf(s *Spec, oligo *model.Oligo) (Pattern, error) {
	if oligo.Matrix != nil {
		return p.matrixPattern(oligo, s.Scoring)
	}
	sought, err := p.read(s, oligo)
	if err != nil {
		return Pattern{}, err
	}
	whole, tail := sought.Shortest(), ""
	if p.Primers && s.Anneal == 0 && oligo.Role != model.Probe {
		var length int
		tail, length = match.FindTail(sought)
		sought = sought.Last(sought.Len() - length)
	}
	sought, err = p.Rules.Sought(sought, oligo)
	shortest := sought.Shortest()
	return Pattern{Name: oligo.Name, Len: shortest, Slack: sought.Len() - shortest, Tail: tail, TailLen: whole - shortest, Inward: sought}, err
}

func withRole(oligos []model.Oligo, role model.Role) []model.Oligo {
	oligos = slices.Clone(oligos)
	for i := range oligos {
		oligos[i].Role = role
	}
	return oligos
}

// read returns an oligo's pattern as it is written, if the query can take it.
func (p *Plan) read(s *Spec, oligo *model.Oligo) (pattern.Pattern, error) {
	read, err := pattern.Read(oligo.Seq, p.Alphabet)
	if err != nil {
		return read, named(oligo, err)
	}
	switch start, end := read.Anchors(); {
	case (start || end) && !s.Singly:
		return read, fmt.Errorf("%s: the anchors < and > work only in sites and count -M: a product is known by its letters, wherever it lies", oligo.Name)
	case read.Shortest() == 0 && s.Singly:
		return read, fmt.Errorf("%s: an empty pattern has no sites to list", oligo.Name)
	case read.Shortest() == 0 && p.Primers:
		return read, fmt.Errorf("%s: a primer cannot be empty: use -P '' or -S '' to match everywhere", oligo.Name)
	case read.Shortest() == 0: // its shortest site is the empty one, wherever it starts
		return pattern.Pattern{}, nil
	}
	return read, nil
}

// named puts an oligo's name before an error that quotes its text, unless they are the same.
func named(oligo *model.Oligo, err error) error {
	if oligo.Name == oligo.Seq {
		return err
	}
	return fmt.Errorf("%s: %w", oligo.Name, err)
}

// addPattern gives a pattern the needles that it needs, and adds it.
func (p *Plan) addPattern(s *Spec, added Pattern, isSuffix bool, at ends, known *knownNeedles) {
	left, right := added.Inward, added.Inward
	switch {
	case p.Alphabet != alphabet.DNA:
	case isSuffix:
		left = right.ReverseComplement()
	default:
		right = left.ReverseComplement()
	}
	added.Inward, added.Left, added.Right = left, NoNeedle, NoNeedle
	leftNeedle, rightNeedle := p.Rules.LeftNeedle(left), p.Rules.RightNeedle(right)
	if added.Matrix != nil {
		leftNeedle, rightNeedle = match.MatrixNeedle(added.Matrix), match.MatrixNeedle(added.Matrix.ReverseComplement())
		if isSuffix {
			leftNeedle, rightNeedle = rightNeedle, leftNeedle
		}
	}
	plus, minus := slices.Contains(p.Strands, match.Plus), slices.Contains(p.Strands, match.Minus)
	atLeft, atRight := at.left && plus || at.right && minus, at.right && plus || at.left && minus
	switch {
	case !atLeft:
	case added.Slack > 0:
		added.Left = p.addRanges(s, left, false, known)
	default:
		added.Left = p.addNeedle(leftNeedle, known)
	}
	switch {
	case !atRight:
	case added.Slack > 0:
		added.Right = p.addRanges(s, right, true, known)
	default:
		added.Right = p.addNeedle(rightNeedle, known)
	}
	p.Patterns = append(p.Patterns, added)
}
