package grouping

import (
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// An index finds the groups of a key of the metadata.
type index struct {
	table *metadata.Table
	key   []int // the key's column, or the columns that make it when joined by dots
	keys  *stringSet
	// Most rows agree with many others in the columns that matter, and share a profile.
	profiles  []profile
	profileOf []int32 // by the number of the key

	doubtfulRow metadata.Position // the first that may be another table's header, or 0
}

// A profile is what some rows say of their records.
type profile struct {
	first  metadata.Position
	values []string // indexed as the fields; empty for those of the lineage
	outcome
}

func newIndex(table *metadata.Table, fields []field, c *catalogue, o Options) (*index, error) {
	warn, note := orSilent(o.Warn), orSilent(o.Note)
	x := &index{table: table}
	if err := x.chooseKey(o.Key); err != nil {
		return nil, err
	}
	source, err := findLineages(table, fields, note)
	if err != nil {
		return nil, err
	}
	used := source.columns()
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
	if err := x.readRows(used); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(fields, func(f field) bool { return !f.needsLineage() }) {
		x.inParts(func(part []profile) {
			var cells []string
			for i := range part {
				cells = table.Cells(part[i].first, cells)
				part[i].values = valuesOf(cells, fields)
			}
		})
	}
	for i, f := range fields {
		if f.kind != byDate {
			continue
		}
		if err := x.readDates(i, f, warn); err != nil {
			return nil, err
		}
	}
	x.inParts(func(part []profile) { x.label(part, &drafter{fields: fields}, source, c) })
	x.warnOfGuesses(warn)
	x.warnOfEpithets(fields, warn)
	return x, nil
}

// inParts shares the profiles among all processors, since the search cannot start before they are done.
func (x *index) inParts(do func(part []profile)) {
	var workers sync.WaitGroup
	for part := range slices.Chunk(x.profiles, 100+len(x.profiles)/runtime.GOMAXPROCS(0)) {
		workers.Go(func() { do(part) })
	}
	workers.Wait()
}

// label gives some profiles their outcomes.
func (x *index) label(profiles []profile, d *drafter, source lineageSource, c *catalogue) {
	var cells []string
	var drafts [fetchedAtOnce]outcome
	for some := range slices.Chunk(profiles, len(drafts)) {
		d.reset()
		for i := range some {
			cells = x.table.Cells(some[i].first, cells)
			drafts[i] = d.draft(some[i].values, source.text(cells))
		}
		c.enter(drafts[:len(some)])
		for i := range some {
			some[i].outcome = drafts[i]
		}
	}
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
