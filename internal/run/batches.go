package run

import (
	"fmt"
	"math"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Batches is the loop under [Do], for a command that works on a batch as a whole. It
// calls work on any thread and then emit in input order, as [feed.Run] does, and closes
// the input. Emit should call [Run.Credit]. For endScopes, see [Job.EndScopes].
func Batches[S any](r *Run, work, emit func(*feed.Batch, *S) error, endScopes func(first, end int) error) error {
	defer r.Feed.Close()
	r.openAccounts()
	if endScopes == nil {
		endScopes = func(int, int) error { return nil }
	}
	var samples sampleTracker
	var reads int64
	err := feed.Run(r.ctx, r.Feed, work, func(b *feed.Batch, state *S) error {
		if b.Tally.Reads > math.MaxInt64-reads {
			return fmt.Errorf("%s: %w", b.Path(), feed.ErrSizes)
		}
		reads += b.Tally.Reads
		a := &r.accounts[b.Sample]
		a.Records, a.WithoutProduct = a.Records+b.Tally.Reads, a.WithoutProduct+b.Tally.Kept()
		a.Unmerged, a.Filtered, a.Joined = a.Unmerged+b.Tally.Unmerged, a.Filtered+b.Tally.Filtered, a.Joined+b.Tally.Joined
		r.credited = -1
		if err := emit(b, state); err != nil {
			return err
		}
		if e := r.Evidence; e != nil && (e.Missing > 0 || r.Feed.HoldsReads() || r.Tags != nil) {
			e.Excerpt.Add(b, e.Wanted)
		}
		if first, end := samples.add(b); first < end && r.Query.By == model.BySample && r.Tags == nil {
			return endScopes(first, end)
		}
		return nil
	})
	switch {
	case err != nil:
		return err
	case r.Query.By == model.ByAll:
		return endScopes(0, 1)
	case r.Query.By == model.BySample && r.Tags != nil: // any read of a pool may be any sample's
		return endScopes(0, len(r.Samples()))
	}
	return nil
}
