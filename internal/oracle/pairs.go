package oracle

import (
	"cmp"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A pair is a prefix pattern and a suffix pattern, with the rules for their copies.
type pair struct {
	model.Pair
	prefix, suffix    *matcher // nil where an end of the strand stands in for the site
	assay             int      // a number that rises from one assay to the next
	shortest, longest int
	apart             bool   // its sites may not overlap
	oligos            [2]int // their indexes
	competes          bool   // for each locus, with the other pairs of its assay, and if it has ranges with itself
	unintended        bool
	probes            []*matcher // those of its assay
	readOnce          bool       // a primer with itself: both strands have each copy
}

func (p *pair) allowsLength(n int) bool { return p.shortest <= n && n <= p.longest }

func (p *pair) ranged() bool {
	return p.prefix != nil && p.prefix.fillings != nil || p.suffix != nil && p.suffix.fillings != nil
}

// A pairer lists a query's pairs, in order.
type pairer struct {
	q                  *model.Query
	oligos             []model.Oligo
	prefixes, suffixes []*matcher // by oligo
	pairs              []pair
}

func hasPrimers(q *model.Query) bool { return q.Primers != nil || len(q.Forward)+len(q.Reverse) > 0 }

// oligosOf returns a query's oligos as they were given.
func oligosOf(q *model.Query) []model.Oligo {
	if q.Primers != nil {
		return q.Primers.Oligos
	}
	return slices.Concat(q.Prefixes, q.Suffixes, q.Forward, q.Reverse, q.Motifs)
}

func pairsOf(q *model.Query) []pair {
	b := pairer{q: q, oligos: oligosOf(q)}
	for _, o := range b.oligos {
		p := read(q, o)
		prefix := newMatcher(q, p, false)
		if hasPrimers(q) {
			p = p.otherStrand()
		}
		suffix := newMatcher(q, p, true)
		prefix.inPair, suffix.inPair = true, true
		b.prefixes, b.suffixes = append(b.prefixes, prefix), append(b.suffixes, suffix)
	}
	switch {
	case q.Whole:
		b.add("whole", nil, nil, pair{assay: 0})
	case q.Primers != nil:
		b.addAssays()
	default:
		b.addEveryFirstWithEverySecond(len(q.Prefixes) + len(q.Forward))
	}
	if q.Multiplex {
		b.addUnintended()
	}
	return b.pairs
}

func (b *pairer) addEveryFirstWithEverySecond(firsts int) {
	for i, first := range b.oligos[:firsts] {
		for j := firsts; j < len(b.oligos); j++ {
			b.addAssay(first.Name+".."+b.oligos[j].Name, []int{i}, []int{j})
		}
	}
	for i, o := range b.oligos { // if a side was left out
		switch firsts {
		case len(b.oligos):
			b.addAssay(o.Name+"...", []int{i}, nil)
		case 0:
			b.addAssay("..."+o.Name, nil, []int{i})
		}
	}
}

func (b *pairer) addAssays() {
	var assays []string
	for _, o := range b.oligos {
		if o.Assay != "" && !slices.Contains(assays, o.Assay) {
			assays = append(assays, o.Assay)
		}
	}
	for _, assay := range assays {
		b.addAssay(assay, b.members(assay, model.Forward), b.members(assay, model.Reverse))
	}
}

// addAssay pairs the patterns of some oligos with those of others, and then with the strand's ends.
func (b *pairer) addAssay(name string, firsts, seconds []int) {
	p := pair{assay: len(b.pairs), competes: b.q.Primers != nil && !b.q.AllPairs && max(len(firsts), len(seconds)) > 1, probes: b.probesOf(name)}
	for _, i := range firsts {
		for _, j := range seconds {
			p.oligos = [2]int{i, j}
			b.add(name, b.prefixes[i], b.suffixes[j], p)
		}
	}
	for _, i := range firsts {
		if p.oligos = [2]int{i, -1}; b.q.Optional == model.OptionalEnd || b.q.Optional == model.OptionalEither {
			b.add(name, b.prefixes[i], nil, p)
		}
	}
	for _, j := range seconds {
		if p.oligos = [2]int{-1, j}; b.q.Optional == model.OptionalStart || b.q.Optional == model.OptionalEither {
			b.add(name, nil, b.suffixes[j], p)
		}
	}
}

func (b *pairer) members(assay string, role model.Role) (members []int) {
	for i, o := range b.oligos {
		if o.Assay == assay && o.Role == role {
			members = append(members, i)
		}
	}
	return members
}

// addUnintended pairs the primers of each pool. Patterns with one sequence are
// one primer, and two sequences that an assay pairs are not paired again.
func (b *pairer) addUnintended() {
	intended := map[[2]string]bool{}
	for _, p := range b.pairs {
		if p.prefix == nil || p.suffix == nil {
			continue
		}
		first, second := p.prefix.spelling, p.suffix.spelling
		intended[[2]string{first, second}], intended[[2]string{second, first}] = true, true
	}
	type primer struct {
		model.Oligo
		prefix, suffix *matcher
	}
	var primers []primer
	for i, o := range b.oligos {
		same := func(p primer) bool { return p.Pool == o.Pool && p.prefix.spelling == b.prefixes[i].spelling }
		if o.Role != model.Probe && !slices.ContainsFunc(primers, same) {
			primers = append(primers, primer{o, b.prefixes[i], b.suffixes[i]})
		}
	}
	for i, x := range primers {
		for _, y := range primers[i:] {
			if x.Pool == y.Pool && !intended[[2]string{x.prefix.spelling, y.prefix.spelling}] {
				b.add(x.Name+"+"+y.Name, x.prefix, y.suffix, pair{assay: len(b.pairs), unintended: true})
			}
		}
	}
}

// add completes p with a prefix and a suffix.
func (b *pairer) add(assay string, prefix, suffix *matcher, p pair) {
	p.Pair, p.prefix, p.suffix = model.Pair{Assay: assay, Prefix: ".", Suffix: "."}, prefix, suffix
	if prefix != nil {
		p.Prefix = prefix.name
	}
	if suffix != nil {
		p.Suffix = suffix.name
	}
	p.competes = p.competes || hasPrimers(b.q) && !b.q.AllPairs && p.ranged()
	bothWays := b.q.Multiplex || hasPrimers(b.q) && b.q.Strand == model.Both
	p.readOnce = bothWays && prefix != nil && suffix != nil && prefix.spelling == suffix.spelling
	p.shortest, p.longest = 1, math.MaxInt
	if hasPrimers(b.q) {
		p.apart, p.longest = true, 5000
	}
	var own model.Oligo // an assay's own length limits are on each of its oligos
	if b.q.Primers != nil && !p.unintended {
		own = b.oligos[max(p.oligos[0], p.oligos[1])]
	}
	p.longest = cmp.Or(own.MaxLen, p.longest)
	if shortest := cmp.Or(b.q.MinLen, own.MinLen); shortest > 0 {
		p.shortest, p.apart = shortest, false
	}
	switch {
	case b.q.MaxLen == model.NoLimit:
		p.longest = math.MaxInt
	case b.q.MaxLen > 0:
		p.longest = b.q.MaxLen
	}
	b.pairs = append(b.pairs, p)
}
