package decompress

import (
	"bufio"
	"errors"
	"io"
	"sync"

	"github.com/klauspost/compress/gzip"
)

const gzipMagic = "\x1f\x8b"

var (
	errNoEndMarker = errors.New("its end marker is missing")
	errTrailing    = errors.New("other data follows it")
)

// inflaters saves the tables and window of a decoder from one small file to the next.
var inflaters = sync.Pool{New: func() any { return new(gzip.Reader) }}

// A gzipReader reads one member after another, over any zeros between or after
// them. Runs of BGZF blocks, which state their size, go to a bgzfReader.
type gzipReader struct {
	r        *bufio.Reader
	inflater *gzip.Reader
	blocks   *bgzfReader
	member   io.Reader // inflater or blocks; nil between members
}

func openGzip(r *bufio.Reader, threads int) (io.ReadCloser, error) {
	return &gzipReader{r: r, inflater: inflaters.Get().(*gzip.Reader), blocks: &bgzfReader{r: r, threads: threads}}, nil
}

func (g *gzipReader) Read(p []byte) (int, error) {
	for {
		if g.member == nil {
			if err := g.nextMember(); err != nil {
				return 0, err
			}
		}
		n, err := g.member.Read(p)
		if atEnd(err) {
			g.member, err = nil, nil
		}
		if n > 0 || err != nil || len(p) == 0 {
			return n, err
		}
	}
}

func (g *gzipReader) nextMember() error {
	head, err := g.r.Peek(len(gzipMagic))
	for len(head) > 0 && head[0] == 0 {
		_, _ = g.r.Discard(1) // it is buffered
		head, err = g.r.Peek(len(gzipMagic))
	}
	switch {
	case len(head) == 0:
		return err
	case string(head) != gzipMagic[:len(head)]:
		return errTrailing
	case peekBlockSize(g.r) > 0:
		g.member = g.blocks
		return nil
	}
	if err := g.inflater.Reset(g.r); err != nil {
		return unexpected(err)
	}
	g.inflater.Multistream(false)
	g.member = g.inflater
	return nil
}

func (g *gzipReader) Close() error {
	if g.inflater != nil {
		inflaters.Put(g.inflater)
		g.inflater, g.member = nil, nil
	}
	return nil
}

// unexpected turns an end of input, met where more must follow, into an error.
func unexpected(err error) error {
	if errors.Is(err, io.EOF) {
		return io.ErrUnexpectedEOF
	}
	return err
}
