// Package hint says why pairs have no product.
//
// During a run it only counts sites and, while some pair has no product, keeps the
// start of the input. At the end it searches that for variants of the query that would
// have worked (causes.go), and aligns the primers that have no site (primers.go).
package hint

import (
	"slices"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/sysmem"
)

// keptLetters is how much of the input is kept to search again.
const keptLetters = 10_000_000

// Evidence is what a run has shown so far.
type Evidence struct {
	plan  *plan.Plan
	sites []int64 // by needle
	found []bool  // by intended pair
	// missing counts the intended pairs with no product. In a pool with no intended
	// pair, it is 1 until any two primers have one.
	missing int

	letters []byte
	ends    []int // of the records in letters
	partial bool  // there were more letters

	threads     int  // for searching them
	gapsPartial bool // a search with gaps stopped at gappedLetters
}

// New returns the evidence of a run that has not begun.
func New(p *plan.Plan) *Evidence {
	return &Evidence{plan: p, sites: make([]int64, len(p.Needles)), found: make([]bool, p.Intended()), missing: max(1, p.Intended())}
}

// Needed reports whether some pair has no product yet.
func (e *Evidence) Needed() bool { return e.missing > 0 }

// AddSites counts n more sites of a needle.
func (e *Evidence) AddSites(needle, n int) { e.sites[needle] += int64(n) }

// AddProducts notes the pairs that have a product in some records.
func (e *Evidence) AddProducts(answers []run.Answer) {
	for i := 0; i < len(answers) && e.Needed(); i++ {
		for _, count := range answers[i].Counts {
			switch id := int(count.Pair); {
			case len(e.found) == 0:
				e.missing = 0
			case id < len(e.found) && !e.found[id]:
				e.found[id] = true
				e.missing--
			}
		}
	}
}

// Keep copies a batch's letters, as far as there is room, if they may be needed.
func (e *Evidence) Keep(b *feed.Batch) {
	for i := 0; i < len(b.Records) && e.Needed() && !e.partial; i++ {
		letters := b.Letters[b.Records[i].Start:b.Records[i].End]
		if e.letters == nil {
			e.letters = sysmem.MakeHuge[byte](keptLetters)[:0] // filling small pages would hold up the rows
		}
		if room := keptLetters - len(e.letters); len(letters) > room {
			letters, e.partial = letters[:room], true
		}
		if len(letters) > 0 {
			e.letters = append(e.letters, letters...)
			e.ends = append(e.ends, len(e.letters))
		}
	}
}

// recordAround returns the bounds of the record that holds one of the kept letters.
func (e *Evidence) recordAround(letter int) (start, end int) {
	i, _ := slices.BinarySearch(e.ends, letter+1)
	if i > 0 {
		start = e.ends[i-1]
	}
	return start, e.ends[i]
}

// sitesOf returns how many sites a pattern had, on the searched strands.
func (e *Evidence) sitesOf(p *plan.Pattern) (n int64) {
	for _, needle := range []int{p.Left, p.Right} {
		if needle != plan.NoNeedle {
			n += e.sites[needle]
		}
	}
	return n
}
