package oracle

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// Evidence is what a row's [model.Evidence] may be. Gaps and ranges can give a site several
// drawings that are equally good, so each site has a list. That of a missing site is {""}.
type Evidence struct {
	PrefixSites, SuffixSites, ProbeSites []string
	Band                                 int
	Description                          string
}

// Allows reports whether got is one of the right answers.
func (e *Evidence) Allows(got *model.Evidence) bool {
	return slices.Contains(e.PrefixSites, got.PrefixSite) && slices.Contains(e.SuffixSites, got.SuffixSite) &&
		slices.Contains(e.ProbeSites, got.ProbeSite) && e.Band == got.Band && e.Description == got.Description
}

// EvidenceOf returns the evidence of each row of [List], which is that of its first copy.
func EvidenceOf(q model.Query, o model.ListOptions, files []File) (rows []Evidence) {
	products, pairs := productsOf(q, o, files)
	for _, copies := range products {
		c, p := copies[0], &pairs[copies[0].pair]
		e := Evidence{PrefixSites: c.on.drawings(p.prefix, c.prefix), SuffixSites: c.on.drawings(p.suffix, c.suffix), ProbeSites: c.probeDrawings(p.probes)}
		if hasPrimers(&q) {
			for i, marks := range e.SuffixSites {
				e.SuffixSites[i] = onOtherStrand(marks)
			}
		}
		switch length := c.suffix.to - c.prefix.from; {
		case c.spansJoin():
		case q.Whole:
			e.Band = length
		case p.prefix != nil && p.suffix != nil:
			e.Band = p.prefix.tail + length + p.suffix.tail
		}
		_, e.Description, _ = strings.Cut(c.on.header, " ")
		rows = append(rows, e)
	}
	return rows
}

// drawings returns the ways to draw a site of m, which may be nil.
func (s *strand) drawings(m *matcher, at site) (all []string) {
	if m == nil || m.len() == 0 {
		return []string{""}
	}
	for _, filling := range m.eachFilling() {
		all = append(all, filling.drawings(s.text[at.from:at.to], at.edits)...)
	}
	return all
}

// probeDrawings returns the ways to draw those sites of some probes in c that have the fewest edits.
func (c stretch) probeDrawings(probes []*matcher) (all []string) {
	found := c.bindings(probes)
	if found == nil {
		return []string{""}
	}
	fewest := slices.MinFunc(found, func(a, b binding) int { return a.edits - b.edits }).edits
	for _, b := range found {
		all = append(all, b.probe.drawings(b.letters, fewest)...)
	}
	return all
}

// drawings returns the marks of every alignment of the pattern to all of letters that has so many edits:
// a dot for a match, the letter for a mismatch, - for a deletion, and an inserted letter in lower case.
func (m *matcher) drawings(letters string, edits int) (all []string) {
	var try func(i int, rest, marks string, d differences)
	try = func(i int, rest, marks string, d differences) {
		if n, ok := m.edits(d); !ok || n > edits || d.gaps > 0 && !m.q.Indels {
			return
		}
		if i == m.len() && rest == "" {
			all = append(all, marks)
		}
		gapped := d
		gapped.gaps++
		if i < m.len() && rest != "" {
			mark := rest[:1]
			if m.fit(i, rest[0]) == match {
				mark = "."
			}
			try(i+1, rest[1:], marks+mark, m.compare(d, i, rest[0]))
		}
		if i < m.len() && !m.protected(i) {
			try(i+1, rest, marks+"-", gapped)
		}
		if first, last := m.protectedEnds(); rest != "" && first <= i && i <= m.len()-last {
			try(i, rest[1:], marks+strings.ToLower(rest[:1]), gapped)
		}
	}
	try(0, letters, "", differences{})
	return all
}

// onOtherStrand returns a site's marks as they read on the other strand.
func onOtherStrand(marks string) string {
	return strings.Map(func(mark rune) rune {
		switch letter := string(mark); {
		case mark == '.' || mark == '-':
			return mark
		case letter == strings.ToUpper(letter):
			return rune(ReverseComplement(letter)[0])
		default:
			return rune(strings.ToLower(ReverseComplement(strings.ToUpper(letter)))[0])
		}
	}, reverse(marks))
}
