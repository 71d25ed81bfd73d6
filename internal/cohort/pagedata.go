package cohort

import (
	"fmt"

	"github.com/seqaffix/seqaffix/internal/cohort/readback"
)

// What the page holds of the variants is bounded; list_variants.tsv has them all, whole.
const (
	topVariants  = 10      // for each sample
	letterBudget = 4 << 20 // shared equally by the variants shown,
	minLetters   = 40      // each of which gets at least this many
)

// pageData is what page/model.js reads. Nothing else does, so it is free to change.
type pageData struct {
	Warnings []string      `json:"warnings,omitempty"`
	Screen   *pageMatrix   `json:"screen,omitempty"`
	Count    *pageMatrix   `json:"count,omitempty"`
	List     *pageMatrix   `json:"list,omitempty"`
	Variants []pageVariant `json:"variants,omitempty"`
}

// In a pageMatrix each assay holds its distinct values once, and a cell is an
// index into those: about two bytes of JSON.
type pageMatrix struct {
	Assays []pageAssay `json:"assays"`
	Rows   []pageRow   `json:"rows"`
}

type pageAssay struct {
	Name   string `json:"name"`
	Values []any  `json:"values"`
	Origin int64  `json:"origin,omitempty"` // screen: the first start seen
}

type pageRow struct {
	Name    string `json:"name"`
	Sample  string `json:"sample"`
	Record  string `json:"record"`
	Columns []int  `json:"columns,omitempty"` // of Cells; left out if the row is full
	Cells   []int  `json:"cells"`
	// Shifts gives, for the screen cells that have a place, how start less the
	// assay's origin changes from one to the next. It is 0 except after an indel.
	Shifts []int64 `json:"shifts,omitempty"`
	// Contigs gives, in a row about a whole sample, the assays placed on each record.
	Contigs map[string][]int `json:"contigs,omitempty"`
	// Top gives, for a list, indexes into Variants and their copies.
	Top [][2]int64 `json:"top,omitempty"`
}

type pageEvidence struct {
	Verdict  verdict    `json:"verdict"`
	Reason   string     `json:"reason,omitempty"`
	Strand   string     `json:"strand,omitempty"`
	Products *int64     `json:"products,omitempty"`
	Length   *int64     `json:"length,omitempty"`
	Span     *int64     `json:"span,omitempty"`
	Sites    []pageSite `json:"sites,omitempty"`
}

type pageSite struct {
	Role       int    `json:"role"`
	Oligo      string `json:"oligo,omitempty"`
	Mismatches *int64 `json:"mismatches,omitempty"`
	Letters    string `json:"letters,omitempty"`
}

// A pageTally's numbers are strings, since JavaScript would round them past 2⁵³.
type pageTally struct {
	Copies   int64      `json:"copies,string"`
	Distinct int64      `json:"distinct,string"`
	Lengths  [][2]int64 `json:"lengths,omitempty"`
}

type pageVariant struct {
	Name     string `json:"name"`
	Assay    int    `json:"assay"`
	Length   int64  `json:"length"`
	Carriers int    `json:"carriers"`
	Letters  string `json:"letters"`
	Cut      bool   `json:"cut,omitempty"`
}

func (r *Report) pageData() pageData {
	data := pageData{Warnings: r.Warnings}
	if r.screen != nil {
		data.Screen = pack(r.screen, func(f finding) (*evidence, func() any) { return f.evidence, f.forPage })
		addPlaces(data.Screen, r.screen)
	}
	if r.count != nil {
		data.Count = pack(r.count, func(t tally) (tally, func() any) {
			return t, func() any { return pageTally{Copies: t.copies, Distinct: t.distinct} }
		})
	}
	if c := r.list; c != nil {
		data.List = pack(c.matrix, func(h *haul) (string, func() any) {
			t := pageTally{h.copies(), int64(len(c.variantsIn(h))), c.lengths(h)}
			return fmt.Sprint(t), func() any { return t }
		})
		data.Variants = addTopVariants(data.List, c)
	}
	return data
}

// pack converts a matrix. describe returns a key that equal values share, and a
// function that gives the value as the page wants it.
func pack[V any, K comparable](m *matrix[V], describe func(V) (K, func() any)) *pageMatrix {
	p := &pageMatrix{make([]pageAssay, len(m.assays)), make([]pageRow, len(m.rows))}
	for i, name := range m.assays {
		p.Assays[i].Name = name
	}
	seen := make([]index[K], len(m.assays))
	for i, r := range m.rows {
		packed := pageRow{Name: r.label, Sample: printable(r.sample), Record: printable(r.record)}
		for _, c := range r.cells {
			key, value := describe(c.value)
			n := seen[c.column].add(key, nil)
			if assay := &p.Assays[c.column]; n == len(assay.Values) {
				assay.Values = append(assay.Values, value())
			}
			packed.Cells = append(packed.Cells, n)
			if len(r.cells) < len(m.assays) {
				packed.Columns = append(packed.Columns, c.column)
			}
		}
		p.Rows[i] = packed
	}
	return p
}

func (e *evidence) forPage() any {
	p := pageEvidence{
		Verdict: e.verdict, Reason: optionalText(e.reason), Strand: optionalText(e.strand),
		Products: optionalInt(e.products), Length: optionalInt(e.length), Span: optionalInt(e.span),
	}
	for role, s := range e.sites {
		// A probe is not sought when the primers have failed, and must not look lost.
		unsought := role == probe && e.reason != "probe"
		if s.letters != readback.Absent || s.oligo != readback.Absent && !unsought {
			p.Sites = append(p.Sites, pageSite{role, optionalText(s.oligo), optionalInt(s.mismatches), optionalText(s.letters)})
		}
	}
	return p
}

func optionalText(s string) string {
	if s == readback.Absent {
		return ""
	}
	return printable(s)
}

func optionalInt(n int64) *int64 {
	if n < 0 {
		return nil
	}
	return &n
}

func addPlaces(p *pageMatrix, m *matrix[finding]) {
	placed := make([]bool, len(m.assays))
	for i, r := range m.rows {
		var previous int64
		for _, c := range r.cells {
			if c.value.start < 0 {
				continue
			}
			if !placed[c.column] {
				placed[c.column], p.Assays[c.column].Origin = true, c.value.start
			}
			offset := c.value.start - p.Assays[c.column].Origin
			p.Rows[i].Shifts = append(p.Rows[i].Shifts, offset-previous)
			previous = offset
			if r.record == wholeSample {
				p.Rows[i].addContig(optionalText(c.value.contig.Value()), c.column)
			}
		}
	}
}

func (r *pageRow) addContig(name string, column int) {
	if name == "" {
		return
	}
	if r.Contigs == nil {
		r.Contigs = map[string][]int{}
	}
	r.Contigs[name] = append(r.Contigs[name], column)
}

// addTopVariants gives each row of p its leading variants, and returns them all.
func addTopVariants(p *pageMatrix, c *catalogue) []pageVariant {
	var shown index[int]
	for i, r := range c.rows {
		ranked := c.ranked(r)
		for _, s := range ranked[:min(len(ranked), topVariants)] {
			p.Rows[i].Top = append(p.Rows[i].Top, [2]int64{int64(shown.add(s.product, nil)), s.copies})
		}
	}
	variants := make([]pageVariant, len(shown.values))
	for i, product := range shown.values {
		v := &c.products[product]
		kept := min(len(v.letters), max(minLetters, letterBudget/len(variants)))
		variants[i] = pageVariant{v.name, v.assay, v.length, len(v.carriers), printable(v.letters[:kept]), kept < len(v.letters)}
	}
	return variants
}
