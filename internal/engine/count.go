package engine

import (
	"cmp"
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// Count sets the Distinct of each hit, and the Copies of those that are filtered.
func (r *Record) Count() error {
	defer r.dropIndex()
	return r.count()
}

func (r *Record) count() error {
	for i := range r.Hits {
		hit := &r.Hits[i]
		if !hit.Filtered() {
			continue
		}
		r.made = rowMaker{rows: r.rows[:0]}
		if err := r.addFiltered(hit); err != nil {
			return err
		}
		r.rows, hit.Distinct = r.made.rows, int64(len(r.merge(r.made.rows)))
	}
	if r.lone() {
		for i := range r.Hits {
			r.Hits[i].Distinct = r.Hits[i].Copies
		}
		return nil
	}
	r.made = rowMaker{}
	return r.solve(r.countSorted, r.countInTree)
}

// addFiltered appends a row for each copy of a filtered hit, if there is room.
func (r *Record) addFiltered(hit *Hit) error {
	if err := r.fits(hit.Copies, 2*rowSize, "comparing its copies one by one", "lower --max-len"); err != nil {
		return err
	}
	return r.addCopies(hit)
}

func (r *Record) findHit(id plan.PairID) (int, bool) {
	return slices.BinarySearchFunc(r.Hits, id, func(hit Hit, id plan.PairID) int { return cmp.Compare(hit.ID, id) })
}
