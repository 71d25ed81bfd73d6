package screen

import (
	"bytes"
	"io"
	"slices"

	"github.com/seqaffix/seqaffix/internal/groups/targets"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Target says that an Assay, or every assay if that is empty, should amplify a Group. That is a
// value of any of the query's groupings, or in a taxonomy a taxon's name or its lineage from the top.
type Target = targets.Target

// ParseTarget returns the target that is written as GROUP or ASSAY=GROUP. Either name may hold an =,
// so it is [Run] that cuts the text, after the longest name of an assay that it starts with.
func ParseTarget(text string) Target { return targets.Parse(text) }

// ReadTargets returns those in a table with the columns assay and group. It may be text or an
// .xlsx workbook, compressed or not, and errors call it name.
func ReadTargets(r io.Reader, name string) ([]Target, error) { return targets.Read(r, name) }

// setTargets ties the targets to the assays and the groups of s.
func (s *screening) setTargets(o Options) (err error) {
	q, assays := &s.Query, make([]string, s.panel.Len())
	for i := range assays {
		assays[i] = s.panel.Name(i)
	}
	s.targets, err = targets.New(o.Targets, assays, q.GroupBy)
	if err != nil {
		return err
	}
	s.targetsOf = s.targets.Of
	if free := s.targets.WithoutGroup(); len(o.Targets) > 0 && len(free) > 0 {
		const mostNamed = 5
		q.Log.Notef("no target is named for %s, which should thus amplify every input", words.Some(free, mostNamed))
	}
	if len(o.Targets) > 0 && s.Evidence != nil {
		s.Evidence.Wanted = s.servesHints
	}
	for i := range q.GroupNames() {
		if q.By == model.ByRecord && q.GroupBy.ReadsHeaders(i) {
			return nil // only the last record can show a group to be absent
		}
	}
	if o.TargetsMayBeAbsent {
		return nil
	}
	return s.targets.CheckAbsent()
}

// reviewTargets tells of the groups that were absent from a finished run.
func (s *screening) reviewTargets(o Options) error {
	if !o.TargetsMayBeAbsent {
		return s.targets.CheckAbsent()
	}
	s.targets.NoteAbsent(s.Query.Log)
	return nil
}

// share adapts two equal queries so that the run of the non-targets (second) can follow that of the inputs
// (first). Both can then read a reference that is a stream, Progress counts on from one to the other,
// and second logs only what first has not.
func share(first, second *run.Query) error {
	if log := first.Log; log != nil {
		logged := map[string]bool{}
		first.Log = func(level model.Level, message string) {
			logged[message] = true
			log(level, message)
		}
		second.Log = func(level model.Level, message string) {
			if !logged[message] {
				log(level, "non-targets: "+message)
			}
		}
	}
	if progress := first.Progress; progress != nil {
		var before int64
		first.Progress = func(bytes int64) {
			before = bytes
			progress(bytes)
		}
		second.Progress = func(bytes int64) { progress(before + bytes) }
	}
	if first.Reference == nil {
		return nil
	}
	text, err := feed.ReadIfStream(*first.Reference)
	if text != nil {
		for _, q := range []*run.Query{first, second} {
			q.Reference = &affix.Input{Path: q.Reference.Path, Reader: bytes.NewReader(text)}
		}
	}
	return err
}

// openNonTargets returns the screening of [Options.NonTargets], whose rows s counts too. It is a run of
// its own, so it cannot change a default, a verdict, a hint or a warning of s. The caller must close its Feed.
func (s *screening) openNonTargets(q run.Query, inputs []affix.Input) (*screening, error) {
	q.Reads, q.Explain = model.ReadOptions{}, false
	if s.Query.Reads.Pairing == model.Unpaired { // which suits any file, and is the way to read a sorted BAM
		q.Reads.Pairing = model.Unpaired
	}
	if s.Query.By == model.BySample {
		q.By = model.BySample
	}
	if s.Query.GroupBy != nil {
		q.GroupBy = optionalGroups{s.Query.GroupBy}
	}
	other, err := open(s.ctx, q, inputs, s.row)
	if err != nil {
		return nil, err
	}
	never := slices.Repeat([]model.Target{NonTarget}, s.panel.Len())
	other.counter, other.targetsOf = s.counter, func(model.Labels) []model.Target { return never }
	isTaken := make(map[string]bool, len(s.names))
	for _, name := range s.names {
		isTaken[name] = true
	}
	for i, name := range other.names {
		if isTaken[name] { // as with host/genome.fa and virus/genome.fa
			other.names[i] = "non-target_" + name
		}
	}
	return other, nil
}

// optionalGroups is a grouping for inputs that need no group: it labels what it can, and misses nothing.
type optionalGroups struct{ model.Grouping }

func (optionalGroups) HasMetadata() bool                      { return true }
func (optionalGroups) Review(*model.Gaps, model.Logger) error { return nil }
