package scan

import (
	"encoding/binary"
	"math/bits"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// confirm drops from sites[from:] the candidates that are not sites.
func (s *Scanner) confirm(sites []Site, from int, text []byte) []Site {
	kept := sites[:from]
	for _, site := range sites[from:] {
		if _, ok := s.Mismatches(site.Probe(), text[site.Pos():]); ok {
			kept = append(kept, site)
		}
	}
	return kept
}

// Mismatches compares a probe with the start of text. It returns the number of
// mismatches, unforgiven ambiguous letters included, if that is a site.
func (s *Scanner) Mismatches(probe int, text []byte) (n int, ok bool) {
	p := &s.probes[probe]
	if len(text) < len(p.Codes) {
		return 0, false
	}
	var wrong, ambiguous, strictAmbiguous int
	// Only the letters that differ from the probe's example need a closer look.
	for word, example := range s.examples[probe] {
		for differ := wordAt(text, 8*word) ^ example; differ != 0; {
			k := bits.TrailingZeros64(differ) / 8
			differ &^= 0xff << (8 * k)
			i := 8*word + k
			if i >= len(p.Codes) {
				break
			}
			if s.codes[text[i]]&^p.Codes[i] == 0 {
				continue
			}
			switch fit := s.alphabet.Fit(p.Codes[i], text[i]); {
			case fit == alphabet.Mismatch && p.strict(i):
				return 0, false
			case fit == alphabet.Mismatch:
				wrong++
			case p.strict(i):
				strictAmbiguous++
				fallthrough
			default:
				ambiguous++
			}
			n = wrong + max(0, ambiguous-s.tolerance.Ambiguous)
			if n > s.tolerance.Mismatches || strictAmbiguous > s.tolerance.Ambiguous {
				return 0, false
			}
		}
	}
	return n, true
}

// wordAt returns the eight letters from i on, with zeros past the end.
func wordAt(text []byte, i int) uint64 {
	if i+8 <= len(text) {
		return binary.LittleEndian.Uint64(text[i:])
	}
	var last [8]byte
	copy(last[:], text[i:])
	return binary.LittleEndian.Uint64(last[:])
}

// example returns a string that matches a probe, eight letters to a word. Where no
// letter matches it has a space, which is in no text.
func (s *Scanner) example(p *Probe) []uint64 {
	words := make([]uint64, (len(p.Codes)+7)/8)
	for i, allowed := range p.Codes {
		words[i/8] |= uint64(s.matching(allowed).example) << (i % 8 * 8)
	}
	return words
}

// A matches is the letters that match a position of a probe.
type matches struct {
	class   class
	example byte
}

func (s *Scanner) matching(allowed alphabet.Code) matches {
	m, ok := s.known[allowed]
	if !ok {
		m.example = ' '
		m.class = classOf(s.alphabet, func(letter byte) bool {
			fits := s.alphabet.Fit(allowed, letter) == alphabet.Match
			if fits && (m.example == ' ' || s.codes[letter] < s.codes[m.example]) {
				m.example = letter // the lowest code is of one residue
			}
			return fits
		})
		s.known[allowed] = m
	}
	return m
}
