package run

import (
	"errors"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Under ByRecord, each record is labelled by the worker that searches it, from its
// own header, since names repeat. Under BySample, a record has its sample's labels.

// checkGroups refuses a scope whose rows cannot be grouped.
func (q *Query) checkGroups() error {
	switch {
	case q.GroupBy == nil:
		return nil
	case q.By == model.ByAll:
		return errors.New("--by all merges all groups into one: with --group-by, use --by record or --by sample")
	case q.By == model.BySample && !q.GroupBy.HasMetadata():
		return errors.New("a sample's groups come from a --metadata row under its name, and FASTQ is searched by sample " +
			"unless told otherwise: give such a table, or --by record for the lineages in headers")
	}
	return nil
}

// labelSamples looks up the groups of all samples, once the scope is settled.
func (r *Run) labelSamples() error {
	if err := r.Query.checkGroups(); err != nil {
		return WrongQuery(err)
	}
	if r.Query.GroupBy != nil && r.Query.By == model.BySample {
		for _, sample := range r.Samples() {
			r.sampleGroups = append(r.sampleGroups, r.Query.GroupBy.OfSample(sample, &r.gaps))
		}
	}
	return nil
}

// ScopeGroups returns the groups of a scope that is wider than a record.
func (r *Run) ScopeGroups(scope int) model.Labels {
	if r.sampleGroups == nil {
		return model.Labels{}
	}
	return r.sampleGroups[scope]
}

// GroupsOfEmpty returns, in a run by record, the groups of a sample that has no record.
// They are those of the metadata's row under the sample's name, if it has one.
func (r *Run) GroupsOfEmpty(sample int) model.Labels {
	if r.Query.GroupBy == nil {
		return model.Labels{}
	}
	return r.Query.GroupBy.OfSample(r.Feed.Samples()[sample], &model.Gaps{})
}

// batchGroups are the labels of a batch's records.
type batchGroups struct {
	sample  model.Labels
	records []model.Labels // empty unless they are grouped by record
	gaps    model.Gaps
}

// label fills g for a batch. It runs on any thread.
func (g *batchGroups) label(r *Run, b *feed.Batch) error {
	*g = batchGroups{records: g.records[:0]}
	if r.Tags == nil { // otherwise see [Run.keepAssigned]
		g.sample = r.ScopeGroups(b.Sample)
	}
	if r.Query.GroupBy != nil && r.Query.By == model.ByRecord {
		for i := range b.Records {
			record := &b.Records[i]
			labels, err := r.Query.GroupBy.OfRecord(record.ID(), record.Header, &g.gaps)
			if err != nil {
				return &model.FileError{File: b.Path(), Record: string(record.ID()), Err: err}
			}
			g.records = append(g.records, labels)
		}
	}
	return nil
}

// of returns the labels of the batch's record with that index.
func (g *batchGroups) of(record int) model.Labels {
	if len(g.records) == 0 {
		return g.sample
	}
	return g.records[record]
}

// reviewGroups logs why groups were unknown, after the last batch.
func (r *Run) reviewGroups() error {
	if r.Query.GroupBy == nil {
		return nil
	}
	return r.Query.GroupBy.Review(&r.gaps, r.Query.Log)
}
