package stree

import (
	"bytes"
	"math/bits"
)

// A ref names a node, and with it the edge that leads there. An inner node is an
// index into Tree.nodes. A leaf takes no space: it is the complement of the
// position where its suffix starts. The root is nobody's child, so zero also
// marks an empty slot.
type ref int32

const (
	root ref = 0
	none ref = 0
)

func leaf(start int) ref   { return ^ref(start) }
func (r ref) isLeaf() bool { return r < 0 }
func (r ref) start() int   { return int(^r) }

// A node is an inner node, in 28 bytes. It holds the place and length of its
// whole string, from which an edge's index pair follows, so splitting an edge
// never writes to the node below.
//
// The slots take one of three forms:
//
//	direct    child 0 | child 1 | child 2 | child 3          codes below 4, by code
//	labelled  child   | child   | child   | 3 codes, count   up to three of any codes
//	spilled   block   |         |         | count            more, in Tree.spill
//
// Nearly every node of a DNA tree is direct. Edges that hold only a terminator
// are never looked up, and take no slot.
type node struct {
	slots [directCodes]ref
	depth int32  // the length of the node's string
	place uint32 // where that string first occurs, and the flag indirect
	link  ref    // the suffix link; once the tree is built, see [Tree.chainEnded]
}

const (
	directCodes = 4
	maxLabelled = 3
	indirect    = 1 << 31 // in node.place: the node is labelled or spilled
	tally       = 3       // the slot that holds the count, in its top byte, and the labels
)

func (n *node) first() int   { return int(n.place &^ indirect) }
func (n *node) direct() bool { return n.place&indirect == 0 }

// count returns the number of children of a node that is not direct: 1 to 256.
func (n *node) count() int { return int(uint32(n.slots[tally])>>24) + 1 }

// A spill holds the children of spilled nodes, and their first codes at the same
// indices. A node's block has a power of two for its size, and is abandoned for
// one twice as large when it is full.
type spill struct {
	codes    []byte
	children []ref
}

// minBlock is the size of the smallest block, and the unit of block addresses.
const minBlock = 8

// block returns the bounds of a spilled node's children in the spill.
func (n *node) block() (from, to int) {
	from = int(n.slots[0]) * minBlock
	return from, from + n.count()
}

// reserve makes room for so many children. Any more cost a copy.
func (s *spill) reserve(n int) {
	s.codes, s.children = makeHuge[byte](n)[:0], makeHuge[ref](n)[:0]
}

// newBlock returns the address of a block of the given size that starts with the
// given edges.
func (s *spill) newBlock(size int, codes []byte, children []ref) ref {
	at := len(s.codes)
	s.codes = append(s.codes, make([]byte, size)...)
	s.children = append(s.children, make([]ref, size)...)
	copy(s.codes[at:], codes)
	copy(s.children[at:], children)
	return ref(at / minBlock)
}

// first returns where the string of a node or leaf first occurs.
func (t *Tree) first(r ref) int {
	if r.isLeaf() {
		return r.start()
	}
	return t.nodes[r].first()
}

// depth returns the length of the string of a node or leaf, without a terminator.
func (t *Tree) depth(r ref) int {
	if r.isLeaf() {
		return int(t.ends[t.textAt(r.start())]) - r.start()
	}
	return int(t.nodes[r].depth)
}

// children returns the slots of n's children, some of which may be empty.
func (t *Tree) children(n *node) []ref {
	switch {
	case n.direct():
		return n.slots[:]
	case n.count() <= maxLabelled:
		return n.slots[:n.count()]
	}
	from, to := n.block()
	return t.spill.children[from:to]
}

// child returns n's child whose edge starts with the code, or none.
func (t *Tree) child(n *node, code byte) ref {
	if slot := t.slot(n, code); slot != nil {
		return *slot
	}
	return none
}

// slot returns n's slot for the code, or nil if it has none.
func (t *Tree) slot(n *node, code byte) *ref {
	if n.place < indirect && code < directCodes {
		return &n.slots[code]
	}
	return t.searchSlots(n, code)
}

// searchSlots is the slow path of [Tree.slot].
func (t *Tree) searchSlots(n *node, code byte) *ref {
	if n.direct() {
		return nil
	}
	if n.count() <= maxLabelled {
		// The lowest zero byte of x is the first label that equals the code.
		x := uint32(n.slots[tally]) ^ uint32(code)*0x010101
		if i := bits.TrailingZeros32((x-0x010101)&^x&0x808080) / 8; i < n.count() {
			return &n.slots[i]
		}
		return nil
	}
	from, to := n.block()
	if i := bytes.IndexByte(t.spill.codes[from:to], code); i >= 0 {
		return &t.spill.children[from+i]
	}
	return nil
}

// addChild gives n a child whose edge starts with a code that n lacks.
func (t *Tree) addChild(n *node, code byte, child ref) {
	switch {
	case !n.direct():
		t.appendChild(n, n.count(), code, child)
	case code < directCodes:
		n.slots[code] = child
	default:
		old, count := n.slots, 0
		n.slots, n.place = [directCodes]ref{}, n.place|indirect
		for c, r := range old {
			if r != none {
				t.appendChild(n, count, byte(c), r)
				count++
			}
		}
		t.appendChild(n, count, code, child)
	}
}

// appendChild adds a child after the count that n has, where n is not direct.
func (t *Tree) appendChild(n *node, count int, code byte, child ref) {
	labels := n.slots[tally] & 0xffffff
	switch {
	case count < maxLabelled:
		n.slots[count] = child
		n.slots[tally] = ref(count)<<24 | labels | ref(code)<<(8*count)
		return
	case count == maxLabelled:
		codes := []byte{byte(labels), byte(labels >> 8), byte(labels >> 16)}
		n.slots[0] = t.spill.newBlock(minBlock, codes, n.slots[:count])
	case count >= minBlock && count&(count-1) == 0:
		from, to := n.block()
		n.slots[0] = t.spill.newBlock(2*count, t.spill.codes[from:to], t.spill.children[from:to])
	}
	_, to := n.block()
	t.spill.codes[to], t.spill.children[to] = code, child
	n.slots[tally] = ref(count) << 24
}
