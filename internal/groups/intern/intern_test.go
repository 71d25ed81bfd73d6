package intern_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/groups/intern"
)

// Among so many keys, some have the same 32 bits of hash.
func TestNumbersAreThoseOfAGoMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	m, want := intern.New[int](), map[string]int{"": 0}
	for len(want) < 300_000 {
		buffers, keys := make([][]byte, 1+rng.IntN(intern.AtOnce)), []string{}
		for i := range buffers {
			buffers[i] = fmt.Appendf(nil, "%.*d", rng.IntN(3)*20, rng.IntN(1<<rng.IntN(24)))
			keys = append(keys, unsafe.String(unsafe.SliceData(buffers[i]), len(buffers[i])))
		}
		found := m.FindAll(keys)
		for i, key := range keys {
			if number, known := want[key]; known != (found[i] != nil) || known && found[i].Value != -number {
				t.Fatalf("%q: found %v, want number %d, %v", key, found[i], number, known)
			}
		}
		numbers, isNew := m.AddCopies(keys)
		for i, key := range keys {
			_, known := want[key]
			if !known {
				number := len(want)
				want[string(buffers[i])], m.At(numbers[i]).Value = number, -number
			}
			if numbers[i] != want[key] || isNew[i] == known {
				t.Fatalf("%q: got %d, new %v; want %d", key, numbers[i], isNew[i], want[key])
			}
			clear(buffers[i])
		}
	}
	for key, number := range want {
		if got := m.At(number).Key; got != key || m.Len() != len(want) {
			t.Fatalf("number %d of %d is %q, want %q", number, m.Len(), got, key)
		}
	}
}
