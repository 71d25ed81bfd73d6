package seqio

import (
	"bytes"
	"slices"
)

// A Record is one sequence of a [Block].
type Record struct {
	Header     []byte // without > or @, or blanks at either end
	Start, End int    // of its letters in the block's
	Qual       []byte // one for each letter, if qualities are kept
}

// ID returns the first word of the header.
func (r *Record) ID() []byte {
	for i, c := range r.Header {
		if isBlank(c) {
			return r.Header[:i]
		}
	}
	return r.Header
}

func isBlank(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

func trimBlanks(b []byte) []byte {
	for len(b) > 0 && isBlank(b[0]) {
		b = b[1:]
	}
	for len(b) > 0 && isBlank(b[len(b)-1]) {
		b = b[:len(b)-1]
	}
	return b
}

// A Block is some consecutive whole records of a file. It is reused, buffers and all.
type Block struct {
	Letters []byte // canonical, end to end
	Records []Record
	Last    bool  // the file ends here, well or badly
	Stored  int64 // how many bytes of the file, as stored, had been read

	lines   int64
	dropped dropped
	fault   *Fault // its line counts from the block's start
	inside  bool   // the fault is in the record after the last of Records

	text   []byte  // what headers and qualities point into
	heap   []byte  // Letters' own buffer, while they are in a region
	region *region // where a long record's letters are
}

// dropped is a set of things that were left out, and deserve a note.
type dropped uint8

const (
	droppedTitle dropped = 1 << iota
	droppedGaps
	droppedNumbers
)

// Fail makes b the last block of a file that cannot be read at all.
func (b *Block) Fail(err error) {
	b.Release()
	b.Last, b.fault = true, &Fault{Err: err}
}

// Failed reports whether a fault follows the records.
func (b *Block) Failed() bool { return b.fault != nil }

// Release empties b, and gives up the memory of a long record.
func (b *Block) Release() {
	if b.region != nil {
		b.region.release(len(b.Letters))
		b.Letters = b.heap
	}
	if cap(b.text) > 8*defaultWindow {
		b.text = nil
		clear(b.Records[:cap(b.Records)])
	}
	*b = Block{Letters: b.Letters[:0], Records: b.Records[:0], text: b.text[:0]}
}

// keep returns a copy of text that lasts as long as the block's records.
func (b *Block) keep(text []byte) []byte {
	start := len(b.text)
	b.text = append(b.text, text...)
	return b.text[start:len(b.text):len(b.text)]
}

// grow makes room for n more letters, off the heap if they are a long record's.
func (b *Block) grow(n int, c *Config) error {
	need := len(b.Letters) + n
	if c.Regions == nil || b.region == nil && need <= 3*c.Window {
		b.Letters = slices.Grow(b.Letters, max(n, len(b.Letters)))
		return nil
	}
	if b.region != nil {
		if err := b.region.grow(need); err != nil {
			return err
		}
		b.Letters = b.region.data[:len(b.Letters)]
		return nil
	}
	r, err := c.Regions.get(need)
	if err != nil {
		return err
	}
	b.region, b.heap, b.Letters = r, b.Letters, append(r.data[:0], b.Letters...)
	return nil
}

// Circular reports whether a header holds circular=true or topology=circular,
// in any case, as a word of its own or between brackets or separators.
func Circular(header []byte) bool {
	for at := 0; ; at++ {
		i := bytes.IndexByte(header[at:], '=')
		if i < 0 {
			return false
		}
		at += i
		key, value := trimBlanks(header[:at]), trimBlanks(header[at+1:])
		if endsInWord(key, "circular") && startsWithWord(value, "true") ||
			endsInWord(key, "topology") && startsWithWord(value, "circular") {
			return true
		}
	}
}

func endsInWord(b []byte, word string) bool {
	n := len(b) - len(word)
	return n >= 0 && bytes.EqualFold(b[n:], []byte(word)) && (n == 0 || !inWord(b[n-1]))
}

func startsWithWord(b []byte, word string) bool {
	n := len(word)
	return n <= len(b) && bytes.EqualFold(b[:n], []byte(word)) && (n == len(b) || !inWord(b[n]))
}

func inWord(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' || c == '-' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
