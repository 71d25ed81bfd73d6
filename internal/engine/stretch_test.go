package engine

import (
	"bytes"
	"slices"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

func TestCommonLettersAtEveryPlace(t *testing.T) {
	for _, n := range []int{0, 7, 33, 40, chunk + 40, 4*chunk + 32, 9*chunk + 5} {
		a := bytes.Repeat([]byte("GATTACA"), n)[:n]
		for want := range n + 1 {
			b := slices.Clone(a)
			if want < n {
				b[want] = 'N'
			}
			prefix, mirror := commonPrefix(a, b), commonMirror(a, alphabet.AppendReverseComplement(nil, b))
			slices.Reverse(a)
			slices.Reverse(b)
			suffix := commonSuffix(a, b)
			slices.Reverse(a)
			if prefix != want || suffix != want || mirror != want {
				t.Fatalf("%d of %d letters are shared: got prefix %d, suffix %d, mirror %d", want, n, prefix, suffix, mirror)
			}
		}
	}
}
