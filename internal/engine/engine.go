// Package engine answers a plan for one record at a time.
//
// A [Cursor] scans a batch and presents each [Record] as the sorted positions of
// each probe. Copies follow from those by arithmetic (grid.go). Which of them are
// the same product depends on their letters, and there are two ways to find out:
// sorting the prefix sites by their text (sorted.go), or a suffix tree (tree.go).
// choose.go picks one. Both give a product as its length and its first copy on
// each strand, so the rows made from them are the same (list.go).
//
// A few pairs are filtered: whether a copy counts depends on its surroundings.
// Their copies are enumerated and merged by their letters (filter.go).
package engine

import (
	"errors"
	"fmt"

	"golang.org/x/sync/semaphore"

	"github.com/seqaffix/seqaffix/internal/plan"
)

// A Kind is a way of telling products apart.
type Kind uint8

// The kinds, as in affix.Engine.
const (
	Auto Kind = iota
	Tree
	Scan
)

// A Topology says which records are circles.
type Topology uint8

// The topologies, as in affix.Topology.
const (
	ByHeader Topology = iota
	Linear
	Circular
)

// Options are the parts of a query that a plan does not hold.
type Options struct {
	Kind      Kind
	Topology  Topology
	Threads   int   // for scanning one long record
	MaxMemory int64 // 0 is no limit
}

// The refusals.
var (
	ErrTooMany = errors.New("too many products to list")
	ErrMemory  = errors.New("not enough memory")
)

// An Engine is what the cursors of one run share.
type Engine struct {
	plan    *plan.Plan
	options Options
	trees   *semaphore.Weighted // bytes, so that trees that fit one by one wait their turn
}

// New returns an Engine for a plan.
func New(p *plan.Plan, o Options) *Engine {
	if o.MaxMemory <= 0 {
		o.MaxMemory = plan.Unlimited
	}
	return &Engine{plan: p, options: o, trees: semaphore.NewWeighted(o.MaxMemory)}
}

// fits refuses to make something of n items that would outgrow the memory allowed.
func (e *Engine) fits(n, itemSize int64, what, instead string) error {
	if n <= e.options.MaxMemory/itemSize {
		return nil
	}
	return fmt.Errorf("%w: %s would take %.1f MiB, and --max-memory is %.1f MiB: %s",
		ErrMemory, what, float64(n)*float64(itemSize)/(1<<20), float64(e.options.MaxMemory)/(1<<20), instead)
}
