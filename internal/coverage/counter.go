package coverage

import (
	"iter"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Counter counts the rows of a screen as they come. Its memory follows the distinct
// labels, and not the rows.
type Counter struct {
	Assays []Assay
	*NonTargets

	groupings []string
	byLabels  map[model.Labels]*labelled
	all       []*labelled // the values of byLabels
	current   *labelled   // that of the last row
}

// labelled counts the records or samples that have the same labels. Each has a row for
// every assay, and most rows are exact targets, so only the others are counted by assay.
type labelled struct {
	labels  model.Labels
	records int64
	inexact map[outcome]int64 // of targets
	others  []int64           // by assay: the rows that are not of targets; nil if there are none
}

type outcome struct {
	assay    int32
	verdict  model.Verdict
	unplaced bool
}

// NewCounter returns a Counter of those assays, for rows whose labels are of the named groupings.
func NewCounter(assays []Assay, groupings []string) *Counter {
	names := make([]string, len(assays))
	for i := range assays {
		names[i] = assays[i].Name
	}
	return &Counter{Assays: assays, NonTargets: NewNonTargets(names, groupings), groupings: groupings, byLabels: map[model.Labels]*labelled{}}
}

// Add counts a row of c.Assays[assay]. A record's rows must come together, one for each
// assay in order.
func (c *Counter) Add(assay int, row *model.Result) {
	c.Assays[assay].tallyOf(row.Target).Add(row.Verdict, row.Unplaced(), 1)
	if row.Target == model.NonTarget {
		c.NonTargets.Add(assay, row.Sample, row.Groups, row.Verdict)
	}
	if len(c.groupings) == 0 {
		return
	}
	if assay == 0 {
		c.startRecord(row.Groups)
	}
	switch {
	case row.Target != model.IsTarget:
		if c.current.others == nil {
			c.current.others = make([]int64, len(c.Assays))
		}
		c.current.others[assay]++
	case row.Verdict != model.Exact:
		if c.current.inexact == nil {
			c.current.inexact = map[outcome]int64{}
		}
		c.current.inexact[outcome{int32(assay), row.Verdict, row.Unplaced()}]++
	}
}

func (c *Counter) startRecord(labels model.Labels) {
	c.current = c.byLabels[labels]
	if c.current == nil {
		c.current = &labelled{labels: labels}
		c.byLabels[labels], c.all = c.current, append(c.all, c.current)
	}
	c.current.records++
}

// Groupings returns the rows counted, by each grouping.
func (c *Counter) Groupings() (groupings []Grouping) {
	for i, name := range c.groupings {
		groupings = append(groupings, Grouping{Name: name, index: i, counter: c})
	}
	return groupings
}

// A Grouping is the verdicts of a screen, by the groups of one --group-by.
type Grouping struct {
	Name    string
	index   int // among the labels
	counter *Counter
}

// An InGroup is how one assay fared on its targets in one group.
type InGroup struct {
	Assay string
	Group string // "." if unknown; in a taxonomy, a lineage
	Tally
}

// All yields each assay in each group, in the natural order of the groups. In a taxonomy,
// every named node is a group, and counts all that lies below it.
func (g Grouping) All() iter.Seq[InGroup] {
	return func(yield func(InGroup) bool) {
		tree, within := g.tree()
		tallies := make([]Tally, len(g.counter.Assays))
		for i, group := range tree {
			sumUp(tallies, within[i])
			for assay, tally := range tallies {
				if !yield(InGroup{g.counter.Assays[assay].Name, group.Name, tally}) {
					return
				}
			}
		}
	}
}

// tree returns the groups, and the counts that lie within each.
func (g Grouping) tree() (Tree, [][]*labelled) {
	all := g.counter.all
	values := make([]string, len(all))
	for i, l := range all {
		values[i] = l.labels.At(g.index)
	}
	tree, groupOf := NewTree(g.Name, values)
	return tree, ByGroup(tree, func(add func(int, *labelled)) {
		for i, l := range all {
			add(groupOf[i], l)
		}
	})
}

// sumUp sets the tally of each assay to the sum of counts.
func sumUp(tallies []Tally, counts []*labelled) {
	clear(tallies)
	records, others := int64(0), make([]int64, len(tallies))
	for _, l := range counts {
		records += l.records
		for o, rows := range l.inexact {
			tallies[o.assay].Add(o.verdict, o.unplaced, rows)
		}
		for assay, rows := range l.others {
			others[assay] += rows
		}
	}
	for i := range tallies {
		tallies[i].Add(model.Exact, false, records-others[i]-tallies[i].Rows.Total())
	}
}
