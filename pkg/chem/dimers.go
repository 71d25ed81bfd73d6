package chem

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// A Dimer is two primers whose 3' ends pair perfectly, so that a polymerase can
// extend each along the other:
//
//	5'-…AGTTAATGGTTTAAC-3'        First
//	         ||||||||||
//	      3'-TACCAAATTGTCCG…-5'   Second
type Dimer struct {
	Pool          string // empty if unknown
	First, Second string // the primers' names, in the panel's order; the same for a self-dimer
	// Overlap is the greatest number of bases over which the two ends pair.
	Overlap int
	// Seq is those bases of First, 5'→3'. A degenerate base is narrowed to the
	// bases that pair.
	Seq string
}

// Dimers returns the dimers within each pool whose overlap is at least
// minOverlap, longest first and then in the panel's order. Each primer is also
// tried with itself. Degenerate primers pair if any of their members do. An oligo
// with no pool may be in any, and so is tried with all. Probes, which cannot be extended, are left out.
//
// The time grows with the square of the number of primers.
func Dimers(oligos []model.Oligo, minOverlap int) ([]Dimer, error) {
	var primers []primer
	for _, o := range oligos {
		if o.Role == model.Probe {
			continue
		}
		p, err := newPrimer(o)
		if err != nil {
			return nil, err
		}
		primers = append(primers, p)
	}
	var dimers []Dimer
	for i, first := range primers {
		for k := i; k < len(primers); k++ {
			second := &primers[k]
			if first.pool != second.pool && first.pool != "" && second.pool != "" {
				continue
			}
			if seq := first.overlap(second, max(1, minOverlap)); seq != "" {
				dimers = append(dimers, Dimer{cmp.Or(first.pool, second.pool), first.name, second.name, len(seq), seq})
			}
		}
	}
	slices.SortStableFunc(dimers, func(a, b Dimer) int { return cmp.Compare(b.Overlap, a.Overlap) })
	return dimers, nil
}

// A primer is an oligo as codes, once for each choice of its ranges.
type primer struct {
	name, pool           string
	choices, complements [][]alphabet.Code // both 5'→3'
}

func newPrimer(o model.Oligo) (primer, error) {
	choices, err := pattern.Parse(o.Seq, alphabet.DNA)
	if err != nil {
		return primer{}, fmt.Errorf("%s: %w", o.Name, err)
	}
	p := primer{name: o.Name, pool: o.Pool}
	for _, choice := range choices {
		p.choices, p.complements = append(p.choices, choice.Codes()), append(p.complements, choice.ReverseComplement().Codes())
	}
	return p, nil
}

// overlap returns the longest end of p, of at least n bases, that is also the
// start of other's reverse complement, or "" if there is none.
func (p *primer) overlap(other *primer, n int) (seq string) {
	for _, a := range p.choices {
		for _, b := range other.complements {
			for length := min(len(a), len(b)); length >= max(n, len(seq)+1); length-- {
				if end := a[len(a)-length:]; compatible(end, b) {
					seq = intersection(end, b)
				}
			}
		}
	}
	return seq
}

// compatible reports whether each position of a shares a base with that of b.
func compatible(a, b []alphabet.Code) bool {
	for i, code := range a {
		if code&b[i] == 0 {
			return false
		}
	}
	return true
}

// intersection spells the bases that each position of a shares with that of b.
func intersection(a, b []alphabet.Code) string {
	seq := make([]byte, len(a))
	for i, code := range a {
		seq[i] = alphabet.DNALetter(code & b[i])
	}
	return string(seq)
}
