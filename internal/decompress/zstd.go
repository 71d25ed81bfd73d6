package decompress

import (
	"bufio"
	"io"
	"sync"

	"github.com/klauspost/compress/zstd"
)

const zstdMagic = "\x28\xb5\x2f\xfd"

// maxZstdWindow admits what zstd --long=31 writes.
const maxZstdWindow = 1 << 31

// isSkippableFrame recognises the frame of metadata that pzstd starts with.
func isSkippableFrame(head []byte) bool {
	return len(head) >= 4 && head[0]&0xf0 == 0x50 && string(head[1:4]) == "\x2a\x4d\x18"
}

// zstdDecoders saves a decoder's window, which may be gigabytes however short the
// data, from one file to the next. They start no goroutines, so need no closing.
var zstdDecoders sync.Pool

type zstdReader struct{ decoder *zstd.Decoder }

func openZstd(r *bufio.Reader, _ int) (io.ReadCloser, error) {
	if d, ok := zstdDecoders.Get().(*zstd.Decoder); ok {
		return &zstdReader{d}, d.Reset(r)
	}
	d, err := zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
	return &zstdReader{d}, err
}

func (z *zstdReader) Read(p []byte) (int, error) { return z.decoder.Read(p) }

func (z *zstdReader) Close() error {
	if z.decoder != nil && z.decoder.Reset(nil) == nil {
		zstdDecoders.Put(z.decoder)
	}
	z.decoder = nil
	return nil
}
