package cohort

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
)

// A holding says that a product was listed for a record in these groups.
type holding struct {
	groups  membership
	product int
}

// holdings counts the records of each holding. A record with several products of an assay
// is counted under the first alone, so that the counts add up to a group's records.
type holdings map[holding]int64

// reader returns a function that counts t's current row.
func (h holdings) reader(t *readback.Reader) func(held holding, assay int) {
	type firstProduct struct {
		holding
		records int64 // counted so far
	}
	// The record being read, whose rows are adjacent.
	var about subject
	var groups membership
	firsts := map[int]firstProduct{} // by assay

	return func(held holding, assay int) {
		if s := subjectOf(t); s != about || held.groups != groups {
			clear(firsts)
			about, groups = subject{strings.Clone(s.sample), strings.Clone(s.record)}, held.groups
		}
		first := cmp.Or(firsts[assay], firstProduct{holding: held})
		// Under --by sample a row stands for all the records that have its product.
		records := max(t.OptionalInt(column.Records), first.records, 1)
		h[held] += 0 // the group has this product, even if another gets the record
		h[first.holding] += records - first.records
		firsts[assay] = firstProduct{first.holding, records}
	}
}

// A resolution says how well one assay tells one group from the others.
type resolution struct {
	group, assay     int
	records          int64
	variants, shared int   // distinct sequences, and those that another group has too
	partners         int   // how many those other groups are
	sharedWith       []int // the first mostNamed of them, ascending
}

// mostNamed bounds a row, where thousands of species share one product.
const mostNamed = 100

// resolutions calls visit for each known group and each assay of which it has a
// variant with enough copies, in order. A node of a taxonomy is compared with the others of its
// level, since it shares all that it has with those above it.
func (m *listMatrix) resolutions(g *grouping, visit func(resolution)) {
	holders := make([][]int, len(m.products)) // by product, the groups that have it
	heldIn := coverage.ByGroup(g.groups, func(add func(int, holding)) {
		for held := range m.holdings {
			add(g.groupOf[held.groups], held)
		}
	})
	for held := range m.holdings {
		holders[held.product] = append(holders[held.product], g.groupOf[held.groups])
	}
	type productAt struct{ product, level int }
	known := map[productAt][]int{}
	holdersAt := func(product, level int) []int { // sorted, with each holder as its node of that level
		nodes, ok := known[productAt{product, level}]
		if !ok {
			nodes = mapSlice(holders[product], func(holder int) int { return g.groups.AtLevel(holder, level) })
			nodes = slices.DeleteFunc(sortedSet(nodes), func(node int) bool { return node < 0 })
			known[productAt{product, level}] = nodes
		}
		return nodes
	}
	for group, within := range heldIn {
		if g.groups[group].Name == coverage.Unknown {
			continue
		}
		records, products := map[int]int64{}, map[int][]int{} // by assay
		for _, held := range within {
			assay := m.products[held.product].assay
			records[assay] += m.holdings[held]
			if m.products[held.product].isShown() {
				products[assay] = append(products[assay], held.product)
			}
		}
		for _, assay := range slices.Sorted(maps.Keys(products)) {
			r := resolution{group: group, assay: assay, records: records[assay]}
			r.addVariants(mapSlice(sortedSet(products[assay]), func(product int) []int { return holdersAt(product, g.groups[group].Level) }))
			visit(r)
		}
	}
}

// addVariants counts the group's sequences, given for each the sorted groups that have it,
// the group itself among them. The longest of those lists is only searched, never walked.
func (r *resolution) addVariants(holders [][]int) {
	slices.SortFunc(holders, func(a, b []int) int { return len(b) - len(a) })
	longest := holders[0]
	var others []int // the holders that are not in longest
	for i, groups := range holders {
		if len(groups) > 1 {
			r.shared++
		}
		for k := 0; i > 0 && k < len(groups); k++ {
			if _, found := slices.BinarySearch(longest, groups[k]); !found {
				others = append(others, groups[k])
			}
		}
	}
	others = sortedSet(others)
	r.variants, r.partners = len(holders), len(longest)+len(others)-1
	first := sortedSet(append(others, firstOf(longest, mostNamed+1)...))
	r.sharedWith = firstOf(slices.DeleteFunc(first, func(group int) bool { return group == r.group }), mostNamed)
}

// sortedSet sorts numbers in place, and drops the repeated ones.
func sortedSet(numbers []int) []int {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}
