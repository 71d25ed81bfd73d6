package grouping

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// An index finds the row of a key of the metadata, and reads the groups in it.
//
// The search cannot start until the index is made, and may need few of the rows. So
// beforehand only what can be an error is read: the rows' shapes, their keys and their dates.
type index struct {
	table *metadata.Table
	key   []int // the key's column, or the columns that make it when joined by dots
	keySlots

	used     []int // the columns that the groups are read from
	lineages lineageSource
	dates    []dateColumn // for each field of dates, in their order
}

func newIndex(table *metadata.Table, fields []field, o Options) (*index, error) {
	warn, note := orSilent(o.Warn), orSilent(o.Note)
	x := &index{table: table}
	err := x.chooseKey(o.Key)
	if err != nil {
		return nil, err
	}
	x.lineages, err = findLineages(table, fields, note)
	if err != nil {
		return nil, err
	}
	x.used = x.lineages.columns()
	for _, f := range fields {
		if !f.needsLineage() {
			x.used = append(x.used, f.column)
		}
	}
	if len(x.used) == 0 {
		warn(fmt.Sprintf("%s is of no use: it has no lineages, and no column that --group-by names. Its columns are %s",
			table.Name, strings.Join(table.Headings, ", ")))
		return nil, nil
	}
	found := x.readRows(fields)
	if found.err != nil {
		return nil, found.err
	}
	x.dates = found.dates
	for i := range x.dates {
		if err := x.dates[i].read(table, warn); err != nil {
			return nil, err
		}
	}
	x.warnOfGuesses(fields, found.doubtfulRow, warn)
	x.warnOfEpithets(fields, warn)
	return x, nil
}

// draft returns the outcome of a row.
func (x *index) draft(d *drafter, cells []string) outcome {
	values, dates := make([]string, 0, 8), x.dates
	for _, f := range d.fields {
		switch f.kind {
		case byColumn:
			values = append(values, valueOf(cells[f.column]))
		case byDate:
			values, dates = append(values, dates[0].periods[valueOf(cells[f.column])]), dates[1:]
		default:
			values = append(values, "")
		}
	}
	return d.draft(values, x.lineages.text(cells))
}

func orSilent(say func(string)) func(string) {
	if say == nil {
		return func(string) {}
	}
	return say
}

func (x *index) chooseKey(heading string) error {
	headings := x.table.Headings
	switch {
	case heading != "":
		column, err := x.table.Column(heading)
		if err == nil && column < 0 {
			err = nameError{fmt.Errorf("%s has no column %q for --metadata-key: use one of %s", x.table.Name, heading, strings.Join(headings, ", "))}
		}
		x.key = []int{column}
		return err
	case len(headings) > 3 && slices.Equal(headings[:3], []string{"primaryAccession", "start", "stop"}): // SILVA's taxmap
		x.key = []int{0, 1, 2}
	default:
		x.key = []int{x.table.FirstColumn}
	}
	return nil
}
