package advice

import (
	"context"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Shares of the searched reads that have a product.
const (
	lowShare  = 0.9  // below this, remedies are tried
	mostReads = 0.5  // below this, so is --optional
	fewReads  = 0.05 // and below this, --whole
)

// shortestAlone is the length from which one pattern's site, or the lack of any, says something about a read.
const shortestAlone = 8

// A Remedy is a change to a call: to its query, or to the options O that its command has besides.
type Remedy[O any] struct {
	Option string // as the user would make it, such as "-m 2"
	Apply  func(*model.Query, *O)
}

// A Goal is what a command wants of each read.
type Goal[O any] struct {
	// Outcome ends the phrase "so many of the reads would".
	Outcome string
	// Options are the run's, and Remedies those that only this command has.
	Options  O
	Remedies []Remedy[O]
	// Search runs a trial on a batch, and calls reached with the index of each read that reaches the goal.
	Search func(trial *run.Run, options O, b *feed.Batch, reached func(read int))
}

// productShare returns the hints on a low share of reads with a product. Anneal, unless
// it is 0, leaves out the tails that the primers were seen to have. If canPick, the command has
// --optional and --whole. Those accept less than was asked for, so they are tried only where
// no other remedy gives most reads a product, and no slip explains the failures.
func (a *adviser) productShare(anneal int, canPick bool, failures []*failure) []model.Hint {
	type none struct{}
	goal := Goal[none]{Outcome: "have a product", Search: func(trial *run.Run, _ none, b *feed.Batch, reached func(int)) {
		var outside []byte
		search(a.ctx, trial, b, func(c *engine.Cursor) {
			if len(c.Hits) > 0 && (trial.Tags == nil || trial.CallTags(&c.Record, &outside).Sample >= 0) {
				reached(c.Index)
			}
		})
	}}
	if a.Tags != nil {
		goal.Outcome = "reach a sample"
	}
	if anneal > 0 {
		goal.Remedies = []Remedy[none]{{fmt.Sprint("--anneal ", anneal), func(q *model.Query, _ *none) { q.Anneal = anneal }}}
	}
	t := newTrials(a.ctx, a.Run, goal)
	if t == nil {
		return nil
	}
	if slip := t.blameSheet(); slip != nil {
		return slip
	}
	hints, best := t.hints()
	hints = append(hints, t.blameAbsentTags(best)...)
	common := a.shortestPattern() < shortestAlone
	if !canPick || common || best >= mostReads || slices.ContainsFunc(failures, func(f *failure) bool { return f.slip }) {
		return hints
	}
	var open []Remedy[none]
	for _, o := range openSides {
		open = append(open, Remedy[none]{o.option, func(q *model.Query, _ *none) { q.Optional |= o.side }})
	}
	open = append(open, Remedy[none]{"--optional either", func(q *model.Query, _ *none) { q.Optional = model.OptionalEither }})
	chosen := -1
	if !worthwhile(t.share(open[len(open)-1:]), best) { // nor then is one side alone
		open = nil
	}
	for i := range open {
		if share := t.share(open[i : i+1]); worthwhile(share, best) {
			chosen, best = i, share
		}
	}
	if chosen >= 0 {
		hint := t.hint(open[chosen : chosen+1])
		hint.Text += ", with the read's end in place of a missing site"
		hints = append(hints, hint)
	}
	whole := []Remedy[none]{{"--whole", func(q *model.Query, _ *none) {
		*q = model.Query{Whole: true, MinLen: q.MinLen, MaxLen: q.MaxLen, Threads: q.Threads}
	}}}
	if best < fewReads && a.Tags == nil && t.share(whole) >= mostReads {
		text := "hardly any read has a site; if the primers or flanks have been cut off, give --whole in their place, to count each read as it is"
		hints = append(hints, model.Hint{Text: text, Options: options(whole)})
	}
	return hints
}

// ForReads says which remedies would raise a low share of reads that reach a goal, and by
// about how much. It tries them one at a time, and then all together.
func ForReads[O any](ctx context.Context, r *run.Run, goal Goal[O]) []model.Hint {
	t := newTrials(ctx, r, goal)
	if t == nil {
		return nil
	}
	hints, _ := t.hints()
	return hints
}

// newTrials returns nil if the run is not of reads, or if enough of them reached the goal.
func newTrials[O any](ctx context.Context, r *run.Run, goal Goal[O]) *trials[O] {
	account := r.Account()
	total := account.Total()
	if r.Evidence == nil || !account.Reads || float64(total.WithProduct) >= lowShare*float64(total.Searched()) {
		return nil
	}
	return &trials[O]{adviser: adviser{Run: r, ctx: ctx}, goal: goal, shares: map[string]float64{}}
}

// hints returns the hints of [ForReads], and the highest share of the excerpt that they promise.
func (t *trials[O]) hints() (hints []model.Hint, best float64) {
	remedies, before := slices.Concat(t.looserSites(), t.looserTags(), t.goal.Remedies), t.share(nil)
	best = before
	for i := range remedies {
		if share := t.share(remedies[i : i+1]); worthwhile(share, before) {
			hints, best = append(hints, t.hint(remedies[i:i+1])), max(best, share)
		}
	}
	if share := t.share(remedies); worthwhile(share, best) {
		hints, best = append(hints, t.hint(t.fewest(remedies))), share
	}
	return hints, best
}

// hint says what share of the run's reads would reach the goal with some remedies.
func (t *trials[O]) hint(remedies []Remedy[O]) model.Hint {
	account, reads := t.Account(), t.Settled().Unit()+"s"
	// The excerpt's share is a little off the run's. So take the part of the excerpt's
	// loss that the remedies win back, and apply that to the run's loss.
	total, before := account.Total(), t.share(nil)
	wonBack := (t.share(remedies) - before) / (1 - before)
	share := (float64(total.WithProduct) + wonBack*float64(total.Searched()-total.WithProduct)) / float64(total.Records)
	if t.Evidence.Wanted != nil { // the run's loss includes reads that should have no product
		share, reads = t.share(remedies), "targets' "+reads
	}
	text := fmt.Sprintf("with %s, about %.0f%% of the %s would %s", words.And(options(remedies)), 100*share, reads, t.goal.Outcome)
	return model.Hint{Text: text, Options: options(remedies)}
}

// worthwhile reports whether a share is so much above another that a hint should say
// so: by five points, or by one if that doubles it.
func worthwhile(share, before float64) bool { return share-before >= min(0.05, max(0.01, before)) }

func options[O any](remedies []Remedy[O]) (all []string) {
	for _, remedy := range remedies {
		all = append(all, remedy.Option)
	}
	return all
}

// trials run a query, with remedies, on the excerpt of its reads.
type trials[O any] struct {
	adviser
	goal   Goal[O]
	shares map[string]float64 // of the trials so far, by their remedies' options
}

// shortestPattern returns the length of the shortest pattern that is not empty, or 0 if there is none.
func (a *adviser) shortestPattern() (shortest int) {
	for _, p := range a.Plan.Patterns {
		if p.Len > 0 && (shortest == 0 || p.Len < shortest) {
			shortest = p.Len
		}
	}
	return shortest
}

// looserSites returns the remedies that let a site have more edits, or other kinds.
func (t *trials[O]) looserSites() (remedies []Remedy[O]) {
	shortest := t.shortestPattern()
	if shortest == 0 {
		return nil
	}
	if m := min(max(t.Query.Mismatches+1, 2), shortest/lettersPerEdit); m > t.Query.Mismatches {
		remedies = append(remedies, Remedy[O]{t.editsOption(m), func(q *model.Query, _ *O) { q.Mismatches = m }})
	}
	if !t.Query.Indels {
		remedies = append(remedies, Remedy[O]{"--indels", func(q *model.Query, _ *O) { q.Indels = true }})
	}
	return remedies
}

// share returns the part of the excerpt that reaches the goal with the remedies.
func (t *trials[O]) share(remedies []Remedy[O]) float64 {
	key := fmt.Sprint(options(remedies))
	if share, ok := t.shares[key]; ok {
		return share
	}
	spec, own, excerpt := t.Query.Spec, t.goal.Options, &t.Evidence.Excerpt.Batch
	for _, remedy := range remedies {
		remedy.Apply(&spec.Query, &own)
	}
	var reached, all int64
	for i := range excerpt.Records {
		all += excerpt.Copies(i)
	}
	if trial := t.compile(spec); trial != nil {
		t.goal.Search(trial, own, excerpt, func(read int) { reached += excerpt.Copies(read) })
	}
	t.shares[key] = float64(reached) / float64(max(1, all))
	return t.shares[key]
}

// fewest leaves out each of the remedies that adds less than a point to their share.
func (t *trials[O]) fewest(remedies []Remedy[O]) []Remedy[O] {
	for i := range slices.Backward(remedies) {
		others := slices.Delete(slices.Clone(remedies), i, i+1)
		if t.share(others) > t.share(remedies)-0.01 {
			remedies = others
		}
	}
	return remedies
}
