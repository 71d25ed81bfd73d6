package oracle

import (
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A fit says how well a letter of the text matches a position of a pattern.
type fit uint8

const (
	untried fit = iota
	match
	ambiguous
	mismatch
)

// A matcher tries one pattern at every place.
type matcher struct {
	pattern
	q        *model.Query
	isSuffix bool       // its 3' end is its first letters
	inPair   bool       // it stands at an end of copies
	fits     [][256]fit // by position and letter, a cache, without which a megabase takes minutes
}

func newMatcher(q *model.Query, p pattern, isSuffix bool) *matcher {
	return &matcher{pattern: p, q: q, isSuffix: isSuffix, fits: make([][256]fit, len(p.allowed))}
}

func (m *matcher) len() int { return len(m.allowed) }

func (m *matcher) fit(i int, letter byte) fit {
	if m.fits[i][letter] == untried {
		residues, allowed := Residues(m.q.Alphabet, letter), 0
		for _, r := range []byte(residues) {
			if strings.IndexByte(m.allowed[i], r) >= 0 {
				allowed++
			}
		}
		switch allowed {
		case len(residues):
			m.fits[i][letter] = match
		case 0:
			m.fits[i][letter] = mismatch
		default:
			m.fits[i][letter] = ambiguous
		}
	}
	return m.fits[i][letter]
}

// protectedEnds returns how many of the pattern's first letters, and of its last, allow no edit.
func (m *matcher) protectedEnds() (first, last int) {
	first, last = min(m.q.FivePrime, m.len()), min(m.q.ThreePrime, m.len())
	if m.isSuffix {
		return last, first
	}
	return first, last
}

// protected reports whether position i allows no edit.
func (m *matcher) protected(i int) bool {
	first, last := m.protectedEnds()
	return i < first || i >= m.len()-last
}

// differences count what keeps some letters from matching a pattern.
type differences struct {
	wrong, ambiguous, gaps             int
	protectedWrong, protectedAmbiguous int
}

// compare returns d with one more letter, which stands at position i.
func (m *matcher) compare(d differences, i int, letter byte) differences {
	switch m.fit(i, letter) {
	case mismatch:
		d.wrong++
		if m.protected(i) {
			d.protectedWrong++
		}
	case ambiguous:
		d.ambiguous++
		if m.protected(i) {
			d.protectedAmbiguous++
		}
	}
	return d
}

// edits returns the edits that some differences make, and whether the query allows them.
func (m *matcher) edits(d differences) (edits int, ok bool) {
	edits = d.wrong + d.gaps + max(0, d.ambiguous-m.q.MaxAmbiguous)
	return edits, edits <= m.q.Mismatches && d.protectedWrong == 0 && d.protectedAmbiguous <= m.q.MaxAmbiguous
}

// try reports whether letters, as many as the pattern has positions, are a site.
func (m *matcher) try(letters string) (edits int, ok bool) {
	if m.scores != nil {
		return 0, m.scores[letters].Known()
	}
	var d differences
	for i := 0; i < len(letters) && d.wrong <= m.q.Mismatches; i++ {
		d = m.compare(d, i, letters[i])
	}
	return m.edits(d)
}

// A strand is one strand of a record, read 5'→3'.
type strand struct {
	model.Place        // all but Start and End
	n           int    // the record's length
	text, qual  string // written out twice if the record is a circle
	header      string
	spacer      site // the Ns between the mates of a joined pair
	found       map[*matcher][]site

	siteInEachMate bool // as [Trim] asks of a pair
}

func (s *strand) joined() bool { return s.spacer.length() > 0 }

// endsAt reports whether the anchor > holds at a place: at the record's end, or before a protein's last *.
func (s *strand) endsAt(m *matcher, at int) bool {
	return at == s.n || m.q.Alphabet == alphabet.Protein && at == s.n-1 && s.text[at] == '*'
}

// A site is a match: text[from:to] of its strand. Gaps are those of its edits that
// are insertions or deletions.
type site struct{ from, to, edits, gaps int }

func (c site) length() int { return c.to - c.from }

// sites returns the matches in all of the text, in order. A circle has most of them twice.
func (s *strand) sites(m *matcher) []site {
	if _, known := s.found[m]; !known {
		switch {
		case m.expression != nil:
			s.found[m] = s.expressionSites(m.expression)
		case m.fillings != nil:
			s.found[m] = s.rangedSites(m)
		case m.q.Indels && m.len() > 0 && m.scores == nil:
			s.found[m] = s.gappedSites(m)
		default:
			s.found[m] = s.gaplessSites(m)
		}
	}
	return s.found[m]
}

func (s *strand) gaplessSites(m *matcher) (sites []site) {
	for from := 0; from+m.len() <= len(s.text) && m.len() <= s.n; from++ {
		to := from + m.len()
		if m.atStart && from != 0 || m.atEnd && !s.endsAt(m, to) {
			continue
		}
		if edits, ok := m.try(s.text[from:to]); ok {
			sites = append(sites, site{from: from, to: to, edits: edits})
		}
	}
	return sites
}

// place returns where text[from:to] lies on the plus strand.
func (s *strand) place(from, to int) model.Place {
	p := s.Place
	p.Start = from
	if s.Strand == model.Minus {
		p.Start = 2*s.n - to
	}
	p.Start %= s.n
	p.End = p.Start + to - from
	return p
}

// overlap reports whether two sites share a letter of the record.
func (s *strand) overlap(a, b site) bool {
	for i := a.from; i < a.to; i++ {
		for j := b.from; j < b.to; j++ {
			if i%s.n == j%s.n {
				return true
			}
		}
	}
	return false
}
