package main

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/grouping"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// groupVerdicts counts a screen's verdicts by group, for its summary. A nil
// pointer counts nothing.
//
// A scope has a row for every assay in turn, and most rows are exact. So it counts
// the scopes that have each combination of groups, and only the other verdicts by assay.
type groupVerdicts struct {
	grouping *grouping.Grouping
	assays   []string
	assay    int             // of the last row
	byLabels []scopeVerdicts // by the number of the labels
}

// scopeVerdicts are those of some scopes.
type scopeVerdicts struct {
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
	return &groupVerdicts{grouping: (*grouping.Grouping)(g)}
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
	n := grouping.Labels(row.Groups).Number()
	if n >= len(v.byLabels) {
		v.byLabels = append(v.byLabels, make([]scopeVerdicts, n+1)...)
	}
	s := &v.byLabels[n]
	if v.assay == 0 {
		s.scopes++
	}
	if row.Verdict != screen.Exact {
		s.of(v.assay).add(row)
	}
}

func (a *assayVerdicts) add(row *screen.Result) {
	var unplaced int64
	if row.Unplaced() {
		unplaced = 1
	}
	switch row.Verdict {
	case screen.Mismatch:
		a.mismatch++
	case screen.NoData:
		a.noData, a.unplacedNoData = a.noData+1, a.unplacedNoData+unplaced
	default:
		a.fail, a.unplacedFail = a.fail+1, a.unplacedFail+unplaced
	}
}

// of returns the counts of an assay, which it adds if there are none.
func (s *scopeVerdicts) of(assay int) *assayVerdicts {
	i, found := slices.BinarySearchFunc(s.inexact, assay, func(a assayVerdicts, assay int) int { return a.assay - assay })
	if !found {
		s.inexact = slices.Insert(s.inexact, i, assayVerdicts{assay: assay})
	}
	return &s.inexact[i]
}

func (s *scopeVerdicts) merge(other *scopeVerdicts) {
	s.scopes += other.scopes
	for _, from := range other.inexact {
		a := s.of(from.assay)
		a.mismatch, a.noData, a.fail = a.mismatch+from.mismatch, a.noData+from.noData, a.fail+from.fail
		a.unplacedNoData, a.unplacedFail = a.unplacedNoData+from.unplacedNoData, a.unplacedFail+from.unplacedFail
	}
}

// A countedGroup has the verdicts of all the scopes in a group.
type countedGroup struct {
	scopeVerdicts
	name  string
	above int // in a taxonomy, the index of the nearest taxon that holds this one; else noGroup
}

const noGroup = -1

// groups returns those under the grouping's name i. In a taxonomy they are the scopes'
// lineages and all the named nodes above, as in the report.
func (v *groupVerdicts) groups(i int) []countedGroup {
	all, isTaxonomy := v.grouping.AllLabels(), v.grouping.Names()[i] == "taxonomy"
	groups, indexOf := make([]countedGroup, 0, len(all)+len(all)/2), make(map[string]int, len(all))
	var named func(name string) int
	named = func(name string) int {
		if name == "" {
			return noGroup
		}
		if at, found := indexOf[name]; found {
			return at
		}
		above := noGroup
		if isTaxonomy {
			above = named(taxonAbove(name))
		}
		indexOf[name], groups = len(groups), append(groups, countedGroup{name: name, above: above})
		return len(groups) - 1
	}
	for n := range v.byLabels {
		if s := &v.byLabels[n]; s.scopes > 0 {
			if at := named(all[n].At(i)); at != noGroup {
				groups[at].merge(s)
			}
		}
	}
	// A taxon comes before those below it, so going backward each is whole when it is passed up.
	for at := len(groups) - 1; at >= 0; at-- {
		if g := &groups[at]; g.above != noGroup {
			groups[g.above].merge(&g.scopeVerdicts)
		}
	}
	return groups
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
