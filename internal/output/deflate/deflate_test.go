package deflate

import (
	"bytes"
	"compress/flate"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	general "github.com/klauspost/compress/flate"

	"github.com/seqaffix/seqaffix/internal/simulate"
)

// ampliconReads returns a block of FASTQ, with reads of ten variants.
func ampliconReads() []byte {
	rng := rand.New(rand.NewPCG(1, 1))
	var text []byte
	for i := 0; len(text) < MaxBlock; i++ {
		variant := simulate.DNA(rand.New(rand.NewPCG(rng.Uint64N(10), 2)), 253)
		read, _ := simulate.Pair(rng, variant, simulate.Decaying(250, 25))
		text = fmt.Appendf(text, "@M01157:20:000000000-D07KA:1:1101:%d 1:N:0:95\n%s\n+\n%s\n", i, read.Seq, read.Qual)
	}
	return text[:MaxBlock]
}

// skewed returns bytes whose counts are Fibonacci numbers, which give the deepest Huffman tree.
func skewed(rng *rand.Rand) (text []byte) {
	for b, count, next := byte(0), 1, 2; len(text)+count <= MaxBlock; b, count, next = b+1, next, count+next {
		text = append(text, bytes.Repeat([]byte{b + 'A'}, count)...)
	}
	rng.Shuffle(len(text), func(i, j int) { text[i], text[j] = text[j], text[i] })
	return text
}

func checkRoundTrip(t *testing.T, block []byte) {
	t.Helper()
	var fresh, used Compressor
	used.Append(nil, block[len(block)/3:])
	packed := fresh.Append(nil, block)
	if again := used.Append([]byte("kept"), block); string(again) != "kept"+string(packed) {
		t.Error("the stream depends on more than the block")
	}
	in := bytes.NewReader(packed)
	got, err := io.ReadAll(flate.NewReader(in))
	if err != nil || !bytes.Equal(got, block) || in.Len() > 0 || len(packed) > len(block)+5 {
		t.Errorf("%d bytes became %d, of which %d were left unread, and came back as %d: %v", len(block), len(packed), in.Len(), len(got), err)
	}
}

func FuzzAppend(f *testing.F) {
	rng, noise := rand.New(rand.NewPCG(2, 2)), make([]byte, MaxBlock)
	for i := range noise {
		noise[i] = byte(rng.Uint32())
	}
	for _, block := range [][]byte{nil, {'A'}, ampliconReads(), noise, skewed(rng), make([]byte, MaxBlock), []byte(strings.Repeat("\n", 500))} {
		f.Add(block)
	}
	f.Fuzz(func(t *testing.T, block []byte) { checkRoundTrip(t, block[:min(len(block), MaxBlock)]) })
}

func TestRepeatsOfEveryLengthAndKindOfDistance(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for length := keyLen; length <= 2*maxLength; length++ {
		line := append(simulate.DNA(rng, length-1), '\n')
		distance := []int{length + 1 + rng.IntN(1<<rng.IntN(16)), maxDistance - 1 + length/2%3}[length%2]
		checkRoundTrip(t, slices.Concat(line, simulate.DNA(rng, distance-length-1), []byte{'\n'}, line))
	}
}

func TestReadsShrinkMoreThanAtAGeneralCompressorsLowestLevel(t *testing.T) {
	block := ampliconReads()
	if own, theirs := len(new(Compressor).Append(nil, block)), len(generalAt(1)(nil, block)); own > theirs {
		t.Errorf("%d bytes, against %d", own, theirs)
	}
}

// generalAt returns a general compressor with the signature of [Compressor.Append]. Writing to memory cannot fail.
func generalAt(level int) func(dst, block []byte) []byte {
	w, _ := general.NewWriter(nil, level)
	return func(dst, block []byte) []byte {
		out := bytes.NewBuffer(dst)
		w.Reset(out)
		_, _ = w.Write(block)
		_ = w.Close()
		return out.Bytes()
	}
}

func BenchmarkAppend(b *testing.B) {
	block := ampliconReads()
	for name, compress := range map[string]func(dst, block []byte) []byte{"own": new(Compressor).Append, "general 1": generalAt(1), "general 6": generalAt(6)} {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(block)))
			var packed []byte
			for b.Loop() {
				packed = compress(packed[:0], block)
			}
			b.ReportMetric(float64(len(block))/float64(len(packed)), "ratio")
		})
	}
}
