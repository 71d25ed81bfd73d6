package oracle

import "github.com/seqaffix/seqaffix/pkg/model"

// probesOf returns a matcher for each filling of each of an assay's probes, if the query requires them.
func (b *pairer) probesOf(assay string) (probes []*matcher) {
	if !b.q.RequireProbe || b.q.Primers == nil {
		return nil
	}
	rules := *b.q
	rules.ThreePrime, rules.FivePrime = 0, 0
	for _, i := range b.members(assay, model.Probe) {
		p := read(b.q, b.oligos[i])
		if p.fillings == nil {
			p.fillings = []pattern{p}
		}
		for _, filling := range p.fillings {
			probes = append(probes, newMatcher(&rules, filling, false))
		}
	}
	return probes
}

// lacksProbe is 1 if the assay of c has probes and none matches within c on either strand, and otherwise 0.
func (p *picker) lacksProbe(c stretch) int {
	probes := p.pairs[c.pair].probes
	if probes == nil {
		return 0
	}
	for _, letters := range []string{c.letters(), ReverseComplement(c.letters())} {
		alone := &strand{n: len(letters), text: letters, found: map[*matcher][]site{}}
		for _, probe := range probes {
			if len(alone.sites(probe)) > 0 {
				return 0
			}
		}
	}
	return 1
}

// withProbes returns those of the picked copies that do not lack their probe.
func (p *picker) withProbes(copies []stretch) []stretch {
	kept := without(copies, func(c stretch) bool { return p.lacksProbe(c) == 1 })
	p.trace.note("a copy without its probe", len(kept) < len(copies))
	for _, c := range kept {
		p.trace.note("a copy with its probe", p.pairs[c.pair].probes != nil)
	}
	return kept
}
