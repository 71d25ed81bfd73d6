package judge

import (
	"cmp"
	"slices"

	"github.com/seqaffix/seqaffix/internal/bind"
)

// A landmark ties a point of the reference to one of the record.
type landmark struct {
	chrom, at int // on the reference
	// The reference's plus strand is the record's minus strand if flipped, and
	// otherwise its plus strand. Positions on that are greater by shift.
	shift   int
	flipped bool
	// confirmed says that other landmarks may be used together with this one.
	confirmed bool
}

const (
	// reach is the greatest distance at which a landmark says anything.
	reach = 50_000
	// largestIndel is the most by which the shifts of neighbours may differ.
	largestIndel = 10_000
	// bracketSlack is how far a site may be from where landmarks on both sides put it.
	bracketSlack = 6
)

// slack returns how far a site may be from where one landmark puts it, for
// indels on the way.
func slack(distance int) int { return 12 + abs(distance)/25 }

func landmarkOf(a *assay, o *oligo, s *bind.Site) landmark {
	at := s.From
	if o.spot.minus {
		at = -s.To
	}
	return landmark{chrom: a.chrom, at: o.spot.start, shift: at - o.spot.start, flipped: s.Minus != o.spot.minus}
}

func inReferenceOrder(a, b landmark) int { return cmp.Or(a.chrom-b.chrom, a.at-b.at) }

// A marker is a primer whose site, in a product, is a landmark.
type marker struct {
	*oligo
	assay, role int
}

// listMarkers puts the markers in the reference's order, so that each record's
// landmarks need no sorting.
func (p *Panel) listMarkers() {
	p.markers = nil
	for i := range p.assays {
		for role, oligos := range p.assays[i].oligos[:probe] {
			for _, o := range oligos {
				if o.spot.known && o.spot.doubt == 0 {
					p.markers = append(p.markers, marker{o, i, role})
				}
			}
		}
	}
	slices.SortStableFunc(p.markers, func(a, b marker) int {
		return cmp.Or(p.assays[a.assay].chrom-p.assays[b.assay].chrom, a.spot.start-b.spot.start)
	})
}

// findLandmarks gathers the record's: the sites of products that have about
// their expected length, and if need be the reference's tags.
func (j *Judge) findLandmarks() error {
	j.landmarks = j.landmarks[:0]
	for _, m := range j.markers {
		a, f := &j.assays[m.assay], &j.best[m.assay]
		if s := &f.Sites[m.role]; f.Decided() && s.Oligo == m.Oligo && abs(f.Length-a.expected) <= a.expected/2 {
			j.landmarks = append(j.landmarks, landmarkOf(a, m.oligo, s))
		}
	}
	if j.tags.scanner == nil || !j.needsTags() {
		return nil
	}
	err := j.findTags()
	slices.SortStableFunc(j.landmarks, inReferenceOrder)
	return err
}

// needsTags reports whether an assay with no product is far from all that have
// one. Tags take another pass over the record, which a tiling seldom needs.
func (j *Judge) needsTags() bool {
	const far = 2000
	for i := range j.assays {
		if a := &j.assays[i]; a.expected > 0 && !j.best[i].Decided() {
			if l, ok := j.nearestLandmark(a); !ok || abs(l.at-a.middle) > far {
				return true
			}
		}
	}
	return false
}

// neighbours returns the landmarks next before and after a point of the
// reference. One that is missing or out of reach is nil.
func (j *Judge) neighbours(chrom, at int) (near [2]*landmark) {
	after, _ := slices.BinarySearchFunc(j.landmarks, landmark{chrom: chrom, at: at}, inReferenceOrder)
	for side, i := range [2]int{after - 1, after} {
		if i >= 0 && i < len(j.landmarks) && j.landmarks[i].chrom == chrom && abs(j.landmarks[i].at-at) <= reach {
			near[side] = &j.landmarks[i]
		}
	}
	return near
}

// nearestLandmark returns the one that is nearest to the middle of an amplicon.
func (j *Judge) nearestLandmark(a *assay) (nearest landmark, ok bool) {
	if a.expected == 0 {
		return nearest, false
	}
	for _, l := range j.neighbours(a.chrom, a.middle) {
		if l != nil && (!ok || abs(l.at-a.middle) < abs(nearest.at-a.middle)) {
			nearest, ok = *l, true
		}
	}
	nearest.confirmed = true
	return nearest, ok
}

// confirms reports whether a neighbour puts a landmark about where it is.
func (j *Judge) confirms(l landmark) bool {
	for _, n := range j.neighbours(l.chrom, l.at) {
		if n != nil && n.flipped == l.flipped && abs(j.finder.Shortest(n.shift-l.shift)) <= slack(n.at-l.at) {
			return true
		}
	}
	return false
}

// inLine reports whether a large indel could explain why a landmark is not where a neighbour puts it.
func (j *Judge) inLine(l landmark) bool {
	for _, n := range j.neighbours(l.chrom, l.at) {
		if n != nil {
			if _, ok := j.follows(*n, l); ok {
				return true
			}
		}
	}
	return false
}

// follows reports whether an indel at most lies between a landmark and a guide,
// and no rearrangement. It returns the landmark, on a circle in the guide's turn.
func (j *Judge) follows(l, guide landmark) (landmark, bool) {
	indel, distance := j.finder.Shortest(l.shift-guide.shift), l.at-guide.at
	l.shift = guide.shift + indel
	return l, l.flipped == guide.flipped && abs(indel) <= largestIndel && (distance < 0) == (distance+indel < 0)
}

// bracket returns the nearest landmark on each side of a point, out of a guide
// and those that follow it. If one side has none, both are that of the other.
func (j *Judge) bracket(guide landmark, at int) (before, after landmark) {
	var sides [2]landmark
	var has [2]bool
	if guide.at < at {
		sides[0], has[0] = guide, true
	} else {
		sides[1], has[1] = guide, true
	}
	for side, n := range j.neighbours(guide.chrom, at) {
		if n == nil || !guide.confirmed || has[side] && abs(guide.at-at) <= abs(n.at-at) {
			continue
		}
		if l, ok := j.follows(*n, guide); ok {
			sides[side], has[side] = l, true
		}
	}
	switch {
	case !has[0]:
		return sides[1], sides[1]
	case !has[1]:
		return sides[0], sides[0]
	}
	return sides[0], sides[1]
}

// findNear seeks an oligo where a guide, and the landmarks that follow it, put its spot.
func (j *Judge) findNear(o *oligo, guide landmark) bind.Site {
	at := o.spot.start
	before, after := j.bracket(guide, at)
	lo, hi := at+min(before.shift, after.shift), at+max(before.shift, after.shift)
	room := slack(before.at - at)
	if before != after {
		// However much is deleted, the site has not passed either landmark.
		first, last := before.at+before.shift, after.at+after.shift
		lo, hi, room = min(max(lo, first), last), max(min(hi, last), first), bracketSlack
	}
	room += o.spot.doubt
	w := bind.Window{Minus: guide.flipped != o.spot.minus, Lo: min(lo, hi) - room, Hi: max(lo, hi) + room}
	if o.spot.minus {
		w.Lo, w.Hi = -w.Hi-o.Len(), -w.Lo-o.Len()
	}
	s := j.finder.Find(o.Oligo, w)
	if s.State == bind.Absent && before.shift-after.shift >= o.Len() {
		return o.Deleted()
	}
	return s
}
