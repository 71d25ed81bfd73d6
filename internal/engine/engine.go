// Package engine finds the copies and the products of a plan's pairs, one record at a time.
//
// Its words are these. A needle is a pattern as it reads on the plus strand, and a
// site is a place where a needle matches. A copy is the stretch from a prefix site to
// a suffix site. Copies with the same letters are one product. A hit is a pair that
// has a copy in the record. With prefix AT and suffix GG:
//
//	ATCGGATCGG
//	ATCGG        a copy
//	     ATCGG   another copy of the same product
//	ATCGGATCGG   a third copy, and a second product
//
// A [Cursor] scans a batch, and presents each [Record] as the sorted positions of
// each needle's sites. The number of copies follows from the positions alone (grid.go).
// Telling products apart takes their letters, and there are two engines for that: one
// sorts the prefix sites by the text that follows them (sorted.go), and one builds a
// suffix tree (tree.go). choose.go picks between them. Both give a product as its
// length and its first copy on each strand, so both make the same rows.
//
// There are two exceptions. Where nested patterns have many sites at each letter, the
// sites are never stored, and the tree counts the copies too (dense.go). And where
// positions alone do not decide a copy, as with gaps or alternative primers, the
// copies are enumerated one by one, and merged by their letters (copies.go). So are
// the copies that a query picks, where not all of them count (pick.go).
//
// Under Auto a record gets its tree in three cases, where T is the cost of building it:
//
//  1. Exact patterns that are prefixes of one another (A, AA, …) have over two sites a letter.
//  2. Sorting is expected to cost more than T: a pair's rarer pattern has a site at about
//     every other letter, the text is mostly repeats, or the sort's keys left many sites tied.
//  3. The merge sort, once begun, proves to cost more than T (meter.go).
package engine

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/semaphore"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Options are the parts of a query that a plan does not hold.
type Options struct {
	Kind      model.Engine
	Topology  model.Topology
	Threads   int   // for one long record
	MaxMemory int64 // 0 is no limit
	Force     bool  // lifts the limits on enumerating copies with gaps
}

// ErrTooMany is a record whose list would pass the limits of a [Listing], or whose
// copies with gaps would take too long to enumerate.
var ErrTooMany = errors.New("too many products to list")

// An Engine is what the cursors of one run share.
type Engine struct {
	plan      *plan.Plan
	options   Options
	trees     func() *treeMemory
	keyFormat func() *keyFormat
	warned    [warnings]atomic.Bool
}

// treeMemory is a semaphore over the bytes that all suffix trees may take together.
// A thread whose tree does not fit beside the others waits until one is dropped.
type treeMemory struct {
	*semaphore.Weighted
	bytes int64
}

// New returns an Engine for a plan.
func New(p *plan.Plan, o Options) *Engine {
	if o.MaxMemory <= 0 {
		o.MaxMemory = plan.Unlimited
	}
	e := &Engine{plan: p, options: o}
	e.keyFormat = sync.OnceValue(func() *keyFormat { return newKeyFormat(p.Alphabet) })
	e.trees = sync.OnceValue(func() *treeMemory {
		bytes := max(1, min(o.MaxMemory, sysmem.Room()))
		return &treeMemory{semaphore.NewWeighted(bytes), bytes}
	})
	return e
}

// checkMaxMemory returns an error if n items of itemSize bytes would pass MaxMemory.
func (e *Engine) checkMaxMemory(n, itemSize int64, need sysmem.Need) error {
	if n <= e.options.MaxMemory/itemSize {
		return nil
	}
	return fmt.Errorf("%w: %s would take %.1f MiB, and --max-memory is %s: %s",
		sysmem.ErrMemory, need.What, float64(n)*float64(itemSize)/(1<<20), sysmem.Format(e.options.MaxMemory), need.Instead)
}

// A warning is a kind of message that is given once in a run.
type warning uint8

const (
	sortingWithoutTree warning = iota
	sitesPastMaxMemory
	warnings // how many kinds there are
)

// ErrMustWarn is returned when the user should be warned before the work goes on,
// and the record has no Log. Call [Cursor.Back], and go on with one.
var ErrMustWarn = errors.New("a warning is due")

// warn passes message to r.Warn, unless the run has had a warning of this kind.
// It returns [ErrMustWarn] if the warning is due and r.Warn is nil.
func (r *Record) warn(kind warning, message string) error {
	switch {
	case r.warned[kind].Load():
	case r.Log == nil:
		return ErrMustWarn
	default:
		r.warned[kind].Store(true)
		r.Log.Warnf("%s", message)
	}
	return nil
}
