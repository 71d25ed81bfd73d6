package grouping

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// A survey is what some rows have shown, besides their keys.
type survey struct {
	dates       []dateColumn      // for each field of dates
	doubtfulRow metadata.Position // the first that may be another table's header, or 0
	err         error
}

// readRows checks the rows that have a key, and enters those keys. All processors share
// the work. If any meets an error, one does it again, so that the error is always the same.
func (x *index) readRows(fields []field) survey {
	parts := x.table.Parts(runtime.GOMAXPROCS(0))
	s := x.readParts(parts, fields)
	if s.err != nil && len(parts) > 1 {
		s = x.readParts(x.table.Parts(1), fields)
	}
	return s
}

func (x *index) readParts(parts []metadata.Part, fields []field) survey {
	x.keySlots = newKeySlots(x.table.Size())
	surveys := make([]survey, len(parts))
	var workers sync.WaitGroup
	for i := range parts {
		workers.Go(func() {
			s := &surveys[i]
			s.dates = newDateColumns(fields)
			s.err = x.readPart(parts[i], s)
		})
	}
	workers.Wait()
	all := surveys[0]
	for _, s := range surveys[1:] {
		all.doubtfulRow, all.err = cmp.Or(all.doubtfulRow, s.doubtfulRow), cmp.Or(all.err, s.err)
		for i := range all.dates {
			all.dates[i].merge(&s.dates[i])
		}
	}
	return all
}

func (x *index) readPart(part metadata.Part, s *survey) error {
	finder := rowFinder{index: x}
	waiting := make([]keyedRow, 0, fetchedAtOnce) // while their slots are fetched
	enterWaiting := func() error {
		for i := range waiting {
			if err := finder.enter(&waiting[i]); err != nil {
				return err
			}
		}
		waiting = waiting[:0]
		return nil
	}
	for row, err := range part.Rows() {
		if err != nil {
			return err
		}
		key := join(row.Cells, x.key, ".")
		if key == "" {
			continue
		}
		if x.table.MayBeHeading(row.Cells[x.key[0]]) {
			if x.repeatsHeadings(row) {
				continue
			}
			if err := x.checkJoin(row, s); err != nil {
				return err
			}
		}
		for i := range s.dates {
			s.dates[i].add(valueOf(row.Cells[s.dates[i].field.column]), row.Position)
		}
		waiting = append(waiting, keyedRow{key, x.hash(key), row.Position})
		if len(waiting) < cap(waiting) {
			continue
		}
		if err := enterWaiting(); err != nil {
			return err
		}
	}
	return enterWaiting()
}

// repeatsHeadings reports whether a row is the header again, as where files were joined.
func (x *index) repeatsHeadings(row metadata.Row) bool {
	return slices.Equal(row.Cells, x.table.Headings)
}

// join returns the cells of some columns as one string.
func join(cells []string, columns []int, separator string) string {
	if len(columns) == 1 {
		return cells[columns[0]]
	}
	return joinSeveral(cells, columns, separator) // apart, so that the usual case is inlined
}

func joinSeveral(cells []string, columns []int, separator string) string {
	chosen := make([]string, 0, 16)
	for _, column := range columns {
		chosen = append(chosen, cells[column])
	}
	return strings.Join(chosen, separator)
}

// checkRepeat refuses a key's second row unless it equals the first.
func (x *index) checkRepeat(key string, first, second metadata.Position) error {
	cells, again := x.table.Cells(first, nil), x.table.Cells(second, nil)
	if slices.Equal(cells, again) {
		return nil
	}
	// Of a wide table, only the key and the cells that differ are shown.
	const mostShown = 8
	var shown []int
	for i := range cells {
		if len(shown) < mostShown && (len(cells) <= mostShown || i == x.key[0] || cells[i] != again[i]) {
			shown = append(shown, i)
		}
	}
	return fmt.Errorf("%s: %s has two different rows; remove one, or name another column with --metadata-key:\n  %s: %s\n  %s: %s",
		x.table.Name, key, x.table.Where(first), join(cells, shown, " | "), x.table.Where(second), join(again, shown, " | "))
}
