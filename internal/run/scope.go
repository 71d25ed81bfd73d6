package run

import (
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Samples returns the names of the samples that rows are for: those of the tags, or else of the inputs.
func (r *Run) Samples() []string {
	if r.Tags != nil {
		return r.Tags.Samples()
	}
	return r.Feed.Samples()
}

// scopeOf returns the number of a record's scope, where that is wider than a record.
func (r *Run) scopeOf(a *Answer) int {
	if r.Query.By == model.ByAll {
		return 0
	}
	return a.Sample
}

// ScopeName returns the sample of a scope that is wider than a record, or "*" for all.
func (r *Run) ScopeName(scope int) string {
	if r.Query.By == model.ByAll {
		return "*"
	}
	return r.Samples()[scope]
}

// A sampleTracker knows when every sample that has begun has also ended.
type sampleTracker struct{ begun, ended, complete int }

// add returns the samples that are complete with a batch, and were not before.
func (t *sampleTracker) add(b *feed.Batch) (first, end int) {
	t.begun = max(t.begun, b.Sample+1)
	if b.EndsSample {
		t.ended++
	}
	first = t.complete
	if t.begun == t.ended {
		t.complete = t.ended
	}
	return first, t.complete
}
