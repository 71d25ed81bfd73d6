package engine

import (
	"cmp"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file makes the copies that depend on which suffix site is the first to follow a prefix
// site: those of the picks nearest, innermost and outermost, and those with an open end.
// It sorts the sites of a strand, and passes over them once. With P and S for sites:
//
//	           ..S....P1...P2....S..S....P3...
//	nearest           P1=========S
//	                       P2====S
//	innermost              P2====S
//	outermost         P1=========S
//	open       ==S                       P3===

// A contest is a run of hits whose prefixes compete as one set, and whose suffixes do.
type contest struct {
	// prefixes and suffixes are the hits' patterns, in the order of the plan. The
	// missing pattern is always the first of each.
	prefixes, suffixes []*plan.Pattern
	// hits holds, at prefix × len(suffixes) + suffix, the index in Record.Hits of their first pair.
	hits []int32

	// These are of one strand.
	strand      match.Strand
	inFrame     bool
	prefixSites []site // in order
	suffixSites []site // in order, and on a circle again for a second turn
	turn        int    // how many of suffixSites are in the first turn
	chosen      []link // by suffix site, and then for the strand's end in each frame
	spare       []site
}

// A site is a place on a strand, which is read 5'→3'. An end of the strand counts as
// an empty site of the missing pattern. A genome has millions, so it is small.
type site struct {
	from          uint32
	length, edits uint16
	pattern       int32 // its index in contest.prefixes or contest.suffixes
}

func (s site) start() int { return int(s.from) }
func (s site) end() int   { return int(s.from) + int(s.length) }

// follows reports whether s both starts and ends later than prefix.
func (s site) follows(prefix site) bool { return s.from > prefix.from && s.end() > prefix.end() }

// precedes is the order of sites: by start, then edits, then pattern.
func (s site) precedes(other site) bool {
	if s.from != other.from {
		return s.from < other.from
	}
	return cmp.Or(cmp.Compare(s.edits, other.edits), cmp.Compare(s.pattern, other.pattern), cmp.Compare(s.length, other.length)) < 0
}

// A link is a prefix site, by its index, and the length of its nearest copy. The zero link is none.
type link struct{ prefix, length uint32 }

// addFollowed appends to r.picked the copies with an open end and, if the pick takes them, the nearest copies.
func (r *Record) addFollowed() error {
	assay := func(hit *Hit) int { return hit.Assay }
	if r.pick.TakesNearest() && !r.plan.Primers {
		assay = func(*Hit) int { return 0 }
	}
	t, first := &r.contest, 0
	for hits := range runs(r.Hits, assay) {
		t.setPatterns(hits, first)
		first += len(hits)
		for _, strand := range r.strands {
			if err := cmp.Or(r.ctx.Err(), r.setStrand(t, strand)); err != nil {
				return err
			}
			if err := cmp.Or(r.addFromPrefixes(t), r.addFromStart(t)); err != nil {
				return err
			}
		}
	}
	if !r.pick.TakesNearest() {
		r.dropBeatenRivals()
	}
	return nil
}

// noHit marks two patterns that are no pair with sites in the record.
const noHit = -1

// setPatterns starts the contest of hits, which are Record.Hits[first:][:len(hits)].
func (t *contest) setPatterns(hits []Hit, first int) {
	byIndex := func(a, b *plan.Pattern) int { return a.Index - b.Index }
	t.prefixes, t.suffixes = append(t.prefixes[:0], plan.Missing), append(t.suffixes[:0], plan.Missing)
	for i := range hits {
		t.prefixes, t.suffixes = append(t.prefixes, hits[i].Prefix), append(t.suffixes, hits[i].Suffix)
	}
	slices.SortFunc(t.prefixes, byIndex)
	slices.SortFunc(t.suffixes, byIndex)
	t.prefixes, t.suffixes = slices.Compact(t.prefixes), slices.Compact(t.suffixes)

	t.hits = t.hits[:0]
	for range len(t.prefixes) * len(t.suffixes) {
		t.hits = append(t.hits, noHit)
	}
	for i := range slices.Backward(hits) {
		prefix, _ := slices.BinarySearchFunc(t.prefixes, hits[i].Prefix, byIndex)
		suffix, _ := slices.BinarySearchFunc(t.suffixes, hits[i].Suffix, byIndex)
		t.hits[prefix*len(t.suffixes)+suffix] = int32(first + i)
	}
}

// setStrand gives a contest the sites of a strand.
func (r *Record) setStrand(t *contest, strand match.Strand) (err error) {
	t.strand, t.inFrame = strand, r.plan.InFrame
	t.prefixSites, err = r.sortedSites(t, t.prefixSites, t.prefixes, strand)
	if err != nil {
		return err
	}
	t.suffixSites, err = r.sortedSites(t, t.suffixSites, t.suffixes, strand.Other())
	t.turn = len(t.suffixSites)
	for i := 0; i < t.turn && r.Circle > 0; i++ {
		again := t.suffixSites[i]
		again.from += uint32(r.Circle)
		t.suffixSites = append(t.suffixSites, again)
	}
	return err
}

// frames is how many reading frames there are.
const frames = 3

// frame returns the frame of the copies that start or end at a position, or 0 if frames do not matter.
func (t *contest) frame(position int) int {
	if !t.inFrame {
		return 0
	}
	return int(uint(position) % frames)
}

// sortedSites returns, in buf, the sites of patterns on the contest's strand, in order. Each
// pattern is sought by the needle that it would have as a prefix on the strand side.
func (r *Record) sortedSites(t *contest, buf []site, patterns []*plan.Pattern, side match.Strand) (sites []site, err error) {
	n := 0
	for _, pattern := range patterns {
		n += r.SiteCount(pattern.Needle(side))
	}
	if sites, err = sysmem.Grow(buf[:0], n, needSites); err != nil {
		return nil, err
	}
	if t.spare, err = sysmem.Grow(t.spare[:0], n, needSites); err != nil {
		return nil, err
	}
	for k, pattern := range patterns {
		needle, first := pattern.Needle(side), len(sites)
		for at := range r.EachSite(needle) {
			edits := r.edits(needle, at)
			if t.strand == match.Minus {
				at = r.mirror(at)
			}
			sites = append(sites, site{uint32(at.Start), uint16(at.len()), uint16(edits), int32(k)})
		}
		if t.strand == match.Minus {
			slices.Reverse(sites[first:])
		}
	}
	sites, t.spare = mergeSites(sites, t.spare)
	return sites, nil
}

// mergeSites sorts sites that come in k sorted runs, one for each pattern, in O(n log k) time.
// Spare must have room for them. It returns the sorted sites, and the buffer that is now spare.
func mergeSites(sites, spare []site) (sorted, free []site) {
	cutRun := func(sites []site) (run, rest []site) {
		n := min(1, len(sites))
		for n < len(sites) && !sites[n].precedes(sites[n-1]) {
			n++
		}
		return sites[:n], sites[n:]
	}
	for {
		a, rest := cutRun(sites)
		if len(rest) == 0 {
			return sites, spare
		}
		merged := spare[:0]
		for ; len(a) > 0; a, rest = cutRun(rest) {
			var b []site
			b, rest = cutRun(rest)
			for len(a) > 0 && len(b) > 0 {
				if b[0].precedes(a[0]) {
					merged, b = append(merged, b[0]), b[1:]
				} else {
					merged, a = append(merged, a[0]), a[1:]
				}
			}
			merged = append(append(merged, a...), b...)
		}
		sites, spare = merged, sites
	}
}

// mirror returns where an interval of one strand lies on the other. On a circle it starts inside the record.
func (t *Text) mirror(at Interval) Interval {
	start := t.length() - at.End
	if start < 0 {
		start += t.Circle
	} else if start == t.Circle { // an empty interval at the origin
		start = 0
	}
	return Interval{start, start + at.End - at.Start}
}

// addFromPrefixes adds the copy from each prefix site to its first follower, or under
// innermost and outermost, from one of the prefix sites that share a follower.
func (r *Record) addFromPrefixes(t *contest) (err error) {
	shared := r.pick == model.PickInnermost || r.pick == model.PickOutermost
	toEnd := r.hasOpenEnds() && r.plan.Optional.Has(model.OptionalEnd)
	t.chosen = t.chosen[:0]
	if shared {
		t.chosen = append(t.chosen, make([]link, t.turn+frames)...)
	}
	var passed [frames]int
	for i := 0; i < len(t.prefixSites) && err == nil; i++ {
		prefix := t.prefixSites[i]
		frame := t.frame(prefix.start())
		j := t.firstFollower(prefix, &passed[frame])
		id, end := t.turn+frame, r.length() // as for the strand's end
		switch {
		case j < len(t.suffixSites) && r.pick.TakesNearest():
			id, end = j%t.turn, t.suffixSites[j].end()
		case j < len(t.suffixSites) || !toEnd:
			continue
		}
		switch own := (link{uint32(i), uint32(end - prefix.start())}); {
		case int(own.length) > r.length(): // it would lap the circle
		case !shared:
			err = r.addLink(t, own, id)
		case r.prefers(own, t.chosen[id]):
			t.chosen[id] = own
		}
	}
	for id := 0; id < len(t.chosen) && err == nil; id++ {
		if t.chosen[id].length > 0 {
			err = r.addLink(t, t.chosen[id], id)
		}
	}
	return err
}

// prefers reports whether innermost or outermost takes a copy over the one that has its suffix site so far.
func (r *Record) prefers(own, chosen link) bool {
	if r.pick == model.PickInnermost && chosen.length > 0 {
		return 0 < own.length && own.length < chosen.length
	}
	return own.length > chosen.length
}

// firstFollower returns the index of the first suffix site that follows prefix in its frame, or
// len(t.suffixSites). It keeps in passed how many suffix sites can follow no later prefix site of that frame.
func (t *contest) firstFollower(prefix site, passed *int) int {
	sites, frame, j := t.suffixSites, t.frame(prefix.start()), *passed
	for j < len(sites) && (sites[j].from <= prefix.from || t.frame(sites[j].end()) != frame) {
		j++
	}
	*passed = j
	for j < len(sites) && (!sites[j].follows(prefix) || t.frame(sites[j].end()) != frame) {
		j++
	}
	return j
}

// addLink adds the copy of link l. Its suffix site is t.suffixSites[id] or, if id is t.turn or more, the strand's end.
func (r *Record) addLink(t *contest, l link, id int) error {
	var suffix site
	if id < t.turn {
		suffix = t.suffixSites[id]
	}
	prefix := t.prefixSites[l.prefix]
	suffix.from = prefix.from + l.length - uint32(suffix.length)
	return r.addBetween(t, prefix, suffix)
}

// addFromStart adds a copy from the strand's start to each suffix site that follows no
// prefix site. A pick of the nearest takes only the first such site in each frame.
func (r *Record) addFromStart(t *contest) error {
	if !r.hasOpenEnds() || !r.plan.Optional.Has(model.OptionalStart) {
		return nil
	}
	// A suffix site follows some prefix site just if it ends later than one of those that start before it.
	leastEnd, taken, prefixes := [frames]int{absent, absent, absent}, [frames]bool{}, t.prefixSites
	for _, suffix := range t.suffixSites {
		for ; len(prefixes) > 0 && prefixes[0].from < suffix.from; prefixes = prefixes[1:] {
			frame := t.frame(prefixes[0].start())
			leastEnd[frame] = min(leastEnd[frame], prefixes[0].end())
		}
		frame := t.frame(suffix.end())
		if leastEnd[frame] < suffix.end() || taken[frame] {
			continue
		}
		taken[frame] = r.pick.TakesNearest()
		if err := r.addBetween(t, site{}, suffix); err != nil {
			return err
		}
	}
	return nil
}

// addBetween appends the copy between two sites to r.picked, if it has an allowed length.
func (r *Record) addBetween(t *contest, prefix, suffix site) (err error) {
	hit := t.hits[int(prefix.pattern)*len(t.suffixes)+int(suffix.pattern)]
	if hit == noHit {
		return nil // an unintended pair has no open ends
	}
	whole, left, right := Interval{prefix.start(), suffix.end()}, prefix, suffix
	if t.strand == match.Minus {
		whole, left, right = r.mirror(whole), suffix, prefix
	}
	c := Copy{Interval{whole.Start, whole.Start + int(left.length)}, Interval{whole.End - int(right.length), whole.End}}
	if r.allows(&r.Hits[hit].Pair, &c) {
		r.picked, err = r.appendCandidate(r.picked, candidate{Copy: c, hit: hit, edits: int32(prefix.edits) + int32(suffix.edits), strand: t.strand})
	}
	return err
}

// dropBeatenRivals lets alternative primers compete for the copies in r.picked, which have
// one site each, as [Record.beaten] does for copies with two.
func (r *Record) dropBeatenRivals() {
	rankOf := func(c *candidate) rank { return rank{int(c.edits), c.length(), r.Hits[c.hit].ID} }
	r.sortByLocus(r.picked)
	r.survivors = r.appendUnbeaten(r.survivors[:0], r.picked, func(c *candidate) bool { return r.Hits[c.hit].Rivalry != 0 },
		func(rival, c *candidate) bool {
			return r.Hits[c.hit].Competes(&r.Hits[rival.hit].Pair) && rankOf(rival).beats(rankOf(c))
		})
	r.picked, r.survivors = r.survivors, r.picked
}
