package coverage

import (
	"cmp"
	"slices"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// BySample is the grouping of the non-targets that are in no group, such as a host's genome.
const BySample = "sample"

// A CrossReaction is an assay that has a product in some non-targets of one group.
type CrossReaction struct {
	Assay    string
	Grouping string // the name of a --group-by, or [BySample]
	Group    string // "." if unknown; in a taxonomy, a lineage
	Tally           // of all the assay's non-targets in the group
}

// NonTargets counts the rows of non-targets by their labels, in any order.
type NonTargets struct {
	assays, groupings []string
	counts            map[origin][]Counts // by assay

	last       origin   // of the last row, with its sample
	lastCounts []Counts // those that it went to
}

// An origin is the labels of some rows or, if those are all unknown, their sample.
type origin struct {
	labels model.Labels
	sample string
}

// NewNonTargets returns an empty count of the named assays, for rows whose labels are of the named groupings.
func NewNonTargets(assays, groupings []string) *NonTargets {
	return &NonTargets{assays: assays, groupings: groupings, counts: map[origin][]Counts{}}
}

// Add counts a row.
func (n *NonTargets) Add(assay int, sample string, labels model.Labels, verdict model.Verdict) {
	if this := (origin{labels, sample}); this != n.last || n.lastCounts == nil {
		key := origin{sample: sample}
		for i := range n.groupings {
			if group := labels.At(i); group != "" && group != Unknown {
				key = origin{labels: labels}
			}
		}
		if n.counts[key] == nil {
			n.counts[key] = make([]Counts, len(n.assays))
		}
		n.last, n.lastCounts = this, n.counts[key]
	}
	n.lastCounts[assay][verdict]++
}

// CrossReactions returns those of every grouping. The group of which the greatest share surely
// cross-reacts comes first, by the lower end of Wilson's interval. In a taxonomy, every named
// node is a group, and counts all that lies below it.
func (n *NonTargets) CrossReactions() []CrossReaction {
	all := n.by(BySample, func(o origin) (string, bool) { return o.sample, o.labels == model.Labels{} })
	for i, grouping := range n.groupings {
		all = append(all, n.by(grouping, func(o origin) (string, bool) { return o.labels.At(i), o.labels != model.Labels{} })...)
	}
	surely := func(c *CrossReaction) float64 {
		low, _ := c.Rows.rate(c.Rows.Products()).Interval()
		return low
	}
	slices.SortStableFunc(all, func(a, b CrossReaction) int {
		return cmp.Or(cmp.Compare(surely(&b), surely(&a)), words.Natural(a.Grouping, b.Grouping), words.Natural(a.Assay, b.Assay),
			words.Natural(a.Group, b.Group))
	})
	return all
}

// by returns the cross-reactions of one grouping. valueOf gives an origin's value under
// that, and whether the grouping counts the origin.
func (n *NonTargets) by(grouping string, valueOf func(origin) (string, bool)) (found []CrossReaction) {
	var values []string
	var counts [][]Counts
	for o, byAssay := range n.counts {
		if value, ok := valueOf(o); ok {
			values, counts = append(values, value), append(counts, byAssay)
		}
	}
	tree, groupOf := NewTree(grouping, values)
	within := ByGroup(tree, func(add func(int, []Counts)) {
		for i, byAssay := range counts {
			add(groupOf[i], byAssay)
		}
	})
	for i, group := range tree {
		for assay, name := range n.assays {
			var sum Tally
			for _, byAssay := range within[i] {
				sum.Merge(Tally{Rows: byAssay[assay]})
			}
			if sum.Rows.Products() > 0 {
				found = append(found, CrossReaction{name, grouping, group.Name, sum})
			}
		}
	}
	return found
}

// WorstCrossReactions returns up to most of the first cross-reactions of one grouping, and the
// number left out. Of the taxa of one lineage, only an assay's first is taken.
func WorstCrossReactions(all []CrossReaction, grouping string, most int) (worst []CrossReaction, others int) {
	for _, c := range all {
		isKin := func(taken CrossReaction) bool {
			return taken.Assay == c.Assay && (holds(taken.Group, c.Group) || holds(c.Group, taken.Group))
		}
		switch {
		case c.Grouping != grouping, grouping == Taxonomy && slices.ContainsFunc(worst, isKin):
		case len(worst) < most:
			worst = append(worst, c)
		default:
			others++
		}
	}
	return worst, others
}
