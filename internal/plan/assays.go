package plan

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file lists a query's intended pairs, assay by assay. A panel names its assays. In any
// other query, each prefix or forward primer makes an assay with each suffix or reverse primer.

// A pair is an intended Pair as it is stored.
type pair struct {
	prefix, suffix int32 // indices in Plan.Patterns, or noPattern
	assay          int32 // counts up from 0, or is unintended
}

const (
	noPattern  = -1
	unintended = -1
)

// An assay is one that has a name or limits of its own. The others are too many to store.
type assay struct {
	name   string
	rivals bool
	probes *Probes
	lengths
}

// lengths bound a copy. A minimum of 0 is the default.
type lengths struct{ minLen, maxLen int }

// maxPairs bounds the intended pairs.
const maxPairs = 50_000_000

var errTooManyPairs = fmt.Errorf("the query has over %d pairs, the limit: split it", maxPairs)

// addPairs lists the pairs.
func (p *Plan) addPairs(s *Spec) error {
	var err error
	switch firsts := len(s.Prefixes) + len(s.Forward); {
	case s.Whole:
		p.pairs, p.assays = []pair{{noPattern, noPattern, 0}}, []assay{{name: "whole", lengths: p.lengths}}
	case s.Primers != nil:
		err = p.addAssays(s)
	case s.zipped:
		for i := range int32(firsts) {
			p.assays = append(p.assays, assay{lengths: p.lengthsOf(s, p.Oligos[i])})
			err = cmp.Or(err, p.cross([]int{int(i)}, []int{firsts + int(i)}, i))
		}
	default:
		err = p.crossOligos(firsts)
	}
	if err != nil {
		return err
	}
	p.keyPairs()
	if s.Multiplex {
		p.multiplex = newMultiplex(p)
	}
	p.selfPaired = s.Multiplex || slices.ContainsFunc(p.pairs, func(pair pair) bool {
		return p.symmetric(p.pattern(pair.prefix), p.pattern(pair.suffix))
	})
	return nil
}

func (p *Plan) addAssays(s *Spec) error {
	patternOf := make([]int, len(p.Oligos))
	for i := range p.Patterns {
		patternOf[p.Patterns[i].Oligo] = i
	}
	patterns := func(oligos []int) (all []int) {
		for _, oligo := range oligos {
			all = append(all, patternOf[oligo])
		}
		return all
	}
	for i, a := range s.Primers.AssaysWith(s.Optional) {
		rivals := !s.AllPairs && max(len(a.Forward), len(a.Reverse)) > 1
		p.rivals = p.rivals || rivals
		first := slices.Concat(a.Forward, a.Reverse)[0]
		p.assays = append(p.assays, assay{name: a.Name, rivals: rivals, lengths: p.lengthsOf(s, p.Oligos[first])})
		if err := p.cross(patterns(a.Forward), patterns(a.Reverse), int32(i)); err != nil {
			return err
		}
	}
	if s.RequireProbe || s.ShowsProbes {
		return p.addProbes()
	}
	return nil
}

// lengthsOf returns the limits of a primer's assay: the query's, or else those of its row.
func (p *Plan) lengthsOf(s *Spec, primer *model.Oligo) lengths {
	own := p.lengths
	if s.MinLen == 0 && primer.MinLen > 0 {
		own.minLen = min(primer.MinLen, Unlimited)
	}
	if s.MaxLen == 0 && primer.MaxLen > 0 {
		own.maxLen = min(primer.MaxLen, Unlimited)
	}
	return own
}

// crossOligos makes an assay of each of the first oligos with each of the others. A side
// that was left out counts as one oligo, which has no patterns.
func (p *Plan) crossOligos(firsts int) error {
	p.firsts = firsts
	seconds := len(p.Patterns) - firsts
	if firsts*seconds > maxPairs {
		return errTooManyPairs
	}
	p.pairs = slices.Grow(p.pairs, firsts*seconds)
	for assay := range max(firsts, 1) * max(seconds, 1) {
		prefix, suffix := p.crossed(assay)
		prefixes, suffixes := []int{prefix.Index}, []int{suffix.Index}
		if err := p.cross(prefixes[:min(firsts, 1)], suffixes[:min(seconds, 1)], int32(assay)); err != nil {
			return err
		}
	}
	return nil
}

// crossed returns the patterns of an assay of [Plan.crossOligos]. That of a side which was left out is [Missing].
func (p *Plan) crossed(assay int) (prefix, suffix *Pattern) {
	prefix, suffix = Missing, Missing
	seconds := len(p.Patterns) - p.firsts
	if p.firsts > 0 {
		prefix = &p.Patterns[assay/max(seconds, 1)]
	}
	if seconds > 0 {
		suffix = &p.Patterns[p.firsts+assay%seconds]
	}
	return prefix, suffix
}

// cross adds the pairs of one assay: every prefix with every suffix, and then the open
// pairs, in which an optional side has no pattern.
func (p *Plan) cross(prefixes, suffixes []int, assay int32) error {
	if len(p.pairs)+len(prefixes)*len(suffixes) > maxPairs {
		return errTooManyPairs
	}
	add := func(prefixes, suffixes []int) {
		for _, prefix := range prefixes {
			for _, suffix := range suffixes {
				p.pairs = append(p.pairs, pair{int32(prefix), int32(suffix), assay})
			}
		}
	}
	add(prefixes, suffixes)
	if p.Optional.Has(model.OptionalEnd) {
		add(prefixes, []int{noPattern})
	}
	if p.Optional.Has(model.OptionalStart) {
		add([]int{noPattern}, suffixes)
	}
	return nil
}

// Assay returns the name of a pair's assay.
func (p *Plan) Assay(id PairID) string {
	switch stored := p.stored(id); {
	case stored.assay == unintended:
		return p.Oligos[p.Patterns[stored.prefix].Oligo].Name + "+" + p.Oligos[p.Patterns[stored.suffix].Oligo].Name
	case p.assays != nil:
		return p.assays[stored.assay].name
	default:
		prefix, suffix := p.crossed(int(stored.assay))
		return prefix.Name + ".." + suffix.Name
	}
}

// AssayNames returns the names of the assays of the intended pairs, by [Pair.Assay].
func (p *Plan) AssayNames() (names []string) {
	for id, pair := range p.pairs {
		if int(pair.assay) == len(names) {
			names = append(names, p.Assay(PairID(id)))
		}
	}
	return names
}

// PatternsOf returns the patterns of the assay of an intended pair, each as often as it is in a pair.
func (p *Plan) PatternsOf(id PairID) (prefixes, suffixes []*Pattern) {
	assay := p.pairs[id].assay
	for id > 0 && p.pairs[id-1].assay == assay {
		id--
	}
	for ; int(id) < len(p.pairs) && p.pairs[id].assay == assay; id++ {
		prefixes, suffixes = append(prefixes, p.pattern(p.pairs[id].prefix)), append(suffixes, p.pattern(p.pairs[id].suffix))
	}
	return prefixes, suffixes
}
