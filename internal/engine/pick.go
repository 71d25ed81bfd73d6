package engine

import (
	"cmp"
	"iter"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file decides which of a record's copies count: its sites go in, and r.picked
// comes out. A hit whose copies are in that list is enumerated from there, so that
// counting, listing and trimming need to know nothing of the rules.
//
//	copies                        made in
//	nearest, innermost, outermost follow.go
//	those with one site           follow.go
//	best, apart                   best.go
//	those that hold a probe       probes.go
//	the whole record              this file
//	all                           nowhere: they may be billions, and stay implicit in the sites

// A candidate is a copy, with what the rules need to know of it.
type candidate struct {
	Copy
	hit    int32 // its index in Record.Hits
	edits  int32 // of both sites
	strand match.Strand
	// probeless is 1 if it lacks a probe that it needs. It is set only for ranking.
	probeless int8
}

var needCandidates = sysmem.Need{What: "the copies to pick from", Instead: "lower --max-len"}

// appendCandidate appends c to dst, if there is memory for it.
func (r *Record) appendCandidate(dst []candidate, c candidate) (_ []candidate, err error) {
	if len(dst) == cap(dst) {
		if err := r.checkMaxMemory(int64(len(dst)), candidateSize, needCandidates); err != nil {
			return dst, err
		}
		if dst, err = sysmem.Grow(dst, 1, needCandidates); err != nil {
			return dst, err
		}
	}
	return append(dst, c), nil
}

// keepsAll reports whether the record's copies are just those of the paper's question.
func (r *Record) keepsAll() bool {
	return r.pick == model.PickAll && r.joinEnd == 0 && !r.hasOpenEnds()
}

// hasOpenEnds reports whether the record's ends may stand in for sites.
func (r *Record) hasOpenEnds() bool { return r.plan.Optional != 0 && r.Circle == 0 && r.pieces == nil }

// pickCopies applies the query's rules to r.Hits, and drops the hits that are left without a copy.
func (r *Record) pickCopies() error {
	r.picked, r.prober.probes = r.picked[:0], nil
	probed := r.requiresProbes()
	if r.keepsAll() && !probed || len(r.Hits) == 0 {
		return nil
	}
	follows := r.pick.TakesNearest() || r.hasOpenEnds()
	if follows {
		if err := r.addFollowed(); err != nil {
			return err
		}
		r.dropTwins()
	} else if len(r.Hits) == 1 && r.Hits[0].Copies == 1 && (r.joinEnd == 0 || r.Hits[0].Gapped) && !probed {
		return nil // the usual read, which leaves no choice; findHits has held a copy with gaps to the rules for joined pairs
	}
	ranks := r.pick == model.PickBest || r.pick == model.PickApart || r.joinEnd > 0
	if ranks {
		if err := r.keepBest(); err != nil {
			return err
		}
	}
	r.Picked = ranks || r.pick.TakesNearest()
	if probed {
		if err := r.keepProbed(); err != nil {
			return err
		}
	}
	r.assignPicked()
	return nil
}

// assignPicked sorts r.picked by hit, and gives each hit its part.
func (r *Record) assignPicked() {
	slices.SortFunc(r.picked, func(a, b candidate) int { return cmp.Compare(a.hit, b.hit) })
	for i := range r.Hits {
		if hit := &r.Hits[i]; r.Picked || hit.Open() || hit.Probed {
			hit.Copies = 0
		}
	}
	for own := range runs(r.picked, func(c *candidate) int { return int(c.hit) }) {
		hit := &r.Hits[own[0].hit]
		hit.picked, hit.Copies = own, int64(len(own))
	}
	r.Hits = slices.DeleteFunc(r.Hits, func(hit Hit) bool { return hit.Copies == 0 })
}

// runs yields the runs of neighbours in list that have one key.
func runs[T any](list []T, key func(*T) int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		for from, to := 0, 0; from < len(list); from = to {
			for to < len(list) && key(&list[to]) == key(&list[from]) {
				to++
			}
			if !yield(list[from:to]) {
				return
			}
		}
	}
}

// pickWhole makes the whole record its one copy, if it has an allowed length.
func (r *Record) pickWhole() {
	n := r.length()
	r.Hits, r.Picked = append(r.Hits[:0], Hit{Pair: r.plan.Pair(0)}), true
	r.picked = r.picked[:0]
	if whole := (Copy{Right: Interval{n, n}}); r.allows(&r.Hits[0].Pair, &whole) {
		r.picked = append(r.picked, candidate{Copy: whole})
	}
	r.assignPicked()
}

// dropTwins takes once each molecule that is in r.picked on both strands, as it is
// when one oligo primes both ends. Of twins with one site, the one that starts with
// the site stays. Of others, the one whose letters sort first does.
func (r *Record) dropTwins() {
	if !r.plan.SelfPaired() || len(r.picked) < 2 {
		return
	}
	type molecule struct {
		Copy
		assay, leftNeedle, rightNeedle int
	}
	moleculeOf := func(c *candidate) molecule {
		left, right := r.Hits[c.hit].Ends(c.strand)
		return molecule{c.Copy, r.Hits[c.hit].Assay, left.Left, right.Right}
	}
	onStrand := [2]map[molecule]bool{{}, {}}
	for i := range r.picked {
		onStrand[r.picked[i].strand][moleculeOf(&r.picked[i])] = true
	}
	r.picked = slices.DeleteFunc(r.picked, func(c candidate) bool {
		hit := &r.Hits[c.hit]
		second := hit.Prefix.Missing() || hit.Symmetric && r.firstStrand(&c.Copy) != c.strand
		return second && onStrand[c.strand.Other()][moleculeOf(&c)]
	})
}

// shortestCutSite is how many letters must be left of a site that the record's end cuts
// short, for trimming to take them off. Fewer would often match by chance.
const shortestCutSite = 6

// withCutSite returns a copy of an open pair, with the longest site that the record's end
// cuts short in place of its missing site, if there is one:
//
//	[left site]----------[righ|t site]
//	                          | the record ends
func (r *Record) withCutSite(p *plan.Pair, c Copy, strand match.Strand) Copy {
	lefts, rights := r.plan.PatternsOf(p.ID)
	if strand == match.Minus {
		lefts, rights = rights, lefts
	}
	insert := r.Letters[c.Left.End:c.Right.Start]
	left, right := p.Ends(strand)
	for i := range lefts {
		if left.Missing() {
			c.Left.End = max(c.Left.End, r.cutSiteAtStart(lefts[i], insert))
		}
		if right.Missing() {
			c.Right.Start = min(c.Right.Start, len(r.Letters)-r.cutSiteAtEnd(rights[i], insert))
		}
	}
	return c
}

// cutSiteAtStart returns how many of the first letters of insert are the end of a left site of p, or 0.
func (r *Record) cutSiteAtStart(p *plan.Pattern, insert []byte) int {
	for k := min(p.Len-1, len(insert)); k >= shortestCutSite; k-- {
		if r.plan.CutShort(p.Left, false, insert[:k]) {
			return k
		}
	}
	return 0
}

// cutSiteAtEnd returns how many of the last letters of insert are the start of a right site of p, or 0.
func (r *Record) cutSiteAtEnd(p *plan.Pattern, insert []byte) int {
	for k := min(p.Len-1, len(insert)); k >= shortestCutSite; k-- {
		if r.plan.CutShort(p.Right, true, insert[len(insert)-k:]) {
			return k
		}
	}
	return 0
}
