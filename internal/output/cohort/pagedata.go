package cohort

import (
	"cmp"
	"encoding/json"
	"slices"

	"github.com/seqaffix/seqaffix/internal/coverage"
)

// The page stays small for a cohort of any size. Groups are packed first, largest
// first, and then rows, most telling first, until these limits are reached. The
// TSV files have them all.
const (
	pageBudget  = 8 << 20 // bytes of JSON, for all groups and rows
	maxPageRows = 50_000  // of one matrix, since the browser sorts them all
)

// maxNamedTables is how many tables the foot of the page names.
const maxNamedTables = 100

// pageData is what the page's scripts read, and page/types.d.ts describes it to them. Nothing
// else reads it, so it is free to change.
type pageData struct {
	Title      string   `json:"title"`
	Notes      []string `json:"notes,omitempty"`
	Tables     pageSome `json:"tables"`
	Version    string   `json:"version,omitempty"`
	Conditions string   `json:"conditions"`
	Warnings   []string `json:"warnings,omitempty"`

	Screen         *pageMatrix       `json:"screen,omitempty"`
	Verdicts       []pageVerdict     `json:"verdicts"` // worst first
	Sites          []json.RawMessage `json:"sites,omitempty"`
	CrossReactions *pageSome         `json:"crossReactions,omitempty"` // nil unless the tables tell targets from non-targets

	Count    *pageMatrix       `json:"count,omitempty"`
	List     *pageMatrix       `json:"list,omitempty"`
	Variants []json.RawMessage `json:"variants,omitempty"`
	Products []json.RawMessage `json:"products,omitempty"` // each an evidenceRow

	Quant  *pageSome  `json:"quant,omitempty"`
	Unseen *pageSome  `json:"unseen,omitempty"`
	Stats  *pageSome  `json:"stats,omitempty"`
	Fates  []fateLook `json:"fates"` // best first
}

// A pageSome is as many of the first items of a list as the page has room for.
type pageSome struct {
	First []json.RawMessage `json:"first"`
	Size  int               `json:"size"` // of the whole list
}

// In a pageMatrix each assay holds its distinct values once, and a cell is an
// index into those: about two bytes of JSON.
type pageMatrix struct {
	Assays    []pageAssay       `json:"assays"`
	Rows      []json.RawMessage `json:"rows"` // each a pageRow
	Size      int               `json:"size"` // the cohort's rows, which may be more
	Groupings []pageGrouping    `json:"groupings,omitempty"`
}

type pageAssay struct {
	Name   string            `json:"name"`
	Values []json.RawMessage `json:"values,omitempty"`
	Whole  pageSummary       `json:"whole"`
	Origin int64             `json:"origin,omitempty"` // screen: the first start seen
	Oligos []pageOligo       `json:"oligos,omitempty"` // screen
	Place  *pagePlace        `json:"place,omitempty"`  // screen
}

// A pageSummary sums up one assay over the whole cohort.
type pageSummary struct {
	Screen   *pageCoverage `json:"screen,omitempty"`
	Lengths  [][2]int64    `json:"lengths,omitempty"`  // screen and list: ascending, with their weights
	Hit      int64         `json:"hit,omitempty"`      // count: the rows with a copy
	Products int64         `json:"products,omitempty"` // list: the rows with evidence
}

type pageRow struct {
	Name    string `json:"name"`
	Sample  string `json:"sample,omitempty"`  // left out if it is the name
	Record  string `json:"record,omitempty"`  // likewise, and for a whole sample
	Groups  []int  `json:"groups,omitempty"`  // the row's group in each grouping, or -1
	Columns []int  `json:"columns,omitempty"` // of Cells; left out if the row is full
	Cells   []int  `json:"cells"`
	// Shifts gives the starts of the screen cells that have one. A start is its
	// assay's origin plus the sum of the shifts so far, so a shift is 0 except
	// after an indel. Zeros at the end are left out.
	Shifts []int64 `json:"shifts,omitempty"`
	// Contigs gives, in a row about a whole sample, the assays placed on each record.
	Contigs map[string][]int `json:"contigs,omitempty"`
	// Top gives, for a list, indexes into Variants and their copies.
	Top [][2]int64 `json:"top,omitempty"`
}

// A packer builds pageData, and keeps count of its size.
type packer struct {
	pageData
	spent int // bytes of JSON
	limit int // the value of spent at which the current part must stop

	siteNumbers    map[cell[*coverage.Site]]int // by assay and site, their indexes in Sites
	variantNumbers map[*variant]int             // and in Variants
}

// encode returns v as JSON, and counts it and a comma as spent.
func (p *packer) encode(v any) json.RawMessage {
	encoded, _ := json.Marshal(v) // every value here is plain data, and no number is NaN
	p.spent += len(encoded) + 1
	return encoded
}

// packOnce returns the index in list of the value that key stands for. The first time
// that it sees the key, it adds value() to list, and remembers the index in numbers.
func packOnce[K comparable](p *packer, list *[]json.RawMessage, numbers map[K]int, key K, value func() any) int {
	n, ok := numbers[key]
	if !ok {
		n = len(*list)
		numbers[key], *list = n, append(*list, p.encode(value()))
	}
	return n
}

func (p *packer) isFull() bool { return p.spent >= p.limit }

// A part packs one grouping or one table, until the packer is full.
type part struct {
	size int // the number of its cells
	pack func()
}

// packAll packs parts, smallest first, until limit bytes are spent. Each may take
// an equal share of what is left, so what the small ones leave goes to the large.
func (p *packer) packAll(parts []part, limit int) {
	slices.SortStableFunc(parts, func(a, b part) int { return cmp.Compare(a.size, b.size) })
	for i, part := range parts {
		p.limit = p.spent + (limit-p.spent)/(len(parts)-i)
		part.pack()
	}
}

func (r *Report) pageData() pageData {
	p := &packer{pageData: pageData{
		Title: r.title(), Notes: mapSlice(r.options.Notes, printable), Version: r.options.Version, Conditions: r.options.Conditions.String(),
		Warnings: r.Warnings, Verdicts: pageVerdicts(), Fates: fatesOf(r.stats),
	}, siteNumbers: map[cell[*coverage.Site]]int{}, variantNumbers: map[*variant]int{}}
	p.Tables = pageSome{mapSlice(firstOf(r.tables, maxNamedTables), func(name string) json.RawMessage { return p.encode(name) }), len(r.tables)}

	var groupings, tables []part
	if len(r.stats) > 0 {
		tables = append(tables, part{len(r.stats), func() { p.Stats = packFirst(p, r.stats) }})
	}
	if len(r.quant) > 0 {
		tables = append(tables, part{len(r.quant), func() { p.Quant = packFirst(p, r.quant) }})
	}
	if unseen := unseenEntries(r.quant); len(unseen) > 0 {
		tables = append(tables, part{len(unseen), func() { p.Unseen = packFirst(p, unseen) }})
	}
	// add queues the groups and the rows of a matrix.
	add := func(assays []string, rows int, groups []*grouping, pack func(*grouping) pageGrouping, packRows func()) *pageMatrix {
		page := &pageMatrix{
			Assays: mapSlice(assays, func(name string) pageAssay { return pageAssay{Name: name} }),
			Size:   rows, Groupings: make([]pageGrouping, len(groups)),
		}
		for i, g := range groups {
			groupings = append(groupings, part{len(g.groups) * len(assays), func() { page.Groupings[i] = pack(g) }})
		}
		tables = append(tables, part{rows * len(assays), packRows})
		return page
	}
	if m := r.screen; m != nil {
		p.Screen = add(m.assays, len(m.rows), m.groupings, func(g *grouping) pageGrouping { return p.packCoverage(m, g) }, func() { p.packScreen(m) })
		p.addOligos(m, r.options)
		p.addPlaces(m)
		if m.hasTargets {
			found := pageCrossReactions(m)
			groupings = append(groupings, part{len(found), func() { p.CrossReactions = packFirst(p, found) }})
		}
	}
	if m := r.count; m != nil {
		p.Count = add(m.assays, len(m.rows), m.groupings, func(g *grouping) pageGrouping { return p.packHits(m, g) }, func() { p.packCount(m) })
	}
	if m := r.list; m != nil {
		p.List = add(m.assays, len(m.rows), m.groupings, func(g *grouping) pageGrouping { return p.packResolution(m, g) }, func() { p.packList(m) })
		tables = append(tables, part{len(m.evidence), func() { p.Products = packFirst(p, m.evidence).First }})
	}
	p.packAll(groupings, r.pageBudget/8*7)
	p.packAll(tables, r.pageBudget)
	return p.pageData
}

// packFirst encodes as many of the first items as fit.
func packFirst[T any](p *packer, items []T) *pageSome {
	packed := &pageSome{First: []json.RawMessage{}, Size: len(items)}
	for _, item := range items {
		if p.isFull() {
			break
		}
		packed.First = append(packed.First, p.encode(item))
	}
	return packed
}

// A rowPacking says how the rows of one kind of matrix go onto the page.
type rowPacking[V any, K comparable] struct {
	order  []int                        // of the rows; if not all fit, the first are kept
	key    func(row int, c cell[V]) K   // equal for an assay's cells that look the same on the page
	value  func(row int, c cell[V]) any // as the page wants it
	finish func(*pageRow, *row[V])      // adds what only this kind of row has
}

// packRows fills in as many rows of page as fit.
func packRows[V any, K comparable](p *packer, page *pageMatrix, m *matrix[V], how rowPacking[V, K]) {
	numbers := mapSlice(m.assays, func(string) map[K]int { return map[K]int{} })
	page.Rows = make([]json.RawMessage, len(m.rows))
	for _, i := range firstOf(how.order, maxPageRows) {
		r := m.rows[i]
		packed := pageRow{Name: m.labels[i], Cells: []int{}} // never null, though a blank sample has no cells
		if sample := printable(r.sample); sample != packed.Name {
			packed.Sample = sample
		}
		if record := printable(r.record); record != packed.Name && record != wholeSample {
			packed.Record = record
		}
		for _, c := range r.cells {
			n := packOnce(p, &page.Assays[c.column].Values, numbers[c.column], how.key(i, c), func() any { return how.value(i, c) })
			packed.Cells = append(packed.Cells, n)
			if len(r.cells) < len(m.assays) {
				packed.Columns = append(packed.Columns, c.column)
			}
		}
		how.finish(&packed, r)
		page.Rows[i] = p.encode(packed)
		if p.isFull() {
			break
		}
	}
	page.Rows = slices.DeleteFunc(page.Rows, func(packed json.RawMessage) bool { return packed == nil })
}

// sortedIndexes returns the indexes of items in the order of compare, and ascending among equals.
func sortedIndexes[T any](items []T, compare func(a, b T) int) []int {
	order := make([]int, len(items))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(items[a], items[b]), a-b) })
	return order
}

// heaviestFirst returns the indexes of weights by descending weight.
func heaviestFirst[W cmp.Ordered](weights []W) []int {
	return sortedIndexes(weights, func(a, b W) int { return cmp.Compare(b, a) })
}
