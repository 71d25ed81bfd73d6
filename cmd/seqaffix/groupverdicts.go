package main

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/groups/grouping"
	"github.com/seqaffix/seqaffix/internal/groups/intern"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// groupVerdicts counts a screen's verdicts by group, for its summary. A nil
// pointer counts nothing.
type groupVerdicts struct {
	groupings []*countedGrouping
	assays    []string
	assay     int // of the last row
	scopes    labelCounts
	waiting   []waitingRow
}

// A waitingRow has a verdict other than exact, or is the first with its labels. The search keeps pushing the
// groups out of the processor's cache, so they are counted mostWaiting at a time, and their misses overlap.
type waitingRow struct {
	labels   group.Labels
	assay    int32
	verdict  screen.Verdict
	unplaced bool
}

const mostWaiting = 512

// A countedGrouping has the groups of one --group-by. In a taxonomy they are the scopes'
// lineages and all the named nodes above, as in the report.
type countedGrouping struct {
	name  string
	index int // among the labels
	// groups are by name. Number 0 is the unknown one.
	groups *intern.Map[groupCounts]
	// ofLabels[labels.Number()] is 1 + the number of their group, or 0 if no row has had them yet.
	ofLabels []int32
}

// A countedGroup is a name, and the counts of the scopes that are in that group.
type countedGroup = intern.Entry[groupCounts]

// groupCounts are the verdicts of some scopes. A scope has a row for every assay in turn,
// and most rows are exact. So only the other verdicts are counted by assay.
type groupCounts struct {
	above   int // in a taxonomy, the number of the nearest taxon that holds this one, or else 0
	scopes  int64
	inexact []assayVerdicts // in the order of the assays
}

// assayVerdicts are the counts of a [screen.Coverage], less that of exact rows.
type assayVerdicts struct {
	assay                        int
	mismatch, noData, fail       int64
	unplacedNoData, unplacedFail int64
}

// newGroupVerdicts returns nil if there is no summary to print, or no grouping.
func newGroupVerdicts(g *group.Grouping, console *console) *groupVerdicts {
	if g == nil || console.quiet {
		return nil
	}
	v := &groupVerdicts{waiting: make([]waitingRow, 0, mostWaiting)}
	for i, name := range g.Names() {
		v.groupings = append(v.groupings, &countedGrouping{name: name, index: i, groups: intern.New[groupCounts]()})
	}
	return v
}

// watch returns a function that counts a row, and passes it on to write.
func (v *groupVerdicts) watch(write func(*screen.Result) error) func(*screen.Result) error {
	if v == nil {
		return write
	}
	return func(row *screen.Result) error {
		v.add(row)
		return write(row)
	}
}

func (v *groupVerdicts) add(row *screen.Result) {
	v.assay++
	if len(v.assays) == 0 || row.Assay == v.assays[0] {
		v.assay = 0
	}
	if v.assay == len(v.assays) {
		v.assays = append(v.assays, row.Assay)
	}
	isFirst := v.assay == 0 && v.scopes.add(grouping.Labels(row.Groups).Number())
	if !isFirst && row.Verdict == screen.Exact {
		return
	}
	v.waiting = v.waiting[:len(v.waiting)+1]
	w := &v.waiting[len(v.waiting)-1] // filled in place, since copying a literal stalls
	w.labels, w.assay, w.verdict, w.unplaced = row.Groups, int32(v.assay), row.Verdict, row.Unplaced()
	if len(v.waiting) == mostWaiting {
		v.countWaiting()
	}
}

func (v *groupVerdicts) countWaiting() {
	for _, c := range v.groupings {
		c.count(v.waiting)
	}
	v.waiting = v.waiting[:0]
}

// count adds up to mostWaiting rows to their groups.
func (c *countedGrouping) count(rows []waitingRow) {
	c.addNewLabels(rows)
	var groups [mostWaiting]*groupCounts
	for i := range rows {
		groups[i] = c.groupOf(grouping.Labels(rows[i].labels).Number())
		sysmem.Prefetch(unsafe.Pointer(&groups[i].inexact))
	}
	for _, g := range groups[:len(rows)] {
		if len(g.inexact) > 0 {
			sysmem.Prefetch(unsafe.Pointer(&g.inexact[0]))
		}
	}
	for i := range rows {
		if rows[i].verdict != screen.Exact {
			groups[i].of(int(rows[i].assay)).add(&rows[i])
		}
	}
}

// groupOf returns the counts of the group that the labels of that number are in.
func (c *countedGrouping) groupOf(labels int) *groupCounts {
	return &c.groups.At(int(c.ofLabels[labels]) - 1).Value
}

// addNewLabels makes sure that ofLabels has the group of each row.
func (c *countedGrouping) addNewLabels(rows []waitingRow) {
	labels, names := make([]int, 0, intern.AtOnce), make([]string, 0, intern.AtOnce)
	for i := range rows {
		n := grouping.Labels(rows[i].labels).Number()
		if n >= len(c.ofLabels) {
			c.ofLabels = append(c.ofLabels, make([]int32, n+1)...)
		}
		if c.ofLabels[n] == 0 {
			labels, names = append(labels, n), append(names, rows[i].labels.At(c.index))
		}
		if len(names) < intern.AtOnce && i < len(rows)-1 {
			continue
		}
		numbers := c.named(names)
		for k, n := range labels {
			c.ofLabels[n] = 1 + int32(numbers[k])
		}
		labels, names = labels[:0], names[:0]
	}
}

// named returns the numbers of up to [intern.AtOnce] groups, which it adds if they are new.
func (c *countedGrouping) named(names []string) [intern.AtOnce]int {
	numbers, isNew := c.groups.AddAll(names)
	added, above := make([]int, 0, intern.AtOnce), make([]string, 0, intern.AtOnce)
	for i, name := range names {
		if isNew[i] && c.name == "taxonomy" {
			added, above = append(added, numbers[i]), append(above, taxonAbove(name))
		}
	}
	if len(added) > 0 {
		numbersAbove := c.named(above)
		for k, number := range added {
			c.groups.At(number).Value.above = numbersAbove[k]
		}
	}
	return numbers
}

// taxonAbove returns a lineage without its last name and the unknown ones before that.
func taxonAbove(lineage string) string {
	for {
		lineage = lineage[:max(0, strings.LastIndexByte(lineage, ';'))]
		if lineage != "." && !strings.HasSuffix(lineage, ";.") {
			return lineage
		}
	}
}

// of returns the counts of an assay, which it adds if there are none.
func (g *groupCounts) of(assay int) *assayVerdicts {
	i, found := slices.BinarySearchFunc(g.inexact, assay, func(a assayVerdicts, assay int) int { return a.assay - assay })
	if !found {
		g.inexact = slices.Insert(g.inexact, i, assayVerdicts{assay: assay})
	}
	return &g.inexact[i]
}

func (a *assayVerdicts) add(row *waitingRow) {
	var unplaced int64
	if row.unplaced {
		unplaced = 1
	}
	switch row.verdict {
	case screen.Mismatch:
		a.mismatch++
	case screen.NoData:
		a.noData, a.unplacedNoData = a.noData+1, a.unplacedNoData+unplaced
	default:
		a.fail, a.unplacedFail = a.fail+1, a.unplacedFail+unplaced
	}
}

// finish counts the last rows, and gives each taxon the verdicts of those below it.
func (v *groupVerdicts) finish() {
	v.countWaiting()
	for _, c := range v.groupings {
		for labels, scopes := range v.scopes.totals() {
			if scopes > 0 {
				c.groupOf(labels).scopes += scopes
			}
		}
		c.sumUp()
	}
}

// sumUp adds each group to the taxon above it, once all below it have been added to it.
func (c *countedGrouping) sumUp() {
	pending := make([]int32, c.groups.Len()) // by taxon: how many just below it are yet to be added
	for number := range pending {
		pending[c.groups.At(number).Value.above]++
	}
	for first := range pending {
		for number := first; pending[number] == 0; {
			pending[number] = -1
			g := &c.groups.At(number).Value
			if g.above == 0 {
				break
			}
			c.groups.At(g.above).Value.merge(g)
			number = g.above
			pending[number]--
		}
	}
}

func (g *groupCounts) merge(other *groupCounts) {
	g.scopes += other.scopes
	for _, from := range other.inexact {
		a := g.of(from.assay)
		a.mismatch, a.noData, a.fail = a.mismatch+from.mismatch, a.noData+from.noData, a.fail+from.fail
		a.unplacedNoData, a.unplacedFail = a.unplacedNoData+from.unplacedNoData, a.unplacedFail+from.unplacedFail
	}
}
