package oracle

import (
	"cmp"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Trace counts how often each rule of the picks changed an answer, so that a test can
// tell whether its cases reach them all.
type Trace map[string]int

func (t Trace) note(rule string, applied bool) {
	if t != nil && applied {
		t[rule]++
	}
}

// TraceOf returns the rules that a query applies to some files.
func TraceOf(q model.Query, files []File) Trace {
	setDefaults(&q, files)
	p := picker{&q, pairsOf(&q), Trace{}}
	inserts(p.allCopies(recordsOf(&q, files)), p.pairs, p.trace)
	return p.trace
}

// A picker says which copies of a record count.
type picker struct {
	q     *model.Query
	pairs []pair
	trace Trace
}

func (p *picker) allCopies(records []record) (copies []stretch) {
	for _, r := range records {
		copies = append(copies, p.withProbes(p.copies(r))...)
	}
	return copies
}

func (p *picker) copies(r record) (copies []stretch) {
	if plus := r.strands[0]; p.q.Whole {
		return p.allowed([]stretch{{on: plus, to: plus.n, suffix: site{from: plus.n, to: plus.n}}})
	}
	pick := p.q.Pick
	if pick == model.PickByInput {
		pick = model.PickAll
		if r.read && hasPrimers(p.q) {
			pick = model.PickApart
		}
	}
	nearest := pick == model.PickNearest || pick == model.PickInnermost || pick == model.PickOutermost
	var followed []stretch
	for _, s := range r.strands {
		if nearest {
			followed = append(followed, p.allowed(p.nearest(s, pick))...)
		} else {
			copies = append(copies, s.copies(p.pairs)...)
			followed = append(followed, p.openCopies(s)...)
		}
	}
	copies = append(copies, p.withoutTwins(followed)...)
	for _, c := range copies {
		p.trace.note("a limit waived at a join", !p.pairs[c.pair].allowsLength(c.length()))
	}
	switch {
	case pick == model.PickBest:
		return p.best(p.contenders(copies))
	case pick == model.PickApart:
		return p.apart(copies)
	case r.strands[0].joined():
		return p.eachAlone(copies)
	}
	return copies
}

func (p *picker) allowed(copies []stretch) []stretch {
	return without(copies, func(c stretch) bool { return !c.allowed(&p.pairs[c.pair]) })
}

func without[T any](copies []T, goes func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(copies), goes)
}

func (p *picker) assay(c stretch) int { return p.pairs[c.pair].assay }

func (p *picker) byAssay(copies []stretch) map[int][]stretch {
	groups := map[int][]stretch{}
	for _, c := range copies {
		groups[p.assay(c)] = append(groups[p.assay(c)], c)
	}
	return groups
}

// oneSited is 1 for a copy that lacks a site, and 0 for one that has both.
func (p *picker) oneSited(c stretch) int {
	if p.pairs[c.pair].prefix == nil || p.pairs[c.pair].suffix == nil {
		return 1
	}
	return 0
}

// contenders drops the concatemers, and then the copies of a locus that has one with fewer edits.
func (p *picker) contenders(copies []stretch) []stretch {
	places := map[int][]model.Place{} // by assay, in two turns of a circle
	for _, c := range copies {
		at, again := c.place(), c.place()
		again.Start, again.End = at.Start+at.Circle, at.End+at.Circle
		places[p.assay(c)] = append(places[p.assay(c)], at, again)
	}
	units := without(copies, func(c stretch) bool {
		outer, own := c.place(), places[p.assay(c)]
		firstEnd, lastStart := math.MaxInt, -1 // of the copies that c holds
		for i := range own {
			if outer.Start <= own[i].Start && own[i].End <= outer.End {
				firstEnd, lastStart = min(firstEnd, own[i].End), max(lastStart, own[i].Start)
			}
		}
		return firstEnd <= lastStart
	})
	left := without(units, func(c stretch) bool {
		return slices.ContainsFunc(units, func(d stretch) bool { return d.edits() < c.edits() && c.sameLocus(d, p.pairs) })
	})
	p.trace.note("a concatemer", len(units) < len(copies))
	p.trace.note("fewer edits at a locus", len(left) < len(units))
	return left
}

// best returns the best of some contenders, or nothing if there are none.
func (p *picker) best(copies []stretch) []stretch {
	if len(copies) == 0 {
		return nil
	}
	var bests []stretch
	for _, own := range p.byAssay(copies) {
		bests = append(bests, slices.MinFunc(own, func(c, d stretch) int {
			p.trace.note("a choice by the probe", p.lacksProbe(c) != p.lacksProbe(d))
			return cmp.Or(p.lacksProbe(c)-p.lacksProbe(d), p.oneSited(c)-p.oneSited(d), c.edits()-d.edits(), c.length()-d.length(), comparePlaces(c.place(), d.place()), c.pair-d.pair)
		}))
	}
	best := slices.MinFunc(bests, func(c, d stretch) int {
		p.trace.note("an assay chosen by the probe", c.length() == d.length() && p.lacksProbe(c) != p.lacksProbe(d))
		return cmp.Or(p.oneSited(c)-p.oneSited(d), d.length()-c.length(), p.lacksProbe(c)-p.lacksProbe(d), c.edits()-d.edits(), p.assay(c)-p.assay(d))
	})
	for _, c := range bests {
		p.trace.note("a longer assay with more edits", c.length() < best.length() && c.edits() < best.edits())
		p.trace.note("two sites over one", p.oneSited(c) > p.oneSited(best) && c.length() > best.length())
	}
	return []stretch{best}
}

func (p *picker) apart(copies []stretch) []stretch {
	contenders := p.contenders(copies)
	together := p.oneAfterAnother(contenders)
	if len(together) == 0 || 2*together[0].length() >= together[0].on.n {
		p.trace.note("several copies apart", len(together) > 1)
		return together
	}
	alone := p.eachAlone(copies)
	p.trace.note("a template", len(alone) > len(together))
	return alone
}

// eachAlone keeps copies apart within each assay, as if there were no other.
func (p *picker) eachAlone(copies []stretch) (kept []stretch) {
	for _, own := range p.byAssay(copies) {
		kept = append(kept, p.oneAfterAnother(p.contenders(own))...)
	}
	return kept
}

// oneAfterAnother takes the best copy, and goes on with those that share no letter with it.
func (p *picker) oneAfterAnother(copies []stretch) (kept []stretch) {
	for len(copies) > 0 {
		best := p.best(copies)[0]
		kept = append(kept, best)
		copies = without(copies, func(c stretch) bool {
			a, b := c.place(), best.place()
			if c.on.overlap(site{from: a.Start, to: a.End}, site{from: b.Start, to: b.End}) {
				return true
			}
			again := c.on.joined() && p.assay(c) == p.assay(best)
			p.trace.note("a second copy in a joined pair", again)
			return again
		})
	}
	return kept
}

// withoutTwins takes once each molecule that one oligo gives on both strands.
func (p *picker) withoutTwins(copies []stretch) []stretch {
	spelling := func(m *matcher) string {
		if m == nil {
			return ""
		}
		return m.spelling
	}
	kept := without(copies, func(c stretch) bool {
		own := &p.pairs[c.pair]
		if !hasPrimers(p.q) || own.prefix != nil && (!own.readOnce || c.sortsFirst()) {
			return false
		}
		return slices.ContainsFunc(copies, func(d stretch) bool {
			other := &p.pairs[d.pair]
			return d.on != c.on && other.assay == own.assay && d.place().Start == c.place().Start && d.length() == c.length() &&
				d.prefix.length() == c.suffix.length() && d.suffix.length() == c.prefix.length() &&
				spelling(other.prefix) == spelling(own.suffix) && spelling(other.suffix) == spelling(own.prefix)
		})
	})
	p.trace.note("a twin", len(kept) < len(copies))
	return kept
}
