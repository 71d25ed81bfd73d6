package pattern

import (
	"cmp"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// expand builds a pattern for each choice of the parsed ranges.
func (p *parser) expand() ([]Pattern, error) {
	choices, err := p.countChoices()
	if err != nil {
		return nil, err
	}
	patterns := make([]Pattern, choices)
	for n := range patterns {
		patterns[n] = p.build(n, choices)
	}
	slices.SortStableFunc(patterns, func(a, b Pattern) int { return cmp.Compare(a.Len(), b.Len()) })
	return patterns, nil
}

// countChoices works out the size of the expansion without building it.
func (p *parser) countChoices() (int, error) {
	choices, shortest := 1, 0
	for _, e := range p.elements {
		shortest += int(e.least)
		if choices *= e.choices(); choices > MaxChoices {
			return 0, p.refuse("has ranges that expand past the limit of %d patterns; narrow them", MaxChoices)
		}
	}
	// Lengths lie evenly about their middle. An element that may be absent costs
	// work all the same, so it counts as a letter.
	if choices*max(shortest+p.longest, 2*len(p.elements))/2 > maxExpanded {
		return 0, p.refuse("has ranges that expand past the limit of %d letters in all; narrow them", maxExpanded)
	}
	return choices, nil
}

func (e element) choices() int { return int(e.most-e.least) + 1 }

// build returns choice n of all. The digits of n, in a radix that varies with
// the widths of the ranges, are what to add to their lower ends.
func (p *parser) build(n, all int) Pattern {
	built := Pattern{start: p.start, end: p.end, text: p.text, ranges: p.ranges}
	built.codes = make([]alphabet.Code, 0, p.longest)
	for _, e := range p.elements {
		count := int(e.least)
		if e.ranged {
			all /= e.choices()
			count += n / all
			n %= all
			built.choice = append(built.choice, count)
		}
		for range count {
			built.codes = append(built.codes, e.code)
		}
	}
	return built
}
