package engine

import (
	"bytes"
	"fmt"
	"runtime/debug"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/stree"
)

// This file is the tree engine. The strands of a record, or the pieces of a pool,
// are the texts of one suffix tree. An inexact pattern goes to it as the exact
// strings that its sites hold, so the tree knows nothing of IUPAC codes.

// An index is a record's suffix tree, while it has one.
type index struct {
	tree     *stree.Tree
	reversed bool
	size     int64 // bytes held in Engine.trees
}

// largeTree is a size in bytes.
const largeTree = 64 << 20

// texts returns the searched strands of the record, each 5'→3'.
func (r *Record) texts() [][]byte {
	var texts [][]byte
	pieces := r.pieces
	if pieces == nil {
		pieces = []int{len(r.Letters)}
	}
	for _, strand := range r.strands {
		start := 0
		for _, end := range pieces {
			texts = append(texts, r.oriented(start, end, strand))
			start = end
		}
	}
	return texts
}

// oriented returns letters as they read on a strand: in place, or as a copy.
func (t *Text) oriented(start, end int, strand plan.Strand) []byte {
	if strand == plan.Plus {
		return t.Letters[start:end]
	}
	return alphabet.AppendReverseComplement(nil, t.Letters[start:end])
}

// buildIndex gives the record its tree, or says why it cannot have one. The
// tree faces the way that takes fewer passes: one for each suffix, or if it is
// reversed, one for each prefix.
func (r *Record) buildIndex() error {
	const instead = "use --engine scan"
	if letters := len(r.strands) * (len(r.Letters) + max(1, len(r.pieces))); letters > stree.MaxLetters {
		return fmt.Errorf("%w: a suffix tree holds at most %d letters, not %d: %s", ErrMemory, stree.MaxLetters, letters, instead)
	}
	texts := r.texts()
	size := stree.Size(texts...)
	if err := r.fits(size, 1, "its suffix tree", instead); err != nil {
		return err
	}
	if err := r.trees.Acquire(r.ctx, size); err != nil {
		return err
	}
	if size > largeTree {
		// The collector counts what a tree reserves, not what it fills, and would
		// let the last one stay beside this. Collecting costs little next to building.
		debug.FreeOSMemory()
	}
	prefixes, suffixes := map[*plan.Pattern]bool{}, map[*plan.Pattern]bool{}
	for _, hit := range r.Hits {
		prefixes[hit.Prefix], suffixes[hit.Suffix] = true, true
	}
	r.index = index{size: size, reversed: len(suffixes) > len(prefixes)}
	build := stree.New
	if r.index.reversed {
		build = stree.NewReversed
	}
	var err error
	r.index.tree, err = build(texts...)
	return err
}

func (r *Record) dropIndex() {
	if r.index.size > 0 {
		r.trees.Release(r.index.size)
		r.index = index{}
	}
}

// A pass is one query of the tree: hits that share their length bounds, and
// their suffix or, in a reversed tree, their prefix.
type pass struct {
	stree.Query
	hits []*Hit
}

// passes groups the hits that are not filtered.
func (r *Record) passes() []*pass {
	type key struct {
		shared *plan.Pattern
		minLen int
	}
	var passes []*pass
	byKey, known := map[key]*pass{}, map[[2]int]stree.Pattern{}
	for i := range r.Hits {
		hit := &r.Hits[i]
		if hit.Filtered() {
			continue
		}
		k := key{hit.Suffix, max(hit.MinLen, r.minLen)}
		if r.index.reversed {
			k.shared = hit.Prefix
		}
		if k.minLen <= max(hit.Prefix.Len, hit.Suffix.Len) {
			k.minLen = 0 // the tree sees to that much
		}
		p := byKey[k]
		if p == nil {
			p = &pass{Query: stree.Query{MinLen: k.minLen, MaxLen: min(r.maxLen, len(r.Letters)), Period: r.Circle}}
			byKey[k], passes = p, append(passes, p)
		}
		if len(p.hits) == 0 || !r.index.reversed {
			p.Prefixes = append(p.Prefixes, r.variants([2]int{hit.Prefix.Left, hit.Prefix.Right}, hit.Prefix.Len, known))
		}
		if len(p.hits) == 0 || r.index.reversed {
			p.Suffixes = append(p.Suffixes, r.variants([2]int{hit.Suffix.Right, hit.Suffix.Left}, hit.Suffix.Len, known))
		}
		p.hits = append(p.hits, hit)
	}
	return passes
}

// variants returns the distinct strings at the sites of a pattern, given its probe on each strand.
func (r *Record) variants(probes [2]int, length int, known map[[2]int]stree.Pattern) stree.Pattern {
	if length == 0 {
		return stree.Pattern{{}}
	}
	if variants, ok := known[probes]; ok {
		return variants
	}
	var variants stree.Pattern
	for _, strand := range r.strands {
		var last []byte
		seen := map[string]bool{}
		for _, pos := range r.Sites(probes[strand]) {
			letters := r.Letters[pos : pos+length]
			if !bytes.Equal(letters, last) && !seen[string(letters)] {
				seen[string(letters)] = true
				variants = append(variants, r.oriented(pos, pos+length, strand))
			}
			last = letters
		}
	}
	known[probes] = variants
	return variants
}

func (r *Record) countInTree() error {
	for _, p := range r.passes() {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		for prefix, counts := range r.index.tree.Count(p.Query) {
			for suffix, n := range counts {
				p.hits[prefix+suffix].Distinct = n // one of the two is always 0
			}
		}
	}
	return nil
}

// listInTree reports every product. The plus strand is the tree's first text, and
// the minus strand runs against the coordinates, so a product's first occurrence
// in the tree is its first copy on plus, and its last is its first on minus.
func (r *Record) listInTree(out *rowMaker) error {
	for _, p := range r.passes() {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		for m := range r.index.tree.List(p.Query) {
			starts := [2]int{absent, absent}
			if r.strands[m.First.Text] == plan.Plus {
				starts[plan.Plus] = m.First.Start
			}
			if r.strands[m.Last.Text] == plan.Minus {
				starts[plan.Minus] = len(r.Letters) - m.Last.End
			}
			out.addProduct(&p.hits[m.Prefix+m.Suffix].Pair, starts, m.First.End-m.First.Start, int(m.Copies))
		}
	}
	return nil
}
