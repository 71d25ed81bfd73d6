package cohort

import "fmt"

// What the page holds of the variants is bounded; list_variants.tsv has them all, whole.
const (
	topVariants  = 10      // for each sample
	letterBudget = 4 << 20 // shared equally by the variants that may be shown,
	minLetters   = 40      // each of which gets at least this many
)

// A pageTally's numbers are strings, since JavaScript would round them past 2⁵³.
type pageTally struct {
	Copies   int64      `json:"copies,string"`
	Distinct int64      `json:"distinct,string"`
	Lengths  [][2]int64 `json:"lengths,omitempty"`
	Bands    [][2]int64 `json:"bands,omitempty"` // for the gel: lengths and their copies
}

type pageVariant struct {
	Name     string `json:"name"`
	Assay    int    `json:"assay"`
	Length   int64  `json:"length"`
	Carriers int    `json:"carriers"`
	Letters  string `json:"letters"`
	Cut      bool   `json:"cut,omitempty"`
}

// mostCopiesFirst returns the indexes of m's rows in that order.
func mostCopiesFirst[V any](m *matrix[V], copies func(V) int64) []int {
	return heaviestFirst(mapSlice(m.rows, func(r *row[V]) int64 { return sumOver(r, copies) }))
}

func (p *packer) packCount(m *matrix[tally]) {
	packRows(p, p.Count, m, rowPacking[tally, [2]int64]{
		order:  mostCopiesFirst(m, func(t tally) int64 { return t.copies }),
		key:    func(_ int, c cell[tally]) [2]int64 { return [2]int64{c.value.copies, c.value.distinct} },
		value:  func(_ int, c cell[tally]) any { return pageTally{Copies: c.value.copies, Distinct: c.value.distinct} },
		finish: func(packed *pageRow, r *row[tally]) { packed.Groups = groupsOfRow(m.groupings, r) },
	})
	for c := range m.cells() {
		p.Count.Assays[c.column].Whole.Hit += c.value.hit()
	}
}

func (p *packer) packList(m *listMatrix) {
	tallyOf := func(row int, c cell[listCell]) any {
		lengths := map[int64]int64{}
		m.addLengths(lengths, c.value)
		bands := mapSlice(m.bandsOf(row, c.column), func(b band) [2]int64 { return [2]int64{b.Length, b.Copies} })
		return pageTally{c.value.copies(), int64(len(m.variantsIn(c.value))), ascending(lengths), bands}
	}
	letters := max(minLetters, letterBudget/max(1, min(len(m.variants), topVariants*len(m.rows))))
	packRows(p, p.List, m.matrix, rowPacking[listCell, string]{
		order: mostCopiesFirst(m.matrix, listCell.copies),
		key:   func(row int, c cell[listCell]) string { return fmt.Sprint(tallyOf(row, c)) },
		value: tallyOf,
		finish: func(packed *pageRow, r *row[listCell]) {
			for _, s := range firstOf(m.ranked(r), topVariants) {
				n := packOnce(p, &p.Variants, p.variantNumbers, s.variant, func() any {
					kept := s.letters[:min(len(s.letters), letters)]
					return pageVariant{s.name, s.assay, s.length, len(s.carriers), printable(kept), kept != s.letters}
				})
				packed.Top = append(packed.Top, [2]int64{int64(n), s.here})
			}
		},
	})
	lengths := mapSlice(m.assays, func(string) map[int64]int64 { return map[int64]int64{} })
	for c := range m.cells() {
		m.addLengths(lengths[c.column], c.value)
	}
	for i := range p.List.Assays {
		p.List.Assays[i].Whole.Lengths = ascending(lengths[i])
	}
	for i, rows := range m.evidenceRows {
		p.List.Assays[i].Whole.Products = rows
	}
}
