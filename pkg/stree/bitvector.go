package stree

import "math/bits"

// A bitVector is a set of positions. Once indexed, it counts the members below a
// position and finds the next member in constant time, at two bits a position.
type bitVector []bitWord

// A bitWord holds 64 positions beside their index, so that a look-up is one cache miss.
type bitWord struct {
	bits   uint64
	before int32 // members in earlier words
	next   int32 // the first member in a later word, or noMember
}

const noMember = MaxLetters + 1

// newBitVector returns an empty set for the positions from 0 to n.
func newBitVector(n int) bitVector {
	return makeHuge[bitWord](n/64 + 1)
}

func (v bitVector) set(i int) {
	v[i>>6].bits |= 1 << (i & 63)
}

func (v bitVector) has(i int) bool {
	return v[i>>6].bits>>(i&63)&1 != 0
}

// index readies rank and next, after the last call of set.
func (v bitVector) index() {
	members := 0
	for i := range v {
		v[i].before = int32(members)
		members += bits.OnesCount64(v[i].bits)
	}
	next := noMember
	for i := len(v) - 1; i >= 0; i-- {
		v[i].next = int32(next)
		if v[i].bits != 0 {
			next = i<<6 + bits.TrailingZeros64(v[i].bits)
		}
	}
}

// rank returns the number of members below i.
func (v bitVector) rank(i int) int {
	w := &v[i>>6]
	return int(w.before) + bits.OnesCount64(w.bits&(1<<(i&63)-1))
}

// next returns the first member at or after i, or noMember.
func (v bitVector) next(i int) int {
	w := &v[i>>6]
	if rest := w.bits >> (i & 63); rest != 0 {
		return i + bits.TrailingZeros64(rest)
	}
	return int(w.next)
}
