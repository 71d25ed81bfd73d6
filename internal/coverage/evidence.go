package coverage

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Site is how one of an assay's oligos lies on a record. Mismatches is -1 if unknown.
type Site struct {
	Role model.Role
	model.Binding
}

// isChanged reports whether a site with those marks surely differs from its oligo, as one
// with only Ns or missing letters does not.
func isChanged(marks string) bool {
	return strings.ContainsAny(marks, "ACGT-") || strings.ContainsFunc(marks, isInserted)
}

func isInserted(mark rune) bool { return 'a' <= mark && mark <= 'z' }

// isSeen reports whether the record shows some of the site, which is not all masked,
// deleted or cut off.
func (s *Site) isSeen() bool { return strings.Contains(s.Site, ".") }

// matches reports whether the site was found, and is all dots.
func (s *Site) matches() bool { return s.Site != "" && strings.Trim(s.Site, ".") == "" }

// compareSites orders sites by their content, and puts nil first.
func compareSites(a, b *Site) int {
	a, b = cmp.Or(a, &Site{}), cmp.Or(b, &Site{})
	return cmp.Or(cmp.Compare(a.Role, b.Role), strings.Compare(a.Oligo, b.Oligo), strings.Compare(a.Site, b.Site), a.Mismatches-b.Mismatches)
}

// Sites are those of a row's forward primer, reverse primer and probe. One that was not sought is nil.
type Sites [3]*Site

// Evidence is a [model.Result] less its names and its start. Indels and trimmed ends shift a
// product's start but little else, so related genomes have equal evidence.
type Evidence struct {
	Verdict                model.Verdict
	Target                 model.Target
	Unplaced               bool
	Reason, Strand         string
	Sites                  Sites
	Products, Length, Span int64 // each -1 if unknown
}

// A Pool holds one copy of each distinct site and piece of evidence, so that equal ones
// have equal pointers. The zero value is empty.
type Pool struct {
	sites    map[Site]*Site
	evidence map[Evidence]*Evidence
}

// Add returns the evidence of a row that was read from a table, in which a number that
// the table does not give is -1. The reason and strand are the table's own words, since a
// later release may have more of them. Add keeps none of the strings that it is given.
func (p *Pool) Add(row *model.Result, reason, strand string) *Evidence {
	if p.evidence == nil {
		p.sites, p.evidence = map[Site]*Site{}, map[Evidence]*Evidence{}
	}
	e := Evidence{
		Verdict: row.Verdict, Unplaced: row.Verdict == model.NotFound || row.Products == 0 && row.Unplaced(), Reason: reason, Strand: strand,
		Target: row.Target, Products: row.Products, Length: int64(row.Length), Span: -1,
	}
	if row.Start >= 0 && row.End >= 0 {
		e.Span = int64(row.End - row.Start)
	}
	for i, s := range [...]Site{{model.Forward, row.Forward}, {model.Reverse, row.Reverse}, {model.Probe, row.Probe}} {
		// A probe is not sought when the primers have failed, and must not look lost. Nor
		// must the primers of a target that is not there at all.
		sought := s.Oligo != "" && (s.Role != model.Probe || reason == model.ProbeReason.String())
		if sought && row.Verdict != model.NotFound || s.Site != "" {
			e.Sites[i] = intern(p.sites, s, func(s *Site) { s.Oligo, s.Site = strings.Clone(s.Oligo), strings.Clone(s.Site) })
		}
	}
	return intern(p.evidence, e, func(e *Evidence) { e.Reason, e.Strand = strings.Clone(e.Reason), strings.Clone(e.Strand) })
}

// intern returns the pool's copy of value. If it has to make one, it calls cloneStrings on it.
func intern[T comparable](pool map[T]*T, value T, cloneStrings func(*T)) *T {
	kept := pool[value]
	if kept == nil {
		kept = new(value)
		cloneStrings(kept)
		pool[*kept] = kept
	}
	return kept
}

// A Use is a number of rows that have the same evidence.
type Use struct {
	*Evidence
	Rows int64
}

// Uses are some rows of one assay, in any order. A piece of evidence may come more than once.
type Uses []Use

// Tally returns the verdicts of the rows.
func (u Uses) Tally() (t Tally) {
	for _, e := range u {
		t.Add(e.Verdict, e.Unplaced, e.Rows)
	}
	return t
}

// Of returns the rows of targets, of non-targets, or of those that could be either. The result may be u itself.
func (u Uses) Of(target model.Target) Uses {
	isOther := func(e Use) bool { return e.Target != target }
	if !slices.ContainsFunc(u, isOther) {
		return u
	}
	return slices.DeleteFunc(slices.Clone(u), isOther)
}

// Assay returns the verdicts of the rows, with those of targets apart, as an assay of that name.
func (u Uses) Assay(name string) Assay {
	a := Assay{Name: name}
	for _, e := range u {
		a.tallyOf(e.Target).Add(e.Verdict, e.Unplaced, e.Rows)
	}
	return a
}

// OneMismatch returns the [model.Mismatch] rows whose oligos have just one between them.
func (u Uses) OneMismatch() (total int64) {
	for _, e := range u {
		if e.Verdict != model.Mismatch {
			continue
		}
		mismatches := 0
		for _, s := range e.Sites {
			if s != nil {
				mismatches += max(s.Mismatches, 0)
			}
		}
		if mismatches == 1 {
			total += e.Rows
		}
	}
	return total
}

// Lengths returns the rows that have a product, by its length.
func (u Uses) Lengths() map[int64]int64 {
	lengths := map[int64]int64{}
	for _, e := range u {
		if e.Length >= 0 && e.Products != 0 {
			lengths[e.Length] += e.Rows
		}
	}
	return lengths
}

// A SiteUse is a site, and the verdicts of the rows that have it.
type SiteUse struct {
	*Site
	Rows Counts
}

// Sites returns each distinct site, the commonest first.
func (u Uses) Sites() (sites []SiteUse) {
	counts := map[*Site]Counts{}
	for _, e := range u {
		for _, s := range e.Sites {
			if s != nil {
				c := counts[s]
				c[e.Verdict] += e.Rows
				counts[s] = c
			}
		}
	}
	for s, rows := range counts {
		sites = append(sites, SiteUse{s, rows})
	}
	slices.SortFunc(sites, func(a, b SiteUse) int {
		return cmp.Or(cmp.Compare(b.Rows.Total(), a.Rows.Total()), compareSites(a.Site, b.Site))
	})
	return sites
}

// CommonestChange returns the commonest of the sites that surely differ from their oligo,
// or nil if there is none, and its rows.
func (u Uses) CommonestChange() (commonest *Site, most int64) {
	rows := map[*Site]int64{}
	for _, e := range u {
		for _, s := range e.Sites {
			if s != nil && e.Verdict != model.Exact && s.Site != "" {
				rows[s] += e.Rows
			}
		}
	}
	for s, n := range rows {
		if (n > most || n == most && compareSites(s, commonest) < 0) && isChanged(s.Site) {
			commonest, most = s, n
		}
	}
	return commonest, most
}

// A Cause is the rows that have one verdict and reason.
type Cause struct {
	Verdict  model.Verdict
	Reason   string
	Rows     int64
	Sites    Sites // the commonest set among those rows of sites that do not match
	SiteRows int64 // those of Rows that have just that set
}

// Causes sorts the rows that are not exact by their verdict and reason.
func (u Uses) Causes() (causes []Cause) {
	bySites := map[Cause]map[Sites]int64{} // the keys have only a verdict and a reason
	for _, e := range u {
		if e.Verdict == model.Exact {
			continue
		}
		cause, differing := Cause{Verdict: e.Verdict, Reason: e.Reason}, e.Sites
		for i, s := range differing {
			if s != nil && s.matches() {
				differing[i] = nil
			}
		}
		if bySites[cause] == nil {
			bySites[cause] = map[Sites]int64{}
		}
		bySites[cause][differing] += e.Rows
	}
	for cause, rows := range bySites {
		for _, n := range rows {
			cause.Rows += n
		}
		cause.Sites = slices.MinFunc(slices.Collect(maps.Keys(rows)), func(a, b Sites) int {
			return cmp.Or(cmp.Compare(rows[b], rows[a]), slices.CompareFunc(a[:], b[:], compareSites))
		})
		cause.SiteRows = rows[cause.Sites]
		causes = append(causes, cause)
	}
	slices.SortFunc(causes, func(a, b Cause) int {
		return cmp.Or(cmp.Compare(a.Verdict, b.Verdict), strings.Compare(a.Reason, b.Reason))
	})
	return causes
}
