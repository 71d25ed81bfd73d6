package oracle

import (
	"cmp"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A stretch is a copy, or once trimmed its insert: on.text[from:to].
type stretch struct {
	on             *strand
	pair           int
	from, to       int
	prefix, suffix site
}

func (c stretch) letters() string { return c.on.text[c.from:c.to] }

func (c stretch) length() int { return c.to - c.from }

func (c stretch) edits() int { return c.prefix.edits + c.suffix.edits }

// spansJoin reports whether c has letters of both mates of a joined pair.
func (c stretch) spansJoin() bool {
	return c.on.joined() && c.prefix.from < c.on.spacer.from && c.on.spacer.to < c.suffix.to
}

// allowed reports whether c holds both its sites, and has a length that p allows.
func (c stretch) allowed(p *pair) bool {
	if c.on.siteInEachMate {
		return c.prefix.to <= c.on.spacer.from && c.on.spacer.to <= c.suffix.from
	}
	holdsBoth := c.prefix.from <= c.suffix.from && c.prefix.to <= c.suffix.to
	return holdsBoth && (!p.apart || c.prefix.to <= c.suffix.from) && c.length() <= c.on.n && (p.allowsLength(c.length()) || c.spansJoin())
}

// sameLocus reports whether c and d overlap in both sites on one strand. Two missing sites overlap.
func (c stretch) sameLocus(d stretch, pairs []pair) bool {
	p, q := &pairs[c.pair], &pairs[d.pair]
	return c.on == d.on && (p.prefix == nil && q.prefix == nil || c.on.overlap(c.prefix, d.prefix)) &&
		(p.suffix == nil && q.suffix == nil || c.on.overlap(c.suffix, d.suffix))
}

// copies returns the copies with two sites on one strand, before any pick.
func (s *strand) copies(pairs []pair) []stretch {
	all := s.candidates(pairs)
	var kept []stretch
	for _, c := range all {
		beats := func(rival stretch) bool { return rival.beats(c, pairs) }
		if pairs[c.pair].competes && slices.ContainsFunc(all, beats) {
			continue
		}
		if pairs[c.pair].readOnce && !c.sortsFirst() {
			continue
		}
		kept = append(kept, c)
	}
	return kept
}

// candidates tries every prefix site with every suffix site.
func (s *strand) candidates(pairs []pair) []stretch {
	var all []stretch
	for i, p := range pairs {
		if p.prefix == nil || p.suffix == nil {
			continue
		}
		for _, first := range s.sites(p.prefix) {
			if first.from >= s.n {
				break
			}
			for _, last := range s.sites(p.suffix) {
				if c := (stretch{s, i, first.from, last.to, first, last}); c.allowed(&p) {
					all = append(all, c)
				}
			}
		}
	}
	return all
}

// beats reports whether c is a better copy of the same locus as d, by an alternative primer or by other sites of one with ranges.
func (c stretch) beats(d stretch, pairs []pair) bool {
	p, q := &pairs[c.pair], &pairs[d.pair]
	if !p.competes || p.assay != q.assay || c.pair == d.pair && !p.ranged() {
		return false
	}
	better := cmp.Or(c.edits()-d.edits(), d.length()-c.length(), c.pair-d.pair) < 0
	return better && c.sameLocus(d, pairs)
}

// sortsFirst reports whether c is on the strand whose letters sort first, or plus on a tie.
func (c stretch) sortsFirst() bool {
	other := ReverseComplement(c.letters())
	return c.letters() < other || c.letters() == other && c.on.Strand == model.Plus
}
