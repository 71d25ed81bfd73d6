package plan

import (
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/panel"
)

// A PairID names a pair. Pairs are reported in the order of their ids. The
// intended ones count up from 0; a pool's unintended pairs follow, with gaps.
type PairID int64

// A Pair is one prefix pattern and one suffix pattern.
type Pair struct {
	ID             PairID
	Prefix, Suffix *Pattern
	MinLen         int
	// Rivalry is the same, and not 0, for the pairs of an assay whose
	// alternative primers compete for each locus.
	Rivalry int
	// Symmetric marks a primer paired with itself in a pool: each of its copies
	// is one on the other strand too, and is to be reported once.
	Symmetric bool
}

// Filtered reports whether a stretch that fits the pair may yet not count, for
// reasons other than its letters, so that its copies must be seen one by one.
func (p *Pair) Filtered() bool { return p.Rivalry != 0 || p.Symmetric }

// Ends returns the patterns at the left and right ends of the pair's copies on a strand.
func (p *Pair) Ends(s Strand) (left, right *Pattern) {
	if s == Plus {
		return p.Prefix, p.Suffix
	}
	return p.Suffix, p.Prefix
}

// A pair is an intended Pair as it is stored.
type pair struct {
	prefix, suffix int32
	assay          int32 // or unnamed
}

// unnamed is the assay of a pair that is named after its oligos.
const unnamed = -1

type assay struct {
	name   string
	rivals bool
}

// maxPairs bounds the intended pairs.
const maxPairs = 50_000_000

func (p *Plan) addPairs(s *Spec, choices [][]int) error {
	if s.Primers == nil {
		firsts := len(s.Prefixes) + len(s.Forward)
		if err := p.cross(slices.Concat(choices[:firsts]...), slices.Concat(choices[firsts:]...), unnamed); err != nil {
			return err
		}
	} else if err := p.addAssays(s.Primers.Assays(), choices, !s.AllPairs); err != nil {
		return err
	}
	p.keyPairs()
	if s.Multiplex {
		p.multiplex = newMultiplex(p)
	}
	return nil
}

func (p *Plan) addAssays(assays []panel.Assay, choices [][]int, compete bool) error {
	patterns := func(oligos []int) (all []int) {
		for _, oligo := range oligos {
			all = append(all, choices[oligo]...)
		}
		return all
	}
	for i, a := range assays {
		p.assays = append(p.assays, assay{name: a.Name, rivals: compete && len(a.Forward)*len(a.Reverse) > 1})
		if err := p.cross(patterns(a.Forward), patterns(a.Reverse), int32(i)); err != nil {
			return err
		}
	}
	return nil
}

// cross pairs every prefix with every suffix.
func (p *Plan) cross(prefixes, suffixes []int, assay int32) error {
	if len(p.pairs)+len(prefixes)*len(suffixes) > maxPairs {
		return fmt.Errorf("the query has over %d pairs, the limit: split it", maxPairs)
	}
	p.pairs = slices.Grow(p.pairs, len(prefixes)*len(suffixes))
	for _, prefix := range prefixes {
		for _, suffix := range suffixes {
			p.pairs = append(p.pairs, pair{int32(prefix), int32(suffix), assay})
		}
	}
	return nil
}

// keyPairs files each pair under the one of its patterns that has fewer. A read
// with a common flank and one barcode of thousands then leads to one pair.
func (p *Plan) keyPairs() {
	degree := make([]int, len(p.Patterns))
	for _, pair := range p.pairs {
		degree[pair.prefix]++
		degree[pair.suffix]++
	}
	// Patterns that share a probe are found together, so they add up.
	load := make([]int, len(p.Patterns))
	for _, users := range p.Users {
		sum := 0
		for _, user := range users {
			sum += degree[user]
		}
		for _, user := range users {
			load[user] = sum
		}
	}
	keyed := make([][]int32, len(p.Probes))
	for id, pair := range p.pairs {
		key, isPrefix := pair.prefix, true
		if load[pair.suffix] < load[pair.prefix] {
			key, isPrefix = pair.suffix, false
		}
		for _, strand := range p.Strands {
			probe := p.Patterns[key].Right
			if isPrefix == (strand == Plus) {
				probe = p.Patterns[key].Left
			}
			keyed[probe] = append(keyed[probe], int32(id))
		}
	}
	p.keyed = keyed
}

// Paired reports whether the plan is for pairs, and not for single sites.
func (p *Plan) Paired() bool { return p.keyed != nil }

// Intended returns the number of pairs that the query names.
func (p *Plan) Intended() int { return len(p.pairs) }

// AppendCandidates appends the intended pairs that have both probes of a strand
// among those found, some of them twice. has reports whether a probe is one of those.
func (p *Plan) AppendCandidates(dst []PairID, found []int, has func(probe int) bool) []PairID {
	for _, probe := range found {
		for _, id := range p.keyed[probe] {
			a, b := &p.Patterns[p.pairs[id].prefix], &p.Patterns[p.pairs[id].suffix]
			if has(a.Left) && has(b.Right) || has(b.Left) && has(a.Right) {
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
	return pair{int32(n / len(p.Patterns)), int32(n % len(p.Patterns)), unnamed}
}

// Pair returns the pair with an id.
func (p *Plan) Pair(id PairID) (pair Pair) {
	p.SetPair(&pair, id)
	return pair
}

// SetPair is [Plan.Pair] without a copy, for use on every read.
func (p *Plan) SetPair(pair *Pair, id PairID) {
	stored := p.stored(id)
	a, b := &p.Patterns[stored.prefix], &p.Patterns[stored.suffix]
	pair.ID, pair.Prefix, pair.Suffix, pair.MinLen, pair.Rivalry = id, a, b, max(1, a.Len, b.Len, p.minLen), 0
	if p.Primers && p.minLen == 0 {
		pair.MinLen = a.Len + b.Len
	}
	if stored.assay != unnamed && p.assays[stored.assay].rivals {
		pair.Rivalry = int(stored.assay) + 1
	}
	pair.Symmetric = p.multiplex != nil && a.Left == b.Left
}

// Assay returns the name of a pair's assay.
func (p *Plan) Assay(id PairID) string {
	stored := p.stored(id)
	if stored.assay != unnamed {
		return p.assays[stored.assay].name
	}
	joint := ".."
	if int(id) >= len(p.pairs) {
		joint = "+"
	}
	return p.Oligos[p.Patterns[stored.prefix].Oligo].Name + joint + p.Oligos[p.Patterns[stored.suffix].Oligo].Name
}
