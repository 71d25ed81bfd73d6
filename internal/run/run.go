// Package run is the one path from a query to its records' answers, under count,
// list, sites, screen and quant alike.
//
//	Compile   checks a query, and makes its plan if the alphabet is known
//	Open      opens the inputs, and settles the defaults from them (settle.go)
//	Do        works through the batches on several threads, and reports them in order
//
// [Batches], the loop under Do, keeps the account of every record, and the
// [Evidence] for hints.
//
// Where products are distinct across records, [Products] merges them by their
// letters, and [Totals] counts them without listing them.
package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/seqaffix/seqaffix/internal/demux"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Query is a user's query, and what its command adds.
type Query struct {
	plan.Spec
	Qualities  bool // records keep theirs
	SideBySide bool // mates that do not merge are not joined; see [feed.Batch.Mate]
	Unscoped   bool // the rows are the same under every scope
	Force      bool // lifts the limits on enumerating copies with gaps
	// SizesOnlyBySample ignores the sizes in headers, unless the scope comes to be the sample.
	SizesOnlyBySample bool
}

// NewQuery returns a query for pairs, to which the command has added nothing yet.
func NewQuery(q model.Query) Query {
	return Query{Spec: plan.Spec{Query: q}}
}

// WrongQuery returns an [model.ErrQuery] that reads as its cause.
// A lack of memory is no fault of the query, and is returned as it is.
func WrongQuery(cause error) error {
	if errors.Is(cause, sysmem.ErrMemory) {
		return cause
	}
	return queryError{cause}
}

type queryError struct{ error }

func (e queryError) Unwrap() []error { return []error{model.ErrQuery, e.error} }

// A Run is one pass of a query over its inputs.
type Run struct {
	Query  Query
	Plan   *plan.Plan // nil until the alphabet is known
	Engine *engine.Engine
	Feed   *feed.Feed
	// Tags is nil unless the query has tags.
	Tags *demux.Sorter
	// Evidence is nil unless a query of pairs asks for hints.
	Evidence *Evidence
	// FittedIndels says that the query has Indels only because its inputs are reads.
	FittedIndels bool

	ctx         context.Context
	rows        int64 // reported so far
	sizedCopies int64 // the sum of all counts' copies, in batches with sizes
	indexed     int64 // records that got a suffix tree

	referenceText []byte // the query's reference, if that is a stream and has been read
	isReference   bool   // the run is over another's reference

	accounts []model.SampleAccount // by the feed's sample
	pool     pool
	credited int // the last record of the batch in hand that was credited

	pastMaxMemory []string // the things that have had their warning

	sampleGroups []model.Labels // nil unless samples are grouped
	gaps         model.Gaps
}

// Compile checks a query. If that says what the alphabet is, it also makes the
// plan, so that a wrong query is refused before any input is touched.
func Compile(ctx context.Context, q Query) (*Run, error) {
	if q.Alphabet > alphabet.Text || q.Strand > model.Minus || q.Topology > model.Circular || q.By > model.ByAll || q.Engine > model.Scan {
		return nil, WrongQuery(errors.New("the query's Alphabet, Strand, Topology, By or Engine is none of their constants"))
	}
	if len(q.GroupNames()) == 0 { // the interface may hold a nil pointer
		q.GroupBy = nil
	}
	if q.Reads.Pairing == model.FindMates && (q.Singly || q.Alphabet != alphabet.Auto && q.Alphabet != alphabet.DNA) {
		q.Reads.Pairing = model.Unpaired // a site is a place in a read as it was sequenced
	}
	if q.Fit&model.FitMismatches != 0 && q.Mismatches > 0 {
		q.Fit = 0
	}
	if err := cmp.Or(q.fitTags(), q.Check(), q.checkGroups(), feed.CheckReads(q.Reads)); err != nil {
		return nil, WrongQuery(err)
	}
	if q.Threads <= 0 {
		q.Threads = runtime.GOMAXPROCS(0)
	}
	paired := q.Reads.Pairing == model.Paired || q.Reads.Pairing == model.Interleaved
	if q.Alphabet == alphabet.Auto && (q.HasPrimers() || q.HasMatrices() || paired) {
		if err := q.checkNotPROSITE(); err != nil {
			return nil, WrongQuery(fmt.Errorf("%w; if it is meant for DNA, give --alphabet dna", err))
		}
		q.Alphabet = alphabet.DNA
	}
	if paired && q.Alphabet != alphabet.DNA {
		return nil, WrongQuery(fmt.Errorf("pairs of reads are DNA, not %v: leave out --alphabet", q.Alphabet))
	}
	r := &Run{Query: q, ctx: ctx}
	if q.Alphabet == alphabet.Auto {
		return r, nil
	}
	p, err := plan.New(&q.Spec, q.Alphabet)
	if err != nil {
		return nil, WrongQuery(err)
	}
	r.setPlan(p)
	if err := r.compileTags(); err != nil {
		return nil, err
	}
	return r, nil
}

func (r *Run) setPlan(p *plan.Plan) {
	q := &r.Query
	r.Plan = p
	r.Engine = engine.New(p, engine.Options{Kind: q.Engine, Topology: q.Topology, Threads: q.Threads, MaxMemory: q.MaxMemory, Force: q.Force})
}

// Open opens a run's inputs. If it succeeds, [Do] must follow, and closes them.
func (r *Run) Open(inputs []model.Input) (err error) {
	q := &r.Query
	if err := r.surveyReference(); err != nil {
		return err
	}
	r.Feed, err = feed.Open(r.ctx, inputs, feed.Options{
		Alphabet: q.Alphabet, Threads: q.Threads, Qualities: q.Qualities, IgnoreSizes: q.IgnoreSizes, SideBySide: q.SideBySide, Reads: q.Reads,
		KeepMates: q.SiteInEachMate, Log: q.Log, Progress: q.Progress,
	})
	if err != nil {
		return err
	}
	if r.Plan == nil {
		p, err := r.planForInput()
		if err != nil {
			r.Feed.Close()
			return WrongQuery(err)
		}
		r.setPlan(p)
	}
	if err := r.settle(); err != nil {
		r.Feed.Close()
		return err
	}
	r.WarnIfPastMaxMemory("the patterns", r.patternBytes())
	if err := r.Plan.CheckLengths(&q.Spec); err != nil && !r.isReference {
		r.Feed.Close()
		return WrongQuery(err)
	}
	if q.ShowsProbes && r.Plan.Alphabet != alphabet.DNA {
		r.Feed.Close()
		return WrongQuery(fmt.Errorf("--evidence draws sites on DNA, and the input is %v: leave it out, or if that is wrong give --alphabet dna", r.Plan.Alphabet))
	}
	if err := r.labelSamples(); err != nil {
		r.Feed.Close()
		return err
	}
	if q.Explain && r.Plan.Paired() {
		r.Evidence = newEvidence(r.Plan, r.Feed)
	}
	r.notePrimers()
	r.reviewTags()
	r.describeMatrices()
	return nil
}

// planForInput makes the plan for the alphabet that the input seems to have.
func (r *Run) planForInput() (*plan.Plan, error) {
	p, err := plan.New(&r.Query.Spec, r.Feed.Alphabet())
	if r.Feed.Alphabet() != alphabet.DNA {
		return p, err
	}
	advice := "if it is not, give --alphabet"
	if isProtein := r.Query.checkNotPROSITE(); isProtein != nil && err == nil && !r.Query.Regex {
		err, advice = isProtein, "give --alphabet dna if the pattern is meant for DNA, or else --alphabet protein"
	}
	if err == nil {
		return p, nil
	}
	switch asProtein, proteinErr := plan.New(&r.Query.Spec, alphabet.Protein); {
	case proteinErr != nil:
		return nil, err
	case r.Feed.Blank():
		return asProtein, nil // an empty sample must not stop a workflow on proteins
	}
	return nil, fmt.Errorf("%w; the input looks like DNA: %s", err, advice)
}

// checkNotPROSITE refuses a pattern that is written as a protein's, though its letters are IUPAC codes too.
func (q *Query) checkNotPROSITE() error {
	for _, oligos := range [][]model.Oligo{q.Prefixes, q.Suffixes, q.Motifs} {
		if i := slices.IndexFunc(oligos, func(o model.Oligo) bool { return oligo.IsProteinStyle(o.Seq) }); i >= 0 {
			return fmt.Errorf("%s is written as PROSITE's motifs of proteins are", oligos[i].Name)
		}
	}
	return nil
}

// NextRow is to be called before each row is reported. A record or a scope may have
// millions, so now and then it returns the context's error.
func (r *Run) NextRow() error {
	r.rows++
	if r.rows%1024 != 0 {
		return nil
	}
	return r.ctx.Err()
}

// Indexed returns how many records have had their products told apart by a suffix tree.
func (r *Run) Indexed() int64 { return r.indexed }
