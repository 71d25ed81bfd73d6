package plan

import (
	"context"
	"fmt"
	"sync"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// Probes are the probes of one assay. They are not among a plan's patterns, since they
// are sought only within the assay's copies, and by rules of their own.
type Probes struct {
	// Choices has a pattern for each probe or, if that has ranges, for each choice of them.
	Choices []pattern.Pattern
	// LongestSite is the most letters that a site of one can have.
	LongestSite int
	// scanner has the needle 2*i for Choices[i] on the plus strand, and 2*i+1 on the minus strand.
	scanner func() *match.Scanner
}

// ReadProbe returns a pattern for each choice of a probe's ranges. It refuses a probe
// that [Plan.ProbeRules] would let match everywhere.
func (p *Plan) ReadProbe(probe *model.Oligo) ([]pattern.Pattern, error) {
	choices, err := pattern.Parse(probe.Seq, alphabet.DNA)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", probe.Name, err)
	}
	if mismatches, shortest := p.ProbeRules.Mismatches, choices[0].Len(); mismatches >= shortest {
		return nil, fmt.Errorf("%d mismatches would let %s match everywhere: --probe-mismatches, or else -m, must be below the probe's length, %d",
			mismatches, probe.Name, shortest)
	}
	return choices, nil
}

// addProbes gives each assay of a panel its probes.
func (p *Plan) addProbes() error {
	byName := make(map[string]*assay, len(p.assays))
	for i := range p.assays {
		byName[p.assays[i].name] = &p.assays[i]
	}
	for _, oligo := range p.Oligos {
		a := byName[oligo.Assay]
		if a == nil || oligo.Role != model.Probe {
			continue
		}
		choices, err := p.ReadProbe(oligo)
		if err != nil {
			return err
		}
		if a.probes == nil {
			a.probes = newProbes(p.ProbeRules)
		}
		a.probes.Choices = append(a.probes.Choices, choices...)
		a.probes.LongestSite = max(a.probes.LongestSite, choices[len(choices)-1].Len()+p.ProbeRules.Gaps())
	}
	return nil
}

// newProbes returns Probes with no choices yet. Their scanner is built at its first use,
// since most assays of a large panel may never have a copy.
func newProbes(rules match.Rules) *Probes {
	p := new(Probes)
	p.scanner = sync.OnceValue(func() *match.Scanner {
		var needles []match.Needle
		for _, choice := range p.Choices {
			needles = append(needles, rules.LeftNeedle(choice), rules.RightNeedle(choice.ReverseComplement()))
		}
		return match.New(alphabet.DNA, needles, rules)
	})
	return p
}

// ProbesOf returns the probes of a pair's assay. It returns nil if the assay has none,
// or if the spec asks for neither RequireProbe nor ShowsProbes.
func (p *Plan) ProbesOf(pair *Pair) *Probes {
	if pair.Assay >= len(p.assays) {
		return nil
	}
	return p.assays[pair.Assay].probes
}

// AppendSites appends the probes' sites in the letters of a copy, on either strand.
func (p *Probes) AppendSites(dst []match.Site, letters []byte) []match.Site {
	dst, _ = p.scanner().Append(context.Background(), dst, letters, 1) // it fails only if it is cancelled
	return dst
}

// Describe returns, for a site from [Probes.AppendSites], the index of its choice, its strand and its end.
func (p *Probes) Describe(site match.Site) (choice int, strand match.Strand, end int) {
	return site.Needle() / 2, match.Strand(site.Needle() % 2), p.scanner().End(site)
}
