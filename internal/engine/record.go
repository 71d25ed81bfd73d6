package engine

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/match/align"
	"github.com/seqaffix/seqaffix/internal/match/span"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Text is the plus strand of a record. It stays valid as long as its batch.
type Text struct {
	// Letters of a circle go on past its origin, so that every copy that starts
	// on it lies whole in them.
	Letters []byte
	// Circle is the record's length if it is circular, and otherwise 0.
	Circle int
}

// length returns the record's own length.
func (t *Text) length() int {
	if t.Circle > 0 {
		return t.Circle
	}
	return len(t.Letters)
}

// ToAlign returns the record as package align takes it.
func (t *Text) ToAlign() align.Text {
	return align.Text{Letters: t.Letters[:t.length()], Circular: t.Circle > 0}
}

// A Hit is a pair that has sites at an allowed distance.
type Hit struct {
	plan.Pair
	// Copies is exact. For an enumerated pair it is an upper bound at first, and
	// exact once the record has been counted or listed.
	Copies int64
	// Distinct is set by [Record.Count].
	Distinct int64

	onStrand [2]bool     // it may have copies there
	picked   []candidate // its copies, or nil if they are implicit in the sites
}

// Enumerated reports whether the hit's copies must be looked at one by one, as they
// must if they were picked, or if the pair is [plan.Pair.Enumerated].
func (h *Hit) Enumerated() bool { return h.picked != nil || h.Pair.Enumerated() }

// A Record is a text with its sites.
type Record struct {
	*Engine
	Text
	// Hits are in the order of their pairs. Read them after the record has been
	// counted, listed or covered.
	Hits []Hit
	// Found lists the needles that have a site.
	Found []int
	// Dense says that the record has too many sites to store, so that Found and
	// [Record.Sites] leave out the exact needles.
	Dense bool
	// Indexed says that a suffix tree was built for it.
	Indexed bool
	// Picked says that some copies may have been passed over, so that a stretch
	// which is a copy in another record may be none in this one.
	Picked bool
	// Log, if not nil, tells the user of a cost to come. See [ErrMustWarn].
	Log model.Logger

	ctx     context.Context
	strands []match.Strand
	maxLen  int // of any copy
	pick    model.Pick
	joinEnd int // see [feed.Record]
	queue   *siteQueue
	base    int     // where Letters begin in the queue's text
	pieces  *pieces // nil, unless the text is made of pieces of several records

	positions [][]int   // by needle: where its sites start
	growths   [][]int8  // by needle, if sites may have gaps: each one's [match.Site.Growth]
	elastics  []elastic // by needle, if any is elastic
	index     index
	meter     meter
	made      rowMaker
	picked    []candidate // backs those of the hits

	// Buffers.
	counts           []uint32
	flat, everywhere []int
	flatGrowths      []int8
	candidates       []plan.PairID
	leaves, spare    []leaf
	open             []group
	rows             []Row
	overlapping      []span.Span

	// Buffers for picking.
	contest          contest
	units, survivors []candidate
	assays           [][]candidate
	reaches          []Interval
	prober           prober
	taken            []byte // by letter: 1 while a kept copy has it
}

// Sites returns where a needle's sites start, in order. On a circle, those near
// the origin come again past its end. See elastic.go for sites that differ in length.
func (r *Record) Sites(needle int) []int {
	if needle == plan.NoNeedle {
		return nil
	}
	return r.positions[needle]
}

// Site returns the ith of a needle's [Record.Sites].
func (r *Record) Site(needle, i int) Interval {
	if kind := r.plan.Elastic(needle); kind != nil {
		return r.elasticSite(kind, needle, i)
	}
	start := r.positions[needle][i]
	end := start + len(r.plan.Needles[needle].Codes)
	if r.growths != nil && r.growths[needle] != nil {
		end += int(r.growths[needle][i])
	}
	return Interval{start, end}
}

// EachSite yields a needle's sites, on a circle those that start in its first turn.
func (r *Record) EachSite(needle int) iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		for i := range r.Sites(needle) {
			if at := r.Site(needle, i); (r.Circle == 0 || at.Start < r.Circle) && !yield(at) {
				return
			}
		}
	}
}

// once returns sorted positions without those past the end of a circle, which repeat
// the positions near its origin.
func (r *Record) once(positions []int) []int {
	if r.Circle == 0 {
		return positions
	}
	return positions[:seek(positions, 0, r.Circle)]
}

// SiteCount returns how many sites a needle has.
func (r *Record) SiteCount(needle int) (n int) {
	if r.plan.Elastic(needle) == nil {
		return len(r.once(r.Sites(needle)))
	}
	for range r.EachSite(needle) {
		n++
	}
	return n
}

// setText makes text the record's text. It begins at position base of queue.text.
func (r *Record) setText(text Text, queue *siteQueue, base int) {
	r.Text, r.queue, r.base, r.Indexed, r.Picked, r.maxLen = text, queue, base, false, false, r.plan.MaxLen
	if r.Circle > 0 {
		r.maxLen = min(r.maxLen, r.Circle)
	}
	if r.joinEnd > 0 { // no limit applies to a copy that spans the join
		r.maxLen = len(r.Letters)
	}
}

// findSites finds the record's sites and hits. If the scan stops early, having found
// most sites, findSites marks the record as Dense instead, with no sites and no hits.
func (r *Record) findSites(most int) error {
	end := r.base + len(r.Letters)
	sites, scanned, err := r.queue.take(r, r.base, end, most)
	if err != nil {
		return err
	}
	if scanned < end {
		r.Dense, r.Hits = true, r.Hits[:0]
		return r.group(nil)
	}
	return r.setSites(sites)
}

// setSites gives the record its sites, and finds its hits.
func (r *Record) setSites(sites []match.Site) error {
	r.Dense, r.Hits = false, r.Hits[:0]
	const siteSize = 16 // in the queue, and by needle
	if bytes := int64(len(sites)) * siteSize; bytes > r.options.MaxMemory {
		message := fmt.Sprintf("its sites take %s, which is past --max-memory; the run goes on", sysmem.Format(bytes))
		if err := r.warn(sitesPastMaxMemory, message); err != nil {
			return err
		}
	}
	if err := r.group(sites); err != nil {
		return err
	}
	if err := r.findElastic(0, r.length()); err != nil {
		return err
	}
	if len(r.plan.Empty) > 0 {
		if err := r.addEmptyNeedles(); err != nil {
			return err
		}
	}
	r.findHits(sites)
	return r.pickCopies()
}

// findHits counts the copies of the pairs that have a site on both sides. It drops the pairs
// that have none, unless the pick is to learn from them which sites follow which.
func (r *Record) findHits(sites []match.Site) {
	if len(r.Found) == 0 {
		return
	}
	r.candidates = r.plan.AppendCandidates(slices.Grow(r.candidates[:0], len(r.Found)), r.Found, func(needle int) bool { return len(r.Sites(needle)) > 0 })
	if r.plan.Multiplexed() {
		r.candidates = slices.AppendSeq(r.candidates, maps.Keys(r.unintended(sites)))
	}
	if len(r.candidates) > 1 {
		slices.Sort(r.candidates)
		r.candidates = slices.Compact(r.candidates)
	}
	const roomAhead = 1 << 20 // hits; most of any further candidates may have no copy
	r.Hits = slices.Grow(r.Hits, min(len(r.candidates), roomAhead))
	var g grid
	nearest, openEnds := r.pick.TakesNearest(), r.hasOpenEnds()
	for _, id := range r.candidates {
		r.Hits = append(r.Hits, Hit{})
		hit := &r.Hits[len(r.Hits)-1]
		r.plan.SetPair(&hit.Pair, id)
		if nearest {
			continue
		}
		counted := &hit.Pair
		if hit.Ranged() && !hit.Enumerated() {
			long := hit.Long()
			counted = &long
		}
		for _, strand := range r.strands {
			if g.set(r, counted, strand) {
				copies := countWithin(r.once(g.left), g.right, g.nearest(), g.farthest(), r.options.Threads)
				hit.Copies, hit.onStrand[strand] = hit.Copies+copies, copies > 0
			}
		}
		r.eachShortCopy(hit, func(_ Copy, strand match.Strand) { hit.Copies, hit.onStrand[strand] = hit.Copies+1, true })
		if hit.Gapped && hit.Copies > 0 && !r.hasCopy(hit) {
			hit.Copies = 0
		}
		if hit.Copies == 0 && !openEnds {
			r.Hits = r.Hits[:len(r.Hits)-1]
		}
	}
}

// unintended returns the pairs that a pool's primers form by accident: those whose
// sites lie within maxLen of each other. Site j is compared with earlier sites only as
// far back as the last site of the same needle, which has met all sites before that.
func (r *Record) unintended(sites []match.Site) map[plan.PairID]struct{} {
	pairs, last := map[plan.PairID]struct{}{}, map[int]int{}
	for _, needle := range r.plan.Unseeded { // which is not among the sites
		for _, other := range r.Found {
			r.plan.AddUnintended(pairs, needle, other)
		}
	}
	for j, site := range sites {
		for i, stop := j, last[site.Needle()]; i >= stop && site.Start()-sites[i].Start() < r.maxLen; i-- {
			r.plan.AddUnintended(pairs, sites[i].Needle(), site.Needle())
		}
		last[site.Needle()] = j
	}
	return pairs
}
