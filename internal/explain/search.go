package explain

import (
	"context"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/scan"
)

// A trial is one form of a pattern: its probes for the two ends of a copy, and
// their sites in the kept letters.
type trial struct {
	left, right   scan.Probe
	lefts, rights []int
}

// A search is trials that share a tolerance, and so a pass over the letters.
type search struct {
	trials    []*trial
	tolerance scan.Tolerance
}

func (e *Evidence) search(ctx context.Context, s search, threads int) error {
	if len(s.trials) == 0 {
		return nil
	}
	var probes []scan.Probe
	for _, t := range s.trials {
		probes = append(probes, t.left, t.right)
	}
	sites, err := scan.New(e.plan.Alphabet, probes, s.tolerance).Append(ctx, nil, e.letters, threads)
	for _, site := range sites {
		if t := s.trials[site.Probe()/2]; site.Probe()%2 == 0 {
			t.lefts = append(t.lefts, site.Pos())
		} else {
			t.rights = append(t.rights, site.Pos())
		}
	}
	return err
}

// none is the length of a copy that does not exist.
const none = math.MaxInt

// shortest returns the length of the shortest stretch of at least minLen letters
// from a prefix to a suffix, within one record.
func (e *Evidence) shortest(prefix, suffix *trial, minLen int, strands []plan.Strand) int {
	best := none
	for _, strand := range strands {
		left, right := prefix, suffix
		if strand == plan.Minus {
			left, right = suffix, prefix
		}
		rightLen := len(right.right.Codes)
		for _, start := range left.lefts {
			i, _ := slices.BinarySearch(right.rights, start+minLen-rightLen)
			if i == len(right.rights) {
				break
			}
			_, recordEnd := e.recordAround(start)
			if end := right.rights[i] + rightLen; end <= recordEnd {
				best = min(best, end-start)
			}
		}
	}
	return best
}
