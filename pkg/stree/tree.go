package stree

import (
	"errors"
	"fmt"
	"math"
	"sync/atomic"
	"unsafe"
)

// MaxLetters is the limit on a tree's letters plus its number of texts.
const MaxLetters = math.MaxInt32 - 1

// ErrTooLong reports texts that exceed [MaxLetters].
var ErrTooLong = errors.New("too long for a suffix tree")

// A Tree is the suffix tree of one or more texts. It never changes once built,
// and is safe for concurrent use.
type Tree struct {
	corpus
	nodes []node // in order of creation, from the root
	spill spill  // children of the nodes that have too many to hold

	// nextEnded chains, by where they start, the leaves of one node whose edges
	// hold nothing but a terminator. See [Tree.chainEnded].
	nextEnded []ref

	spare atomic.Pointer[bitVector] // the last query's SO, for the next to reuse
}

// New builds the suffix tree of the texts, in time linear in their length. The
// tree has its own copy of them.
//
// A query of it takes one pass for each suffix, however many prefixes it has.
func New(texts ...[]byte) (*Tree, error) {
	return newTree(texts, false)
}

// NewReversed builds the suffix tree of the reversed texts. It takes the same
// queries as the tree from [New] and gives the same answers: patterns and spans
// still read forwards.
//
// A query of it takes one pass for each prefix, however many suffixes it has.
func NewReversed(texts ...[]byte) (*Tree, error) {
	return newTree(texts, true)
}

func newTree(texts [][]byte, reversed bool) (*Tree, error) {
	n := joinedLength(texts)
	if n > MaxLetters {
		return nil, fmt.Errorf("%w: letters and texts number %d, and the limit is %d", ErrTooLong, n, MaxLetters)
	}
	// With room for the worst case, a node for each letter, nothing is ever copied.
	t := &Tree{nodes: makeHuge[node](int(n) + 1)[:1], nextEnded: makeHuge[ref](int(n))}
	t.join(texts, reversed)
	if t.common > directCodes && n > scoutFrom {
		t.spill.reserve(2 * int(n)) // proteins fill half of this, and random bytes nearly all
	}
	t.ukkonen()
	t.chainEnded()
	return t, nil
}

// Size estimates from above the bytes that a tree of the texts and one query of it
// need. It allows a node for each letter; a genome has two for every three.
//
// It leaves out what depends on the query: the patterns, the counts, and for
// [Tree.List] up to 16 bytes a letter of the longest tandem repeat that it meets.
func Size(texts ...[]byte) int64 {
	const (
		fixed     = 32 << 10
		perText   = 4
		vectors   = 2 // SO, the terminators, spilled nodes and stacks
		perLetter = int64(1 + unsafe.Sizeof(node{}) + unsafe.Sizeof(ref(0)) + vectors)
	)
	return fixed + perText*int64(len(texts)) + perLetter*joinedLength(texts)
}
