package run

import (
	"fmt"
	"maps"
	"slices"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// Totals counts the products and copies of scopes that are wider than a record,
// from the rows of [engine.Record.AppendCover]. Its memory follows the distinct
// stretches that hold copies, not the number of products or of records.
type Totals struct {
	run      *Run
	products *Products[struct{}]
	scopes   []*scopeTotals // nil unless the scope is open
	open     int
}

type scopeTotals struct {
	counts    map[plan.PairID]*Count
	unindexed int64 // records that have a hit, and had no tree of their own
	// members are the scope's covers, and its products of pairs that are not enumerated.
	// Those that were first seen in a record whose copies were picked are in picked instead.
	members, picked []uint32
	covered         bool // some are covers, so that counting the others is not enough
}

// NewTotals returns Totals of no records.
func NewTotals(r *Run) *Totals {
	return &Totals{run: r, products: NewProducts[struct{}](r), scopes: make([]*scopeTotals, max(1, len(r.Samples())))}
}

// Add adds some records of a batch to their scopes.
func (t *Totals) Add(_ *feed.Batch, answers []Answer) error {
	for i := range answers {
		t.totalsOf(&answers[i]).addCopies(&answers[i])
	}
	return t.products.Add(answers, func(a *Answer, row *engine.Row, _ *struct{}, seen Seen) error {
		if seen != Never {
			return nil
		}
		s := t.totalsOf(a)
		if engine.IsCover(row.Pair) {
			s.covered = true
		} else {
			s.counts[row.Pair].Distinct++
		}
		switch {
		case t.enumerated(row.Pair):
		case a.Picked:
			s.picked = append(s.picked, uint32(t.products.Len()-1))
		default:
			s.members = append(s.members, uint32(t.products.Len()-1))
		}
		return nil
	})
}

// totalsOf returns the totals of a record's scope, which it opens if the record is its first.
func (t *Totals) totalsOf(a *Answer) *scopeTotals {
	s := &t.scopes[t.run.scopeOf(a)]
	if *s == nil {
		*s = &scopeTotals{counts: map[plan.PairID]*Count{}}
		t.open++
	}
	return *s
}

func (s *scopeTotals) addCopies(a *Answer) {
	if len(a.Counts) > 0 && !a.Indexed {
		s.unindexed++
	}
	for _, own := range a.Counts {
		if own.Copies == 0 {
			continue
		}
		sum := s.counts[own.Pair]
		if sum == nil {
			sum = &Count{Pair: own.Pair}
			s.counts[own.Pair] = sum
		}
		sum.Copies, sum.Records = sum.Copies+own.Copies, sum.Records+own.Records
	}
}

func (t *Totals) enumerated(id plan.PairID) bool {
	if engine.IsCover(id) {
		return false
	}
	pair := t.run.Plan.Pair(id)
	return pair.Enumerated()
}

// End closes a scope, and returns the counts of its pairs that have a copy, in order.
func (t *Totals) End(scope int) ([]Count, error) {
	s := t.scopes[scope]
	if s == nil {
		return nil, nil
	}
	t.scopes[scope] = nil
	t.open--
	if s.covered {
		if err := t.countCovers(scope, s); err != nil {
			return nil, fmt.Errorf("sample %s: %w", t.run.ScopeName(scope), err)
		}
	}
	if t.open == 0 {
		t.products.Reset()
	}
	counts := make([]Count, 0, len(s.counts))
	for _, id := range slices.Sorted(maps.Keys(s.counts)) {
		counts = append(counts, *s.counts[id])
	}
	return counts, nil
}

func (t *Totals) pieces(members []uint32) []engine.Piece {
	pieces := make([]engine.Piece, len(members))
	for i, member := range members {
		pieces[i].Pair, pieces[i].Letters, _ = t.products.At(int(member))
	}
	return pieces
}

// countCovers has the engine count the products in all of a scope's members together.
func (t *Totals) countCovers(scope int, s *scopeTotals) error {
	pieces := t.pieces(s.members)
	unseen := countUnseen(t.run.Plan, t.pieces(s.picked), pieces)
	if t.open == 0 {
		t.products = NewProducts[struct{}](t.run) // so that the pieces are garbage once they are joined
	}
	warn := t.run.Query.Log.Within("sample " + t.run.ScopeName(scope))
	whole, err := engine.CountPieces(t.run.ctx, t.run.Engine, pieces, warn)
	if err != nil {
		return err
	}
	for _, hit := range whole.Hits {
		if sum := s.counts[hit.ID]; sum != nil {
			sum.Distinct = hit.Distinct + unseen[hit.ID]
		}
	}
	if whole.Indexed {
		t.run.indexed += s.unindexed
	}
	return nil
}
