package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/screen"
)

// mostGroupsShown is for each --group-by.
const mostGroupsShown = 12

// A shortfall is an assay that has mismatches or failures in a group.
type shortfall struct {
	*assayVerdicts
	group *countedGroup
	loss  float64 // see surelyLost
}

// shortfalls returns those of the known groups, in no order.
func (c *countedGrouping) shortfalls() []shortfall {
	all := make([]shortfall, 0, c.groups.Len())
	for number := 1; number < c.groups.Len(); number++ {
		g := c.groups.At(number)
		for k := range g.Value.inexact {
			if a := &g.Value.inexact[k]; a.mismatch+a.fail > 0 {
				all = append(all, shortfall{a, g, surelyLost(float64(a.fail)+float64(a.mismatch)/2, float64(g.Value.scopes-a.noData))})
			}
		}
	}
	return all
}

// surelyLost returns the lower end of Wilson's 95% interval for the share lost/n,
// so that one failure in a group of one does not outrank 90 in a group of 100.
func surelyLost(lost, n float64) float64 {
	const z = 1.96
	return (lost + z*z/2 - z*math.Sqrt(lost*(n-lost)/n+z*z/4)) / (n + z*z)
}

func (s *shortfall) isWorse(other *shortfall) bool {
	if s.loss != other.loss {
		return s.loss > other.loss
	}
	return cmp.Or(strings.Compare(s.group.Key, other.group.Key), s.assay-other.assay) < 0
}

// worst returns a few of the shortfalls, worst first, and named for the table. It takes no
// more of one assay than its share, so that one poor assay does not hide the others, and
// no taxon that lies above or below one already taken.
//
// A database gives tens of thousands, so a pass for each row costs less than sorting them.
func (v *groupVerdicts) worst(all []shortfall) (shown []screen.Coverage) {
	share, taken := max(1, mostGroupsShown/len(v.assays)), make([][]string, len(v.assays))
	isOpen := func(s *shortfall) bool {
		isKin := func(other string) bool { return holds(other, s.group.Key) || holds(s.group.Key, other) }
		return len(taken[s.assay]) < share && !slices.ContainsFunc(taken[s.assay], isKin)
	}
	for range mostGroupsShown {
		var next *shortfall
		for i := range all {
			if s := &all[i]; (next == nil || s.isWorse(next)) && isOpen(s) {
				next = s
			}
		}
		if next == nil {
			break
		}
		taken[next.assay] = append(taken[next.assay], next.group.Key)
		shown = append(shown, screen.Coverage{
			Assay: v.assays[next.assay] + " in " + strings.Join(strings.Fields(next.group.Key), " "),
			Exact: next.group.Value.scopes - next.mismatch - next.noData - next.fail, Mismatch: next.mismatch, NoData: next.noData, Fail: next.fail,
			UnplacedNoData: next.unplacedNoData, UnplacedFail: next.unplacedFail,
		})
	}
	return shown
}

// holds reports whether a lineage is that of a taxon, or of one below it.
func holds(taxon, lineage string) bool {
	rest, found := strings.CutPrefix(lineage, taxon)
	return found && (rest == "" || rest[0] == ';')
}

// summarize names the worst groups of each grouping.
func (v *groupVerdicts) summarize(console *console) {
	if v == nil {
		return
	}
	v.finish()
	for _, c := range v.groupings {
		all := c.shortfalls()
		if len(all) == 0 {
			continue
		}
		shown := v.worst(all)
		message := "the worst groups by " + c.name + ":\n" + coverageTable("assay in group", shown)
		if len(all) > len(shown) {
			message += fmt.Sprintf("  and %d more; seqaffix report shows them all", len(all)-len(shown))
		}
		console.info(message)
	}
}
