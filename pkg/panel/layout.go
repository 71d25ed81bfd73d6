package panel

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/oligo"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

const (
	none        = -1  // as a column's index
	sampleRows  = 100 // how many rows are looked at to tell what a column holds
	mostColumns = 256 // how many columns may have a meaning
)

// A layout says which column of a table holds what.
type layout struct {
	oligos                  []oligoColumn
	name, pool, role, assay int
	bare                    bool // a list, whose rows have nothing but a sequence
}

// An oligoColumn is a column of sequences. In a table of pairs it has a role, and
// perhaps a column of names to itself.
type oligoColumn struct {
	seq, name int
	role      Role
}

func (l layout) isPairs() bool { return len(l.oligos) > 0 && l.oligos[0].role != Unknown }

func (l layout) isSequence(column int) bool {
	return slices.ContainsFunc(l.oligos, func(c oligoColumn) bool { return c.seq == column })
}

// fits reports whether a row has its sequences just where a header of some width puts them.
func (l layout) fits(r row, width int) bool {
	if width == 1 && len(r.Cells) > 1 {
		return false
	}
	for i, grade := range r.grades {
		if grade == oligo.Evident && !l.isSequence(i) {
			return false
		}
	}
	return len(l.oligos) > 0 && !slices.ContainsFunc(l.oligos, func(c oligoColumn) bool {
		return c.role != Probe && r.grade(c.seq) == oligo.No
	})
}

// guessLayout works out from its cells what each column of a table with no header holds.
func (f *file) guessLayout(rows []row) layout {
	rows = dataRows(rows)
	l := layout{name: none, pool: none, role: none, assay: none}
	columns := f.sequenceColumns(rows)
	roles := []Role{Forward, Reverse, Probe}
	// Only DNA comes in pairs. Further columns are warned of as their rows are read.
	if len(columns) == 1 || f.Alphabet == alphabet.Protein {
		roles = []Role{Unknown}
	}
	for i := range min(len(columns), len(roles)) {
		l.oligos = append(l.oligos, oligoColumn{seq: columns[i], name: none, role: roles[i]})
	}
	for i := range widthOf(rows) {
		isRole := func(r row) bool { return roleOf(strings.ToLower(r.Cell(i))) != Unknown }
		if i > firstColumn(rows) && !l.isPairs() && !l.isSequence(i) && count(rows, isRole) == len(rows) {
			l.role = i
		}
	}
	l.name = l.guessName(rows)
	l.bare = !l.isPairs() && l.name == none
	return l
}

// dataRows returns some of the rows that are most surely data and not titles.
func dataRows(rows []row) []row {
	for _, grade := range []oligo.Grade{oligo.Evident, oligo.Possible} {
		if data := sample(rows, func(r row) bool { return slices.Max(r.grades) >= grade }); len(data) > 0 {
			return data
		}
	}
	return rows[:min(len(rows), sampleRows)]
}

// sample returns the first rows of which something holds.
func sample(rows []row, holds func(row) bool) []row {
	var found []row
	for i := 0; i < len(rows) && len(found) < sampleRows; i++ {
		if holds(rows[i]) {
			found = append(found, rows[i])
		}
	}
	return found
}

// sequenceColumns returns at least one column, in order.
func (f *file) sequenceColumns(rows []row) []int {
	first, width := firstColumn(rows), widthOf(rows)
	var columns []int
	for i := first; i < width; i++ {
		// A short sequence counts beside a long one, but not where the name belongs.
		beside := slices.Contains(columns, i-1) || i > first && mostly(rows, i+1, oligo.Evident)
		if mostly(rows, i, oligo.Evident) || beside && mostly(rows, i, oligo.Likely) {
			columns = append(columns, i)
		}
	}
	if len(columns) > 0 {
		return columns
	}
	if 2*count(rows, func(r row) bool { return r.width() == 1 }) >= len(rows) {
		return []int{first}
	}
	for _, grade := range []oligo.Grade{oligo.Likely, oligo.Possible} {
		for i := first + 1; i < width; i++ {
			if mostly(rows, i, grade) {
				for columns = []int{i}; mostly(rows, i+1, oligo.Likely); i++ {
					columns = append(columns, i+1)
				}
				return columns
			}
		}
	}
	if mostly(rows, first, oligo.Likely) && f.Alphabet == alphabet.DNA {
		return []int{first}
	}
	return []int{first + 1}
}

// guessName returns the column whose cells most look like names, if any is left.
func (l layout) guessName(rows []row) int {
	best, bestScore := none, 0
	for i := range widthOf(rows) {
		filled := count(rows, func(r row) bool { return r.Cell(i) != "" })
		if l.isSequence(i) || i == l.role || i == l.pool || 2*filled <= len(rows) || mostly(rows, i, oligo.Evident) {
			continue
		}
		isNumbers := 2*count(rows, func(r row) bool { return isDecimal(r.Cell(i)) }) > filled
		isLeft := len(l.oligos) > 0 && i < l.oligos[0].seq
		score := 0
		switch {
		case !l.isPairs() && 2*count(rows, func(r row) bool { return parseName(r.Cell(i)).role != Unknown }) > filled:
			score = 4
		case isLeft && !isNumbers:
			score = 3
		case isLeft:
			score = 2
		case !isNumbers:
			score = 1
		}
		if score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

// mostly reports whether at least half of a column's filled cells reach a grade.
func mostly(rows []row, column int, grade oligo.Grade) bool {
	reach := count(rows, func(r row) bool { return r.grade(column) >= grade })
	return reach > 0 && 2*reach >= count(rows, func(r row) bool { return !isPlaceholder(r.Cell(column)) })
}

func count(rows []row, holds func(row) bool) int {
	n := 0
	for _, r := range rows {
		if holds(r) {
			n++
		}
	}
	return n
}

func widthOf(rows []row) int {
	width := 0
	for _, r := range rows {
		width = max(width, len(r.Cells))
	}
	return min(width, mostColumns)
}

// firstColumn returns the leftmost column that is filled in any row.
func firstColumn(rows []row) int {
	first := widthOf(rows)
	for _, r := range rows {
		first = min(first, slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }))
	}
	return first
}

// isPlaceholder reports whether a cell says that it has no value. Some of these are valid DNA.
func isPlaceholder(cell string) bool {
	if len(cell) > len("none") {
		return false
	}
	switch strings.ToLower(cell) {
	case "", ".", "-", "--", "–", "—", "?", "na", "n/a", "n.a.", "nan", "none", "null", "tbd":
		return true
	}
	return false
}

func isNumber(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

func isDecimal(s string) bool { return s != "" && strings.Trim(s, "0123456789.,") == "" }
