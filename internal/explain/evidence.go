// Package explain says why pairs have no product.
//
// During a run it only counts sites and, while some pair still has nothing, keeps
// the start of the input. At the end it searches that for what would have worked.
package explain

import (
	"slices"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// keptLetters is how much of the input is kept to search again.
const keptLetters = 10_000_000

// Evidence is what a run has shown so far.
type Evidence struct {
	plan    *plan.Plan
	sites   []int64 // by probe
	found   []bool  // by intended pair
	missing int     // intended pairs; in a pool that has none, 1 until there is any product

	letters []byte
	ends    []int // of the records in letters
	partial bool  // there were more letters

	examined int // pairs whose causes are being sought
}

// New returns the evidence of a run that has not begun.
func New(p *plan.Plan) *Evidence {
	return &Evidence{plan: p, sites: make([]int64, len(p.Probes)), found: make([]bool, p.Intended()), missing: max(1, p.Intended())}
}

// Needed reports whether some pair has no product yet.
func (e *Evidence) Needed() bool { return e.missing > 0 }

// AddSites counts n more sites of a probe.
func (e *Evidence) AddSites(probe, n int) { e.sites[probe] += int64(n) }

// AddProduct notes that a pair has a product.
func (e *Evidence) AddProduct(id plan.PairID) {
	if len(e.found) == 0 {
		e.missing = 0
	} else if int(id) < len(e.found) && !e.found[id] {
		e.found[id] = true
		e.missing--
	}
}

// Keep copies a record's letters, or as many as there is room for. It reports
// whether they all fitted.
func (e *Evidence) Keep(letters []byte) bool {
	if e.letters == nil {
		e.letters = make([]byte, 0, keptLetters)
	}
	if room := keptLetters - len(e.letters); len(letters) > room {
		letters, e.partial = letters[:room], true
	}
	if len(letters) > 0 {
		e.letters = append(e.letters, letters...)
		e.ends = append(e.ends, len(e.letters))
	}
	return !e.partial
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
	for _, probe := range []int{p.Left, p.Right} {
		if probe != plan.NoProbe {
			n += e.sites[probe]
		}
	}
	return n
}
