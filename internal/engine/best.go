package engine

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file holds the picks best and apart, which take a record for one molecule, or for
// a few that lie side by side. Their rules apply in this order:
//
//  1. A copy that holds two copies of its own assay side by side is a concatemer, and goes.
//  2. A copy goes if one with fewer edits overlaps it in both sites.
//  3. An assay's best copy has the fewest edits, then is the shortest.
//  4. Between assays the longest best copy wins, since a read is the outer of two nested markers.
//
// In rules 3 and 4, a copy with both sites comes before any with one. Where a probe is required, a copy
// that has it comes first under rule 3, and under rule 4 among those of one length: two assays may
// share their primers, and differ only in the probe.

// keepBest leaves in r.picked the copies that best or apart keeps. Under another pick, which
// comes here only for a joined pair of reads, it leaves the best copy of each assay.
func (r *Record) keepBest() error {
	if err := r.findUnits(); err != nil {
		return err
	}
	r.picked = r.picked[:0]
	if len(r.units) < 2 {
		r.picked = append(r.picked, r.units...)
		return nil
	}
	for i := range r.units {
		if r.lacksProbe(&r.units[i]) {
			r.units[i].probeless = 1
		}
	}
	r.sortByLocus(r.units)
	if r.pick == model.PickBest || r.pick == model.PickApart {
		assays := r.rankUnits(func(_, _ *Hit) bool { return true })
		best := assays[r.winner(assays)][0]
		if r.pick == model.PickBest {
			r.picked = append(r.picked, best)
			return nil
		}
		if 2*best.length() >= r.length() {
			r.keepApart(assays)
			return nil
		}
	}
	// The record is far longer than its best copy, and so a template for any number of assays.
	assays := r.rankUnits(func(a, b *Hit) bool { return a.Assay == b.Assay })
	for i := range assays {
		r.keepApart(assays[i : i+1])
	}
	return nil
}

// findUnits sets r.units to the copies that are no concatemers (rule 1). The candidates are the copies in
// r.picked and, unless the pick is nearest, innermost or outermost, every pair of sites of the hits.
//
// Let soonest(x) be the least end of an assay's copies that start at x or later. A copy
// is a concatemer just if soonest(soonest(its start)) ≤ its end:
//
//	copy   F-----R..F-----R......R
//	             ^ soonest(start)
//	                      ^ soonest(soonest(start))
//
// So the copies from one site are passed over from the first concatemer on, and a
// tandem repeat has about as many units as sites.
func (r *Record) findUnits() (err error) {
	slices.SortFunc(r.picked, func(a, b candidate) int { return cmp.Compare(a.hit, b.hit) })
	r.units = r.units[:0]
	rest, first := r.picked, 0
	for hits := range runs(r.Hits, func(hit *Hit) int { return hit.Assay }) {
		end, n := first+len(hits), 0
		for n < len(rest) && int(rest[n].hit) < end {
			n++
		}
		r.reaches = r.reaches[:0]
		r.eachCandidate(rest[:n], first, end, func(c candidate) progress {
			r.reaches = append(r.reaches, Interval{c.Left.Start, c.Right.End})
			return nextLeft
		})
		r.orderReaches()
		r.eachCandidate(rest[:n], first, end, func(c candidate) progress {
			if r.soonest(r.soonest(c.Left.Start)) <= c.Right.End {
				return nextLeft
			}
			if err = r.addUnit(c); err != nil {
				return stop
			}
			return next
		})
		if err := cmp.Or(err, r.ctx.Err()); err != nil {
			return err
		}
		rest, first = rest[n:], end
	}
	return nil
}

// eachCandidate calls visit with the copies of r.Hits[first:end], which are an assay's:
// those that are listed, and those that are still implicit in the sites.
func (r *Record) eachCandidate(listed []candidate, first, end int, visit func(candidate) progress) {
	for _, c := range listed {
		if visit(c) == stop {
			return
		}
	}
	for i := first; i < end && !r.pick.TakesNearest(); i++ {
		done := r.eachCounted(&r.Hits[i], func(c Copy, strand match.Strand) progress {
			return visit(candidate{Copy: c, hit: int32(i), strand: strand})
		})
		if !done {
			return
		}
	}
}

// orderReaches takes r.reaches, which hold the shortest copy from each site, and makes them
// a table for [Record.soonest]: sorted by Start, with the least End from there on.
func (r *Record) orderReaches() {
	if r.Circle > 0 {
		for _, c := range r.reaches {
			r.reaches = append(r.reaches, Interval{c.Start + r.Circle, c.End + r.Circle})
		}
	}
	slices.SortFunc(r.reaches, func(a, b Interval) int { return a.Start - b.Start })
	for i := len(r.reaches) - 2; i >= 0; i-- {
		r.reaches[i].End = min(r.reaches[i].End, r.reaches[i+1].End)
	}
}

// soonest returns the least end of the assay's copies that start at from or later, or absent.
func (r *Record) soonest(from int) int {
	i, _ := slices.BinarySearchFunc(r.reaches, from, func(c Interval, from int) int { return c.Start - from })
	if i == len(r.reaches) {
		return absent
	}
	return r.reaches[i].End
}

// addUnit counts the edits of c, and appends it to r.units.
func (r *Record) addUnit(c candidate) (err error) {
	if err := r.checkUnits(); err != nil {
		return err
	}
	left, right := r.editsOf(&r.Hits[c.hit].Pair, &c.Copy, c.strand)
	c.edits = int32(left + right)
	r.units, err = r.appendCandidate(r.units, c)
	return err
}

// rankUnits applies rules 2 and 3 to r.units, which are sorted by locus. Rule 2 holds between
// the hits that compete. It returns the copies that are left of each assay, the best first.
func (r *Record) rankUnits(compete func(a, b *Hit) bool) [][]candidate {
	fewest := int32(math.MaxInt32)
	for i := range r.units {
		fewest = min(fewest, r.units[i].edits)
	}
	r.survivors = r.appendUnbeaten(r.survivors[:0], r.units, func(c *candidate) bool { return c.edits > fewest },
		func(rival, c *candidate) bool {
			return rival.edits < c.edits && compete(&r.Hits[rival.hit], &r.Hits[c.hit])
		})
	slices.SortFunc(r.survivors, func(a, b candidate) int {
		return cmp.Or(r.Hits[a.hit].Assay-r.Hits[b.hit].Assay, int(a.probeless-b.probeless), r.missing(&a)-r.missing(&b),
			int(a.edits-b.edits), a.length()-b.length(), a.Left.Start-b.Left.Start, int(a.strand)-int(b.strand), int(a.hit-b.hit))
	})
	r.assays = slices.AppendSeq(r.assays[:0], runs(r.survivors, func(c *candidate) int { return r.Hits[c.hit].Assay }))
	return r.assays
}

// missing returns how many of its two sites c lacks.
func (r *Record) missing(c *candidate) int {
	if r.Hits[c.hit].Open() {
		return 1
	}
	return 0
}

// winner returns the index of the assay whose first copy wins by rule 4, or -1 if none has a copy.
func (r *Record) winner(assays [][]candidate) int {
	beats := func(a, b *candidate) bool {
		return cmp.Or(r.missing(a)-r.missing(b), b.length()-a.length(), int(a.probeless-b.probeless), int(a.edits-b.edits)) < 0
	}
	winner := -1
	for i, copies := range assays {
		if len(copies) > 0 && (winner < 0 || beats(&copies[0], &assays[winner][0])) {
			winner = i
		}
	}
	return winner
}

// keepApart appends to r.picked the best copy of the assays, then the best that shares no
// letter with those kept, and so on. A joined pair of reads is one molecule, and so keeps
// at most one copy of an assay.
func (r *Record) keepApart(assays [][]candidate) {
	if len(r.taken) < r.length() {
		r.taken = make([]byte, 2*r.length())
	}
	first := len(r.picked)
	for winner := r.winner(assays); winner >= 0; winner = r.winner(assays) {
		r.picked = append(r.picked, assays[winner][0])
		r.mark(&assays[winner][0].Copy, 1)
		if r.joinEnd > 0 {
			assays[winner] = nil
		}
		for i := range assays {
			for len(assays[i]) > 0 && r.isTaken(&assays[i][0].Copy) {
				assays[i] = assays[i][1:]
			}
		}
	}
	for i := first; i < len(r.picked); i++ {
		r.mark(&r.picked[i].Copy, 0)
	}
}

// marksOf returns the bytes of r.taken for the letters of c: those up to a circle's origin, and those past it.
func (r *Record) marksOf(c *Copy) (before, past []byte) {
	n := r.length()
	return r.taken[c.Left.Start:min(c.Right.End, n)], r.taken[:max(0, c.Right.End-n)]
}

func (r *Record) mark(c *Copy, value byte) {
	before, past := r.marksOf(c)
	for _, marks := range [...][]byte{before, past} {
		for i := range marks {
			marks[i] = value
		}
	}
}

// isTaken reports whether c shares a letter with a copy that has been kept. The last letter
// of c is tested first, which mostly spares a long copy the scan of the rest.
func (r *Record) isTaken(c *Copy) bool {
	before, past := r.marksOf(c)
	return before[len(before)-1] != 0 || bytes.IndexByte(before, 1) >= 0 || bytes.IndexByte(past, 1) >= 0
}
