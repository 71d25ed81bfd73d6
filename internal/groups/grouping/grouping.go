// Package grouping labels records and samples with their groups. Package group is the
// part of it that a library's user needs; the rest is for the loop that reads the records.
package grouping

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/dates"
	"github.com/seqaffix/seqaffix/internal/groups/lineage"
	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// ErrName is in the error for a grouping or key that does not exist. The message
// lists those that do.
var ErrName = errors.New("unknown name")

type nameError struct{ error }

func (e nameError) Is(target error) bool { return target == ErrName }

// Options are a group.Options.
type Options struct {
	Metadata          io.Reader
	MetadataName, Key string
	Warn, Note        func(message string)
}

// A Grouping is some ways to group records, with the metadata that they need.
// It is safe for concurrent use, and can serve many runs.
type Grouping struct {
	fields       []field
	needsLineage bool   // some field does
	index        *index // nil without metadata
	catalogue    *catalogue
}

// A field is one way to group.
type field struct {
	name string
	kind kind

	rank   lineage.Rank // for byRank
	level  int          // for byLevel, from 0
	column int          // for byColumn and byDate
	period dates.Period // for byDate
}

type kind uint8

const (
	byRank kind = iota
	byLevel
	byTaxonomy
	byColumn
	byDate
)

func (f field) needsLineage() bool { return f.kind <= byTaxonomy }

// isSame reports whether two fields differ at most in how their names are spelled.
func (f field) isSame(other field) bool {
	f.name = other.name
	return f == other
}

const taxonomyName = "taxonomy"

// New is group.New.
func New(names []string, o Options) (*Grouping, error) {
	if o.Metadata == nil {
		return newGrouping(names, nil, o)
	}
	table, err := metadata.Read(o.Metadata, o.MetadataName, expectedHeadings(names, o.Key))
	if err != nil {
		return nil, err
	}
	g, err := newGrouping(names, table, o)
	if err != nil || g.index == nil { // then the table may not have been read to its end
		if damage := table.Damage(); damage != nil {
			return nil, damage
		}
	}
	return g, err
}

func newGrouping(names []string, table *metadata.Table, o Options) (*Grouping, error) {
	if len(names) == 0 {
		return nil, nameError{fmt.Errorf("nothing to group by: give --group-by with %s", choices(table))}
	}
	g := &Grouping{catalogue: newCatalogue()}
	for _, name := range names {
		f, err := parseField(name, table)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(g.fields, f.isSame) {
			g.fields = append(g.fields, f)
		}
	}
	if table != nil {
		var err error
		g.index, err = newIndex(table, g.fields, g.catalogue, o)
		if err != nil {
			return nil, err
		}
	}
	g.needsLineage = slices.ContainsFunc(g.fields, field.needsLineage)
	return g, nil
}

// Names returns the names that g groups by, in the order of its [Labels]. A nil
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

// expectedHeadings returns the words that can only be headings. A rank is not
// among them, since it may as well be a value.
func expectedHeadings(names []string, key string) (headings []string) {
	for _, name := range append(slices.Clone(names), key) {
		column, _, _ := cutPeriod(name)
		if _, isRank := lineage.RankNamed(name); name != "" && !isRank {
			headings = append(headings, column)
		}
	}
	return headings
}

func cutPeriod(name string) (column string, p dates.Period, found bool) {
	if colon := strings.LastIndexByte(name, ':'); colon >= 0 {
		if i := slices.Index(dates.PeriodNames[:], strings.ToLower(name[colon+1:])); i >= 0 {
			return name[:colon], dates.Period(i), true
		}
	}
	return name, 0, false
}

func parseField(name string, table *metadata.Table) (field, error) {
	if table != nil {
		column, err := table.Column(name)
		if err != nil || column >= 0 {
			return field{name: name, kind: byColumn, column: column}, err
		}
		if heading, period, ok := cutPeriod(name); ok {
			column, err := table.Column(heading)
			if err != nil || column >= 0 {
				return field{name: heading + ":" + dates.PeriodNames[period], kind: byDate, column: column, period: period}, err
			}
		}
	}
	lower := strings.ToLower(name)
	if rank, ok := lineage.RankNamed(name); ok {
		return field{name: lower, kind: byRank, rank: rank}, nil
	}
	if lower == taxonomyName {
		return field{name: lower, kind: byTaxonomy}, nil
	}
	if number, ok := strings.CutPrefix(lower, "level:"); ok {
		if level, err := strconv.Atoi(number); err == nil && level > 0 {
			return field{name: lower, kind: byLevel, level: level - 1}, nil
		}
	}
	message := fmt.Sprintf("cannot group by %q: use %s", name, choices(table))
	if strings.Contains(name, ",") {
		message += "\nNames are not split at commas: repeat --group-by for each."
	}
	return field{}, nameError{errors.New(message)}
}

// choices lists the names that one can group by.
func choices(table *metadata.Table) string {
	ranks := strings.Join(lineage.RankNames[:], ", ") + ", level:N from 1, " + taxonomyName
	if table == nil {
		return ranks + ", or a column of a --metadata file"
	}
	return fmt.Sprintf("%s, or a column of %s: %s. A column of dates may take :year, :month or :week",
		ranks, table.Name, strings.Join(table.Headings, ", "))
}
