package oracle

import "github.com/seqaffix/seqaffix/pkg/model"

// probesOf returns a matcher for each filling of each of an assay's probes.
func (b *pairer) probesOf(assay string) (probes []*matcher) {
	if b.q.Primers == nil {
		return nil
	}
	rules := *b.q
	rules.ThreePrime, rules.FivePrime = 0, 0
	if rules.ProbeMismatches != 0 {
		rules.Mismatches = max(0, rules.ProbeMismatches)
	}
	for _, i := range b.members(assay, model.Probe) {
		probes = append(probes, newMatcher(&rules, read(b.q, b.oligos[i]), false).eachFilling()...)
	}
	return probes
}

// A binding is a site of a probe: its letters, read in the probe's direction, and its edits.
type binding struct {
	probe   *matcher
	letters string
	edits   int
}

// bindings returns the sites that some probes have in the untrimmed copy c, on either strand.
func (c stretch) bindings(probes []*matcher) (found []binding) {
	whole := c.on.text[c.prefix.from:c.suffix.to]
	for _, probe := range probes {
		for _, letters := range []string{whole, ReverseComplement(whole)} {
			alone := &strand{n: len(letters), text: letters, found: map[*matcher][]site{}}
			for _, s := range alone.sites(probe) {
				found = append(found, binding{probe, letters[s.from:s.to], s.edits})
			}
		}
	}
	return found
}

// lacksProbe is 1 if the query requires a probe, and the assay of c has some, but none binds in c. Otherwise it is 0.
func (p *picker) lacksProbe(c stretch) int {
	if probes := p.pairs[c.pair].probes; p.q.RequireProbe && probes != nil && c.bindings(probes) == nil {
		return 1
	}
	return 0
}

// withProbes returns those of the picked copies that do not lack their probe.
func (p *picker) withProbes(copies []stretch) []stretch {
	kept := without(copies, func(c stretch) bool { return p.lacksProbe(c) == 1 })
	p.trace.note("a copy without its probe", len(kept) < len(copies))
	for _, c := range kept {
		p.trace.note("a copy with its probe", p.q.RequireProbe && p.pairs[c.pair].probes != nil)
	}
	return kept
}
