package outfile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"math"
	"slices"
	"sync"

	"github.com/klauspost/compress/flate"

	"github.com/seqaffix/seqaffix/internal/output/deflate"
)

// BGZF (section 4.1 of the SAM specification) is gzip in members of at most
// 64 KiB. Each has its size, less one, in the last two bytes of its header, and
// an empty one marks the end. Members share nothing, so they deflate in parallel.
const (
	bgzfHeader = "\x1f\x8b\x08\x04\x00\x00\x00\x00\x00\xff\x06\x00BC\x02\x00"
	bgzfEnd    = bgzfHeader + "\x1b\x00\x03\x00\x00\x00\x00\x00\x00\x00\x00\x00"

	blockSize = 0xff00 // leaves room for data that deflate cannot shrink
	batchSize = 4 * blockSize
)

// DefaultLevel is the level of deflate for files whose caller asks for none.
const DefaultLevel = flate.DefaultCompression

// A bgzfWriter compresses one stream, in batches that it passes to a ring.
type bgzfWriter struct {
	out   io.Writer
	ring  *ring
	plain []byte // the batch that is filling
}

func newBGZF(out io.Writer, threads int) *bgzfWriter {
	return &bgzfWriter{out: out, ring: newRing(DefaultLevel, max(threads, 1)+1)}
}

func (w *bgzfWriter) Write(p []byte) (int, error) {
	n := 0
	for n < len(p) && w.ring.err == nil {
		take := min(len(p)-n, batchSize-len(w.plain))
		w.plain = append(w.plain, p[n:n+take]...)
		n += take
		if len(w.plain) == batchSize {
			w.ring.add(w.plain, w.out)
			w.plain = w.plain[:0]
		}
	}
	return n, w.ring.err
}

func (w *bgzfWriter) Close() error {
	w.ring.add(w.plain, w.out)
	if err := w.ring.drain(); err != nil {
		return err
	}
	_, err := io.WriteString(w.out, bgzfEnd)
	return err
}

// A ring compresses batches into BGZF members, each batch on a goroutine of its own. A batch
// is written when the ring comes round to its place again, so batches are written in the order
// in which they were added. The bytes do not depend on the size of the ring, and a ring that is
// dropped leaves nothing running.
type ring struct {
	level   int
	batches []batch
	next    int   // the place of the oldest batch
	err     error // the first failure, after which nothing is written
}

type batch struct {
	busy          sync.WaitGroup
	out           io.Writer
	plain, packed []byte
	deflate       deflater
	err           error
}

func newRing(level, size int) *ring { return &ring{level: level, batches: make([]batch, size)} }

// add starts compressing a copy of plain, which is to be written to out.
func (r *ring) add(plain []byte, out io.Writer) {
	if len(plain) == 0 {
		return
	}
	if b := r.writeOldest(); r.err == nil {
		b.plain, b.out = append(b.plain[:0], plain...), out
		b.busy.Go(func() { b.compress(r.level) })
	}
}

// writeOldest waits for the oldest batch and writes it. It returns that batch, which is now free.
func (r *ring) writeOldest() *batch {
	b := &r.batches[r.next]
	r.next = (r.next + 1) % len(r.batches)
	b.busy.Wait()
	if r.err = cmp.Or(r.err, b.err); r.err == nil && len(b.packed) > 0 {
		_, r.err = b.out.Write(b.packed)
	}
	b.packed = b.packed[:0]
	return b
}

// drain writes all the batches that have been added.
func (r *ring) drain() error {
	for range r.batches {
		r.writeOldest()
	}
	return r.err
}

func (b *batch) compress(level int) {
	if b.deflate == nil {
		b.deflate = newDeflater(level)
	}
	for block := range slices.Chunk(b.plain, blockSize) {
		start := len(b.packed)
		b.packed = b.deflate(append(b.packed, bgzfHeader+"\x00\x00"...), block)
		b.packed = binary.LittleEndian.AppendUint32(b.packed, crc32.ChecksumIEEE(block))
		b.packed = binary.LittleEndian.AppendUint32(b.packed, uint32(len(block)))
		member := b.packed[start:]
		if len(member)-1 > math.MaxUint16 {
			b.err = errors.New("a BGZF block outgrew 64 KiB")
		}
		binary.LittleEndian.PutUint16(member[len(bgzfHeader):], uint16(len(member)-1))
	}
}

// A deflater appends the deflate stream of a block to dst. It serves one goroutine at a time.
type deflater func(dst, block []byte) []byte

// newDeflater panics on a level that package flate does not have.
func newDeflater(level int) deflater {
	if level == flate.BestSpeed {
		return new(deflate.Compressor).Append
	}
	w, err := flate.NewWriter(nil, level)
	if err != nil {
		panic(err)
	}
	return func(dst, block []byte) []byte {
		out := bytes.NewBuffer(dst)
		w.Reset(out)
		_, _ = w.Write(block) // a Buffer does not fail
		_ = w.Close()
		return out.Bytes()
	}
}
