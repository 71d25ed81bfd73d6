package cohort

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/cohort/readback"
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

// A haul is a cell of the list matrix: the copies of each product that one
// assay has in one sample.
type haul struct {
	shares []share
	merged int // how many of shares were left by the last merge
}

// A share is the copies of one product, known by its number.
type share struct {
	product int
	copies  int64
}

// add appends a share, and merges whenever the list has doubled. Memory thus
// follows the distinct products, at far less than a map costs in a cell of one.
func (h *haul) add(s share) {
	if h.shares = append(h.shares, s); len(h.shares) > 2*h.merged {
		h.merge()
	}
}

func (h *haul) merge() {
	slices.SortFunc(h.shares, func(a, b share) int { return cmp.Compare(a.product, b.product) })
	merged := h.shares[:0]
	for _, s := range h.shares {
		if last := len(merged) - 1; last >= 0 && merged[last].product == s.product {
			merged[last].copies += s.copies
		} else {
			merged = append(merged, s)
		}
	}
	h.shares, h.merged = merged, len(merged)
}

func (h *haul) copies() (sum int64) {
	for _, s := range h.shares {
		sum += s.copies
	}
	return sum
}

// lists gathers list tables. Its rows are whole samples: a list's record is only
// where a product was first seen, and its copies may come from many others.
type lists struct {
	grid       grid[*haul]
	assays     index[string]
	products   index[product]
	total      total
	unlettered int // tables without sequences
}

func (l *lists) read(t *readback.Reader) {
	type place struct {
		sample string
		assay  int
	}
	lettered := t.Has("sequence")
	if !lettered {
		l.unlettered++
	}
	hauls := map[place]*haul{}
	for t.Next() {
		p := product{assay: l.assays.add(t.Text("assay"), strings.Clone), length: t.Int("length")}
		if lettered {
			p.letters = t.Text("sequence")
		}
		h := hauls[place{t.Text("sample"), p.assay}]
		if h == nil {
			h = new(haul)
			r := l.grid.put(subject{t.Text("sample"), wholeSample}, 0, p.assay, h)
			hauls[place{r.sample, p.assay}] = h
		}
		copies := t.Int("copies")
		l.total.add(t, copies)
		h.add(share{l.products.add(p, product.clone), copies})
	}
	for _, h := range hauls {
		h.merge()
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

// A catalogue is the list matrix with the variants that its cells refer to.
type catalogue struct {
	*matrix[*haul]
	products []variant  // by product number
	variants []*variant // those with letters, most copies first
}

func (l *lists) catalogue(warn warner) *catalogue {
	c := &catalogue{matrix: arrange(l.grid.rows, l.assays.values, nil), products: make([]variant, len(l.products.values))}
	for i, r := range c.rows {
		for _, h := range r.cells {
			for _, s := range h.value.shares {
				v := &c.products[s.product]
				v.product, v.assayName = l.products.values[s.product], c.assays[h.column]
				v.assay = h.column
				v.copies += s.copies
				v.carriers = append(v.carriers, cell[int64]{i, s.copies})
			}
		}
	}
	for i := range c.products {
		if v := &c.products[i]; v.letters != "" {
			c.variants = append(c.variants, v)
		}
	}
	slices.SortFunc(c.variants, byAbundance)
	for i, v := range c.variants {
		v.name = "v" + strconv.Itoa(i+1)
	}

	c.warnOfRepeats("list", warn)
	if l.unlettered > 0 {
		warn("%s had no sequence column, and so gave copies and lengths but no variants", plural(l.unlettered, "list table"))
	}
	return c
}

func byAbundance(a, b *variant) int {
	if a.copies != b.copies {
		return cmp.Compare(b.copies, a.copies)
	}
	return cmp.Or(cmp.Compare(a.assay, b.assay), strings.Compare(a.letters, b.letters), cmp.Compare(a.length, b.length))
}

// variantsIn returns the shares of h that are variants.
func (c *catalogue) variantsIn(h *haul) []share {
	return slices.DeleteFunc(slices.Clone(h.shares), func(s share) bool { return c.products[s.product].letters == "" })
}

// ranked returns the variants of one sample, most copies first.
func (c *catalogue) ranked(r *row[*haul]) []share {
	var all []share
	for _, h := range r.cells {
		all = append(all, c.variantsIn(h.value)...)
	}
	slices.SortFunc(all, func(a, b share) int {
		if a.copies != b.copies {
			return cmp.Compare(b.copies, a.copies)
		}
		return byAbundance(&c.products[a.product], &c.products[b.product])
	})
	return all
}

// lengths returns each length in h, ascending, with its copies.
func (c *catalogue) lengths(h *haul) [][2]int64 {
	copies := map[int64]int64{}
	for _, s := range h.shares {
		copies[c.products[s.product].length] += s.copies
	}
	var result [][2]int64
	for _, length := range slices.Sorted(maps.Keys(copies)) {
		result = append(result, [2]int64{length, copies[length]})
	}
	return result
}
