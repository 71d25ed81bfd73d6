package stree

import "slices"

// Count returns how many distinct substrings answer each pair of the query, as
// counts[prefix][suffix], without enumerating them.
//
// Beyond finding the patterns, each pass (see [New] and [NewReversed]) costs the
// occurrences of the prefixes and the suffix, plus a step for every 64 letters of
// text. That is O(|T|) at worst, however the prefixes nest.
func (t *Tree) Count(q Query) [][]int64 {
	width := len(q.Suffixes)
	counts, cells := make([][]int64, len(q.Prefixes)), make([]int64, len(q.Prefixes)*width)
	for i := range counts {
		counts[i] = cells[i*width : (i+1)*width : (i+1)*width]
	}
	t.eachPass(t.orient(q), func(p *pass) bool {
		eval := make([]int64, len(p.loci))
		for i, l := range slices.Backward(p.loci) {
			// Loci on one edge share the value below it, which the last of them holds.
			if sharers := p.byRef[l.dest]; i < sharers[len(sharers)-1] {
				eval[i] = eval[sharers[len(sharers)-1]]
			} else {
				eval[i] = p.evaluateNode(l.dest, eval)
			}
			prefix, suffix := t.callerPair(l.pattern, p.suffix)
			counts[prefix][suffix] += p.evaluateSegment(t.segment(l.dest, l.length)) + eval[i]
		}
		return true
	})
	return counts
}

// evaluateSegment returns the value of a segment: how many of its strings end with
// the suffix and have an allowed length.
func (p *pass) evaluateSegment(seg segment) int64 {
	return int64(p.countSO(p.bounds(seg)))
}

// evaluateEdge returns the value of the edge from a node of the given depth to a child.
func (p *pass) evaluateEdge(depth int, child ref) int64 {
	return p.evaluateSegment(p.segment(child, depth+1))
}

// evaluateNode returns the value of a node: the sum over the edges below it.
//
// The paper stores a value in every node. Only those at the prefixes are ever
// read, so eval holds just these, by locus. It must have those below top, whose
// subtrees are then not walked again.
func (p *pass) evaluateNode(top ref, eval []int64) (value int64) {
	if top.isLeaf() {
		return 0
	}
	p.work.push(top)
	for batch := range p.work.batches(p.nodes) {
		for _, r := range batch {
			n := &p.nodes[r]
			depth := int(n.depth)
			if depth >= p.maxLen {
				continue
			}
			for _, child := range p.children(n) {
				if child == none {
					continue
				}
				value += p.evaluateEdge(depth, child)
				if child.isLeaf() {
					continue
				}
				if inner := p.onEdge(depth, child); inner != nil {
					value += eval[inner[0]]
				} else {
					p.work.push(child)
				}
			}
		}
	}
	return value
}
