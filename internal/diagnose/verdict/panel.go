// Package verdict gives a verdict on each assay of a panel in a record.
//
// A [Screener] tries three kinds of evidence for an assay, the strongest first:
//
//  1. If package engine finds products, the best of them decides (products.go).
//  2. Otherwise package place says where the record lies on the reference or the primer
//     BED, and the letters at the amplicon's place decide (placed.go).
//  3. If nothing places the amplicon, a site of one primer is all there is to go by,
//     and its partner is sought from there (unplaced.go).
//
// Each place that is examined gives a [Finding]. [Finding.Beats] picks the best in a
// record (finding.go), and a [Standing] weighs the contigs or reads of a sample
// (standing.go). [Panel.Conclude] checks that the result is more than chance, or says
// what follows from having none (conclude.go). On reads, a large panel's distant assays
// are passed over (horizon.go).
package verdict

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/seqaffix/seqaffix/internal/diagnose/place"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// Defaults returns the query that a screen starts from.
func Defaults() model.Query { return model.Query{Mismatches: 2, ThreePrime: 3, Fit: model.FitIndels} }

// A Panel is the assays of a plan. Once it has read its reference, if any, it is
// read-only and safe for concurrent use.
type Panel struct {
	plan   *plan.Plan
	assays []assay
	pairs  []pair // by plan.PairID
	oligos int    // in all assays
	// assaysOf is, by needle, the assays that have it as a primer.
	assaysOf [][]int

	// The two layouts are kept apart, since a BED may name and number the records
	// of the reference otherwise.
	onBED, onReference layout
	reference          *place.Reference // nil if there is none
	footprints         []*Footprint     // on the reference, by oligo; nil if there is none
}

// The roles of oligos, as indices.
const (
	forward = iota
	reverse
	probe
)

type assay struct {
	index          int
	name           string
	oligos         [3][]*oligo // the alternatives for each role
	minLen, maxLen int         // of its products
	// nearMisses finds where its primers almost bind; see [Screener.nearMisses].
	nearMisses func() *match.Scanner
}

type pair struct {
	assay   int
	primers [2][]*align.Oligo // see [Panel.primer]
}

type oligo struct {
	*align.Oligo
	id, role int
	source   *model.Oligo
	pattern  *plan.Pattern   // nil for a probe
	choice   pattern.Pattern // of a primer: its pattern, with one length for each range
}

// NewPanel gathers the assays of a plan of primers. It returns an error if a probe is
// not a valid pattern, or is too short for the mismatches allowed.
func NewPanel(pl *plan.Plan) (*Panel, error) {
	p := &Panel{plan: pl, pairs: make([]pair, pl.Intended()), assaysOf: make([][]int, len(pl.Needles))}
	index := map[string]int{}
	for id := range plan.PairID(pl.Intended()) {
		name, stored := pl.Assay(id), pl.Pair(id)
		i, ok := index[name]
		if !ok {
			i, index[name] = len(p.assays), len(p.assays)
			p.assays = append(p.assays, assay{index: i, name: name, minLen: math.MaxInt})
		}
		a := &p.assays[i]
		a.minLen, a.maxLen = min(a.minLen, stored.MinLen), max(a.maxLen, stored.MaxLen)
		p.pairs[id].assay = i
		for role, from := range [...]*plan.Pattern{forward: stored.Prefix, reverse: stored.Suffix} {
			oligos, err := p.primer(a, role, from)
			if err != nil {
				return nil, err
			}
			for _, o := range oligos {
				p.pairs[id].primers[role] = append(p.pairs[id].primers[role], o.Oligo)
			}
		}
	}
	for _, o := range pl.Oligos {
		if i, ok := index[o.Assay]; ok && o.Role == model.Probe {
			if err := p.addProbe(&p.assays[i], o); err != nil {
				return nil, err
			}
		}
	}
	p.onBED, p.onReference = p.newLayout(), p.newLayout()
	for i := range p.assays {
		a := &p.assays[i]
		a.nearMisses = sync.OnceValue(a.newNearMissScanner)
		p.onBED.addRows(a)
	}
	return p, nil
}

// primer returns an assay's oligos for a pattern, which it adds if need be. A site is drawn
// base by base, so a pattern with ranges has an oligo for each choice of them.
func (p *Panel) primer(a *assay, role int, from *plan.Pattern) (oligos []*oligo, err error) {
	oligos = slices.DeleteFunc(slices.Clone(a.oligos[role]), func(o *oligo) bool { return o.pattern != from })
	if len(oligos) > 0 {
		return oligos, nil
	}
	// A BED's row of a primer whose tail is left out stands for the 3' end alone.
	row := *p.plan.Oligos[from.Oligo]
	switch isCut := p.plan.Rules.Anneal > 0 || from.Tail != ""; {
	case isCut && (role == forward) != row.Flipped:
		row.Start = max(row.Start, row.End-from.Len)
	case isCut:
		row.End = min(row.End, row.Start+from.Len)
	}
	for _, needle := range [...]int{from.Left, from.Right} {
		if needle != plan.NoNeedle {
			p.assaysOf[needle] = append(p.assaysOf[needle], a.index)
		}
	}
	choices, err := from.Inward.Choices()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", from.Name, err)
	}
	for _, choice := range choices {
		o := p.add(a, role, align.NewOligo(from.Name, choice, p.plan.Rules), &row)
		o.pattern, o.choice = from, choice
		oligos = append(oligos, o)
	}
	return oligos, nil
}

func (p *Panel) addProbe(a *assay, from *model.Oligo) error {
	choices, err := p.plan.ReadProbe(from)
	for _, o := range align.NewOligos(from.Name, choices, p.plan.ProbeRules) {
		p.add(a, probe, o, from)
	}
	return err
}

func (p *Panel) add(a *assay, role int, aligned *align.Oligo, source *model.Oligo) *oligo {
	o := &oligo{Oligo: aligned, id: p.oligos, role: role, source: source}
	a.oligos[role] = append(a.oligos[role], o)
	p.oligos++
	return o
}

// Len returns the number of assays.
func (p *Panel) Len() int { return len(p.assays) }

// Name returns the name of an assay.
func (p *Panel) Name(assay int) string { return p.assays[assay].name }

// Located reports whether an assay's place on the reference or BED is known.
func (p *Panel) Located(assay int) bool { return p.layoutOf(assay).loci[assay].known }

// layoutOf returns the reference's layout if that locates the assay, and else the BED's.
func (p *Panel) layoutOf(assay int) *layout {
	if p.onReference.loci[assay].known {
		return &p.onReference
	}
	return &p.onBED
}

// AssayOf returns the assay of a pair.
func (p *Panel) AssayOf(id plan.PairID) int { return p.pairs[id].assay }

// searches reports whether a product may lie on a strand.
func (p *Panel) searches(strand match.Strand) bool { return slices.Contains(p.plan.Strands, strand) }

func abs(n int) int { return max(n, -n) }
