package seqio

import (
	"errors"
	"io"
	"slices"
)

var errShrank = errors.New("the file shrank while it was being read; run again once nothing is writing to it")

// A File reads a regular file, and notices if it loses its end meanwhile.
type File struct {
	r            io.ReaderAt
	offset, size int64
}

// NewFile returns a File that reads r, which has size bytes.
func NewFile(r io.ReaderAt, size int64) *File { return &File{r: r, size: size} }

func (f *File) Read(p []byte) (int, error) {
	n, err := f.r.ReadAt(p, f.offset)
	f.offset += int64(n)
	if err == io.EOF && f.offset < f.size {
		err = errShrank
	}
	return n, err
}

// A Forecast is the stretch of a file that a call of [Source.Next] is expected to
// read. Copying it out of the page cache costs more than parsing it, so goroutines
// do that at the same time, each before its turn. The zero Forecast is none.
type Forecast struct {
	file   *File
	offset int64
	size   int
}

// Following returns the forecast for the call after f's, should that go as usual.
func (f Forecast) Following() Forecast {
	if f.offset += int64(f.size); f.file == nil || f.offset+int64(f.size) >= f.file.size {
		return Forecast{}
	}
	return f
}

// headroom is left before prefetched text, for the start of the record it cuts into.
const headroom = 64 << 10

// Prefetch reads f, to be used if the next call of [Source.Next] with p wants it.
// It needs no turn with the Source.
func (p *Parser) Prefetch(f Forecast) {
	p.fetched = Forecast{}
	if f.file == nil {
		return
	}
	p.buffer = slices.Grow(p.buffer[:0], headroom+f.size)[:headroom+f.size]
	if n, _ := f.file.r.ReadAt(p.buffer[headroom:], f.offset); n == f.size { // Next will meet any error again
		p.fetched = f
	}
}

// Forecast returns what the next call of Next will read, if the last was an
// ordinary one on a plain regular file.
func (s *Source) Forecast() Forecast { return s.forecast }

// forecastAfter is for a call of Next that was able to cut its window.
func (s *Source) forecastAfter(size int) Forecast {
	if s.direct == nil || s.err != nil || len(s.rest) > headroom {
		return Forecast{}
	}
	return Forecast{s.direct, s.direct.offset - int64(size), size}.Following()
}

// takeFetched returns the window that p prefetched.
func (s *Source) takeFetched(p *Parser) []byte {
	s.advance(int64(p.fetched.size))
	start := headroom - len(s.rest)
	copy(p.buffer[start:], s.rest)
	return p.buffer[start : headroom+s.unixLines(p.buffer[headroom:headroom+p.fetched.size])]
}

// advance steps over n bytes of the file that were read by other means.
func (s *Source) advance(n int64) {
	s.direct.offset += n
	s.stored.n.Add(n)
}
