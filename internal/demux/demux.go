// Package demux gives a read of a pool to its sample, by the tags outside its primers.
//
// It needs only the few letters before each primer's site. Each side's tags are kept in a trie that
// finds the best of them in those letters (side.go). A table for each assay then leads from the two
// tags to the sample (table.go). It is made of the rows of the sheet that hold for that assay (assays.go).
package demux

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The two sides of a read, as indices.
const (
	forward = iota
	reverse
)

var sideNames = [2]string{forward: "forward", reverse: "reverse"}

// Limits. The first two let a tag with all its edits fit in a machine word.
const (
	maxTagLen     = 40
	maxMismatches = 16
	maxSpacer     = 1000
	maxRows       = 1 << 20
)

// A Call is what became of one read.
type Call struct {
	// Sample is an index into [Sorter.Samples], or else WithoutTag or Unlisted.
	Sample int
	// Tags stands for the two tags that were read; see [Sorter.Letters].
	Tags TagPair
}

// The values of a [Call.Sample] that is no sample.
const (
	WithoutTag = -1 // a tag that is needed could not be read
	Unlisted   = -2 // the tags are known, but no sample has them together
)

// A TagPair holds the number of a forward and of a reverse tag, each of which may be noTag.
type TagPair [2]int32

const noTag = -1

// A Sorter assigns reads to samples. It is read-only, and so safe for concurrent use.
type Sorter struct {
	rules    rules
	oneTag   bool
	samples  []string
	sides    [2]side
	tables   []*table // by assay
	distinct []*table // the tables, without the repeats of those that assays share
	unused   []*row   // the rows whose primers no assay has
}

// Check finds the faults in the numbers that a query gives its tags.
func Check(tags *model.Tags) error {
	switch {
	case tags.Spacer < 0 || tags.Spacer > maxSpacer:
		return fmt.Errorf("--tag-spacer must be from 0 to %d", maxSpacer)
	case tags.Mismatches < 0 || tags.Mismatches > maxMismatches:
		return fmt.Errorf("--tag-mismatches must be from 0 to %d", maxMismatches)
	}
	for i := range tags.Rows {
		for _, tag := range tagsOf(&tags.Rows[i]) {
			if tag != "" && len(tag) <= tags.Mismatches {
				return fmt.Errorf("with --tag-mismatches %d any letters would pass for the tag %s: allow fewer", tags.Mismatches, tag)
			}
		}
	}
	return nil
}

// New returns the sorter for tags that have passed [Check], on the assays of a plan.
// An error is a fault of the sheet, and names its row.
func New(tags *model.Tags, p *plan.Plan) (*Sorter, error) {
	s := &Sorter{rules: rules{spacer: tags.Spacer, edits: tags.Mismatches, indels: p.Rules.Indels}, oneTag: tags.OneTag}
	rows, err := s.readRows(tags.Rows)
	if err == nil {
		err = s.makeTables(rows, assaysOf(p))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", cmp.Or(tags.Name, "the tags"), err)
	}
	return s, nil
}

// A row is a row of the sheet that has been checked.
type row struct {
	*model.TagRow
	origin string
	sample int       // in Sorter.samples, or Unlisted if its reads are left out
	tags   [2]string // in upper case
}

func tagsOf(r *model.TagRow) [2]string { return [2]string{forward: r.Forward, reverse: r.Reverse} }

// readRows checks each row by itself, and numbers the samples.
func (s *Sorter) readRows(given []model.TagRow) ([]*row, error) {
	if len(given) > maxRows {
		return nil, fmt.Errorf("has over %d rows, the limit", maxRows)
	}
	rows, numbers := make([]*row, len(given)), map[string]int{"": Unlisted}
	for i := range given {
		r := &row{TagRow: &given[i], origin: given[i].Origin}
		rows[i] = r
		if r.origin == "" {
			r.origin = fmt.Sprint("row ", i+1)
		}
		for side, tag := range tagsOf(r.TagRow) {
			r.tags[side] = strings.ToUpper(tag)
		}
		if err := r.check(); err != nil {
			return nil, fmt.Errorf("%s: %w", r.origin, err)
		}
		if _, seen := numbers[r.Sample]; !seen {
			numbers[r.Sample], s.samples = len(s.samples), append(s.samples, r.Sample)
		}
		r.sample = numbers[r.Sample]
	}
	if len(s.samples) == 0 {
		return nil, errors.New("lists no sample")
	}
	return rows, nil
}

func (r *row) check() error {
	for side, tag := range r.tags {
		switch {
		case len(tag) > maxTagLen:
			return fmt.Errorf("the %s tag of %s has %d letters, and the limit is %d: give the tag alone, without its adapter or primer",
				sideNames[side], r.name(), len(tag), maxTagLen)
		case strings.Trim(tag, bases) != "":
			return fmt.Errorf("the %s tag of %s, %q, has letters other than A, C, G and T: give the tag alone, "+
				"and for any bases between it and the primer, --tag-spacer", sideNames[side], r.name(), tag)
		}
	}
	return nil
}

// swapped returns the row as it holds for an assay whose forward primer is the row's reverse one.
func (r *row) swapped() *row {
	other := *r
	other.tags = [2]string{forward: r.tags[reverse], reverse: r.tags[forward]}
	return &other
}

// name returns what messages call the row's sample.
func (r *row) name() string {
	if r.Sample == "" {
		return "an ignored row"
	}
	return fmt.Sprintf("sample %q", r.Sample)
}

// Samples returns the names of the samples, in the order of the sheet.
func (s *Sorter) Samples() []string { return s.samples }

// Lists reports whether a sample has a row that holds for an assay, which is a [plan.Pair.Assay].
func (s *Sorter) Lists(sample, assay int) bool { return s.tables[assay].samples[sample] != nil }

// Reach returns how many letters before a primer's site [Sorter.Assign] may look at.
func (s *Sorter) Reach() int {
	return max(s.sides[forward].longest, s.sides[reverse].longest) + s.rules.spacer + s.rules.edits
}

// Assign returns the sample of a read of an assay, which is a [plan.Pair.Assay]. It takes the letters
// before each primer's site, 5'→3' on that primer's strand. A site that is missing has none.
func (s *Sorter) Assign(assay int, beforeForward, beforeReverse []byte) Call {
	t, tags := s.tables[assay], TagPair{noTag, noTag}
	for side, before := range [...][]byte{forward: beforeForward, reverse: beforeReverse} {
		if t.isTagged[side] {
			tags[side] = s.sides[side].read(before, s.rules)
		}
	}
	return Call{t.sampleOf(tags, s.oneTag), tags}
}

// Letters returns the forward and the reverse tag of a pair. One that was not read is empty.
func (s *Sorter) Letters(pair TagPair) (forwardTag, reverseTag string) {
	return s.sides[forward].letters(pair[forward]), s.sides[reverse].letters(pair[reverse])
}
