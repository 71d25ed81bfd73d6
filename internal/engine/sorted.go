package engine

import (
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// This file is the scan engine. Each prefix site gives a stretch: its longest
// copy, of which its other copies are the beginnings. Sorted by their letters,
// with the number that each shares with the one before, the stretches are the
// leaves of a trie, and a product is a place in the trie at which a suffix site
// ends. As in the suffix tree, that depends on the letters alone, so any stretch
// that passes through a place can tell.

// sortStretches returns a hit's stretches in order, or false if the meter ran out.
func (r *Record) sortStretches(grids *[2]grid, m *meter) ([]stretch, bool) {
	s := r.stretches[:0]
	plus, minus := &grids[plan.Plus], &grids[plan.Minus]
	plus.eachLeft(r.once(plus.left), func(left int, rights []int) {
		_, end := r.reach(left)
		if n := bisect(rights, 0, len(rights), end-plus.rightLen+1); n > 0 {
			s = append(s, stretch{origin: left, length: rights[n-1] + plus.rightLen - left, strand: plan.Plus})
		}
	})
	first := 0
	for _, right := range minus.right {
		origin := right + minus.rightLen
		start, _ := r.reach(origin - 1)
		first = seek(minus.left, first, max(start, origin-minus.maxLen))
		if first < len(minus.left) && origin-minus.left[first] >= minus.minLen {
			s = append(s, stretch{origin: origin, length: origin - minus.left[first], strand: plan.Minus})
		}
	}
	r.stretches = s
	if len(s) < 2 {
		return s, true
	}
	r.spare = append(r.spare[:0], s...)
	return s, r.mergeSort(s, r.spare, m)
}

// grids returns a pair's grid for each strand, empty for one that is not searched.
func (r *Record) grids(p *plan.Pair) (grids [2]grid) {
	for _, strand := range r.strands {
		grids[strand].set(r, p, strand)
	}
	return grids
}

// mergeSort sorts s, given a copy of it to work in. Since a merge knows what each
// head shares with the last stretch out, it compares letters only on a tie and
// only from there on: in all, about as many as neighbours end up sharing.
func (r *Record) mergeSort(s, work []stretch, m *meter) bool {
	if len(s) < 2 {
		return true
	}
	half := len(s) / 2
	a, b := work[:half], work[half:]
	if !r.mergeSort(a, s[:half], m) || !r.mergeSort(b, s[half:], m) {
		return false
	}
	out := s[:0]
	for len(a) > 0 && len(b) > 0 {
		order := b[0].shared - a[0].shared
		if order == 0 {
			known, shared := a[0].shared, 0
			if order, shared = r.compare(&a[0], &b[0], known); order <= 0 {
				b[0].shared = shared
			} else {
				a[0].shared = shared
			}
			if !m.spend(shared - known) {
				return false
			}
		}
		if order <= 0 {
			out, a = append(out, a[0]), a[1:]
		} else {
			out, b = append(out, b[0]), b[1:]
		}
	}
	copy(s[len(out):], a)
	copy(s[len(out):], b)
	m.steps += len(s)
	return true
}

// ends returns the suffix sites at which the copies that begin s end, for lengths
// above shorter and up to longest.
func (g *grid) ends(s *stretch, shorter, longest int) []int {
	shortest := max(shorter+1, g.minLen)
	if s.strand == plan.Plus {
		return between(g.right, s.origin+shortest-g.rightLen, s.origin+longest-g.rightLen)
	}
	return between(g.left, s.origin-longest, s.origin-shortest)
}

// countSorted counts a hit's products: each stretch adds those that are longer
// than what it shares with the one before.
func (r *Record) countSorted(hit *Hit, m *meter) bool {
	grids := r.grids(&hit.Pair)
	sorted, ok := r.sortStretches(&grids, m)
	if !ok {
		return false
	}
	hit.Distinct = 0
	for i := range sorted {
		s := &sorted[i]
		hit.Distinct += int64(len(grids[s.strand].ends(s, s.shared, s.length)))
	}
	return true
}

// A group is a node of the trie: the stretches that share their first depth letters.
type group struct {
	depth  int
	member *stretch
	copies int
	origin [2]int // the lowest on each strand, or absent
}

// absent is beyond any position, and can be added to.
const absent = math.MaxInt / 2

func (g *group) absorb(child *group) {
	g.copies += child.copies
	g.origin = [2]int{min(g.origin[0], child.origin[0]), min(g.origin[1], child.origin[1])}
}

// listSorted reports a hit's products. It walks the trie from the leaves up,
// with the groups that are still open on a stack.
func (r *Record) listSorted(hit *Hit, m *meter, out *rowMaker) bool {
	grids := r.grids(&hit.Pair)
	sorted, ok := r.sortStretches(&grids, m)
	if !ok {
		return false
	}
	open := append(slices.Grow(r.open[:0], 2), group{})
	for i := range sorted {
		next := 0
		if i+1 < len(sorted) {
			next = sorted[i+1].shared
		}
		g := r.leaf(&sorted[i])
		for {
			top := &open[len(open)-1]
			if g.depth > top.depth {
				g.report(&grids[g.member.strand], max(top.depth, next), &hit.Pair, out)
			}
			if next > top.depth {
				g.depth = next
				open = append(open, g)
				break
			}
			top.absorb(&g)
			if next == top.depth {
				break
			}
			g, open = *top, open[:len(open)-1]
		}
	}
	r.open = open
	return true
}

// leaf returns the group of one stretch. On a circle, a minus stretch that begins
// before the text's last turn repeats one that begins in it: it adds no copy, but
// may be a product's first.
func (r *Record) leaf(s *stretch) group {
	g := group{depth: s.length, member: s, copies: 1, origin: [2]int{absent, absent}}
	g.origin[s.strand] = s.origin
	if r.Circle > 0 && s.strand == plan.Minus && s.origin <= len(r.Letters)-r.Circle {
		g.copies = 0
	}
	return g
}

// report gives out the products on the edge into the group, which starts at depth parent.
func (g *group) report(members *grid, parent int, pair *plan.Pair, out *rowMaker) {
	for _, site := range members.ends(g.member, parent, g.depth) {
		length := g.member.origin - site
		if g.member.strand == plan.Plus {
			length = site + members.rightLen - g.member.origin
		}
		starts := g.origin
		if starts[plan.Minus] != absent {
			starts[plan.Minus] -= length
		}
		out.addProduct(pair, starts, length, g.copies)
	}
}
