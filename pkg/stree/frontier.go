package stree

import "iter"

// A frontier holds the nodes that a traversal has yet to visit, when their order
// does not matter. It keeps no path, so a tree as deep as its text costs it little.
type frontier struct {
	stack []ref
	batch [batchSize]ref
}

// batchSize is how many nodes are fetched from memory together.
const batchSize = 64

func (f *frontier) push(r ref) {
	f.stack = append(f.stack, r)
}

// batches empties the frontier, some nodes at a time, which it first brings into
// the cache. The caller may push more as it goes.
func (f *frontier) batches(nodes []node) iter.Seq[[]ref] {
	return func(yield func([]ref) bool) {
		for len(f.stack) > 0 {
			rest := max(len(f.stack)-batchSize, 0)
			batch := f.batch[:copy(f.batch[:], f.stack[rest:])]
			f.stack = f.stack[:rest]
			fetchNodes(nodes, batch)
			if !yield(batch) {
				return
			}
		}
	}
}

// fetchNodes brings nodes into the cache. No load here waits for another, so the
// processor overlaps their misses, where a walk would suffer them one by one. A
// node may straddle two cache lines, so both its ends are read. The result only
// keeps the compiler from dropping the loads.
//
//go:noinline
func fetchNodes(nodes []node, refs []ref) (sum ref) {
	for _, r := range refs {
		n := &nodes[max(r, root)]
		sum += n.slots[0] + n.link
	}
	return sum
}
