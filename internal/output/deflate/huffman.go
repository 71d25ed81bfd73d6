package deflate

import (
	"math/bits"
	"slices"
)

// codeLengths returns the lengths of a Huffman code for symbols that occur so often. Symbols that
// do not occur get none, but for the first two, since some readers refuse a code of fewer words.
func codeLengths(counts []int32) []uint8 {
	type node struct{ symbol, weight, parent, depth int32 }
	nodes, total := make([]node, 0, 2*lengthSymbols), int32(0)
	for symbol, count := range counts {
		if count > 0 || symbol < 2 {
			nodes, total = append(nodes, node{symbol: int32(symbol), weight: count}), total+count
		}
	}
	slices.SortFunc(nodes, func(a, b node) int { return int(a.weight-b.weight)*lengthSymbols + int(a.symbol-b.symbol) })
	leaves, lengths := len(nodes), make([]uint8, len(counts))
	// A tree that is too deep is built again, with more weight for the rarest symbols.
	for least := 1 + total>>maxCodeBits; ; least *= 2 {
		nodes = nodes[:leaves]
		for i := range nodes {
			nodes[i].weight = max(nodes[i].weight, least)
		}
		// The leaves are in order of weight, and so are the inner nodes after them. So the
		// lightest node without a parent is the next of one kind or the other.
		leaf, inner := 0, leaves
		adoptLightest := func() (weight int32) {
			next := &inner
			if leaf < leaves && (inner == len(nodes) || nodes[leaf].weight <= nodes[inner].weight) {
				next = &leaf
			}
			child := &nodes[*next]
			*next, child.parent = *next+1, int32(len(nodes))
			return child.weight
		}
		for range leaves - 1 {
			weight := adoptLightest() + adoptLightest()
			nodes = append(nodes, node{weight: weight})
		}
		for i := len(nodes) - 2; i >= 0; i-- {
			nodes[i].depth = nodes[nodes[i].parent].depth + 1
		}
		for _, n := range nodes[:leaves] {
			lengths[n.symbol] = uint8(n.depth)
		}
		if slices.Max(lengths) <= maxCodeBits {
			return lengths
		}
	}
}

// canonicalCode returns the codewords that have these lengths. They are consecutive numbers,
// given out in order of length and then of symbol (RFC 1951, 3.2.2).
func canonicalCode(lengths []uint8) []bitString {
	var count, next [maxCodeBits + 1]uint16
	for _, n := range lengths {
		count[n]++
	}
	for n := 1; n < maxCodeBits; n++ {
		next[n+1] = 2 * (next[n] + count[n])
	}
	code := make([]bitString, len(lengths))
	for symbol, n := range lengths {
		if n > 0 {
			code[symbol] = bitsOf(int(bits.Reverse16(next[n])>>(16-n)), int(n))
			next[n]++
		}
	}
	return code
}
