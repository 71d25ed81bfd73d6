package hint

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A variant is a change to the query that might give it a product.
type variant struct {
	rules   match.Rules
	flipped bool // each pattern is reverse-complemented
	core    int  // if not 0, only so many letters of each pattern's 3' end are sought
	before  int  // if not 0, only the sites that start before this letter are sought
}

// The sites of a pattern in the kept letters, for the left and right ends of a copy.
type sites struct{ left, right []span }

type span struct{ start, end int }

// denseSites is how many sites make a pattern too common to search for again.
const denseSites = 1_000_000

// search finds the sites of a variant of the patterns that pass a test. One pass serves them all.
func (e *Evidence) search(ctx context.Context, v variant, pairs []*failure, wanted func(*plan.Pattern) bool) (map[*plan.Pattern]sites, error) {
	var patterns []*plan.Pattern
	for _, pair := range pairs {
		for _, p := range [2]*plan.Pattern{pair.Prefix, pair.Suffix} {
			if e.sitesOf(p) <= denseSites && wanted(p) && !slices.Contains(patterns, p) {
				patterns = append(patterns, p)
			}
		}
	}
	return e.searchWithin(ctx, v, patterns, []span{{0, e.extent(v)}})
}

// extent returns how many of the kept letters are searched for a variant.
func (e *Evidence) extent(v variant) int { return cmp.Or(v.before, len(e.letters)) }

// searchWithin finds the sites of a variant of some patterns that start in some
// stretches, which are in order and apart.
func (e *Evidence) searchWithin(ctx context.Context, v variant, patterns []*plan.Pattern, stretches []span) (map[*plan.Pattern]sites, error) {
	found := map[*plan.Pattern]sites{}
	if len(patterns) == 0 || len(stretches) == 0 {
		return found, nil
	}
	var needles []match.Needle
	for _, p := range patterns {
		left, right := e.needles(v, p)
		found[p], needles = sites{}, append(needles, left, right)
	}
	scanner := match.New(e.plan.Alphabet, needles, v.rules)
	var all []match.Site
	for _, stretch := range stretches {
		var err error
		all, _, err = scanner.AppendRange(ctx, all, match.Text{Letters: e.letters, Ends: e.ends}, stretch.start, stretch.end, math.MaxInt, e.threads)
		if err != nil {
			return nil, err
		}
	}
	for _, site := range all {
		p := patterns[site.Needle()/2]
		own, at := found[p], span{site.Start(), scanner.End(site)}
		if site.Needle()%2 == 0 {
			own.left = append(own.left, at)
		} else {
			own.right = append(own.right, at)
		}
		found[p] = own
	}
	return found, nil
}

// working returns the pairs that have a product under a variant, of those whose patterns pass a test.
//
// A suffix matters only near a site of its prefix. So the prefixes are sought first, and if
// their sites are few, each suffix only around those. That halves the work.
func (e *Evidence) working(ctx context.Context, v variant, pairs []*failure, wanted func(*plan.Pattern) bool) ([]*failure, error) {
	isSought := func(p *plan.Pattern) bool { return e.sitesOf(p) <= denseSites && wanted(p) }
	pairs = slices.DeleteFunc(slices.Clone(pairs), func(f *failure) bool { return !isSought(f.Prefix) || !isSought(f.Suffix) })
	isPrefix, isSuffix := map[*plan.Pattern]bool{}, map[*plan.Pattern]bool{}
	for _, f := range pairs {
		isPrefix[f.Prefix], isSuffix[f.Suffix] = true, true
	}
	prefixes, err := e.search(ctx, v, pairs, func(p *plan.Pattern) bool { return isPrefix[p] })
	if err != nil {
		return nil, err
	}
	nearby, letters := make([][]span, len(pairs)), 0
	for i, f := range pairs {
		nearby[i] = around(prefixes[f.Prefix], f.MaxLen, e.extent(v))
		for _, stretch := range nearby[i] {
			letters += stretch.end - stretch.start
		}
	}
	var suffixes map[*plan.Pattern]sites
	oneByOne := letters <= e.extent(v)/2
	if !oneByOne {
		suffixes, err = e.search(ctx, v, pairs, func(p *plan.Pattern) bool { return isSuffix[p] })
	}
	var working []*failure
	for i := 0; i < len(pairs) && err == nil; i++ {
		f := pairs[i]
		if oneByOne {
			suffixes, err = e.searchWithin(ctx, v, []*plan.Pattern{f.Suffix}, nearby[i])
		}
		if e.works(f, prefixes[f.Prefix], suffixes[f.Suffix], e.plan.Strands...) {
			working = append(working, f)
		}
	}
	return working, err
}

// around returns the stretches of the first n letters that are within maxLen of any of
// the sites, in order and merged.
func around(s sites, maxLen, n int) (stretches []span) {
	all := slices.SortedFunc(slices.Values(slices.Concat(s.left, s.right)), func(a, b span) int { return a.start - b.start })
	reach := min(maxLen, n)
	for _, site := range all {
		start, end := max(0, site.start-reach), min(n, site.start+reach+1)
		if last := len(stretches) - 1; last >= 0 && start <= stretches[last].end {
			stretches[last].end = end
		} else {
			stretches = append(stretches, span{start, end})
		}
	}
	return stretches
}

func (e *Evidence) needles(v variant, p *plan.Pattern) (left, right match.Needle) {
	inward, outward := p.Inward, p.Inward
	if e.plan.Alphabet == alphabet.DNA {
		outward = inward.ReverseComplement()
	}
	if v.flipped {
		inward, outward = outward, inward
	}
	left, right = v.rules.LeftNeedle(inward), v.rules.RightNeedle(outward)
	if v.core > 0 {
		left.Codes, right.Codes = left.Codes[p.Len-v.core:], right.Codes[:v.core]
	}
	return left, right
}

// none is the length of a copy that does not exist.
const none = math.MaxInt

// shortest returns the length of the shortest stretch of at least minLen letters
// from a prefix to a suffix, within one record.
func (e *Evidence) shortest(prefix, suffix sites, minLen int, strands ...match.Strand) int {
	best := none
	for _, strand := range strands {
		lefts, rights := ends(prefix, suffix, strand)
		for _, left := range lefts {
			i, _ := slices.BinarySearchFunc(rights, left.start+minLen, func(s span, end int) int { return s.end - end })
			if _, recordEnd := e.recordAround(left.start); i < len(rights) && rights[i].end <= recordEnd {
				best = min(best, rights[i].end-left.start)
			}
		}
	}
	return best
}

// shortestAround is like shortest, for the stretches that there would be across the
// origins of the records if they were circles.
func (e *Evidence) shortestAround(prefix, suffix sites, strands ...match.Strand) int {
	best := none
	for _, strand := range strands {
		lefts, rights := ends(prefix, suffix, strand)
		for _, left := range lefts {
			start, end := e.recordAround(left.start)
			i, _ := slices.BinarySearchFunc(rights, start, func(s span, start int) int { return s.start - start })
			if whole := end < len(e.letters) || !e.partial; whole && i < len(rights) && rights[i].end <= left.start {
				best = min(best, end-left.start+rights[i].end-start)
			}
		}
	}
	return best
}

// ends returns the sites for the left and right ends of a pair's copies on a strand.
func ends(prefix, suffix sites, strand match.Strand) (lefts, rights []span) {
	if strand == match.Minus {
		return suffix.left, prefix.right
	}
	return prefix.left, suffix.right
}
