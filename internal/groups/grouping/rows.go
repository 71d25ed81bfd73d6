package grouping

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
)

// readRows numbers the keys, and gives each its profile. The two cost about the
// same, and are read side by side. Both count only the rows that have a key.
func (x *index) readRows(used []int) error {
	size := x.table.Size()
	profiled := make(chan []int32)
	go func() { profiled <- x.readProfiles(used, size) }()
	repeats, err := x.readKeys(size)
	profileOfRow := <-profiled
	if err != nil {
		return err
	}
	x.profileOf = profileOfRow[:0]
	for row, profile := range profileOfRow {
		if len(repeats) > 0 && repeats[0] == row {
			repeats = repeats[1:]
		} else {
			x.profileOf = append(x.profileOf, profile)
		}
	}
	return nil
}

// readKeys fills x.keys, and returns the numbers of the rows that repeat an earlier one.
func (x *index) readKeys(size int) (repeats []int, err error) {
	keys, positions := make([]string, 0, size), make([]metadata.Position, 0, size)
	for row, err := range x.table.Rows() {
		if err != nil {
			return nil, err
		}
		key := x.keyOf(row)
		if key == "" {
			continue
		}
		if err := x.checkJoin(row); err != nil {
			return nil, err
		}
		keys, positions = append(keys, key), append(positions, row.Position)
	}
	// The positions of the set's members overwrite the part of the list that has been read.
	x.keys = newStringSet(len(keys))
	var hashes [fetchedAtOnce]uint32
	for row, key := range keys {
		if row%fetchedAtOnce == 0 {
			hashes, _ = x.keys.fetch(keys[row:min(row+fetchedAtOnce, len(keys))])
		}
		n, repeated := x.keys.addHashed(key, hashes[row%fetchedAtOnce])
		if !repeated {
			positions[n] = positions[row]
			continue
		}
		if err := x.checkRepeat(key, positions[n], positions[row]); err != nil {
			return nil, err
		}
		repeats = append(repeats, row)
	}
	return repeats, nil
}

// readProfiles gives one profile to the rows that agree in the used columns, and
// returns the profile of each row.
func (x *index) readProfiles(used []int, size int) []int32 {
	profileOfRow, distinct := make([]int32, 0, size), newStringSet(0)
	var firsts []metadata.Position
	for row, err := range x.table.Rows() {
		if err != nil || x.keyOf(row) == "" { // readKeys reports the error
			continue
		}
		i, known := distinct.add(join(row.Cells, used, labelSeparator))
		if !known {
			firsts = append(firsts, row.Position)
		}
		profileOfRow = append(profileOfRow, int32(i))
	}
	x.profiles = make([]profile, len(firsts))
	for i, first := range firsts {
		x.profiles[i].first = first
	}
	return profileOfRow
}

// keyOf returns a row's key. A row of headings, as where files were joined, has none.
func (x *index) keyOf(row metadata.Row) string {
	if slices.Equal(row.Cells, x.table.Headings) {
		return ""
	}
	return join(row.Cells, x.key, ".")
}

// join returns the cells of some columns as one string.
func join(cells []string, columns []int, separator string) string {
	if len(columns) == 1 {
		return cells[columns[0]]
	}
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
