// Package judge gives a verdict on each assay of a panel in a record.
//
// Where package engine finds products, the best of them decides (judge.go). Where
// it finds none, each place that may be the assay's target is examined, and the
// best founded explanation decides (explain.go, finding.go). Such a place is
// suggested by a site of either primer, or by landmarks: things nearby whose
// coordinates on the reference are known (landmarks.go, reference.go).
package judge

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/seqaffix/seqaffix/internal/bind"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/scan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// A Panel is the assays of a plan. Once it has read its reference, if any, it is
// read-only and safe for concurrent use.
type Panel struct {
	plan    *plan.Plan
	assays  []assay
	pairs   []pair // by plan.PairID
	chroms  map[string]int
	markers []marker
	tags    tags
}

type assay struct {
	name   string
	oligos [3][]*oligo // the alternatives for each role
	// shortest is the least length that its products may have, and expected
	// the length that they have on the reference, or 0.
	shortest, expected int
	chrom, middle      int  // on the reference, if expected is known
	wraps              bool // its coordinates cross the origin of a circle
	// loose finds the near misses of its primers; see [Judge.looseAnchors].
	loose func() *scan.Scanner
}

type pair struct {
	assay   int
	primers [2]*oligo
}

// An oligo is one of an assay's.
type oligo struct {
	*bind.Oligo
	pattern *plan.Pattern // nil for a probe
	spot    spot
}

// A spot is where an oligo lies on the reference.
type spot struct {
	known bool
	minus bool // not known for a probe
	start int  // on the plus strand
	doubt int  // how far off start may be
}

// NewPanel gathers the assays of a plan of primers. Any error is a probe's fault.
func NewPanel(pl *plan.Plan) (*Panel, error) {
	p := &Panel{plan: pl, pairs: make([]pair, pl.Intended()), chroms: map[string]int{}}
	index := map[string]int{}
	for id := range plan.PairID(pl.Intended()) {
		name, stored := pl.Assay(id), pl.Pair(id)
		i, ok := index[name]
		if !ok {
			i, index[name] = len(p.assays), len(p.assays)
			p.assays = append(p.assays, assay{name: name, shortest: math.MaxInt})
		}
		a := &p.assays[i]
		a.shortest = min(a.shortest, stored.MinLen)
		p.pairs[id] = pair{i, [2]*oligo{p.primer(a, forward, stored.Prefix), p.primer(a, reverse, stored.Suffix)}}
	}
	for _, o := range pl.Oligos {
		if i, ok := index[o.Assay]; ok && o.Role == panel.Probe {
			if err := p.addProbe(&p.assays[i], o); err != nil {
				return nil, err
			}
		}
	}
	for i := range p.assays {
		a := &p.assays[i]
		a.loose = sync.OnceValue(a.newLooseScanner)
		p.useCoordinates(a)
	}
	p.listMarkers()
	return p, nil
}

// primer returns an assay's oligo for a pattern, which it adds if need be.
func (p *Panel) primer(a *assay, role int, from *plan.Pattern) *oligo {
	if i := slices.IndexFunc(a.oligos[role], func(o *oligo) bool { return o.pattern == from }); i >= 0 {
		return a.oligos[role][i]
	}
	o := &oligo{Oligo: bind.NewOligo(from.Name, from.Inward, p.plan.Tolerance, p.plan.ThreePrime), pattern: from}
	o.spot = spotOf(p.plan.Oligos[from.Oligo], o.Len(), role == reverse)
	a.oligos[role] = append(a.oligos[role], o)
	return o
}

func (p *Panel) addProbe(a *assay, from panel.Oligo) error {
	choices, err := pattern.Parse(from.Seq, alphabet.DNA)
	if err != nil {
		return fmt.Errorf("%s: %w", from.Name, err)
	}
	for _, choice := range choices {
		if m := p.plan.Tolerance.Mismatches; m >= choice.Len() {
			return fmt.Errorf("--mismatches %d would let %s match everywhere: it must be below the probe's length, %d", m, from.Name, choice.Len())
		}
		// Nothing is extended from a probe, so its 3' end is like the rest.
		o := bind.NewOligo(from.Name, choice, p.plan.Tolerance, 0)
		a.oligos[probe] = append(a.oligos[probe], &oligo{Oligo: o, spot: spotOf(from, o.Len(), false)})
	}
	return nil
}

// spotOf reads a BED row, whose span need not be its oligo's length.
func spotOf(o panel.Oligo, length int, minus bool) spot {
	return spot{known: o.Chrom != "", minus: minus, start: o.Start, doubt: abs(o.End - o.Start - length)}
}

// useCoordinates takes an assay's place from its primers' rows, if they make an amplicon.
func (p *Panel) useCoordinates(a *assay) {
	first := p.plan.Oligos[a.oligos[forward][0].pattern.Oligo]
	last := p.plan.Oligos[a.oligos[reverse][0].pattern.Oligo]
	if first.Chrom != "" && first.Chrom == last.Chrom {
		if a.wraps = last.End <= first.Start; !a.wraps {
			a.chrom, a.middle, a.expected = p.chrom(first.Chrom), (first.Start+last.End)/2, last.End-first.Start
			return
		}
	}
	for _, o := range slices.Concat(a.oligos[:]...) {
		o.spot = spot{}
	}
}

func (p *Panel) chrom(name string) int {
	if _, ok := p.chroms[name]; !ok {
		p.chroms[name] = len(p.chroms)
	}
	return p.chroms[name]
}

// Len returns the number of assays.
func (p *Panel) Len() int { return len(p.assays) }

// Name returns the name of an assay.
func (p *Panel) Name(assay int) string { return p.assays[assay].name }

// Located reports whether an assay's place on a reference is known.
func (p *Panel) Located(assay int) bool { return p.assays[assay].expected > 0 }

// AssayOf returns the assay of a pair.
func (p *Panel) AssayOf(id plan.PairID) int { return p.pairs[id].assay }

// searches reports whether a product may lie on a strand.
func (p *Panel) searches(minus bool) bool {
	if minus {
		return slices.Contains(p.plan.Strands, plan.Minus)
	}
	return slices.Contains(p.plan.Strands, plan.Plus)
}

func abs(n int) int { return max(n, -n) }
