package grouping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// An index is what is kept of the metadata: the key of each row, and the outcome of each distinct value.
type index struct {
	table    *metadata.Table
	key      []int // the key's column, or the columns that make it when joined by dots
	keys     keyTable
	outcomes []outcome // by value; number 0, the empty one, has the zero outcome

	lineages lineageSource
	dates    []dateColumn // for each field of dates, in their order
}

func newIndex(table *metadata.Table, fields []field, c *catalogue, o Options) (*index, error) {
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
	used := x.lineages.columns()
	for _, f := range fields {
		if !f.needsLineage() {
			used = append(used, f.column)
		}
	}
	if len(used) == 0 {
		warn(fmt.Sprintf("%s is of no use: it has no lineages, and no column that --group-by names. Its columns are %s",
			table.Name, strings.Join(table.Headings, ", ")))
		return nil, nil
	}
	if genus, _, ok := epithetColumns(table, fields); ok {
		used = append(used, genus)
	}
	slices.Sort(used)
	return x, x.read(slices.Compact(used), fields, c, warn)
}

// read fills x from the rows, whose values are their cells in some columns.
func (x *index) read(columns []int, fields []field, c *catalogue, warn func(string)) error {
	found, err := x.readRows(columns)
	if err != nil {
		return err
	}
	if err := found.checkRoom(); err != nil {
		return err
	}
	var keying errgroup.Group
	keying.Go(func() error { return x.enterKeys(found) })
	values := found.mergeValues()
	var doubts []string // not given if the keys have an error
	x.dates, err = readDates(x.table, values, fields, func(doubt string) { doubts = append(doubts, doubt) })
	if err == nil {
		x.readOutcomes(values, fields, c)
	}
	if err := cmp.Or(keying.Wait(), err); err != nil {
		return err
	}
	for _, doubt := range doubts {
		warn(doubt)
	}
	x.warnOfGuesses(values, found.doubtful(), warn)
	x.warnOfEpithets(values, fields, warn)
	return nil
}

// enterKeys makes the table of keys, and checks the rows of those that are repeated.
func (x *index) enterKeys(found survey) (err error) {
	x.keys, err = newKeyTable(found.keys())
	if err != nil {
		return fmt.Errorf("%s: %w", x.table.Name, err)
	}
	return x.checkRepeats(x.keys.enterAll())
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
