package engine

import (
	"math"

	"github.com/seqaffix/seqaffix/internal/input/mates"
)

// A Reach is how far each mate of a pair reads into its insert, from its own primer on.
type Reach [2]struct {
	// Letters is how many come before the other primer's site, or else before the mate's end.
	// It is negative if that site overlaps the mate's own.
	Letters int
	// Through says that the mate has the other primer's whole site, so that Letters is the insert's length.
	Through bool
}

// ReachOf returns the reach of the mates of a joined pair, given the trimmed row of a copy that has a
// site in each. Of several sites of the other primer, the one with the fewest edits counts, and then
// the first that the mate meets.
//
//	read 1                                read 2, reverse-complemented
//	[left]=========[right]----NNNNNNNNNN  ft]=========[right]
//	      ^ row.Start                                 ^ row.End
func (r *Record) ReachOf(row *Row) (reach Reach) {
	pair := r.plan.Pair(row.Pair)
	left, right := pair.Ends(row.Strand)
	start, end, firstEnd := int(row.Start), int(row.End), r.joinEnd-len(mates.Spacer)

	reach[0].Letters, reach[1].Letters = firstEnd-start, end-r.joinEnd
	fewest := [2]int{math.MaxInt, math.MaxInt}
	meet := func(mate, letters, edits int) {
		if edits < fewest[mate] || edits == fewest[mate] && letters < reach[mate].Letters {
			fewest[mate], reach[mate].Letters, reach[mate].Through = edits, letters, true
		}
	}
	for site := range r.EachSite(right.Right) {
		if start < site.End && site.End <= firstEnd {
			meet(0, site.Start-start, r.edits(right.Right, site))
		}
	}
	for site := range r.EachSite(left.Left) {
		if r.joinEnd <= site.Start && site.Start < end {
			meet(1, end-site.End, r.edits(left.Left, site))
		}
	}
	return reach
}

// CutSitesOf returns how many of the last letters of each mate are a site of the other
// primer that the mate's end cuts short. The row is as for [Record.ReachOf].
func (r *Record) CutSitesOf(row *Row) [2]int {
	pair := r.plan.Pair(row.Pair)
	left, right := pair.Ends(row.Strand)
	return [2]int{r.cutSiteAtEnd(right, r.Letters[row.Start:r.joinEnd-len(mates.Spacer)]), r.cutSiteAtStart(left, r.Letters[r.joinEnd:row.End])}
}
