// Package oracle answers the queries of package affix by brute force, so that tests
// can compare the two.
//
// It tries every pattern at every place and every prefix site with every suffix
// site, and tells products apart by their strings. It has its own letter tables
// and its own pattern reader, and takes nothing but types from the code under
// test, so the two cannot share a fault. Queries must be valid.
package oracle

import (
	"cmp"
	"slices"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A scope is a record, a sample or everything.
type scope struct {
	sample, record string
	serial         int64
}

func scopeOf(by model.Scope, sample, record string, serial int64) scope {
	switch by {
	case model.ByAll:
		return scope{sample: "*", record: "*"}
	case model.BySample:
		return scope{sample: sample, record: "*"}
	}
	return scope{sample, record, serial}
}

// scopesOf returns the scopes in order of first appearance, empty ones included.
func scopesOf(by model.Scope, files []File, records []record) (scopes []scope) {
	if by == model.ByRecord {
		for i, r := range records {
			scopes = append(scopes, scopeOf(by, r.sample, r.id, int64(i)))
		}
		return scopes
	}
	for _, f := range files {
		if s := scopeOf(by, f.Sample, "", 0); !slices.Contains(scopes, s) {
			scopes = append(scopes, s)
		}
	}
	return scopes
}

// A cell is one pair within one scope.
type cell struct {
	scope
	pair int
}

func (c stretch) cell(by model.Scope) cell {
	return cell{scopeOf(by, c.on.Sample, c.on.Record, c.on.Serial), c.pair}
}

func (c stretch) place() model.Place { return c.on.place(c.from, c.to) }

func comparePlaces(p, q model.Place) int {
	return cmp.Or(cmp.Compare(p.Serial, q.Serial), p.Start-q.Start, p.End-q.End, cmp.Compare(p.Strand, q.Strand))
}

// tally returns how many products, and how many records, copies are from.
func tally(copies []stretch) (distinct, records int64) {
	products, serials := map[string]bool{}, map[int64]bool{}
	for _, c := range copies {
		products[c.letters()], serials[c.on.Serial] = true, true
	}
	return int64(len(products)), int64(len(serials))
}

// Count returns the rows of affix.Count.
func Count(q model.Query, files []File) []model.Tally {
	setDefaults(&q, files)
	if len(q.Motifs) > 0 {
		return countSites(&q, files)
	}
	records, pairs := recordsOf(&q, files), pairsOf(&q)
	cells := map[cell][]stretch{}
	for _, c := range (&picker{q: &q, pairs: pairs}).allCopies(records) {
		cells[c.cell(q.By)] = append(cells[c.cell(q.By)], c)
	}
	return tallies(&q, scopesOf(q.By, files, records), pairs, cells)
}

// tallies returns a row for each pair in each scope, given their copies.
func tallies(q *model.Query, scopes []scope, pairs []pair, cells map[cell][]stretch) (rows []model.Tally) {
	for _, s := range scopes {
		for i, p := range pairs {
			copies := cells[cell{s, i}]
			if len(copies) == 0 && (q.SkipZeros || p.unintended) {
				continue
			}
			row := model.Tally{Sample: s.sample, Record: s.record, Pair: p.Pair, Copies: int64(len(copies))}
			row.Distinct, row.Records = tally(copies)
			rows = append(rows, row)
		}
	}
	return rows
}

// List returns the rows of affix.List.
func List(q model.Query, o model.ListOptions, files []File) (rows []model.Product) {
	products, pairs := productsOf(q, o, files)
	for _, copies := range products {
		row := rowOf(copies, pairs, o)
		row.Flanks = copies[0].on.flanks(copies[0].from, copies[0].to, q.Flank)
		rows = append(rows, row)
	}
	return rows
}

// productsOf returns the copies of each row of [List], and the pairs that they refer to.
func productsOf(q model.Query, o model.ListOptions, files []File) (groups [][]stretch, pairs []pair) {
	setDefaults(&q, files)
	pairs = pairsOf(&q)
	o.AllCopies = o.AllCopies || q.Flank > 0
	if o.Headers && o.AllCopies {
		q.Pick = cmp.Or(q.Pick, model.PickBest)
	}
	copies := (&picker{q: &q, pairs: pairs}).allCopies(recordsOf(&q, files))
	if o.Trim {
		copies = inserts(copies, pairs, nil)
	}
	slices.SortFunc(copies, func(c, d stretch) int {
		return cmp.Or(comparePlaces(c.place(), d.place()), c.pair-d.pair, c.prefix.length()-d.prefix.length(), c.suffix.length()-d.suffix.length())
	})

	type product struct {
		cell
		letters string
	}
	index := map[product]int{}
	for _, c := range copies {
		key := product{c.cell(q.By), c.letters()}
		if _, seen := index[key]; !seen || o.AllCopies {
			index[key], groups = len(groups), append(groups, nil)
		}
		groups[index[key]] = append(groups[index[key]], c)
	}
	return groups, pairs
}

// inserts returns what lies between the sites of each copy, where anything does.
func inserts(copies []stretch, pairs []pair, trace Trace) (inserts []stretch) {
	for _, c := range copies {
		c.from, c.to = c.prefix.to, c.suffix.from
		from, to := c.from, c.to
		for _, p := range pairs {
			if own := &pairs[c.pair]; p.assay == own.assay && from < to {
				if own.prefix == nil && p.prefix != nil {
					c.from = max(c.from, p.prefix.cutShort(c.on.text[from:to]))
				}
				if own.suffix == nil && p.suffix != nil {
					c.to = min(c.to, to-p.suffix.cutShort(c.on.text[from:to]))
				}
			}
		}
		trace.note("a site cut short", c.length() < to-from)
		if c.from < c.to {
			inserts = append(inserts, c)
		}
	}
	return inserts
}

// cutShort returns how many letters at the start of an insert are the end of a prefix, or
// how many at its end are the start of a suffix. Fewer than 6 count as none.
func (m *matcher) cutShort(insert string) int {
	fillings := m.eachFilling()
	for n := min(m.len()-1, len(insert)); n >= 6; n-- {
		if slices.ContainsFunc(fillings, func(f *matcher) bool { return f.endsWith(insert, n) }) {
			return n
		}
	}
	return 0
}

// endsWith reports whether n letters of an insert match the positions that lie toward it.
func (m *matcher) endsWith(insert string, n int) bool {
	letters, first := insert[:n], m.len()-n
	if m.isSuffix {
		letters, first = insert[len(insert)-n:], 0
	}
	for i := range n {
		if m.fit(first+i, letters[i]) != match {
			return false
		}
	}
	return true
}

func rowOf(copies []stretch, pairs []pair, o model.ListOptions) model.Product {
	first := copies[0]
	row := model.Product{
		Place: first.place(), Pair: pairs[first.pair].Pair, Copies: int64(len(copies)),
		PrefixMismatches: first.prefix.edits, SuffixMismatches: first.suffix.edits, SpansJoin: first.spansJoin(),
		PrefixScore: first.on.score(pairs[first.pair].prefix, first.prefix), SuffixScore: first.on.score(pairs[first.pair].suffix, first.suffix),
	}
	_, row.Records = tally(copies)
	row.SeveralSamples = slices.ContainsFunc(copies, func(c stretch) bool { return c.on.Sample != first.on.Sample })
	if o.SiteLengths && !o.Trim {
		row.PrefixLen, row.SuffixLen = int32(first.prefix.length()), int32(first.suffix.length())
	}
	if !o.NoSequence {
		row.Seq = []byte(first.letters())
	}
	if o.Qualities || o.Headers {
		row.Header = []byte(first.on.header)
	}
	if o.Qualities {
		row.Qual = []byte(first.on.qual[first.from:first.to])
	}
	return row
}

// Sites returns the rows of affix.Sites.
func Sites(q model.Query, files []File) []model.Site {
	setDefaults(&q, files)
	var matchers []*matcher
	for _, o := range oligosOf(&q) {
		matchers = append(matchers, newMatcher(&q, read(&q, o), false))
	}
	var rows []model.Site
	for _, r := range recordsOf(&q, files) {
		for _, s := range r.strands {
			for _, m := range matchers {
				rows = append(rows, s.rows(m)...)
			}
		}
	}
	slices.SortStableFunc(rows, func(a, b model.Site) int { return comparePlaces(a.Place, b.Place) })
	return rows
}

func (s *strand) rows(m *matcher) (rows []model.Site) {
	for _, found := range s.chosen(m) {
		from, to := found.from, found.to
		rows = append(rows, model.Site{
			Place: s.place(from, to), Pattern: m.name, Mismatches: found.edits, Seq: []byte(s.text[from:to]),
			Factor: m.factor, Score: s.score(m, found), Flanks: s.flanks(from, to, m.q.Flank),
		})
	}
	return rows
}
