package engine

import (
	"cmp"
	"iter"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// addCopies appends a row for every copy of a hit that counts, and makes its Copies their number.
func (r *Record) addCopies(hit *Hit) error {
	rivals := r.rivals(hit)
	hit.Copies = 0
	for _, strand := range r.strands {
		var g grid
		if !g.set(r, &hit.Pair, strand) {
			continue
		}
		var err error
		g.eachLeft(r.once(g.left), func(start int, rights []int) {
			if len(rights) > 64 && err == nil {
				err = r.ctx.Err()
			}
			for i := 0; i < len(rights) && err == nil; i++ {
				end := rights[i] + g.rightLen
				if hit.Symmetric && r.firstStrand(start, end) != strand || len(rivals) > 1 && r.beaten(hit, rivals, start, end, strand) {
					continue
				}
				hit.Copies++
				r.made.add(&hit.Pair, start, end-start, 1, strand)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// firstStrand returns the strand on which a stretch's letters sort first, plus on a tie.
func (r *Record) firstStrand(start, end int) plan.Strand {
	plus := stretch{origin: start, length: end - start, strand: plan.Plus}
	minus := stretch{origin: end, length: end - start, strand: plan.Minus}
	if order, _ := r.compare(&plus, &minus, 0); order > 0 {
		return plan.Minus
	}
	return plan.Plus
}

// rivals returns the hits of an assay with alternative primers, this one included.
func (r *Record) rivals(hit *Hit) []Hit {
	if hit.Rivalry == 0 {
		return nil
	}
	from, _ := r.findHit(hit.ID)
	to := from
	for from > 0 && r.Hits[from-1].Rivalry == hit.Rivalry {
		from--
	}
	for to < len(r.Hits) && r.Hits[to].Rivalry == hit.Rivalry {
		to++
	}
	return r.Hits[from:to]
}

// A merit ranks the copies of one locus.
type merit struct {
	mismatches, length int
	pair               plan.PairID
}

func (m merit) beats(other merit) bool {
	return cmp.Or(cmp.Compare(m.mismatches, other.mismatches), cmp.Compare(other.length, m.length), cmp.Compare(m.pair, other.pair)) < 0
}

func (r *Record) merit(p *plan.Pair, start, end int, strand plan.Strand) merit {
	prefix, suffix := r.mismatches(r.plan, p, start, end, strand)
	return merit{prefix + suffix, end - start, p.ID}
}

// beaten reports whether a better copy, made by other primers of the assay,
// overlaps this one in both sites.
func (r *Record) beaten(hit *Hit, rivals []Hit, start, end int, strand plan.Strand) bool {
	own := r.merit(&hit.Pair, start, end, strand)
	leftEnd, rightEnd := hit.Ends(strand)
	for i := range rivals {
		rival := &rivals[i].Pair
		if rival.Prefix.Oligo == hit.Prefix.Oligo && rival.Suffix.Oligo == hit.Suffix.Oligo {
			continue // the same pair, or another choice of its ranges
		}
		var g grid
		if !g.set(r, rival, strand) {
			continue
		}
		for left := range r.overlapping(g.left, g.leftLen, start, leftEnd.Len) {
			for right := range r.overlapping(g.right, g.rightLen, end-rightEnd.Len, rightEnd.Len) {
				if right < left {
					right += r.Circle
				}
				if distance := right - left; distance >= g.nearest() && distance <= g.farthest() &&
					r.merit(rival, left, right+g.rightLen, strand).beats(own) {
					return true
				}
			}
		}
	}
	return false
}

// overlapping yields the sites, each siteLen long, that share a letter with the n
// from start on. On a circle they are those of its first turn, some perhaps twice.
func (r *Record) overlapping(sites []int, siteLen, start, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		turn, first, last := sites, start, start
		if r.Circle > 0 {
			turn, first, last = r.once(sites), start%r.Circle-r.Circle, start%r.Circle+r.Circle
		}
		for at := first; at <= last; at += max(1, r.Circle) {
			for _, site := range between(turn, at-siteLen+1, at+n-1) {
				if !yield(site) {
					return
				}
			}
		}
	}
}
