package oracle

import (
	"strings"

	"github.com/seqaffix/seqaffix/pkg/affix"
)

// A fit is how a letter of the text stands to a position of a pattern.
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
	q        *affix.Query
	isSuffix bool       // its 3' end is its first letters
	fits     [][256]fit // by position and letter, remembered so that a megabase takes no minutes
}

func newMatcher(q *affix.Query, p pattern, isSuffix bool) *matcher {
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

// try reports whether letters, as many as the pattern has positions, are a site.
func (m *matcher) try(letters string) (mismatches int, ok bool) {
	var wrong, unsure, unsureAtEnd int
	for i := range len(letters) {
		atEnd := i >= len(letters)-m.q.ThreePrime
		if m.isSuffix {
			atEnd = i < m.q.ThreePrime
		}
		switch m.fit(i, letters[i]) {
		case mismatch:
			if wrong++; atEnd || wrong > m.q.Mismatches {
				return 0, false
			}
		case ambiguous:
			unsure++
			if atEnd {
				unsureAtEnd++
			}
		}
	}
	mismatches = wrong + max(0, unsure-m.q.MaxAmbiguous)
	return mismatches, mismatches <= m.q.Mismatches && unsureAtEnd <= m.q.MaxAmbiguous
}

// A strand is one strand of a record, read 5'→3'.
type strand struct {
	affix.Place        // all but Start and End
	n           int    // the record's length
	text, qual  string // written out twice if the record is a circle
	header      string
	found       map[*matcher][]site
}

// A site is a match, at a position of its strand's text.
type site struct{ at, mismatches int }

// sites returns the matches in all of the text, so a circle has most of them twice.
func (s *strand) sites(m *matcher) []site {
	sites, known := s.found[m]
	if known {
		return sites
	}
	for at := 0; at+m.len() <= len(s.text) && m.len() <= s.n; at++ {
		if m.atStart && at != 0 || m.atEnd && at+m.len() != s.n {
			continue
		}
		if mismatches, ok := m.try(s.text[at : at+m.len()]); ok {
			sites = append(sites, site{at, mismatches})
		}
	}
	s.found[m] = sites
	return sites
}

// place returns where text[from:to] lies on the plus strand.
func (s *strand) place(from, to int) affix.Place {
	p := s.Place
	p.Start = from
	if s.Strand == affix.Minus {
		p.Start = 2*s.n - to
	}
	p.Start %= s.n
	p.End = p.Start + to - from
	return p
}

// overlap reports whether two stretches of the text share a letter of the record.
func (s *strand) overlap(at1, len1, at2, len2 int) bool {
	for i := range len1 {
		for j := range len2 {
			if (at1+i)%s.n == (at2+j)%s.n {
				return true
			}
		}
	}
	return false
}
