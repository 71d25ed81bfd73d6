package stree

import "slices"

// An edge leads from a node of some depth to a node or leaf.
type edge struct {
	depth int32
	dest  ref
}

// A frontier holds the edges that a traversal has yet to visit, when their order
// does not matter. It keeps no path, so a tree as deep as its text costs it little.
// Edges to leaves are kept apart, so that no loop has to guess which kind is next.
type frontier struct {
	inner, leaves []edge
	batch         [batchSize]edge
}

// batchSize is how many nodes are fetched together.
const batchSize = 64

// pushChildren adds the edges that leave n, bare terminators aside.
func (f *frontier) pushChildren(t *Tree, n *node) {
	children := t.children(n)
	i, l := len(f.inner), len(f.leaves)
	inner := slices.Grow(f.inner, len(children))[:i+len(children)]
	leaves := slices.Grow(f.leaves, len(children))[:l+len(children)]
	for _, child := range children {
		e := edge{n.depth, child}
		inner[i], leaves[l] = e, e
		i += oneIf(child > none)
		l += oneIf(child.isLeaf())
	}
	f.inner, f.leaves = inner[:i], leaves[:l]
}

func (f *frontier) empty() bool {
	return len(f.inner)+len(f.leaves) == 0
}

// popLeaves takes all the edges to leaves. They are valid until the next push.
func (f *frontier) popLeaves() []edge {
	leaves := f.leaves
	f.leaves = leaves[:0]
	return leaves
}

// popInner takes some edges to inner nodes, and brings those nodes into the cache.
// The edges are valid until the next call.
func (f *frontier) popInner(t *Tree) []edge {
	rest := max(len(f.inner)-batchSize, 0)
	batch := f.batch[:copy(f.batch[:], f.inner[rest:])]
	f.inner = f.inner[:rest]
	var refs [batchSize]ref
	for i, e := range batch {
		refs[i] = e.dest
	}
	t.fetchNodes(refs[:len(batch)])
	t.fetchBlocks(refs[:len(batch)])
	return batch
}
