package cohort

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
)

// A product is what makes rows of list tables the same variant. Rows without
// letters are told apart by length alone, and are not variants.
type product struct {
	assay   int
	length  int64
	letters string
}

func (p product) clone() product {
	p.letters = strings.Clone(p.letters)
	return p
}

// A listCell is a cell of the list matrix: the copies of each product that one
// assay has in one sample.
type listCell struct {
	shares []share
	merged int // how many of shares were left by the last merge
}

// A share is the copies of one product, known by its number.
type share struct {
	product int
	copies  int64
}

// add appends a share, and merges those of equal products whenever the slice has
// doubled. Memory thus follows the distinct products. A map would do the same,
// but costs far more in the usual cell, which has one product.
func (c *listCell) add(s share) {
	c.shares = append(c.shares, s)
	if len(c.shares) > 2*c.merged {
		c.merge()
	}
}

func (c *listCell) merge() {
	slices.SortFunc(c.shares, func(a, b share) int { return cmp.Compare(a.product, b.product) })
	merged := c.shares[:0]
	for _, s := range c.shares {
		if last := len(merged) - 1; last >= 0 && merged[last].product == s.product {
			merged[last].copies += s.copies
		} else {
			merged = append(merged, s)
		}
	}
	c.shares, c.merged = merged, len(merged)
}

func (c *listCell) copies() (sum int64) {
	for _, s := range c.shares {
		sum += s.copies
	}
	return sum
}

// lists gathers list tables. Its rows are whole samples: a list's record is only
// where a product was first seen, and its copies may come from many others.
type lists struct {
	grid        grid[*listCell]
	assays      index[string]
	products    index[product]
	total       total
	noSequences int // tables without sequences
	groups      memberships
	holdings    holdings
}

func (l *lists) read(t *readback.Reader) {
	type place struct {
		subject int32
		assay   int
	}
	hasSequences := t.Has("sequence")
	if !hasSequences {
		l.noSequences++
	}
	groupsOf := l.groups.reader(t)
	cells := map[place]*listCell{}
	for t.Next() {
		p := product{assay: l.assays.add(t.Filled("assay"), strings.Clone), length: t.Int("length")}
		if hasSequences {
			p.letters = t.Text("sequence")
		}
		at := place{l.grid.subjectNumber(subject{t.Text("sample"), wholeSample}), p.assay}
		c := cells[at]
		if c == nil {
			c = new(listCell)
			cells[at] = c
			l.grid.put(at.subject, 0, at.assay, c)
		}
		copies := t.Int("copies")
		l.total.add(t, copies)
		number := l.products.add(p, product.clone)
		c.add(share{number, copies})
		if groups := groupsOf(); groups != 0 && hasSequences {
			l.holdings.add(t, holding{groups, int32(number)}, p.assay)
		}
	}
	l.holdings.endRecord()
	for _, c := range cells {
		c.merge()
	}
}

// addBlanks gives a row of zeros to each sample that had no product, such as a negative
// control. A list table has no row for it, so only its account tells of it.
func (l *lists) addBlanks(accounts []account) {
	if len(l.assays.values) == 0 {
		return // there is no column to put a zero in
	}
	listed := map[string]bool{}
	for _, s := range l.grid.subjects.values {
		listed[printable(s.sample)] = true
	}
	for _, a := range accounts {
		if a.WithProduct == 0 && !listed[a.tableName] {
			l.grid.subjectNumber(subject{a.tableName, wholeSample})
		}
	}
}

// A variant is one sequence of one assay, across the cohort.
type variant struct {
	product
	name      string
	assayName string
	copies    int64
	carriers  []cell[int64] // copies by sample; column is a row of the matrix
}

// A listMatrix is the list matrix with the variants that its cells refer to.
type listMatrix struct {
	*matrix[*listCell]
	products []variant  // by product number
	variants []*variant // those with letters, most copies first

	groupings []*grouping // none if no table has both groups and sequences
	holdings  []heldProduct
}

func (l *lists) matrix(warn warnFunc) *listMatrix {
	m := &listMatrix{matrix: l.grid.arrange(l.assays.values, nil), products: make([]variant, len(l.products.values))}
	for i, r := range m.rows {
		for _, c := range r.cells {
			for _, s := range c.value.shares {
				v := &m.products[s.product]
				v.product, v.assayName = l.products.values[s.product], m.assays[c.column]
				v.assay = c.column
				v.copies += s.copies
				v.carriers = append(v.carriers, cell[int64]{i, s.copies})
			}
		}
	}
	for i := range m.products {
		if v := &m.products[i]; v.letters != "" {
			m.variants = append(m.variants, v)
		}
	}
	slices.SortFunc(m.variants, byAbundance)
	for i, v := range m.variants {
		v.name = "v" + strconv.Itoa(i+1)
	}

	if len(l.holdings.records) > 0 || l.noSequences == 0 {
		m.groupings, m.holdings = l.groups.groupings(), l.holdings.all()
	}
	m.warnOfRepeats("list", warn)
	if l.noSequences > 0 {
		warn("%s had no sequence column, and so gave copies and lengths but no variants", plural(l.noSequences, "list table"))
	}
	return m
}

func byAbundance(a, b *variant) int {
	if a.copies != b.copies {
		return cmp.Compare(b.copies, a.copies)
	}
	return cmp.Or(cmp.Compare(a.assay, b.assay), strings.Compare(a.letters, b.letters), cmp.Compare(a.length, b.length))
}

// variantsIn returns the shares of c that are variants.
func (m *listMatrix) variantsIn(c *listCell) []share {
	return slices.DeleteFunc(slices.Clone(c.shares), m.lacksLetters)
}

func (m *listMatrix) lacksLetters(s share) bool { return m.products[s.product].letters == "" }

// ranked returns the variants of one sample, most copies first.
func (m *listMatrix) ranked(r *row[*listCell]) []share {
	var all []share
	for _, c := range r.cells {
		all = append(all, m.variantsIn(c.value)...)
	}
	slices.SortFunc(all, func(a, b share) int {
		if a.copies != b.copies {
			return cmp.Compare(b.copies, a.copies)
		}
		return byAbundance(&m.products[a.product], &m.products[b.product])
	})
	return all
}

// addLengths adds the copies in c to those of their lengths.
func (m *listMatrix) addLengths(copies map[int64]int64, c *listCell) {
	for _, s := range c.shares {
		copies[m.products[s.product].length] += s.copies
	}
}

// ascending returns each length with its weight, shortest first.
func ascending(weights map[int64]int64) [][2]int64 {
	return mapSlice(slices.Sorted(maps.Keys(weights)), func(length int64) [2]int64 { return [2]int64{length, weights[length]} })
}
