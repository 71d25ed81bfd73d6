package alphabet

import (
	"bytes"
	"testing"
)

var complementKernels = map[string]func(dst, seq []byte){"best": reverseComplement, "plain": reverseComplementPlain}

func TestComplementKernelsOnEveryByteAndLength(t *testing.T) {
	seq := make([]byte, 300)
	for i := range seq {
		seq[i] = byte(65 + 7*i)
	}
	for name, kernel := range complementKernels {
		for n := range seq {
			got, want := make([]byte, n+1), make([]byte, n+1)
			for i, letter := range seq[:n] {
				want[n-1-i] = Complement(letter)
			}
			if kernel(got[:n], seq[:n]); !bytes.Equal(got, want) {
				t.Fatalf("%s, %d letters: got %q, want %q", name, n, got, want)
			}
		}
	}
}

func BenchmarkReverseComplement(b *testing.B) {
	seq, dst := bytes.Repeat([]byte("GATTACA"), 100), make([]byte, 700)
	for name, kernel := range complementKernels {
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(seq)))
			for b.Loop() {
				kernel(dst, seq)
			}
		})
	}
}
