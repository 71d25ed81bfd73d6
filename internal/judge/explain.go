package judge

import "github.com/seqaffix/seqaffix/internal/bind"

const (
	// mostAnchors bounds the places that are examined for one assay.
	mostAnchors = 16
	// widestSearch bounds the search for a partner whose distance is not known.
	widestSearch = 20_000
	// firmSupport is a score that chance seldom gives in a bacterial genome.
	firmSupport = 29 * bind.Bit
)

// explain sets best to the best account of why an assay has no product, if there is any.
func (j *Judge) explain(a *assay, best *Finding) error {
	j.findAnchors(a)
	if confirmed := j.followAnchors(a, best); !confirmed {
		j.followLandmarks(a, best)
	}
	if best.footing != nothing && (best.Verdict == NoData || best.Sites[forward].Seen || best.Sites[reverse].Seen) {
		return nil
	}
	if err := j.looseAnchors(a); err != nil {
		return err
	}
	j.followAnchors(a, best)
	return nil
}

func (j *Judge) offer(f, best *Finding) {
	if !f.byChance(len(j.finder.Letters)) && f.Beats(best) {
		*best = *f
	}
}

// followAnchors seeks a partner for each of the best anchors, and reports
// whether landmarks bear one of them out.
func (j *Judge) followAnchors(a *assay, best *Finding) (confirmed bool) {
	for i := range min(len(j.anchors), mostAnchors) {
		from := &j.anchors[i]
		f := Finding{Minus: from.Minus != (from.role == reverse), footing: weakSite, support: from.Score}
		if !j.searches(f.Minus) {
			continue
		}
		if f.inexact = from.Mismatches > 0; !f.inexact || from.Score >= firmSupport {
			f.footing = firmSite
		}
		var guide landmark
		if from.oligo.spot.known {
			guide = landmarkOf(a, from.oligo, &from.Site)
			if guide.confirmed = j.confirms(guide); guide.confirmed {
				f.footing, confirmed = locus, true
			} else if f.footing == firmSite && j.inLine(guide) {
				f.footing = locus
			}
		}
		f.Sites[from.role] = from.Site
		j.findPartner(a, &f, from, guide)
		j.conclude(a, &f)
		j.offer(&f, best)
	}
	return confirmed
}

// findPartner gives f the site of the primer that should face an anchor.
func (j *Judge) findPartner(a *assay, f *Finding, from *anchor, guide landmark) {
	partner := &f.Sites[1-from.role]
	for i, o := range a.oligos[1-from.role] {
		s := bind.Site{State: bind.Absent}
		if o.spot.known && from.oligo.spot.known {
			s = j.findNear(o, guide)
		}
		// Between landmarks, there is nowhere else for it to be.
		if s.State == bind.Absent && (s.Oligo == nil || !guide.confirmed) {
			longest := min(j.plan.MaxLen, widestSearch)
			far := j.finder.Find(o.Oligo, bind.Window{Minus: !from.Minus, Lo: -from.From - longest, Hi: -from.From - min(a.shortest, longest), Expect: bind.NearHi})
			if s.Oligo == nil || far.Seen {
				s = far
			}
		}
		if i == 0 || s.Better(partner) {
			*partner = s
		}
	}
	if !partner.Placed() {
		if stray := j.strayPartner(a, from); stray != nil {
			*partner = stray.Site
		}
	}
	if partner.Seen {
		if f.support += max(0, partner.Score-bind.Chance(j.distance(&from.Site, partner))); f.support >= firmSupport {
			f.footing = locus
		}
	}
}

// strayPartner returns the nearest site of an anchor's partner that is in the
// wrong place or direction, where both are too good for their distance to be chance.
func (j *Judge) strayPartner(a *assay, from *anchor) (nearest *anchor) {
	const margin = 9 * bind.Bit
	sure := func(s *anchor, distance int) bool {
		return s.Mismatches == 0 || s.Score >= bind.Chance(distance)+margin
	}
	for i := range j.anchors {
		stray := &j.anchors[i]
		if stray.role == from.role || a.wraps && stray.Minus != from.Minus {
			continue // an amplicon across the origin is cut in two, and not reversed
		}
		distance := j.distance(&from.Site, &stray.Site)
		if sure(from, distance) && sure(stray, distance) && (nearest == nil || distance < j.distance(&from.Site, &nearest.Site)) {
			nearest = stray
		}
	}
	return nearest
}

func (j *Judge) distance(a, b *bind.Site) int {
	if a.Minus == b.Minus {
		return abs(j.finder.Shortest(a.From - b.From))
	}
	return abs(j.finder.Shortest(a.From + b.From))
}

// followLandmarks examines the place where the nearest landmark puts an assay.
func (j *Judge) followLandmarks(a *assay, best *Finding) {
	guide, ok := j.nearestLandmark(a)
	if !ok {
		return
	}
	f := Finding{footing: locus}
	for role, oligos := range a.oligos[:probe] {
		found := &f.Sites[role]
		for _, o := range oligos {
			if !o.spot.known {
				continue
			}
			if s := j.findNear(o, guide); found.Oligo == nil || s.Better(found) {
				*found = s
			}
			f.Minus = (guide.flipped != o.spot.minus) != (role == reverse)
		}
		if found.Seen {
			f.support += found.Score
		}
	}
	if f.Sites[forward].Outside() && f.Sites[reverse].Outside() {
		f.footing = offEnd
	}
	if j.searches(f.Minus) {
		j.conclude(a, &f)
		j.offer(&f, best)
	}
}

// conclude gives a finding with no product its place and verdict, from its primers' sites.
func (j *Judge) conclude(a *assay, f *Finding) {
	first, last := &f.Sites[forward], &f.Sites[reverse]
	length, facing := j.place(f)
	if first.Seen && last.Seen && facing {
		f.Length = length
	}
	if facing && length <= j.plan.MaxLen {
		j.findProbe(a, f, first.From, first.From+length)
	} else if probes := a.oligos[probe]; len(probes) > 0 {
		f.Sites[probe] = bind.Site{Oligo: probes[0].Oligo, State: bind.Unseen}
	}

	failed := f.primersThat(func(s *bind.Site) bool { return s.State.Fails() })
	unknown := f.primersThat(func(s *bind.Site) bool { return s.State != bind.Bound || s.Wrong == 0 && s.Mismatches > 0 })
	f.Verdict = Fail
	switch {
	case failed != None && failed == f.primersThat(func(s *bind.Site) bool { return s.State == bind.ThreePrime }):
		f.Reason = ThreePrime
	case failed != None:
		f.Reason = failed
	case first.Seen && last.Seen && !facing:
		f.Reason = Orientation
	case f.Length > j.plan.MaxLen:
		f.Reason = TooLong
	case f.Length > 0 && (f.Length < a.shortest || first.State == bind.Bound && last.State == bind.Bound):
		f.Reason = TooShort
	case f.Sites[probe].Seen && f.Sites[probe].State.Fails():
		f.Reason = Probe
	default:
		f.Verdict, f.Reason = NoData, unknown
	}
}

// place sets a finding's Start and End. If its primers face each other, it
// returns the length from the 5' end of one to that of the other.
func (j *Judge) place(f *Finding) (length int, facing bool) {
	first, last := &f.Sites[forward], &f.Sites[reverse]
	if first.Placed() && last.Placed() && first.Minus != last.Minus {
		if length = j.finder.Wrap(-last.From-first.From-1) + 1; length > 0 {
			f.Start, f.End = j.finder.Span(first.Minus, first.From, first.From+length)
			return length, true
		}
	}
	for _, s := range [2]*bind.Site{first, last} {
		switch start, end := j.finder.Span(s.Minus, s.From, s.To); {
		case !s.Placed() || start == end:
		case f.Start == f.End:
			f.Start, f.End = start, end
		default:
			f.Start, f.End = min(f.Start, start), max(f.End, end)
		}
	}
	return 0, false
}
