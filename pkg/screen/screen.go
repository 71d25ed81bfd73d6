// Package screen says which assays of a panel work on which sequences, and why
// the others do not. It is the library behind the screen command.
//
// An assay's products are those that package affix finds for the same query. Where
// it has none, each primer is aligned, with gaps, at the place where it should
// bind. That place is known from its partner's site, from the products of
// neighbouring assays, and from a reference. So a site that is changed or deleted
// is told from one that is masked with N or cut off by the record's end.
package screen

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/judge"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/scan"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// Options are what a screen takes besides its query.
type Options struct {
	// Reference, if not nil, is a sequence on which the assays work. It says how
	// long each amplicon should be, and what lies around it.
	Reference *affix.Input
}

// Run calls row with the verdict on each assay in each record, or in each sample
// if q.By is [affix.BySample], in the order of the input and then of the assays.
// The function is called as those of package affix are.
//
// The query must have primers, and not Multiplex or [affix.ByAll]. Zero Mismatches
// and ThreePrime mean zero: for the command's defaults, set them to 2 and 3.
//
// Memory does not grow with the number of records, save that a sample's distinct
// products are held until it ends.
func Run(ctx context.Context, q affix.Query, o Options, inputs []affix.Input, row func(*Result) error) (Summary, error) {
	p, panel, err := compile(&q)
	if err != nil {
		return Summary{}, queryError{err}
	}
	if q.Threads <= 0 {
		q.Threads = runtime.GOMAXPROCS(0)
	}
	e := engine.New(p, engine.Options{Kind: engine.Kind(q.Engine), Topology: engine.Topology(q.Topology), Threads: q.Threads, MaxMemory: q.MaxMemory})
	if o.Reference != nil {
		if err := readReference(ctx, panel, e, *o.Reference, q.Observer.Warn); err != nil {
			return Summary{}, err
		}
	}
	sources := make([]feed.Input, len(inputs))
	for i, input := range inputs {
		sources[i] = feed.Input(input)
	}
	f, err := feed.Open(ctx, sources, feed.Options{Alphabet: alphabet.DNA, Threads: q.Threads, Observer: feed.Observer(q.Observer)})
	if err != nil {
		return Summary{}, err
	}
	defer f.Close()
	return newRun(ctx, panel, e, f, row).do(q.By == affix.BySample)
}

// A queryError is an [affix.ErrQuery] that reads as its cause.
type queryError struct{ error }

func (e queryError) Unwrap() []error { return []error{affix.ErrQuery, e.error} }

func compile(q *affix.Query) (*plan.Plan, *judge.Panel, error) {
	spec := &plan.Spec{
		Forward: q.Forward, Reverse: q.Reverse, Primers: q.Primers, AllPairs: q.AllPairs, MinLen: q.MinLen, MaxLen: q.MaxLen,
		Tolerance: scan.Tolerance{Mismatches: q.Mismatches, Ambiguous: q.MaxAmbiguous}, ThreePrime: q.ThreePrime,
		SkipPlus: q.Strand == affix.Minus, SkipMinus: q.Strand == affix.Plus,
	}
	switch {
	case !spec.HasPrimers() || len(q.Prefixes)+len(q.Suffixes)+len(q.Motifs) > 0:
		return nil, nil, errors.New("a screen is of primers: give -F with -R, or -p")
	case q.Alphabet != alphabet.Auto && q.Alphabet != alphabet.DNA:
		return nil, nil, fmt.Errorf("a screen is of DNA, not %v: leave out --alphabet", q.Alphabet)
	case q.Multiplex:
		return nil, nil, errors.New("a screen judges only the intended pairs: for --multiplex, use count or list")
	case q.By > affix.BySample:
		return nil, nil, errors.New("a screen is by record or by sample: to make all inputs one sample, give --sample")
	case q.Strand > affix.Minus || q.Topology > affix.Circular || q.Engine > affix.Scan:
		return nil, nil, errors.New("the query's Strand, Topology or Engine is none of their constants")
	}
	if err := spec.Check(); err != nil {
		return nil, nil, err
	}
	p, err := plan.New(spec, alphabet.DNA)
	if err != nil {
		return nil, nil, err
	}
	panel, err := judge.NewPanel(p)
	return p, panel, err
}

func readReference(ctx context.Context, panel *judge.Panel, e *engine.Engine, reference affix.Input, warn func(string)) error {
	f, err := feed.Open(ctx, []feed.Input{feed.Input(reference)}, feed.Options{Alphabet: alphabet.DNA, Threads: 1})
	if err != nil {
		return err
	}
	defer f.Close()
	if err := panel.ReadReference(ctx, e, f); err != nil {
		return err
	}
	var lost []string
	for assay := range panel.Len() {
		if !panel.Located(assay) {
			lost = append(lost, panel.Name(assay))
		}
	}
	if len(lost) > 0 && warn != nil {
		which := lost[0]
		if len(lost) > 1 {
			which = fmt.Sprintf("%d assays, such as %s", len(lost), which)
		}
		warn(fmt.Sprintf("the reference %s has no product of %s; a lost site there is sought anywhere within --max-len", reference.Path, which))
	}
	return nil
}
