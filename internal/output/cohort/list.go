package cohort

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A product is what makes rows of list tables the same variant. Rows without
// letters are told apart by length alone, and are not variants.
type product struct {
	assay   int
	length  int64 // or unknownLength
	letters string
}

// unknownLength is the length of a product that spans the join of two mates.
const unknownLength = -1

func (p product) clone() product {
	p.letters = strings.Clone(p.letters)
	return p
}

// A listCell is a cell of the list matrix: the copies that one assay has in one sample, by
// the number of their product.
type listCell map[int]int64

func (c listCell) copies() (sum int64) {
	for _, copies := range c {
		sum += copies
	}
	return sum
}

// lists gathers list tables. Its rows are whole samples: a list's record is only
// where a product was first seen, and its copies may come from many others.
type lists struct {
	grid        grid[listCell]
	lanes       grid[lane]         // has the same rows and cells
	shortlists  map[int]*shortlist // by assay, from the tables with evidence
	assays      index[string]
	products    index[product]
	total       total
	noSequences int // tables without sequences
	groups      memberships
	holdings    holdings
}

func (l *lists) read(t *readback.Reader) {
	type place struct {
		sample string
		assay  int
	}
	type reading struct {
		place
		cell  listCell
		bands map[int64]int64 // copies by length
	}
	hasSequences, hasEvidence := t.Has(column.Sequence), t.Has(column.PrefixSite)
	if !hasSequences {
		l.noSequences++
	}
	if l.holdings == nil {
		l.holdings, l.shortlists = holdings{}, map[int]*shortlist{}
	}
	groupsOf, hold := l.groups.reader(t), l.holdings.reader(t)
	cells := map[place]*reading{}
	var inOrder []*reading
	for t.Next() {
		p := product{assay: l.assays.add(t.Filled(column.Assay), strings.Clone), length: t.OptionalInt(column.Length)}
		if hasSequences {
			p.letters = t.Text(column.Sequence)
		}
		sample := t.Text(column.Sample)
		c := cells[place{sample, p.assay}]
		if c == nil {
			c = &reading{cell: listCell{}, bands: map[int64]int64{}}
			c.place = place{l.grid.put(subject{sample, wholeSample}, 0, p.assay, c.cell).sample, p.assay}
			cells[c.place], inOrder = c, append(inOrder, c)
		}
		copies := t.Int(column.Copies)
		l.total.add(t, copies)
		number := l.products.add(p, product.clone)
		c.cell[number] += copies
		if length := bandOf(t); length != unknownLength {
			c.bands[length] += copies
		}
		if hasEvidence {
			if l.shortlists[p.assay] == nil {
				l.shortlists[p.assay] = new(shortlist)
			}
			l.shortlists[p.assay].add(t)
		}
		if groups := groupsOf(); groups != 0 && hasSequences {
			hold(holding{groups, number}, p.assay)
		}
	}
	for _, c := range inOrder {
		l.lanes.put(subject{c.sample, wholeSample}, 0, c.assay, laneOf(c.bands))
	}
}

// addBlanks gives a row of zeros to each of samples that has no row, as one with no product
// has none in a list table.
func (l *lists) addBlanks(samples []string) {
	if len(l.assays.values) == 0 {
		return // there is no column to put a zero in
	}
	listed := map[string]bool{}
	for s := range l.grid.rowsOf {
		listed[printable(s.sample)] = true
	}
	for _, sample := range samples {
		if !listed[sample] {
			l.grid.addRow(subject{sample, wholeSample})
			l.lanes.addRow(subject{sample, wholeSample})
			listed[sample] = true
		}
	}
}

// A variant is one sequence of one assay, across the cohort.
type variant struct {
	product
	name     string
	copies   int64
	carriers []cell[int64] // copies by sample; column is a row of the matrix
}

// isShown reports whether v has letters and enough copies, and so is among the variants of its matrix.
func (v *variant) isShown() bool { return v.name != "" }

// A listMatrix is the list matrix with the variants that its cells refer to.
type listMatrix struct {
	*matrix[listCell]
	products []variant  // by product number
	variants []*variant // those with letters and enough copies, most copies first
	features []feature
	holdings holdings

	lanes *matrix[lane] // has the same rows and cells

	// evidence has the closest rows of the tables of list --evidence, and evidenceRows how many those had, by assay.
	evidence     []evidenceRow
	evidenceRows []int64
}

func (l *lists) matrix(minCount int64, log model.Logger) *listMatrix {
	m := &listMatrix{matrix: l.grid.arrange(l.assays.values, nil), products: make([]variant, len(l.products.values))}
	shortlists := map[int]*shortlist{} // by the matrix's columns
	for i, r := range m.rows {
		for _, c := range r.cells {
			for number, copies := range c.value {
				v := &m.products[number]
				v.product = l.products.values[number]
				if s := l.shortlists[v.assay]; s != nil {
					shortlists[c.column] = s
				}
				v.assay = c.column
				v.copies += copies
				v.carriers = append(v.carriers, cell[int64]{i, copies})
			}
		}
	}
	for i := range m.products {
		if v := &m.products[i]; v.letters != "" && v.copies >= minCount {
			m.variants = append(m.variants, v)
		}
	}
	slices.SortFunc(m.variants, byAbundance)
	for i, v := range m.variants {
		v.name = "v" + strconv.Itoa(i+1)
	}
	m.features, m.lanes = featuresOf(m.products, minCount), l.lanes.arrange(l.assays.values, nil)
	m.setEvidence(shortlists)

	if len(l.holdings) > 0 || l.noSequences == 0 { // groups are of no use without sequences
		m.groupings, m.holdings = l.groups.groupings(), maps.Clone(l.holdings)
	}
	m.warnOfRepeats("list", log)
	warnOfSize := func(file string, variants, most int) {
		log.Warnf("%s was not written: %s in %s are over %s cells; leave out the rare ones with --min-count",
			file, words.Count(variants, "variant"), words.Count(len(m.rows), "sample"), words.Number(most))
	}
	if m.isTooLarge() {
		warnOfSize("list_variants.tsv", len(m.variants), maxCells)
	}
	if m.hasTooManyFeatures() {
		warnOfSize("list_features.tsv", len(m.features), maxFeatureCells)
	}
	if l.noSequences > 0 {
		log.Warnf("%s had no sequence column, and so gave copies and lengths but no variants", words.Count(l.noSequences, "list table"))
	}
	return m
}

// maxCells bounds the matrix of variants and samples, which is nearly all zeros where each sample has variants of its own.
const maxCells = 50_000_000

func (m *listMatrix) isTooLarge() bool { return len(m.variants)*len(m.rows) > maxCells }

func byAbundance(a, b *variant) int {
	if a.copies != b.copies {
		return cmp.Compare(b.copies, a.copies)
	}
	return cmp.Or(cmp.Compare(a.assay, b.assay), strings.Compare(a.letters, b.letters), cmp.Compare(a.length, b.length))
}

// A share is the copies of one product in one sample.
type share struct {
	*variant
	here int64
}

// variantsIn returns the shares of c that are variants with enough copies, in no order.
func (m *listMatrix) variantsIn(c listCell) (shares []share) {
	for number, copies := range c {
		if v := &m.products[number]; v.isShown() {
			shares = append(shares, share{v, copies})
		}
	}
	return shares
}

// ranked returns the variants of one sample, most copies first.
func (m *listMatrix) ranked(r *row[listCell]) []share {
	var all []share
	for _, c := range r.cells {
		all = append(all, m.variantsIn(c.value)...)
	}
	slices.SortFunc(all, func(a, b share) int { return cmp.Or(cmp.Compare(b.here, a.here), byAbundance(a.variant, b.variant)) })
	return all
}

// addLengths adds the copies in c to those of their lengths, where those are known.
func (m *listMatrix) addLengths(copies map[int64]int64, c listCell) {
	for number, n := range c {
		if length := m.products[number].length; length != unknownLength {
			copies[length] += n
		}
	}
}

// ascending returns each length with its weight, shortest first.
func ascending(weights map[int64]int64) [][2]int64 {
	return mapSlice(slices.Sorted(maps.Keys(weights)), func(length int64) [2]int64 { return [2]int64{length, weights[length]} })
}
