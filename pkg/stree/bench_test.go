package stree

import (
	"fmt"
	"testing"
)

// benchLetters makes a tree that is far larger than the cache.
const benchLetters = 4_000_000

func benchmarkNew(b *testing.B, texts ...[]byte) {
	b.SetBytes(joinedLength(texts))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := New(texts...); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkNew(b *testing.B) {
	for _, s := range shapes {
		b.Run(s.name, func(b *testing.B) { benchmarkNew(b, s.texts(benchLetters)...) })
	}
	b.Run("gene", func(b *testing.B) { benchmarkNew(b, genome(1500), genome(1501)) })
}

func BenchmarkQuery(b *testing.B) {
	tree, err := New(genome(benchLetters))
	if err != nil {
		b.Fatal(err)
	}
	run := func(name string, q Query) {
		b.Run("count/"+name, func(b *testing.B) {
			for b.Loop() {
				tree.Count(q)
			}
		})
		b.Run("list/"+name, func(b *testing.B) {
			for b.Loop() {
				matches := 0
				for range tree.List(q) {
					matches++
				}
				b.ReportMetric(float64(matches), "matches")
			}
		})
	}
	run("sparse", Query{Prefixes: Patterns("ATGGCATTA"), Suffixes: Patterns("TTACGGACT"), MaxLen: 2000})
	for _, length := range []int{3, 6} {
		all, n := allStrings("ACGT", length), 1<<(2*length)
		run(fmt.Sprint(n, "-prefixes"), Query{Prefixes: Patterns(all[len(all)-n:]...), Suffixes: Patterns("TAA"), MaxLen: 30})
	}
}
