package affix

import (
	"context"
	"errors"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/explain"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/scan"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A queryError is an [ErrQuery] that reads as its cause.
type queryError struct{ error }

func (e queryError) Unwrap() []error { return []error{ErrQuery, e.error} }

func (q *Query) spec() *plan.Spec {
	return &plan.Spec{
		Prefixes: q.Prefixes, Suffixes: q.Suffixes, Forward: q.Forward, Reverse: q.Reverse, Primers: q.Primers, Motifs: q.Motifs,
		Multiplex: q.Multiplex, AllPairs: q.AllPairs, MinLen: q.MinLen, MaxLen: q.MaxLen,
		Tolerance: scan.Tolerance{Mismatches: q.Mismatches, Ambiguous: q.MaxAmbiguous}, ThreePrime: q.ThreePrime,
		SkipPlus: q.Strand == Minus, SkipMinus: q.Strand == Plus,
	}
}

func (q *Query) check(spec *plan.Spec) error {
	if q.Alphabet > alphabet.Text || q.Strand > Minus || q.Topology > Circular || q.By > ByAll || q.Engine > Scan {
		return errors.New("the query's Alphabet, Strand, Topology, By or Engine is none of their constants")
	}
	return spec.Check()
}

// open compiles a query and opens its inputs. Where the alphabet is known, a wrong
// query is refused before any input is touched.
func open(ctx context.Context, q *Query, spec *plan.Spec, inputs []Input, qualities bool) (r *run, err error) {
	if err := q.check(spec); err != nil {
		return nil, queryError{err}
	}
	r = &run{ctx: ctx, query: q, threads: threadsFor(q)}
	letters := q.Alphabet
	if letters == alphabet.Auto && spec.HasPrimers() {
		letters = alphabet.DNA
	}
	if letters != alphabet.Auto {
		if r.plan, err = plan.New(spec, letters); err != nil {
			return nil, queryError{err}
		}
	}
	sources := make([]feed.Input, len(inputs))
	for i, input := range inputs {
		sources[i] = feed.Input(input)
	}
	r.feed, err = feed.Open(ctx, sources, feed.Options{Alphabet: letters, Threads: r.threads, Qualities: qualities, Observer: feed.Observer(q.Observer)})
	if err != nil {
		return nil, err
	}
	if r.plan == nil {
		if r.plan, err = planFor(spec, r.feed); err != nil {
			r.feed.Close()
			return nil, queryError{err}
		}
	}
	r.engine = engine.New(r.plan, engine.Options{Kind: engine.Kind(q.Engine), Topology: engine.Topology(q.Topology), Threads: r.threads, MaxMemory: q.MaxMemory})
	r.pairs = newPairCache(r.plan)
	if q.Explain && r.plan.Paired() {
		r.evidence = explain.New(r.plan)
	}
	r.warnOfShortLimit()
	return r, nil
}

// planFor compiles a query for the alphabet that the input seems to have.
func planFor(spec *plan.Spec, f *feed.Feed) (*plan.Plan, error) {
	p, err := plan.New(spec, f.Alphabet())
	if err == nil || f.Alphabet() != alphabet.DNA {
		return p, err
	}
	switch asProtein, proteinErr := plan.New(spec, alphabet.Protein); {
	case proteinErr != nil:
		return nil, err
	case f.Blank():
		return asProtein, nil // an empty sample must not stop a workflow on proteins
	}
	return nil, fmt.Errorf("%w; the input looks like DNA: if it is not, give --alphabet", err)
}

// warnOfShortLimit warns if the maximum length leaves some pair no length at all.
func (r *run) warnOfShortLimit() {
	warn := r.query.Observer.Warn
	if warn == nil || r.plan.MaxLen == plan.Unlimited {
		return
	}
	for id := range plan.PairID(r.plan.Intended()) {
		if shortest := r.plan.Pair(id).MinLen; shortest > r.plan.MaxLen {
			warn(fmt.Sprintf("--max-len %d includes the patterns, and a copy of %s is at least %d long: it can have none", r.plan.MaxLen, r.plan.Assay(id), shortest))
			return
		}
	}
}
