package stree

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

// everything asks for all the substrings up to a length.
func everything(maxLen int) Query {
	return Query{Prefixes: Patterns(""), Suffixes: Patterns(""), MaxLen: maxLen}
}

// randomText returns a text whose letters are drawn evenly from the alphabet.
func randomText(alphabet string, n int) []byte {
	r, text := rand.New(rand.NewPCG(uint64(n), 1)), make([]byte, n)
	for i := range text {
		text[i] = alphabet[r.IntN(len(alphabet))]
	}
	return text
}

func allBytes() string {
	all := make([]byte, 256)
	for i := range all {
		all[i] = byte(i)
	}
	return string(all)
}

func fibonacci(n int) []byte {
	a, b := []byte("a"), []byte("ab")
	for len(b) < n {
		a, b = b, slices.Concat(b, a)
	}
	return b[:n]
}

// genome returns random bases with a gap, a long repeat and a few ambiguous letters.
func genome(n int) []byte {
	text := randomText("ACGT", n)
	copy(text[n/2:], bytes.Repeat([]byte("N"), n/100))
	copy(text[n/4:], text[:n/100])
	for i := 0; i < n; i += 997 {
		text[i] = "RYKMN"[i%5]
	}
	return text
}

// A shape is a kind of input that strains some part of the tree, at any size.
type shape struct {
	name  string
	texts func(n int) [][]byte
}

var (
	randomShapes = []shape{
		{"genome", func(n int) [][]byte { return [][]byte{genome(n)} }},
		{"protein", func(n int) [][]byte { return [][]byte{randomText("ACDEFGHIKLMNPQRSTVWY", n)} }},
		{"bytes", func(n int) [][]byte { return [][]byte{randomText(allBytes(), n)} }},
		{"reads", func(n int) [][]byte { return slices.Collect(slices.Chunk(randomText("ACGT", n), 7)) }},
	}
	repeatShapes = []shape{
		{"run", func(n int) [][]byte { return [][]byte{unroll([]byte("A"), n)} }},
		{"tandem", func(n int) [][]byte { return [][]byte{unroll([]byte("ATGCATAA"), n)} }},
		{"fibonacci", func(n int) [][]byte { return [][]byte{fibonacci(n)} }},
		{"equal", func(n int) [][]byte { return slices.Repeat([][]byte{[]byte("ATGA"), nil}, n/4) }},
	}
	shapes = slices.Concat(randomShapes, repeatShapes)
)

func TestShapesAgainstOracle(t *testing.T) {
	patterns := Patterns("", "A", "AA", "AT", "ATG", "a", "ab", "abaab")
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			checkAgainstOracle(t, s.texts(150), Query{Prefixes: patterns, Suffixes: patterns})
			// Large enough for the scout, for full nodes and for a deep path.
			checkAgainstOracle(t, s.texts(scoutFrom+deepPath/4), everything(2),
				Query{Prefixes: patterns[1:], Suffixes: Patterns("A", "b"), MinLen: 3, MaxLen: 4})
		})
	}
}

// large is a size at which the nodes lie on huge pages, and quadratic work would not end.
const large = 160_000

// distinctBySorting counts substrings as the letters by which each suffix differs
// from the one before it in sorted order.
func distinctBySorting(texts [][]byte) (distinct int64) {
	var suffixes [][]byte
	for _, text := range texts {
		for i := range text {
			suffixes = append(suffixes, text[i:])
		}
	}
	slices.SortFunc(suffixes, bytes.Compare)
	var last []byte
	for _, s := range suffixes {
		shared := 0
		for shared < len(last) && last[shared] == s[shared] {
			shared++
		}
		distinct, last = distinct+int64(len(s)-shared), s
	}
	return distinct
}

func TestLargeRandomTexts(t *testing.T) {
	for _, s := range randomShapes {
		texts := s.texts(large)
		want := distinctBySorting(texts)
		for i, tree := range bothTrees(t, texts...) {
			if got := tree.Count(everything(0))[0][0]; got != want {
				t.Errorf("%s, %s: %d distinct substrings, want %d", s.name, directions[i].name, got, want)
			}
		}
	}
}

func TestLargeRepeats(t *testing.T) {
	for _, c := range []struct {
		name  string
		texts [][]byte
		q     Query
		want  int64
	}{
		{"run", [][]byte{unroll([]byte("A"), large)}, Query{Prefixes: Patterns("AA"), Suffixes: Patterns("AAA")}, large - 2},
		{"tandem", [][]byte{unroll([]byte("ACGT"), large)}, Query{Prefixes: Patterns("CG"), Suffixes: Patterns("TA")}, large/4 - 1},
		// A Fibonacci string has k+1 substrings of each length k.
		{"fibonacci", [][]byte{fibonacci(large)}, everything(300), 300*301/2 + 300},
		{"equal texts", slices.Repeat([][]byte{[]byte("AC")}, large), everything(0), 3},
	} {
		for i, tree := range bothTrees(t, c.texts...) {
			var listed int64
			for range tree.List(c.q) {
				listed++
			}
			if counted := tree.Count(c.q)[0][0]; counted != c.want || listed != c.want {
				t.Errorf("%s, %s: counted %d and listed %d, want %d", c.name, directions[i].name, counted, listed, c.want)
			}
		}
	}
}

func TestCopiesInLongRun(t *testing.T) {
	for _, tree := range bothTrees(t, unroll([]byte("A"), large)) {
		for m := range tree.List(everything(0)) {
			n := m.First.End
			if want := (Match{First: Span{0, 0, n}, Last: Span{0, large - n, large}, Copies: int64(large - n + 1)}); m != want {
				t.Fatalf("got %v, want %v", m, want)
			}
		}
	}
}
