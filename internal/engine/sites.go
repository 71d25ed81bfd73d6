package engine

import (
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// AppendSites appends a row for each site of each pattern to dst, in order.
func (r *Record) AppendSites(dst []Row) ([]Row, error) {
	var most int64
	for _, probe := range r.Found {
		most += int64(len(r.Sites(probe)) * len(r.plan.Users[probe]))
	}
	if err := r.fits(most, rowSize, "ordering its sites", "look for fewer or rarer patterns"); err != nil {
		return dst, err
	}
	first := len(dst)
	dst = slices.Grow(dst, int(most))
	for _, probe := range r.Found {
		for _, user := range r.plan.Users[probe] {
			for strand, own := range [2]int{r.plan.Patterns[user].Left, r.plan.Patterns[user].Right} {
				if own == probe {
					dst = r.appendSitesOf(dst, user, plan.Strand(strand), r.once(r.Sites(probe)))
				}
			}
		}
	}
	sortRows(dst[first:])
	return dst, nil
}

func (r *Record) appendSitesOf(dst []Row, pattern int, strand plan.Strand, sites []int) []Row {
	p := &r.plan.Patterns[pattern]
	if p.Len > r.maxLen {
		return dst // it would lap the circle
	}
	length := len(r.Letters)
	if r.Circle > 0 {
		length = r.Circle
	}
	atStart, atEnd := p.Inward.Anchors()
	if strand == plan.Minus {
		atStart, atEnd = atEnd, atStart
	}
	for _, start := range sites {
		if end := start + p.Len; (start == 0 || !atStart) && (end == length || !atEnd) {
			dst = append(dst, Row{Pair: plan.PairID(pattern), Start: uint32(start), End: uint32(end), Copies: 1, Strand: strand})
		}
	}
	return dst
}
