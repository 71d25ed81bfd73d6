package engine

import (
	"context"
	"maps"
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/scan"
)

// A Text is the plus strand of a record. It stays valid as long as its batch.
type Text struct {
	// Letters of a circle go on past its origin, so that every copy that starts
	// on it lies whole in them.
	Letters []byte
	// Circle is the record's length if it is circular, and otherwise 0.
	Circle int
}

// A Hit is a pair that has sites at an allowed distance.
type Hit struct {
	plan.Pair
	// Copies is exact, save that a filtered pair's falls once its copies are seen.
	Copies int64
	// Distinct is set by [Record.Count].
	Distinct int64
}

// A Record is a text with its sites.
type Record struct {
	*Engine
	Text
	// Hits are in the order of their pairs.
	Hits []Hit
	// Found lists the probes that have a site.
	Found []int

	ctx     context.Context
	strands []plan.Strand
	// A pool's text is in pieces, which end at these offsets. No copy spans two.
	pieces         []int
	pieceMaxLen    []int // of a copy in each piece, which only sorting heeds
	minLen, maxLen int   // of any copy

	positions [][]int // by probe
	index     index
	meter     meter
	made      rowMaker

	// Buffers.
	counts, flat, everywhere []int
	candidates               []plan.PairID
	stretches, spare         []stretch
	open                     []group
	rows                     []Row
}

// Sites returns the positions of a probe's sites, in order. On a circle, those
// near the origin come again past its end.
func (r *Record) Sites(probe int) []int {
	if probe == plan.NoProbe {
		return nil
	}
	return r.positions[probe]
}

// once cuts from a probe's positions those that come again on a circle.
func (r *Record) once(positions []int) []int {
	if r.Circle == 0 {
		return positions
	}
	return positions[:seek(positions, 0, r.Circle)]
}

// SiteCount returns how many sites a probe has.
func (r *Record) SiteCount(probe int) int { return len(r.once(r.Sites(probe))) }

// load makes r the record of a text. Its sites' positions count from base, and
// those that run past its end, into the next record of a batch, are dropped.
func (r *Record) load(text Text, sites []scan.Site, base int) {
	r.Text, r.minLen, r.maxLen = text, 1, r.plan.MaxLen
	if r.Circle > 0 {
		r.maxLen = min(r.maxLen, r.Circle)
	}
	r.group(sites, base)
	r.findHits(sites)
}

// group sorts the sites by probe, at a cost that does not depend on how many probes have none.
func (r *Record) group(sites []scan.Site, base int) {
	if r.positions == nil {
		r.positions, r.counts = make([][]int, len(r.plan.Probes)), make([]int, len(r.plan.Probes))
	}
	for _, probe := range r.Found {
		r.positions[probe] = nil
	}
	r.Found = r.Found[:0]
	fits := func(s scan.Site) bool { return s.Pos()-base+len(r.plan.Probes[s.Probe()].Codes) <= len(r.Letters) }
	for _, site := range sites {
		if fits(site) {
			if r.counts[site.Probe()]++; r.counts[site.Probe()] == 1 {
				r.Found = append(r.Found, site.Probe())
			}
		}
	}
	r.flat = slices.Grow(r.flat[:0], len(sites))
	at := 0
	for _, probe := range r.Found {
		r.positions[probe] = r.flat[at : at : at+r.counts[probe]]
		at, r.counts[probe] = at+r.counts[probe], 0
	}
	for _, site := range sites {
		if fits(site) {
			r.positions[site.Probe()] = append(r.positions[site.Probe()], site.Pos()-base)
		}
	}
	for _, probe := range r.plan.Empty {
		r.everywhere = slices.Grow(r.everywhere, max(0, len(r.Letters)+1-len(r.everywhere)))
		for i := len(r.everywhere); i <= len(r.Letters); i++ {
			r.everywhere = append(r.everywhere, i)
		}
		r.positions[probe], r.Found = r.everywhere[:len(r.Letters)+1], append(r.Found, probe)
	}
}

func (r *Record) findHits(sites []scan.Site) {
	r.Hits = r.Hits[:0]
	if len(r.Found) == 0 || !r.plan.Paired() {
		return
	}
	ids := r.plan.AppendCandidates(r.candidates[:0], r.Found, func(probe int) bool { return len(r.Sites(probe)) > 0 })
	if r.plan.Multiplexed() {
		ids = slices.AppendSeq(ids, maps.Keys(r.unintended(sites)))
	}
	if r.candidates = ids; len(ids) > 1 {
		slices.Sort(ids)
		r.candidates = slices.Compact(ids)
	}
	var g grid
	for _, id := range r.candidates {
		r.Hits = append(r.Hits, Hit{})
		hit := &r.Hits[len(r.Hits)-1]
		r.plan.SetPair(&hit.Pair, id)
		for _, strand := range r.strands {
			if g.set(r, &hit.Pair, strand) {
				hit.Copies += countWithin(r.once(g.left), g.right, g.nearest(), g.farthest())
			}
		}
		if hit.Copies == 0 {
			r.Hits = r.Hits[:len(r.Hits)-1]
		}
	}
}

// unintended returns the pairs of a pool that have sites within reach of each
// other. A site need look back only as far as the last one of its own probe,
// which was nearer to all before it.
func (r *Record) unintended(sites []scan.Site) map[plan.PairID]struct{} {
	pairs, last := map[plan.PairID]struct{}{}, map[int]int{}
	for j, site := range sites {
		for i, stop := j, last[site.Probe()]; i >= stop && site.Pos()-sites[i].Pos() < r.maxLen; i-- {
			r.plan.AddUnintended(pairs, sites[i].Probe(), site.Probe())
		}
		last[site.Probe()] = j
	}
	return pairs
}

// reach returns the bounds within which lies any copy that begins at a letter.
func (r *Record) reach(letter int) (start, end int) {
	if r.pieces == nil {
		return 0, len(r.Letters)
	}
	i := seek(r.pieces, 0, min(letter+1, len(r.Letters)))
	if i > 0 {
		start = r.pieces[i-1]
	}
	return max(start, letter+1-r.pieceMaxLen[i]), min(r.pieces[i], letter+r.pieceMaxLen[i])
}
