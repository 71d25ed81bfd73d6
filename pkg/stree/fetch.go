package stree

// A large tree is bound by cache misses, and a walk suffers them one by one. The
// functions here bring many places into the cache at once: no load in their loops
// waits for another or for a branch, so the processor overlaps the misses. Their
// results only keep the compiler from dropping the loads.

// fetchNodes fetches the inner nodes among refs. A node may straddle two cache
// lines, so both its ends are read.
//
//go:noinline
func (t *Tree) fetchNodes(refs []ref) (sum ref) { //nolint:unparam // the sum keeps the loads
	for _, r := range refs {
		n := &t.nodes[int(r)*oneIf(!r.isLeaf())]
		sum += n.slots[0] + n.link
	}
	return sum
}

// fetchBlocks fetches the children of the spilled nodes among the inner nodes refs.
//
//go:noinline
func (t *Tree) fetchBlocks(refs []ref) (sum ref) { //nolint:unparam // the sum keeps the loads
	if len(t.spill.codes) <= len(t.nodes)/16 {
		return 0 // too few to look for
	}
	for _, r := range refs {
		n := &t.nodes[r]
		spilled := oneIf(!n.direct()) & oneIf(n.count() > maxLabelled)
		from, to := n.block()
		from, last := from*spilled, (to-1)*spilled
		sum += ref(t.spill.codes[from]) + t.spill.children[from] + t.spill.children[last]
	}
	return sum
}

// fetchLetters fetches the text at some positions.
//
//go:noinline
func (t *Tree) fetchLetters(positions []int32) (sum byte) {
	for _, i := range positions {
		sum += t.text[i]
	}
	return sum
}
