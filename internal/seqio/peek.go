package seqio

import (
	"bytes"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// Peek starts with minPeek bytes of text, and holds no more than maxPeek even if
// headers or gaps are nearly all of it.
const (
	minPeek = 4 << 10
	maxPeek = 32 << 20
)

// Peek appends the file's first letters to dst until that holds n or more, and
// leaves them to be read. It stops at a fault, and reports whether there was none.
// The letters are those of protein, which include DNA's. It must precede Next.
func (s *Source) Peek(dst []byte, n int) (letters []byte, sound bool) {
	text := s.start(nil, minPeek)
	if s.refusal != nil {
		return dst, false
	}
	for {
		letters, sound = firstLetters(dst, text, s.fastq, s.err != nil)
		if len(letters) >= n || !sound || s.err != nil || len(text) >= maxPeek {
			break
		}
		text = s.fill(text, min(2*len(text), maxPeek))
	}
	sound = sound && s.failure() == nil
	if len(text) > 0 {
		if s.afterCR { // so that its line feed is still known for half of a CRLF
			text[len(text)-1], s.afterCR = '\r', false
		}
		s.r = s.unread(text)
	}
	return letters, sound
}

// firstLetters appends the letters of text, which is the whole file or its start,
// and reports whether it met no fault.
func firstLetters(dst, text []byte, fastq, whole bool) ([]byte, bool) {
	b := Block{Letters: dst}
	p := NewParser(Config{Alphabet: alphabet.Protein})
	p.text, p.block, p.fastq, p.rules = text, &b, fastq, rulesFor(alphabet.Protein, fastq)
	for p.pos < len(text) {
		b.Records, b.text = b.Records[:0], b.text[:0]
		if p.next() != nil {
			// A fault on the last line may be only where text was cut.
			return b.Letters, !whole && bytes.Count(text[p.pos:], lineFeed) <= 1
		}
	}
	return b.Letters, true
}
