// Package advice gives hints: why a pair has no product, and what would give more reads one.
//
// It guesses nothing. A remedy is a change that a user could make to the call. A trial
// runs the changed query on the excerpt that the run kept of its input, and a hint
// names a remedy only if its trial found more. Pairs are judged by whether they then have
// a product (pairs.go), and reads by the share of them that do (reads.go). What no
// option names by itself, such as the length of a primer's tail, comes from aligning
// the primer (primers.go).
package advice

import (
	"context"
	"fmt"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// An adviser looks into one finished run.
type adviser struct {
	*run.Run
	ctx context.Context

	gapsPartial bool // a search with gaps stopped at gappedLetters
}

// Hints returns the hints on a finished run of pairs, if its query asked for them.
func Hints(ctx context.Context, r *run.Run) ([]model.Hint, error) { return hints(ctx, r, true) }

// Slips is [Hints] for a run whose rows already say why an assay fails. Of the pairs with no
// product, it names only those for which the query is at fault, as when a primer has a tail.
func Slips(ctx context.Context, r *run.Run) ([]model.Hint, error) { return hints(ctx, r, false) }

func hints(ctx context.Context, r *run.Run, thorough bool) ([]model.Hint, error) {
	if records, _ := r.Feed.Totals(); r.Evidence == nil || records == 0 { // an empty input has had its warning
		return nil, nil
	}
	a := &adviser{Run: r, ctx: ctx}
	failures, counts := a.failures()
	a.blameProbes(failures)
	a.blamePick(unexplained(failures))
	a.blameArrangement(unexplained(failures))
	aligned := a.alignPrimers(unexplained(failures))
	anneal := a.blameTails(unexplained(failures), aligned)
	onReads := a.productShare(anneal, thorough, failures)
	if thorough && len(onReads) == 0 { // else the reads have said how many edits to allow
		a.blameEdits(failures)
		blameGaps(unexplained(failures), aligned)
		a.blameEnds(failures)
	}
	if thorough {
		return append(a.describeAll(failures, counts), onReads...), ctx.Err()
	}
	return append(a.describeSlips(failures), onReads...), ctx.Err()
}

// lettersPerEdit keeps chance matches out of the hints: with more than one edit in
// so many letters, a pattern starts to match anywhere.
const lettersPerEdit = 6

// editsOption returns what a user must give for the run as it was, but with so many edits.
func (a *adviser) editsOption(edits int) string {
	if a.FittedIndels {
		return fmt.Sprint("--indels -m ", edits) // -m alone would take the default away
	}
	return fmt.Sprint("-m ", edits)
}

// compile prepares the trial of a changed query. It returns nil for one that cannot be run.
func (a *adviser) compile(spec plan.Spec) *run.Run {
	// Under Scan every site is stored, so a record's hits are known as soon as its sites are.
	spec.Alphabet, spec.Engine, spec.MaxMemory, spec.GroupBy = a.Plan.Alphabet, model.Scan, 0, nil
	spec.Letters = len(a.Evidence.Excerpt.Letters)
	trial, err := run.Compile(a.ctx, run.Query{Spec: spec})
	if err != nil {
		return nil
	}
	return trial
}

// search calls visit with each record of a batch, as a trial finds it. A record that
// the engine refuses, as having too many copies, counts as one without any.
func search(ctx context.Context, trial *run.Run, b *feed.Batch, visit func(*engine.Cursor)) {
	var c engine.Cursor
	for c.Start(ctx, trial.Engine, b); c.More() && ctx.Err() == nil; {
		if c.Next() == nil {
			visit(&c)
		}
	}
}
