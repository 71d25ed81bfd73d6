// Package screen says which assays of a panel work on which sequences, and why
// the others do not. It is the library behind the screen command.
//
// An assay's products are those that package affix finds for the same query under PickAll. Where
// it has none, the record is placed on a reference, or by the coordinates of a primer
// BED, and the letters where each primer should bind decide. So a site that is changed
// or deleted is told from one that is masked with N or that the record does not reach.
package screen

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/diagnose/verdict"
	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Options are what a screen takes besides its query.
type Options struct {
	// Reference, if not nil, takes the place of the query's. It holds sequences on which
	// the assays work. Records are aligned to it to find where their sites should be.
	Reference *affix.Input
}

// Defaults returns the query that the screen command starts from: a site may have two
// mismatches, but none in a primer's last three letters. On reads, they may be gaps.
func Defaults() affix.Query { return affix.Query{Mismatches: 2, ThreePrime: 3, Fit: model.FitIndels} }

// Run calls row with the verdict on each assay in each record, or in each sample
// if q.By is [affix.BySample], as it is for reads by default. A sample with no record has
// [NoData] rows either way. The order is that of the input, and then of the assays.
// The function is called as those of package affix are.
//
// The query must have primers, and not Multiplex or [affix.ByAll]. Zero Mismatches
// and ThreePrime mean zero: the command's own are in [Defaults].
//
// Memory does not grow with the number of records, save that the distinct stretches
// that hold a sample's products are kept until it ends.
func Run(ctx context.Context, q affix.Query, o Options, inputs []affix.Input, row func(*Result) error) (Summary, error) {
	if err := check(&q); err != nil {
		return Summary{}, run.WrongQuery(err)
	}
	q.Reference = cmp.Or(o.Reference, q.Reference)
	q.Pick = model.PickAll // an assay works on a read even if another has a better copy there
	query := run.NewQuery(q)
	query.SizesOnlyBySample = true // a record has one verdict, however many reads it stands for
	r, err := run.Compile(ctx, query)
	if err != nil {
		return Summary{}, err
	}
	if err := checkProbes(q.Primers); err != nil {
		return Summary{}, err
	}
	if err := r.Open(inputs); err != nil {
		return Summary{}, err
	}
	if q.By == model.ByFormat && r.Query.By == model.BySample {
		q.Log.Notef("a sample gets the best verdict that a twentieth of its reads reach (--by record gives each read a row)")
	}
	panel, err := newPanel(ctx, r)
	if err != nil {
		r.Feed.Close()
		return Summary{}, err
	}
	return newScreening(ctx, r, panel, row).do()
}

// newPanel returns the assays of an open run, whose plan is thus settled, located on its reference.
func newPanel(ctx context.Context, r *run.Run) (*verdict.Panel, error) {
	panel, err := verdict.NewPanel(r.Plan)
	if err != nil {
		return nil, run.WrongQuery(err)
	}
	if r.Query.Reference == nil {
		return panel, nil
	}
	return panel, readReference(ctx, r, panel)
}

// checkProbes refuses a probe that is in no assay, whose assay would otherwise pass without it.
func checkProbes(primers *model.Panel) error {
	if primers == nil {
		return nil
	}
	if lone := primers.Unpaired(); len(lone) > 0 { // the query's check has refused any that is a primer
		return fmt.Errorf("the probe %s belongs to no pair of primers: name it as they are named (x_F, x_R and x_P), "+
			"give a column of assays with --columns assay=N, or leave it out with --skip-unpaired", lone[0].Name)
	}
	return nil
}

// check refuses the queries that count and list take, and a screen does not.
func check(q *affix.Query) error {
	switch {
	case !q.HasPrimers() || len(q.Prefixes)+len(q.Suffixes)+len(q.Motifs) > 0:
		return errors.New("a screen is of primers: give -F with -R, or -p")
	case q.Alphabet != alphabet.Auto && q.Alphabet != alphabet.DNA:
		return fmt.Errorf("a screen is of DNA, not %v: leave out --alphabet", q.Alphabet)
	case q.Multiplex:
		return errors.New("a screen takes only the intended pairs: for --multiplex, use count or list")
	case q.PicksCopies():
		return errors.New("a screen judges each assay by its own two sites: for --pick, --in-frame, --optional and --whole, use count or list")
	case q.Tags != nil:
		return errors.New("a screen takes no tags: sort the pool into samples first")
	case q.By == model.ByAll:
		return errors.New("a screen is by record or by sample: to make all inputs one sample, give --sample")
	}
	return nil
}

func readReference(ctx context.Context, r *run.Run, panel *verdict.Panel) error {
	own, err := r.OpenReference()
	if err != nil {
		return err
	}
	reader := panel.NewReferenceReader()
	type state struct {
		verdict.Screener
		full bool // it holds one record at a time
	}
	err = run.Do(own, run.Job[state]{
		EveryRecord: true,
		Full:        func(s *state) bool { return s.full },
		Solve: func(s *state, c *engine.Cursor, rows []engine.Row) ([]engine.Row, error) {
			err := reader.Screen(ctx, &s.Screener, &c.Record)
			s.full = err == nil
			return rows, err
		},
		Report: func(s *state, b *feed.Batch, answers []run.Answer) error {
			if s.full {
				reader.Add(b.Name(answers[0].Index), &s.Screener)
				r.WarnIfPastMaxMemory("the reference", reader.Bytes())
			}
			s.full = false
			return nil
		},
	})
	if err != nil {
		return err
	}
	reader.Finish()
	var lost []string
	for assay := range panel.Len() {
		if !panel.Located(assay) {
			lost = append(lost, panel.Name(assay))
		}
	}
	if len(lost) > 0 {
		which := lost[0]
		if len(lost) > 1 {
			which = fmt.Sprintf("%d assays, such as %s", len(lost), which)
		}
		r.Query.Log.Warnf("the reference %s has no product of %s; a lost site there is sought anywhere within --max-len", r.Query.Reference.Path, which)
	}
	return nil
}
