package seqio

import (
	"bytes"
	"context"
	"io"
	"slices"
	"sync/atomic"
)

// A Source is a file being cut into blocks. Goroutines must take turns with it.
type Source struct {
	ctx     context.Context
	stored  countingReader // the file as it is
	r       io.Reader      // its text
	closers []io.Closer    // the layers between the two
	direct  *File          // the file, if it is its own text and can be read anywhere
	threads int

	started bool
	fastq   bool
	empty   bool
	skipped int64   // lines above the first record
	dropped dropped // and whether they held a title
	refusal *Fault  // why the file is not one of sequences

	rest    []byte // text read and not yet handed out; it starts with a record
	hadCR   bool   // the file has carriage returns
	afterCR bool   // the last byte read was one
	err     error  // why there is no more text

	forecast Forecast
}

// NewSource returns a Source that reads r, which it never closes, using up to
// threads goroutines to decompress it. If r is a [*File], they share long records too.
// It fails at the first read after ctx ends.
func NewSource(ctx context.Context, r io.Reader, threads int) *Source {
	s := &Source{ctx: ctx, threads: threads}
	s.stored.r = r
	s.r = &s.stored
	s.direct, _ = r.(*File)
	return s
}

// Close releases the decompressor.
func (s *Source) Close() {
	for _, c := range s.closers {
		_ = c.Close() // nothing was written
	}
	s.closers = nil
}

// Format reports whether the file is FASTQ, and whether it has records at all.
// It is known after the first Peek or Next.
func (s *Source) Format() (fastq, known bool) {
	return s.fastq, s.started && !s.empty && s.refusal == nil
}

// Next begins the next block in b. [Parser.Parse] completes it, and may run while
// others use the Source. No block follows one that is Last.
func (s *Source) Next(p *Parser, b *Block) {
	b.Release()
	s.load(p)
	p.block, p.fastq, p.rules = b, s.fastq, rulesFor(p.config.Alphabet, s.fastq)
	b.lines, b.dropped, b.fault = s.skipped, s.dropped, s.refusal
	s.skipped, s.forecast = 0, Forecast{}

	end := s.cut(p.text)
	switch {
	case b.fault != nil:
		b.Last = true
	case end > 0 || s.ended():
		s.rest = append(s.rest, p.text[end:]...)
		p.text, p.pending, b.Last = p.text[:end], true, end == len(p.text)
		s.forecast = s.forecastAfter(p.config.Window)
	default:
		s.stream(p, b)
	}
	b.Stored = s.stored.n.Load()
}

// load gives p a window: what was left of the last, and about a window more.
func (s *Source) load(p *Parser) {
	size := p.config.Window
	p.pos, p.pending = 0, false
	switch {
	case !s.started:
		p.setText(s.start(p.buffer[:0], size))
	case p.fetched.file != nil && p.fetched == s.forecast:
		p.text = s.takeFetched(p)
	default:
		p.setText(s.fill(append(p.buffer[:0], s.rest...), len(s.rest)+size))
	}
	s.rest, p.fetched = s.rest[:0], Forecast{}
}

// cut returns the length of some whole records at the start of text.
func (s *Source) cut(text []byte) int {
	switch {
	case s.ended():
		return len(text)
	case s.fastq:
		return cutFASTQ(text)
	default:
		return cutFASTA(text)
	}
}

// stream parses from a window that cannot be cut, moving it as far as it must.
func (s *Source) stream(p *Parser, b *Block) {
	p.source = s
	p.records((len(p.text) + 1) / 2)
	p.source = nil
	s.rest = append(s.rest, p.text[p.pos:]...)
	if err := s.failure(); b.fault == nil && len(s.rest) == 0 && err != nil {
		b.fault = &Fault{Line: b.lines + 1, Err: err}
	}
	b.Last = b.fault != nil || len(s.rest) == 0 && s.err != nil
}

// ended reports whether the text has come to its proper end.
func (s *Source) ended() bool { return s.err == io.EOF } //nolint:errorlint // a Reader returns io.EOF itself

// failure returns why the text stopped, unless that was its proper end.
func (s *Source) failure() error {
	if s.ended() {
		return nil
	}
	return s.err
}

// fill appends text, with line feeds for all line ends, up to size bytes less what
// CRLF loses. Unless s.err is set it appends something.
func (s *Source) fill(text []byte, size int) []byte {
	for start := len(text); start < size && s.err == nil; start = len(text) {
		text = s.read(text, size)
		if text = text[:start+s.unixLines(text[start:])]; len(text) > start {
			break
		}
	}
	return text
}

// read appends bytes as they come until there are size of them or s.err is set.
func (s *Source) read(text []byte, size int) []byte {
	text = slices.Grow(text, max(0, size-len(text)))
	for idle := 0; len(text) < size && s.err == nil; {
		if s.err = s.ctx.Err(); s.err != nil {
			break
		}
		var n int
		n, s.err = s.r.Read(text[len(text):size])
		text = text[:len(text)+n]
		if idle++; n > 0 {
			idle = 0
		} else if idle == 100 && s.err == nil {
			s.err = io.ErrNoProgress
		}
	}
	return text
}

// unixLines turns CRLF and CR into LF in place, and returns the new length.
func (s *Source) unixLines(text []byte) int {
	written, read := 0, 0
	for read < len(text) {
		if s.afterCR && text[read] == '\n' {
			read++
		}
		n := bytes.IndexByte(text[read:], '\r')
		if s.afterCR = n >= 0; s.afterCR {
			text[read+n], s.hadCR = '\n', true
			n++
		} else {
			n = len(text) - read
		}
		if written < read {
			copy(text[written:], text[read:read+n])
		}
		written, read = written+n, read+n
	}
	return written
}

// A countingReader may be read by a decompressor's goroutine while another asks for n.
type countingReader struct {
	r io.Reader
	n atomic.Int64
}

func (c *countingReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.n.Add(int64(n))
	return n, err
}
