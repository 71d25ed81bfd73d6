package engine

import (
	"slices"

	"github.com/seqaffix/seqaffix/internal/input/mates"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// This file enumerates copies, at a cost of constant time each. That is for
// listing them all, and for the hits that are [Hit.Enumerated].

// An Interval is the letters of a text from Start up to End.
type Interval struct{ Start, End int }

func (i Interval) len() int { return i.End - i.Start }

// A Copy is two sites, in plus-strand order. A missing site is the empty interval at the record's end.
type Copy struct{ Left, Right Interval }

func (c *Copy) length() int { return c.Right.End - c.Left.Start }

// allows reports whether c is a copy of pair p: its left site neither starts nor ends
// after its right site, the two sites do not overlap if p keeps them apart, and its
// length is within the bounds, or is not known. A plan may ask for a site in each mate instead.
func (r *Record) allows(p *plan.Pair, c *Copy) bool {
	if c.Left.Start > c.Right.Start || c.Left.End > c.Right.End || p.Apart && c.Left.End > c.Right.Start {
		return false
	}
	if r.joinEnd > 0 && r.plan.SiteInEachMate {
		return c.Left.End <= r.joinEnd-len(mates.Spacer) && r.joinEnd <= c.Right.Start
	}
	return p.MinLen <= c.length() && c.length() <= min(p.MaxLen, r.maxLen) || r.spansJoin(c)
}

// spansJoin reports whether c has letters of both mates of a joined pair.
func (r *Record) spansJoin(c *Copy) bool {
	return c.Left.Start < r.joinEnd-len(mates.Spacer) && r.joinEnd < c.Right.End
}

// edits returns those of a needle's site.
func (r *Record) edits(needle int, site Interval) int { return r.editsIn(r.Letters, needle, site) }

// editsIn is [Record.edits] in the letters of any record.
func (e *Engine) editsIn(letters []byte, needle int, site Interval) int {
	if e.plan.Rules.Mismatches == 0 || needle == plan.NoNeedle {
		return 0
	}
	if e.plan.Rules.Gaps() == 0 && e.plan.Elastic(needle) == nil {
		site.End = len(letters) // so that its last letters can be read as a whole word
	}
	return e.plan.Edits(needle, letters[site.Start:site.End])
}

// editsOf returns the edits of the two sites of c.
func (r *Record) editsOf(p *plan.Pair, c *Copy, strand match.Strand) (left, right int) {
	leftPattern, rightPattern := p.Ends(strand)
	return r.edits(leftPattern.Left, c.Left), r.edits(rightPattern.Right, c.Right)
}

// A progress says how an enumeration goes on after a copy.
type progress uint8

const (
	next     progress = iota
	nextLeft          // pass over the longer copies from the same left site
	stop
)

// eachCopy calls visit with each copy of p on a strand, ordered by start and then by
// end. It returns false if it stopped early, because visit said so or the run was cancelled.
func (r *Record) eachCopy(p *plan.Pair, strand match.Strand, visit func(Copy) progress) bool {
	var g grid
	if !g.set(r, p, strand) {
		return true
	}
	lo, hi, exact := 0, 0, !p.Gapped && !p.Ranged() && r.joinEnd == 0
	for i, start := range r.once(g.left) {
		if g.right[0] < start+g.nearest() {
			lo = seek(g.right, lo, start+g.nearest())
		}
		if g.right[len(g.right)-1] > start+g.farthest() {
			hi = seek(g.right, hi, start+g.farthest()+1)
		} else {
			hi = len(g.right) // as in most reads
		}
		if hi-lo > 64 && r.ctx.Err() != nil {
			return false
		}
		after := next
		for j := lo; j < hi && after == next; j++ {
			c := Copy{r.Site(g.leftNeedle, i), r.Site(g.rightNeedle, j)}
			if exact || r.allows(p, &c) {
				after = visit(c)
			}
		}
		if after == stop {
			return false
		}
	}
	return true
}

// hasCopy reports whether a hit has any copy.
func (r *Record) hasCopy(hit *Hit) bool {
	return slices.ContainsFunc(r.strands, func(strand match.Strand) bool {
		return !r.eachCopy(&hit.Pair, strand, func(Copy) progress { return stop })
	})
}

// eachCounted is [Record.eachCopy] on all strands, for the copies that count before any pick.
// It skips a copy that a rival beats, and takes a symmetric pair's copy, which is found on
// both strands, on one of them only.
func (r *Record) eachCounted(hit *Hit, visit func(Copy, match.Strand) progress) bool {
	rivals := r.rivals(hit)
	for _, strand := range r.strands {
		if !hit.onStrand[strand] {
			continue
		}
		done := r.eachCopy(&hit.Pair, strand, func(c Copy) progress {
			if hit.Symmetric && r.firstStrand(&c) != strand || (len(rivals) > 1 || hit.Rivalry != 0 && hit.Ranged()) && r.beaten(hit, rivals, &c, strand) {
				return next
			}
			return visit(c, strand)
		})
		if !done {
			return false
		}
	}
	return true
}

// addCopies appends a row to r.made for each copy of hit, and sets hit.Copies to the number of those.
func (r *Record) addCopies(hit *Hit) error {
	if hit.picked != nil {
		for _, c := range hit.picked {
			if r.made.trim && hit.Open() {
				c.Copy = r.withCutSite(&hit.Pair, c.Copy, c.strand)
			}
			r.addRow(&hit.Pair, &c.Copy, 1, c.strand)
		}
		return nil
	}
	hit.Copies = 0
	done := r.eachCounted(hit, func(c Copy, strand match.Strand) progress {
		hit.Copies++
		r.addRow(&hit.Pair, &c, 1, strand)
		return next
	})
	if !done {
		return r.ctx.Err()
	}
	return nil
}

// firstStrand returns the strand on which a copy's letters sort first, plus on a tie.
func (r *Record) firstStrand(c *Copy) match.Strand {
	plus := stretch{origin: c.Left.Start, length: c.length(), strand: match.Plus}
	minus := stretch{origin: c.Right.End, length: c.length(), strand: match.Minus}
	if order, _ := r.compare(&plus, &minus, 0); order > 0 {
		return match.Minus
	}
	return match.Plus
}
