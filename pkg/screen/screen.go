// Package screen says which assays of a panel work on which sequences, and why
// the others do not. It is the library behind the screen command.
//
// An assay's products are those that package affix finds for the same query under PickAll. Where
// it has none, the record is placed on a reference, or by the coordinates of a primer
// BED, and the letters where each primer should bind decide. So a site that is changed
// or deleted is told from one that is masked with N or that the record does not reach.
//
// Given [Options.Targets] or [Options.NonTargets], each row also says whether its assay should
// amplify it, and the [Summary] has each assay's sensitivity, specificity and cross-reactions.
package screen

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/diagnose/verdict"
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

	// Targets name the groups that the assays should amplify, and no others. They need the
	// query's GroupBy. An assay that is given none should amplify all the inputs.
	Targets []Target
	// TargetsMayBeAbsent allows a group that neither the metadata nor any record has.
	// That is otherwise an error, since a slip in its name would make every record a non-target.
	TargetsMayBeAbsent bool
	// NonTargets are sequences that no assay should amplify, such as the host's. They are screened
	// after the inputs and apart from them, with the defaults of their own kind. Of the query's Reads,
	// only [affix.Unpaired] applies to them. If the inputs are screened by sample, so are they.
	NonTargets []affix.Input
}

// HasTargets reports whether o tells targets from non-targets.
func (o Options) HasTargets() bool { return len(o.Targets)+len(o.NonTargets) > 0 }

// Defaults returns the query that the screen command starts from: a site may have two
// mismatches, but none in a primer's last three letters. On reads, they may be gaps.
func Defaults() affix.Query { return verdict.Defaults() }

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
	ofNonTargets := query
	if len(o.NonTargets) > 0 {
		if err := share(&query, &ofNonTargets); err != nil {
			return Summary{}, err
		}
	}
	s, err := open(ctx, query, inputs, row)
	if err != nil {
		return Summary{}, err
	}
	defer s.Feed.Close()
	s.describe(q.By)
	if err := s.setTargets(o); err != nil {
		return Summary{}, err
	}
	var nonTargets *screening
	if len(o.NonTargets) > 0 { // now, so that a wrong file is found before the work is done
		if nonTargets, err = s.openNonTargets(ofNonTargets, o.NonTargets); err != nil {
			return Summary{}, err
		}
		defer nonTargets.Feed.Close()
		nonTargets.describe(q.By)
	}

	err = s.do()
	if err == nil {
		err = s.reviewTargets(o)
	}
	if err == nil && nonTargets != nil {
		err = nonTargets.do()
	}
	summary := s.summary(nonTargets)
	summary.HasTargets = o.HasTargets()
	if err == nil && q.Explain {
		summary.Hints, err = s.hints()
	}
	return summary, err
}

// open returns the screening of some inputs. The caller must close its Feed.
func open(ctx context.Context, q run.Query, inputs []affix.Input, row func(*Result) error) (*screening, error) {
	r, err := run.Compile(ctx, q)
	if err != nil {
		return nil, err
	}
	if err := checkProbes(q.Primers); err != nil {
		return nil, err
	}
	if err := r.Open(inputs); err != nil {
		return nil, err
	}
	panel, err := verdict.PanelOf(ctx, r)
	if err != nil {
		r.Feed.Close()
		return nil, err
	}
	return newScreening(ctx, r, panel, row), nil
}

// describe notes that reads are judged by sample, if that is so by default, and warns of assays that the reference lacks.
func (s *screening) describe(asked model.Scope) {
	q := &s.Query
	if asked == model.ByFormat && q.By == model.BySample {
		q.Log.Notef("a sample gets the best verdict that a twentieth of its reads reach (--by record gives each read a row)")
	}
	var lost []string
	for _, assay := range s.counter.Assays {
		if q.Reference != nil && !assay.Located {
			lost = append(lost, assay.Name)
		}
	}
	if len(lost) > 0 {
		which := lost[0]
		if len(lost) > 1 {
			which = fmt.Sprintf("%d assays, such as %s", len(lost), which)
		}
		q.Log.Warnf("the reference %s has no product of %s; a lost site there is sought anywhere within --max-len", q.Reference.Path, which)
	}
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
		return errors.New("a screen judges each assay by its own two sites: for --pick, --in-frame, --optional, --whole and --require-probe, use count or list")
	case q.Tags != nil:
		return errors.New("a screen takes no tags: sort the pool into samples first")
	case q.By == model.ByAll:
		return errors.New("a screen is by record or by sample: to make all inputs one sample, give --sample")
	}
	return nil
}
