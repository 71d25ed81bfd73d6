package oracle

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file holds the sites that differ in length: those of ranges, which it spells out,
// and those of regular expressions, which it leaves to package regexp.

// eachFilling returns a matcher for each filling of m's ranges, or just m if it has none.
func (m *matcher) eachFilling() (fillings []*matcher) {
	if m.fillings == nil {
		return []*matcher{m}
	}
	for _, filling := range m.fillings {
		fillings = append(fillings, newMatcher(m.q, filling, m.isSuffix))
	}
	return fillings
}

// rangedSites returns each stretch that some filling of the ranges matches, with its fewest
// edits. A prefix, suffix or primer of a pair has only one at each outer end.
func (s *strand) rangedSites(m *matcher) (sites []site) {
	for _, filling := range m.eachFilling() {
		sites = append(sites, s.gaplessSites(filling)...)
	}
	slices.SortFunc(sites, func(a, b site) int { return cmp.Or(a.from-b.from, a.to-b.to, a.edits-b.edits) })
	sites = slices.CompactFunc(sites, func(a, b site) bool { return a.from == b.from && a.to == b.to })
	if !m.inPair {
		return sites
	}
	outerEnd := func(c site) int {
		end := c.from
		if m.isSuffix {
			end = c.to
		}
		if s.Circle > 0 {
			return end % s.Circle
		}
		return end
	}
	return without(sites, func(c site) bool {
		return slices.ContainsFunc(sites, func(rival site) bool {
			better := rival.length() < c.length()
			if hasPrimers(m.q) && rival.edits != c.edits {
				better = rival.edits < c.edits
			}
			return better && outerEnd(rival) == outerEnd(c)
		})
	})
}

// An expression matches a whole stretch. It has a form for each of the strand's ends that the stretch may touch.
type expression map[[2]bool]*regexp.Regexp

// atom is a class or a letter. An expression may have no escapes or flags, and in text no anchors in classes.
var atom = regexp.MustCompile(`\[[^\]]*\]|[A-Za-z^$]`)

func readExpression(a alphabet.Alphabet, text string) expression {
	const never = `[^\x00-\x{10FFFF}]`
	e := expression{}
	for _, touches := range [][2]bool{{false, false}, {false, true}, {true, false}, {true, true}} {
		spelt := atom.ReplaceAllStringFunc(asRunes(text), func(token string) string {
			switch {
			case token == "^" && !touches[0], token == "$" && !touches[1]:
				return never
			case token == "^", token == "$", a == alphabet.Text:
				return token
			}
			letters, negation := strings.Trim(strings.ToUpper(token), "[^]"), ""
			if strings.HasPrefix(token, "[^") {
				negation = "^"
			}
			matching := slices.DeleteFunc([]byte("ABCDEFGHIJKLMNOPQRSTUVWXYZ*"), func(letter byte) bool {
				allows := func(member rune) bool { return strings.Trim(Residues(a, letter), Residues(a, byte(member))) == "" }
				return !strings.ContainsFunc(letters, allows)
			})
			return "[" + negation + string(matching) + "]"
		})
		e[touches] = regexp.MustCompile(`\A(?:` + spelt + `)\z`)
	}
	return e
}

// asRunes returns text with a rune for each byte.
func asRunes(text string) string {
	var runes []rune
	for _, b := range []byte(text) {
		runes = append(runes, rune(b))
	}
	return string(runes)
}

// expressionSites tries an expression on every stretch that starts in the record.
func (s *strand) expressionSites(e expression) (sites []site) {
	for from := range s.n {
		for to := from + 1; to <= min(from+s.n, len(s.text)); to++ {
			if e[[2]bool{from == 0, to == s.n}].MatchString(asRunes(s.text[from:to])) {
				sites = append(sites, site{from: from, to: to})
			}
		}
	}
	return sites
}

// chosen returns the sites of a motif that start in the record, and that the query's rule for overlaps keeps.
func (s *strand) chosen(m *matcher) []site {
	sites := without(s.sites(m), func(c site) bool { return c.from >= s.n })
	slices.SortFunc(sites, func(a, b site) int { return cmp.Or(a.from-b.from, b.to-a.to) })
	switch rule := m.q.Overlaps; {
	case rule == model.OverlapsLongest, rule == model.OverlapsByMotif && m.q.Regex:
		if i := slices.IndexFunc(sites, func(c site) bool { return c.length() == s.n }); i >= 0 {
			return sites[i : i+1]
		}
		return without(sites, func(c site) bool {
			return slices.ContainsFunc(sites, func(outer site) bool {
				return outer != c && (outer.from <= c.from && c.to <= outer.to || c.to+s.n <= outer.to)
			})
		})
	case rule == model.OverlapsNone:
		var kept []site
		for _, c := range sites {
			if len(kept) == 0 || c.from >= kept[len(kept)-1].to {
				kept = append(without(kept, func(earlier site) bool { return s.overlap(earlier, c) }), c)
			}
		}
		return kept
	}
	return sites
}

// countSites returns the rows of affix.Count for motifs.
func countSites(q *model.Query, files []File) (rows []model.Tally) {
	records := recordsOf(q, files)
	cells := map[cell][]stretch{}
	for i, motif := range q.Motifs {
		m := newMatcher(q, read(q, motif), false)
		for _, r := range records {
			for _, s := range r.strands {
				for _, found := range s.chosen(m) {
					c := stretch{on: s, pair: i, from: found.from, to: found.to}
					cells[c.cell(q.By)] = append(cells[c.cell(q.By)], c)
				}
			}
		}
	}
	var pairs []pair
	for _, motif := range q.Motifs {
		pairs = append(pairs, pair{Pair: model.Pair{Assay: motif.Name, Prefix: ".", Suffix: "."}})
	}
	return tallies(q, scopesOf(q.By, files, records), pairs, cells)
}
