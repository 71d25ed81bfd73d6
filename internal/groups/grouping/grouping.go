// Package grouping labels records and samples with their groups. Package group is its
// front door.
//
// A metadata table is read once, before the search, so that its errors come before any row
// is written. What is kept of it is an index from each row's key to that row's labels.
// A record's labels are its row's, completed by the lineage in its header.
package grouping

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// ErrName is in the error for a grouping or key that does not exist. The message
// lists those that do.
var ErrName = errors.New("unknown name")

type nameError struct{ error }

func (e nameError) Is(target error) bool { return target == ErrName }

// Options give the metadata, if there is any.
type Options struct {
	// Metadata, if not nil, is a text table or an .xlsx workbook, compressed or
	// not, with a row for each record or sample. New reads it to its end.
	Metadata io.Reader
	// MetadataName names the table in messages.
	MetadataName string
	// Key heads the column that holds the names of the records or samples. The
	// default is the first column.
	Key string
	// Log gets what is probably a mistake in the metadata, and what was decided about it.
	Log model.Logger
}

// A Grouping is some ways to group records, with the metadata that they need.
// It is safe for concurrent use, and can serve many runs.
type Grouping struct {
	fields       []field
	needsLineage bool   // some field does
	index        *index // nil without metadata
	headers      lineageCache
}

// New returns the grouping by each of names, as group.New describes them.
func New(names []string, o Options) (*Grouping, error) {
	g := new(Grouping)
	var err error
	if o.Metadata == nil {
		err = g.setFields(names, nil)
	} else {
		err = metadata.Read(o.Metadata, o.MetadataName, expectedHeadings(names, o.Key), func(table *metadata.Table) (err error) {
			if err = g.setFields(names, table); err == nil {
				g.index, err = newIndex(table, g.fields, o)
			}
			return err
		})
	}
	if err != nil {
		return nil, err
	}
	g.needsLineage = slices.ContainsFunc(g.fields, field.needsLineage)
	return g, nil
}

// setFields gives g a field for each distinct name. The table may be nil.
func (g *Grouping) setFields(names []string, table *metadata.Table) error {
	if len(names) == 0 {
		return nameError{fmt.Errorf("nothing to group by: give --group-by with %s", choices(table))}
	}
	for _, name := range names {
		f, err := parseField(name, table)
		if err != nil {
			return err
		}
		if !slices.ContainsFunc(g.fields, f.isSame) {
			g.fields = append(g.fields, f)
		}
	}
	return nil
}

// Names returns the names that g groups by, in the order of its labels. A nil
// Grouping has none.
func (g *Grouping) Names() []string {
	if g == nil {
		return nil
	}
	names := make([]string, len(g.fields))
	for i, f := range g.fields {
		names[i] = f.name
	}
	return names
}

// HasMetadata reports whether g has a table to look names up in. Without one,
// samples have no groups.
func (g *Grouping) HasMetadata() bool { return g.index != nil }

// Listed yields the labels that the rows of the metadata give, if g has any.
func (g *Grouping) Listed() iter.Seq[model.Labels] {
	return func(yield func(model.Labels) bool) {
		for i := 0; g.index != nil && i < len(g.index.values); i++ {
			if !yield(g.index.values[i].labels) {
				return
			}
		}
	}
}

// ReadsHeaders reports whether the groups under name i come from a lineage, which a header may hold.
func (g *Grouping) ReadsHeaders(i int) bool { return g.fields[i].needsLineage() }
