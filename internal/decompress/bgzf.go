package decompress

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"slices"

	"github.com/klauspost/compress/gzip"
)

// BGZF is a series of gzip members of at most 64 kB, each with its stored size
// in its header. An empty one marks the end.
const (
	bgzfHeaderLen = 18
	bgzfFooterLen = 8
	blocksPerJob  = 8
	maxBlockLen   = 64 << 10
)

// peekBlockSize returns the stored size of the BGZF block that comes next, or
// zero if none does.
func peekBlockSize(r *bufio.Reader) int {
	const hasExtra = 4
	h, _ := r.Peek(bgzfHeaderLen)
	if len(h) < bgzfHeaderLen || string(h[:2]) != gzipMagic || h[3]&hasExtra == 0 || string(h[12:16]) != "BC\x02\x00" {
		return 0
	}
	return max(int(binary.LittleEndian.Uint16(h[16:]))+1, bgzfHeaderLen+bgzfFooterLen)
}

// A bgzfReader reads a run of blocks, inflating several at once, and returns
// io.EOF at whatever follows them. It may then be used for a later run. Its
// goroutines never block, so there is nothing to close.
type bgzfReader struct {
	r       *bufio.Reader
	threads int
	jobs    []*job // under way, oldest first
	spare   []*job
	marked  bool  // the last block taken was an end marker
	end     error // what to return after the jobs
}

// A job is a few blocks that one goroutine inflates.
type job struct {
	stored, text []byte
	offset       int // in text, of what has not been read
	err          error
	done         chan struct{}
}

func (b *bgzfReader) Read(p []byte) (int, error) {
	for {
		for b.end == nil && len(b.jobs) < max(1, 2*b.threads-1) {
			b.start()
		}
		if len(b.jobs) == 0 {
			err := b.end
			b.end = nil
			return 0, err
		}
		j := b.jobs[0]
		<-j.done
		if j.offset < len(j.text) {
			n := copy(p, j.text[j.offset:])
			j.offset += n
			return n, nil
		}
		if j.err != nil {
			return 0, j.err
		}
		b.jobs, b.spare = slices.Delete(b.jobs, 0, 1), append(b.spare, j)
	}
}

// start takes the next blocks from the input and sets them inflating.
func (b *bgzfReader) start() {
	j := new(job)
	if n := len(b.spare); n > 0 {
		j, b.spare = b.spare[n-1], b.spare[:n-1]
	}
	*j = job{stored: j.stored[:0], text: j.text[:0], done: make(chan struct{})}
	size := 0
	for i := 0; i < blocksPerJob && b.end == nil; i++ {
		var n int
		n, b.end = b.take(j)
		size += n
	}
	b.jobs = append(b.jobs, j)
	if b.threads > 1 {
		go j.inflate(size)
	} else {
		j.inflate(size)
	}
}

// take moves a block to j, and returns the length it claims for its text.
func (b *bgzfReader) take(j *job) (int, error) {
	size := peekBlockSize(b.r)
	if size == 0 {
		if !b.marked {
			return 0, errNoEndMarker
		}
		return 0, io.EOF
	}
	block, err := b.r.Peek(size)
	if err != nil {
		return 0, unexpected(err)
	}
	j.stored = append(j.stored, block...)
	length := binary.LittleEndian.Uint32(block[size-4:])
	b.marked = length == 0
	_, err = b.r.Discard(size)
	return int(min(length, maxBlockLen)), err
}

// inflate decodes the blocks, which should come to size bytes.
func (j *job) inflate(size int) {
	defer close(j.done)
	if len(j.stored) == 0 {
		return
	}
	inflater := inflaters.Get().(*gzip.Reader)
	defer inflaters.Put(inflater)
	if j.err = unexpected(inflater.Reset(bytes.NewReader(j.stored))); j.err != nil {
		return
	}
	room := slices.Grow(j.text, size+1)[:size+1]
	length := 0
	for j.err == nil {
		var n int
		n, j.err = inflater.Read(room[length:])
		if length += n; length > size {
			j.err = gzip.ErrChecksum
		}
	}
	if j.text = room[:length]; atEnd(j.err) {
		j.err = nil
	}
}
