package engine

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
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
	if !hit.Probed {
		return false
	}
	r.probeSites = r.plan.ProbesOf(&hit.Pair).AppendSites(r.probeSites[:0], r.Letters[c.Left.Start:c.Right.End])
	return len(r.probeSites) == 0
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
