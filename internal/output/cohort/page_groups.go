package cohort

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/groups/lineage"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// maxPartners is how many of the groups that share a product with one are named on the page.
const maxPartners = 12

// maxHistories is how many changed sites of one grouping of dates the page holds.
const maxHistories = 5000

// A pageGrouping holds its groups' cells as a pageMatrix holds its rows'.
type pageGrouping struct {
	Name string `json:"name"`
	Size int    `json:"size"` // the cohort's groups, which may be more than Groups
	// Groups are [number, name, number of the parent or -1, level, cells], the
	// largest first. There is a cell for each assay: 0 for no value, or else 1 +
	// an index into Values.
	Groups []json.RawMessage `json:"groups"`
	// Values are lists, whose meaning depends on the kind of table.
	Values    []json.RawMessage `json:"values"`
	IsDated   bool              `json:"isDated,omitempty"`
	Histories *pageSome         `json:"histories,omitempty"` // screen, if it is dated
	Levels    []pageLevel       `json:"levels,omitempty"`    // list
}

// A pageHistory is a [coverage.History]. historiesOf in page/coverage.js works out the same for the rows that a filter keeps.
type pageHistory struct {
	Assay     int    `json:"assay"`
	Site      int    `json:"site"`
	Rows      int64  `json:"rows"`
	First     string `json:"first"`
	Last      string `json:"last"`
	LastRows  int64  `json:"lastRows"`
	LastTotal int64  `json:"lastTotal"`
}

// A pageLevel is the groups of a flat grouping, or those at one depth of a taxonomy.
type pageLevel struct {
	Name string `json:"name"`
	// Totals gives, by assay, the groups that have a product, and those of them that share none.
	Totals [][2]int `json:"totals"`
}

// packGroups packs as many groups as fit, in the given order. keysOf gives a group's key for
// each assay, the zero key where it has no value, and value gives what a key stands for.
func packGroups[K comparable](p *packer, g *grouping, order []int, keysOf func(group int) []K, value func(K) any) pageGrouping {
	packed := pageGrouping{Name: g.name, Size: len(g.groups), Groups: []json.RawMessage{}, Values: []json.RawMessage{}, IsDated: g.groups.IsDated(g.name)}
	var none K
	numbers := map[K]int{none: -1}
	for _, i := range order {
		if p.isFull() {
			break
		}
		cells := mapSlice(keysOf(i), func(key K) int {
			return 1 + packOnce(p, &packed.Values, numbers, key, func() any { return value(key) })
		})
		group := g.groups[i]
		if g.name == coverage.Taxonomy {
			group.Name = group.Name[strings.LastIndex(group.Name, ";")+1:]
		}
		packed.Groups = append(packed.Groups, p.encode([]any{i, group.Name, group.Parent, group.Level, cells}))
	}
	return packed
}

// packCoverage packs a grouping of screen tables. A value is the targets by verdict, those with
// one mismatch, the coverage, the exact share and the rank, and then the commonest changed
// site and its rows, if there is one.
func (p *packer) packCoverage(m *screenMatrix, g *grouping) pageGrouping {
	type figures struct {
		coverage.Tally
		oneMismatch, changed int64
		change               cell[*coverage.Site]
	}
	usesOf, keys := m.usesIn(g), make([]figures, len(m.assays))
	histories := p.packHistories(m, g)
	packed := packGroups(p, g, largestFirst(m.cellsIn[g]), func(group int) []figures {
		for assay, uses := range usesOf(group) {
			targets := uses.Of(model.IsTarget)
			keys[assay] = figures{Tally: targets.Tally(), oneMismatch: targets.OneMismatch()}
			if change, changed := targets.CommonestChange(); change != nil {
				keys[assay].change, keys[assay].changed = cell[*coverage.Site]{assay, change}, changed
			}
		}
		return keys
	}, func(f figures) any {
		value := []any{f.Rows, f.oneMismatch, pageShare(f.Coverage()), pageShare(f.ExactShare()), pageRank(f.Tally)}
		if f.changed > 0 {
			value = append(value, p.siteNumber(m, f.change.column, f.change.value), f.changed)
		}
		return value
	})
	packed.Histories = histories
	return packed
}

// packHistories returns nil unless g's groups are dates. It takes every assay's first history
// before any assay's second, and leaves at least half of the room for the groups.
func (p *packer) packHistories(m *screenMatrix, g *grouping) *pageSome {
	byAssay := m.histories(g)
	if byAssay == nil {
		return nil
	}
	packed, limit, longest := &pageSome{First: []json.RawMessage{}}, (p.spent+p.limit)/2, 0
	for _, histories := range byAssay {
		packed.Size, longest = packed.Size+len(histories), max(longest, len(histories))
	}
	for rank := range longest {
		for assay, histories := range byAssay {
			if rank < len(histories) && p.spent < limit && len(packed.First) < maxHistories {
				h := histories[rank]
				packed.First = append(packed.First, p.encode(pageHistory{assay, p.siteNumber(m, assay, h.Site), h.Rows, h.First, h.Last, h.LastRows, h.LastTotal}))
			}
		}
	}
	return packed
}

// packHits packs a grouping of count tables. A value is the group's rows with a
// copy of the assay, and all its rows. As in count_copies.tsv, a row with no
// line for an assay has no copy.
func (p *packer) packHits(m *matrix[tally], g *grouping) pageGrouping {
	rowsIn := coverage.ByGroup(g.groups, func(add func(int, *row[tally])) {
		for _, r := range m.rows {
			add(groupOfRow(g, r), r)
		}
	})
	return packGroups(p, g, largestFirst(rowsIn), func(group int) [][2]int64 {
		hits := slices.Repeat([][2]int64{{0, int64(len(rowsIn[group]))}}, len(m.assays))
		for _, r := range rowsIn[group] {
			for _, c := range r.cells {
				hits[c.column][0] += c.value.hit()
			}
		}
		return hits
	}, func(hits [2]int64) any { return hits })
}

// groupsOfRow returns what pageRow.Groups holds.
func groupsOfRow[V member](groupings []*grouping, r *row[V]) []int {
	return mapSlice(groupings, func(g *grouping) int { return groupOfRow(g, r) })
}

// packResolution packs a grouping of list tables. A value is the group's records,
// its variants, those that it shares, the number of groups that it shares them
// with, and the numbers of the first of those groups.
func (p *packer) packResolution(m *listMatrix, g *grouping) pageGrouping {
	cells := make([][]cell[string], len(g.groups)) // each value as JSON
	sizes := make([]int, len(g.groups))
	var levels []pageLevel
	names := levelNames(g)
	m.resolutions(g, func(r resolution) {
		value, _ := json.Marshal(append([]int{int(r.records), r.variants, r.shared, r.partners}, firstOf(r.sharedWith, maxPartners)...))
		cells[r.group] = append(cells[r.group], cell[string]{r.assay, string(value)})
		sizes[r.group] = max(sizes[r.group], int(r.records))

		level := g.groups[r.group].Level
		for len(levels) < level {
			levels = append(levels, pageLevel{names[len(levels)], make([][2]int, len(m.assays))})
		}
		levels[level-1].Totals[r.assay][0]++
		if r.shared == 0 {
			levels[level-1].Totals[r.assay][1]++
		}
	})
	for i, group := range slices.Backward(g.groups) {
		if group.Parent >= 0 { // an unknown parent has no records of its own, but must come first
			sizes[group.Parent] = max(sizes[group.Parent], sizes[i])
		}
	}
	packed := packGroups(p, g, heaviestFirst(sizes), func(group int) []string {
		return spread(cells[group], len(m.assays), "", strings.Clone)
	}, func(value string) any { return json.RawMessage(value) })
	packed.Levels = levels
	return packed
}

// levelNames returns a name for each level of a grouping. A table has lineages without their ranks, so
// a level of a taxonomy is called by the rank that most of its taxa show, or else by one of them:
// "taxonomy: genus", or "taxonomy: level 3, as Alveolata".
func levelNames(g *grouping) (names []string) {
	if g.name != coverage.Taxonomy {
		return []string{g.name}
	}
	type level struct {
		example string
		taxa    int
		ofRank  [len(lineage.RankNames)]int
	}
	var levels []level
	for i, leaf := range g.groups {
		if leaf.End > i+1 { // only a whole lineage shows its ranks
			continue
		}
		path, ranked := strings.Split(leaf.Name, ";"), lineage.Parse(leaf.Name).At
		levels = append(levels, make([]level, max(0, len(path)-len(levels)))...)
		for depth, name := range path {
			if name == coverage.Unknown {
				continue
			}
			levels[depth].example = cmp.Or(levels[depth].example, name)
			levels[depth].taxa++
			if rank := slices.Index(ranked[:], name); rank >= 0 {
				levels[depth].ofRank[rank]++
			}
		}
	}
	for depth, l := range levels {
		name := fmt.Sprintf("level %d, as %s", depth+1, cmp.Or(l.example, "unknown"))
		if rank := slices.IndexFunc(l.ofRank[:], func(n int) bool { return 2*n > l.taxa }); rank >= 0 {
			name = lineage.RankNames[rank]
		}
		names = append(names, g.name+": "+name)
	}
	return distinctNames(names, printable)
}
