package engine

import "github.com/seqaffix/seqaffix/internal/plan"

// A grid is a pair's sites on one strand. Its copies are the left sites and
// right sites that make a stretch of an allowed length.
type grid struct {
	left, right       []int
	leftLen, rightLen int
	minLen, maxLen    int
}

// set makes g a pair's grid in a record, and reports whether it has sites on both sides.
func (g *grid) set(r *Record, p *plan.Pair, s plan.Strand) bool {
	left, right := p.Ends(s)
	g.left, g.leftLen = r.Sites(left.Left), left.Len
	g.right, g.rightLen = r.Sites(right.Right), right.Len
	g.minLen, g.maxLen = max(p.MinLen, r.minLen), r.maxLen
	return len(g.left) > 0 && len(g.right) > 0
}

// nearest and farthest bound the distance from a copy's left site to its right one.
func (g *grid) nearest() int  { return g.minLen - g.rightLen }
func (g *grid) farthest() int { return g.maxLen - g.rightLen }

// eachLeft calls visit with each of the left sites that has copies, and their right sites.
func (g *grid) eachLeft(lefts []int, visit func(left int, rights []int)) {
	lo, hi := 0, 0
	for _, left := range lefts {
		lo = seek(g.right, lo, left+g.nearest())
		hi = seek(g.right, hi, left+g.farthest()+1)
		if lo < hi {
			visit(left, g.right[lo:hi])
		}
	}
}

// countWithin counts the x in xs and y in ys with lo ≤ y-x ≤ hi. It steps through
// the shorter list and gallops through the longer.
func countWithin(xs, ys []int, lo, hi int) (n int64) {
	if lo > hi {
		return 0
	}
	if len(xs) > len(ys) {
		xs, ys, lo, hi = ys, xs, -hi, -lo
	}
	from, to := 0, 0
	for _, x := range xs {
		from, to = seek(ys, from, x+lo), seek(ys, to, x+hi+1)
		n += int64(to - from)
	}
	return n
}

// between returns the part of a sorted list from lo to hi, both included.
func between(sorted []int, lo, hi int) []int {
	from := bisect(sorted, 0, len(sorted), lo)
	return sorted[from:seek(sorted, from, hi+1)]
}

// seek returns the first index, from from on, of a value of at least want. Its
// cost is the logarithm of how far it goes.
func seek(sorted []int, from, want int) int {
	step := 1
	for from+step <= len(sorted) && sorted[from+step-1] < want {
		from, step = from+step, 2*step
	}
	return bisect(sorted, from, min(from+step-1, len(sorted)), want)
}

// bisect returns the first index from lo to hi of a value of at least want, or hi.
func bisect(sorted []int, lo, hi, want int) int {
	for lo < hi {
		if mid := int(uint(lo+hi) >> 1); sorted[mid] < want {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	return lo
}
