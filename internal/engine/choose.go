package engine

import (
	"context"
	"errors"
	"math"
	"math/bits"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// The rule of the auto engine, in units of one letter compared. The figures come
// from the sweep of site density and repeat length in bench/.
const (
	// treeCost is the cost of building and reading a tree, a letter.
	treeCost = 1000
	// sortCost is the cost of one stretch in one round of merging.
	sortCost = 100
	// repeatBudget is how many letters sorting may compare, for each that a tree would hold.
	repeatBudget = 400
)

// A meter counts the letters that sorting compares, and stops it when they pass
// a limit or the run is cancelled.
type meter struct {
	ctx                 context.Context
	spent, check, limit int
}

func (m *meter) spend(letters int) bool {
	if m.spent += letters + 1; m.spent < m.check {
		return true
	}
	m.check = min(m.limit, m.spent+1<<24)
	return m.spent < m.limit && m.ctx.Err() == nil
}

// lone reports whether no pair has two copies to tell apart, as in most reads.
// Only the tree engine builds an index all the same.
func (r *Record) lone() bool {
	for i := range r.Hits {
		if r.Hits[i].Copies > 1 {
			return false
		}
	}
	return r.options.Kind != Tree && r.pieces == nil
}

// solve runs sort on each hit that is not filtered, or else inTree once. If it
// gives up sorting half way, it calls inTree all the same, which must start anew.
func (r *Record) solve(sort func(*Hit, *meter) bool, inTree func() error) error {
	if r.index.tree != nil {
		return inTree()
	}
	if err := r.trySorting(sort, 1); !errors.Is(err, errOverBudget) {
		return err
	}
	err := r.buildIndex()
	switch {
	case err == nil:
		return inTree()
	case r.options.Kind == Auto && errors.Is(err, ErrMemory):
		return r.sortAll(sort, math.MaxInt) // slow is better than never
	}
	return err
}

var errOverBudget = errors.New("sorting is over its budget")

// trySorting runs sort on each hit that is not filtered. It returns errOverBudget
// if the engine is Tree, or is Auto and would do better to build that many trees.
func (r *Record) trySorting(sort func(*Hit, *meter) bool, trees int) error {
	letters := trees * len(r.strands) * len(r.Letters)
	switch {
	case r.options.Kind == Scan:
		return r.sortAll(sort, math.MaxInt)
	case r.options.Kind == Tree || r.sortingCost() > treeCost*letters:
		return errOverBudget
	}
	return r.sortAll(sort, repeatBudget*(letters+1))
}

func (r *Record) sortAll(sort func(*Hit, *meter) bool, budget int) error {
	r.meter = meter{ctx: r.ctx, limit: budget, check: min(budget, 1<<24)}
	r.made.restart()
	for i := range r.Hits {
		if hit := &r.Hits[i]; !hit.Filtered() && !sort(hit, &r.meter) {
			if err := r.ctx.Err(); err != nil {
				return err
			}
			return errOverBudget
		}
	}
	return nil
}

// sortingCost estimates the cost of sorting, if the text has no long repeats.
func (r *Record) sortingCost() (cost int) {
	for i := range r.Hits {
		hit := &r.Hits[i]
		if hit.Filtered() {
			continue
		}
		sites := 0
		for _, strand := range r.strands {
			if strand == plan.Plus {
				sites += len(r.Sites(hit.Prefix.Left))
			} else {
				sites += len(r.Sites(hit.Prefix.Right))
			}
		}
		stretches := min(sites, int(hit.Copies))
		cost += sortCost * (sites/4 + stretches*bits.Len(uint(stretches)))
	}
	return cost
}
