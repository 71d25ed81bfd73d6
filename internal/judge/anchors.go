package judge

import (
	"slices"

	"github.com/seqaffix/seqaffix/internal/bind"
	"github.com/seqaffix/seqaffix/internal/scan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// An anchor is a primer's site, from which its partner can be sought.
type anchor struct {
	bind.Site
	role  int
	oligo *oligo
}

// addAnchor adds the site that starts at a plus-strand coordinate.
func (j *Judge) addAnchor(role int, o *oligo, minus bool, start int) {
	if start >= len(j.finder.Letters) {
		return // it came round again on a circle
	}
	if minus {
		start = -start - o.Len()
	}
	j.anchors = append(j.anchors, anchor{j.finder.At(o.Oligo, minus, start), role, o})
}

// findAnchors sets the anchors to the sites of an assay's primers, best first.
func (j *Judge) findAnchors(a *assay) {
	j.anchors = j.anchors[:0]
	for role, oligos := range a.oligos[:probe] {
		for _, o := range oligos {
			for _, start := range j.record.Sites(o.pattern.Left) {
				j.addAnchor(role, o, false, start)
			}
			for _, start := range j.record.Sites(o.pattern.Right) {
				j.addAnchor(role, o, true, start)
			}
		}
	}
	j.sortAnchors()
}

func (j *Judge) sortAnchors() {
	slices.SortStableFunc(j.anchors, func(a, b anchor) int { return b.Score - a.Score })
}

// The search for near misses takes a pass over the record for each assay, so it
// is made only for genes and viruses. In more letters, near misses are mostly chance.
const (
	looseLetters = 300_000
	looseAssays  = 256
)

// looseAnchors sets the anchors to the places where an assay's primers miss by
// a fifth of their letters at most, wherever those are.
func (j *Judge) looseAnchors(a *assay) (err error) {
	j.anchors = j.anchors[:0]
	if len(j.finder.Letters) > looseLetters || len(j.assays) > looseAssays {
		return nil
	}
	if j.sites, err = a.loose().Append(j.ctx, j.sites[:0], j.record.Letters, 1); err != nil {
		return err
	}
	for _, site := range j.sites {
		role, i := forward, site.Probe()/2
		if n := len(a.oligos[forward]); i >= n {
			role, i = reverse, i-n
		}
		j.addAnchor(role, a.oligos[role][i], site.Probe()%2 == 1, site.Pos())
	}
	j.sortAnchors()
	return nil
}

func (a *assay) newLooseScanner() *scan.Scanner {
	const mostMismatches = 4
	var probes []scan.Probe
	mismatches := mostMismatches
	for _, o := range slices.Concat(a.oligos[:probe]...) {
		probes = appendBothStrands(probes, o.pattern.Inward)
		mismatches = min(mismatches, o.Len()/5)
	}
	return scan.New(alphabet.DNA, probes, scan.Tolerance{Mismatches: mismatches})
}

// appendBothStrands appends a probe for the plus strand, and then one for the minus strand.
func appendBothStrands(probes []scan.Probe, p pattern.Pattern) []scan.Probe {
	return append(probes, scan.NewProbe(p), scan.NewProbe(p.ReverseComplement()))
}
