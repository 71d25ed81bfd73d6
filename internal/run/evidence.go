package run

import (
	"slices"
	"sync/atomic"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// Evidence is what a run keeps so that hints can be given after it: which pairs had a
// product, and as long as some have none, how many sites each pattern had. It costs
// next to nothing once every pair has a product.
type Evidence struct {
	// Excerpt is a part of the input to search again.
	Excerpt *feed.Excerpt
	// Wanted, if a command sets it, says which records of the batch that was just reported may go into Excerpt.
	Wanted func(record int) bool
	// Found says, by intended pair, which had a product.
	Found []bool
	// Missing counts those that had none. In a pool with no intended pair, it is 1
	// until any two primers have a product.
	Missing int
	// Dense says that some sites were too many to count.
	Dense bool

	sites    []int64     // by needle
	complete atomic.Bool // Missing is 0, so workers need not count sites
}

func newEvidence(p *plan.Plan, f *feed.Feed) *Evidence {
	return &Evidence{
		Excerpt: f.NewExcerpt(), Found: make([]bool, p.Intended()), Missing: max(1, p.Intended()),
		sites: make([]int64, len(p.Needles)),
	}
}

// Excuse counts a pair as found, so that no hint is about its lack of a product.
func (e *Evidence) Excuse(id plan.PairID) {
	if !e.Found[id] {
		e.Found[id] = true
		e.Missing--
	}
}

// Sites returns how many sites a pattern had on the searched strands, if some pair is Missing.
func (e *Evidence) Sites(p *plan.Pattern) (n int64) {
	for _, needle := range []int{p.Left, p.Right} {
		if needle != plan.NoNeedle {
			n += e.sites[needle]
		}
	}
	return n
}

// siteCounts are what a worker notes of its records, for [Evidence.add].
type siteCounts struct {
	counts []siteCount
	dense  bool
}

type siteCount struct{ needle, sites uint32 }

// note counts a record's sites, unless e has no use for them. It runs on any thread.
func (s *siteCounts) note(e *Evidence, record *engine.Record) {
	if e == nil || e.complete.Load() {
		return
	}
	s.dense = s.dense || record.Dense
	s.counts = slices.Grow(s.counts, len(record.Found))
	for _, needle := range record.Found {
		s.counts = append(s.counts, siteCount{uint32(needle), uint32(record.SiteCount(needle))})
	}
}

// add takes the sites and answers of some records, and empties sites.
func (e *Evidence) add(sites *siteCounts, answers []Answer) {
	e.Dense = e.Dense || sites.dense
	for _, count := range sites.counts {
		e.sites[count.needle] += int64(count.sites)
	}
	*sites = siteCounts{counts: sites.counts[:0]}
	for i := 0; i < len(answers) && e.Missing > 0; i++ {
		for _, count := range answers[i].Counts {
			switch id := int(count.Pair); {
			case len(e.Found) == 0:
				e.Missing = 0
			case id < len(e.Found):
				e.Excuse(count.Pair)
			}
		}
	}
	e.complete.Store(e.Missing == 0)
}
