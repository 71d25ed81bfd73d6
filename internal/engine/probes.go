package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// This file drops the copies in which no probe binds, for the pairs that are [plan.Pair.Probed].
// A probe has no part in what is amplified, so that comes after the pick: a copy that would lose
// to a rival, or is a concatemer, does not come back because the winner lacks the probe.

// requiresProbes reports whether some hit's copies count only with a probe's site in them.
// A text of pieces holds no copies of such pairs, since they are enumerated.
func (r *Record) requiresProbes() bool {
	return r.plan.RequireProbe && r.pieces == nil && slices.ContainsFunc(r.Hits, func(hit Hit) bool { return hit.Probed })
}

// lacksProbe reports whether c needs a probe's site, and has none.
func (r *Record) lacksProbe(c *candidate) bool {
	hit := &r.Hits[c.hit]
	return hit.Probed && !r.prober.binds(r.plan.ProbesOf(&hit.Pair), r.Letters, Interval{c.Left.Start, c.Right.End})
}

// A prober seeks probes in the copies of one record. It remembers its last answers, since the
// copies in a tandem repeat are many and long, and each is much like the one before.
type prober struct {
	probes  *plan.Probes // which the two stretches are about; nil at the start of a record
	bound   Interval     // a site
	unbound Interval     // a stretch that holds no site
	sites   []match.Site // a buffer
}

// binds reports whether one of probes has a site within a stretch of letters.
func (p *prober) binds(probes *plan.Probes, letters []byte, in Interval) bool {
	if p.probes != probes {
		p.probes, p.bound, p.unbound = probes, Interval{-1, -1}, Interval{-1, -1}
	}
	from := in.Start
	switch {
	case in.Start <= p.bound.Start && p.bound.End <= in.End:
		return true
	case p.unbound.Start <= in.Start && in.End <= p.unbound.End:
		return false
	case p.unbound.Start <= in.Start: // a site would have to reach past p.unbound
		from = max(from, p.unbound.End-probes.LongestSite)
	}
	if p.sites = probes.AppendSites(p.sites[:0], letters[from:in.End]); len(p.sites) == 0 {
		p.unbound = in
		return false
	}
	_, _, end := probes.Describe(p.sites[0])
	p.bound = Interval{from + p.sites[0].Start(), from + end}
	return true
}

// keepProbed takes the copies that lack their probe out of r.picked. If the probed hits' copies
// are still implicit in the sites, it adds those of them that have the probe.
func (r *Record) keepProbed() (err error) {
	r.picked = slices.DeleteFunc(r.picked, func(c candidate) bool { return r.lacksProbe(&c) })
	var copies int64
	for i := 0; i < len(r.Hits) && !r.Picked && err == nil; i++ {
		hit := &r.Hits[i]
		if !hit.Probed {
			continue
		}
		if copies += hit.Copies; copies > MostGappedCopies && !r.options.Force {
			return fmt.Errorf("%w one by one, as --require-probe must: the record has over %d copies; lower --max-len or -m", ErrTooMany, MostGappedCopies)
		}
		r.eachCounted(hit, func(at Copy, strand match.Strand) progress {
			if c := (candidate{Copy: at, hit: int32(i), strand: strand}); !r.lacksProbe(&c) {
				r.picked, err = r.appendCandidate(r.picked, c)
			}
			if err != nil {
				return stop
			}
			return next
		})
	}
	return cmp.Or(err, r.ctx.Err())
}
