package engine

import (
	"errors"
	"math/bits"

	"github.com/seqaffix/seqaffix/internal/plan"
)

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
		return r.sortAll(sort, budget{}) // slow is better than never
	}
	return err
}

var errOverBudget = errors.New("sorting is over its budget")

// trySorting runs sort on each hit that is not filtered. It returns errOverBudget
// if the engine is Tree, or is Auto and would do better to build that many trees.
func (r *Record) trySorting(sort func(*Hit, *meter) bool, trees int) error {
	switch r.options.Kind {
	case Scan:
		return r.sortAll(sort, budget{})
	case Tree:
		return errOverBudget
	}
	b := budget{tree: treeCost * trees * len(r.strands) * (len(r.Letters) + 1), steps: r.sortingSteps()}
	if b.steps*stepCost > b.tree {
		return errOverBudget
	}
	return r.sortAll(sort, b)
}

func (r *Record) sortAll(sort func(*Hit, *meter) bool, b budget) error {
	r.meter = meter{ctx: r.ctx, budget: b}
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

// sortingSteps estimates how many steps sorting takes, gathering the stretches included.
func (r *Record) sortingSteps() (steps int) {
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
		steps += sites/4 + stretches*bits.Len(uint(stretches))
	}
	return steps
}
