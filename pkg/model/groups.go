package model

import (
	"cmp"
	"iter"
	"strings"
)

// Labels are the groups that a record or sample is in, one for each name of its
// grouping. Equal labels compare equal, so they can be a map's keys. In the zero
// value, every group is unknown.
type Labels struct {
	joined string // by labelSeparator, with none at the end
}

// labelSeparator is the one byte that a group's name cannot hold.
const labelSeparator = "\x00"

// NewLabels returns the labels that hold groups, in order. An empty group is unknown.
func NewLabels(groups ...string) Labels {
	return Labels{strings.TrimRight(strings.Join(groups, labelSeparator), labelSeparator)}
}

// At returns the group under the grouping's name i, or "" if it is not known.
func (l Labels) At(i int) string {
	rest := l.joined
	for range i {
		_, rest, _ = strings.Cut(rest, labelSeparator)
	}
	group, _, _ := strings.Cut(rest, labelSeparator)
	return group
}

// A Grouping puts records and samples in groups. Package group makes one.
// It is safe for concurrent use, as long as each goroutine has [Gaps] of its own.
type Grouping interface {
	// Names returns the names that it groups by, in the order of its [Labels].
	// If there are none, rows have no groups, and no other method is called.
	Names() []string
	// HasMetadata reports whether it has a table to look names up in, as samples need.
	HasMetadata() bool
	// Listed yields the labels that the rows of that table give.
	Listed() iter.Seq[Labels]
	// ReadsHeaders reports whether the groups under name i may also come from a record's header.
	ReadsHeaders(i int) bool
	// OfRecord returns the labels of a record, from its name and its whole header
	// without the > or @, and counts the record in gaps. It keeps none of the bytes.
	// It fails on a lineage of more than 100 names.
	OfRecord(name, header []byte, gaps *Gaps) (Labels, error)
	// OfSample returns the labels of a sample, and counts the sample in gaps.
	OfSample(name string, gaps *Gaps) Labels
	// Review logs why groups were unknown in a finished run, and what might mend that.
	// It fails if that shows that the metadata was misread.
	Review(gaps *Gaps, log Logger) error
}

// Gaps count the records or samples of a run, and those whose groups could not be known.
// The zero value is empty.
type Gaps struct {
	OfSamples   bool // what is counted is samples, not records
	Labelled    int64
	WithLineage int64
	ByPart      Gap    // the key of their row is only a part of their name
	ByPartKey   string // that key, for the first of them
	NoRow       Gap    // the metadata has no row for them
	Unranked    Gap    // their lineage does not show a rank that is asked for
}

// Merge adds the gaps of later records.
func (g *Gaps) Merge(later *Gaps) {
	g.OfSamples = g.OfSamples || later.OfSamples
	g.Labelled += later.Labelled
	g.WithLineage += later.WithLineage
	g.ByPartKey = cmp.Or(g.ByPartKey, later.ByPartKey)
	g.ByPart.merge(later.ByPart)
	g.NoRow.merge(later.NoRow)
	g.Unranked.merge(later.Unranked)
}

// A Gap is the records or samples that lack one thing.
type Gap struct {
	Count    int64
	Examples []string // the names of the first of them
}

// mostExamples are enough to tell which other column of the metadata would have matched.
const mostExamples = 1000

// Add counts a record or sample. It copies the name if it keeps it.
func (g *Gap) Add(name []byte) {
	g.Count++
	if len(g.Examples) < mostExamples {
		g.Examples = append(g.Examples, string(name))
	}
}

func (g *Gap) merge(later Gap) {
	g.Count += later.Count
	room := mostExamples - len(g.Examples)
	g.Examples = append(g.Examples, later.Examples[:min(len(later.Examples), room)]...)
}
