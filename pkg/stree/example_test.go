package stree_test

import (
	"fmt"
	"log"

	"github.com/seqaffix/seqaffix/pkg/stree"
)

// How many distinct substrings start with each prefix and end with "a"?
func Example() {
	tree, err := stree.New([]byte("barbarian"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Count(stree.Query{
		Prefixes: stree.Patterns("ba", "bar", "rb"),
		Suffixes: stree.Patterns("a"),
	}))
	// Output: [[4] [3] [2]]
}

func ExampleTree_List() {
	texts := [][]byte{[]byte("banana"), []byte("cabana")}
	tree, err := stree.New(texts...)
	if err != nil {
		log.Fatal(err)
	}
	for m := range tree.List(stree.Query{Prefixes: stree.Patterns("an"), Suffixes: stree.Patterns("a")}) {
		fmt.Printf("%s: copies %d, first %v, last %v\n",
			texts[m.First.Text][m.First.Start:m.First.End], m.Copies, m.First, m.Last)
	}
	// Unordered output:
	// ana: copies 3, first {0 1 4}, last {1 3 6}
	// anana: copies 1, first {0 1 6}, last {0 1 6}
}

// One prefix with many suffixes takes a single pass over a reversed tree.
func ExampleNewReversed() {
	tree, err := stree.NewReversed([]byte("barbarian"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(tree.Count(stree.Query{
		Prefixes: stree.Patterns("ba"),
		Suffixes: stree.Patterns("a", "ar", "n"),
	}))
	// Output: [[4 2 2]]
}

// A pattern may have alternatives: here, the three stop codons.
func ExamplePattern() {
	tree, err := stree.New([]byte("ATGCCCTAAATGTGACCCTAG"))
	if err != nil {
		log.Fatal(err)
	}
	stop := stree.Pattern{[]byte("TAA"), []byte("TAG"), []byte("TGA")}
	fmt.Println(tree.Count(stree.Query{
		Prefixes: stree.Patterns("ATG"),
		Suffixes: []stree.Pattern{stop},
		MaxLen:   12,
	}))
	// Output: [[3]]
}
