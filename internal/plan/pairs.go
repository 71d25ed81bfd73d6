package plan

import (
	"github.com/seqaffix/seqaffix/internal/match"
)

// A PairID names a pair. Pairs are reported in the order of their ids. The
// intended ones count up from 0; a pool's unintended pairs follow, with gaps.
type PairID int64

// A Pair is one prefix pattern and one suffix pattern.
type Pair struct {
	ID             PairID
	Prefix, Suffix *Pattern
	// Assay is the same for the pairs of one assay, and rises with their ids. Each
	// unintended pair is an assay of its own.
	Assay int
	// MinLen and MaxLen bound the length of a copy.
	MinLen, MaxLen int
	// Rivalry is the same, and not 0, for the pairs of an assay whose
	// alternative primers compete for each locus. So do the sites of a primer with ranges.
	Rivalry int
	// Symmetric marks a primer paired with itself: each of its copies
	// is one on the other strand too, and is to be reported once.
	Symmetric bool
	// Gapped says that a site's length depends on the letters around it, as it does with
	// insertions and deletions, and for a primer with ranges.
	Gapped bool
	// Apart says that the two sites of a copy may not overlap. Without gaps,
	// MinLen says as much.
	Apart bool
	// Probed says that a copy counts only if one of its assay's probes has a site in it.
	Probed bool
}

// Enumerated reports whether the letters at a stretch's two ends do not tell if it is a copy
// of the pair. Its copies must then be looked at one by one, in their surroundings.
func (p *Pair) Enumerated() bool {
	return p.Rivalry != 0 || p.Symmetric || p.Gapped || p.Probed || p.Open()
}

// Ends returns the patterns at the left and right ends of the pair's copies on a strand.
func (p *Pair) Ends(s match.Strand) (left, right *Pattern) {
	if s == match.Plus {
		return p.Prefix, p.Suffix
	}
	return p.Suffix, p.Prefix
}

// Open reports whether the record's end stands in for a site of the pair's copies.
func (p *Pair) Open() bool { return p.Prefix.Missing() || p.Suffix.Missing() }

// Ranged reports whether either pattern has a range.
func (p *Pair) Ranged() bool { return p.Prefix.Slack+p.Suffix.Slack > 0 }

// holdsAny returns the length from which a copy holds any two sites without gaps.
func (p *Pair) holdsAny() int { return max(p.Prefix.Len+p.Prefix.Slack, p.Suffix.Len+p.Suffix.Slack) }

// Long returns a pair that is not enumerated, without the lengths that may be too
// short to hold a site. Only a pair with ranges has such lengths.
func (p *Pair) Long() Pair {
	long := *p
	long.MinLen = max(p.MinLen, p.holdsAny())
	return long
}

// Short returns the pair with only the lengths that [Pair.Long] leaves out.
func (p *Pair) Short() Pair {
	short := *p
	short.MaxLen = min(p.MaxLen, p.holdsAny()-1)
	return short
}

// Competes reports whether a copy of p may be beaten by one of rival at its locus.
func (p *Pair) Competes(rival *Pair) bool {
	return p.Rivalry != 0 && p.Rivalry == rival.Rivalry && (p.ID != rival.ID || p.Ranged())
}

// keyPairs indexes each pair by whichever of its two patterns is in fewer pairs.
// A read with a common flank and one barcode out of thousands then leads to one
// pair, found by the barcode, and not to all of the flank's.
func (p *Plan) keyPairs() {
	degree := make([]int32, len(p.Patterns))
	for _, pair := range p.pairs {
		if pair.prefix != noPattern && pair.suffix != noPattern {
			degree[pair.prefix]++
			degree[pair.suffix]++
		}
	}
	// Patterns that share a needle are found together, so they add up.
	load := make([]int32, len(p.Patterns))
	for needle := range p.Needles {
		users, sum := p.Users(needle), int32(0)
		for _, user := range users {
			sum += degree[user]
		}
		for _, user := range users {
			load[user] = sum
		}
	}
	p.keyed = newNeedleLists(len(p.Needles), func(yield func(needle, id int) bool) {
		for id, pair := range p.pairs {
			key, isPrefix := pair.prefix, true
			if pair.prefix == noPattern || pair.suffix != noPattern && load[pair.suffix] < load[pair.prefix] {
				key, isPrefix = pair.suffix, false
			}
			if key == noPattern { // the pair of whole records
				continue
			}
			for _, strand := range p.Strands {
				needle := p.Patterns[key].Needle(strand)
				if !isPrefix {
					needle = p.Patterns[key].Needle(strand.Other())
				}
				if !yield(needle, id) {
					return
				}
			}
		}
	})
}

// Paired reports whether the plan is for pairs, and not for single sites.
func (p *Plan) Paired() bool { return p.keyed.starts != nil }

// Enumerates reports whether any pair may have copies that must be looked at one by one.
func (p *Plan) Enumerates() bool {
	return len(p.Elastics) > 0 || p.rivals || p.selfPaired || p.RequireProbe || p.Rules.Gaps() > 0
}

// Intended returns the number of pairs that the query names.
func (p *Plan) Intended() int { return len(p.pairs) }

// AppendCandidates appends the intended pairs that have both needles of a strand
// among those found, and the open pairs that have their one needle, some of them twice.
// has reports whether a needle is one of those.
func (p *Plan) AppendCandidates(dst []PairID, found []int, has func(needle int) bool) []PairID {
	for _, needle := range found {
		for _, id := range p.keyed.of(needle) {
			a, b := p.pattern(p.pairs[id].prefix), p.pattern(p.pairs[id].suffix)
			if has(a.Left) && has(b.Right) || has(b.Left) && has(a.Right) || a.Missing() || b.Missing() {
				dst = append(dst, PairID(id))
			}
		}
	}
	return dst
}

// stored returns the patterns and the assay of any pair.
func (p *Plan) stored(id PairID) pair {
	if int(id) < len(p.pairs) {
		return p.pairs[id]
	}
	n := int(id) - len(p.pairs)
	return pair{int32(n / len(p.Patterns)), int32(n % len(p.Patterns)), unintended}
}

// Pair returns the pair with an id.
func (p *Plan) Pair(id PairID) (pair Pair) {
	p.SetPair(&pair, id)
	return pair
}

// SetPair is [Plan.Pair] without a copy, for use on every read.
func (p *Plan) SetPair(pair *Pair, id PairID) {
	stored := p.stored(id)
	a, b := p.pattern(stored.prefix), p.pattern(stored.suffix)
	own, assay, rivalry := p.lengths, int(stored.assay), 0
	switch {
	case stored.assay == unintended:
		assay = maxPairs + int(id)
	case p.assays != nil:
		own = p.assays[assay].lengths
		if p.assays[assay].rivals {
			rivalry = assay + 1
		}
	}
	rangedPrimer := p.Primers && a.Slack+b.Slack > 0
	if rangedPrimer && !p.allPairs {
		rivalry = assay + 1
	}
	pair.ID, pair.Prefix, pair.Suffix, pair.Assay, pair.Rivalry = id, a, b, assay, rivalry
	pair.Symmetric = p.selfPaired && p.symmetric(a, b)
	pair.Probed = p.RequireProbe && p.ProbesOf(pair) != nil
	pair.Gapped, pair.Apart = p.Rules.Gaps() > 0 || rangedPrimer, p.Primers && own.minLen == 0
	shortestA, shortestB := max(0, a.Len-p.Rules.Gaps()), max(0, b.Len-p.Rules.Gaps())
	pair.MinLen, pair.MaxLen = max(1, shortestA, shortestB, own.minLen), own.maxLen
	if p.Longer != nil {
		pair.MaxLen = max(pair.MaxLen, p.Longer[id])
	}
	if pair.Apart {
		pair.MinLen = shortestA + shortestB
	}
}

// symmetric reports whether a prefix and a suffix are one primer, whose every copy is found on both strands.
func (p *Plan) symmetric(prefix, suffix *Pattern) bool {
	return p.Primers && prefix.Left == suffix.Left && prefix.Left != NoNeedle
}

// SelfPaired reports whether any pair may be [Pair.Symmetric].
func (p *Plan) SelfPaired() bool { return p.selfPaired }
