package grouping

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// A doubtfulRow may be the header of another table. The zero value is none.
type doubtfulRow struct {
	position metadata.Position
	key      string
}

// first returns the earlier of two.
func (d doubtfulRow) first(other doubtfulRow) doubtfulRow {
	if d.position == 0 || other.position > 0 && other.position < d.position {
		return other
	}
	return d
}

// checkJoin looks for the header of another table that was joined on, whose rows
// would be read under the wrong headings. It refuses one that has the same headings
// in other columns, and notes the first that has others.
func (r *rowReader) checkJoin(row metadata.Row) error {
	t, key := r.table, row.Cells[r.key[0]]
	if !t.IsHeading(key) {
		return nil
	}
	var same, moved, others int
	for i, cell := range row.Cells {
		switch {
		case cell == "":
		case strings.EqualFold(cell, t.Headings[i]):
			same++
		case t.IsHeading(cell):
			moved++
		default:
			others++
		}
	}
	switch {
	case moved > 0 && moved+same > 1:
		return fmt.Errorf("%s: %s: the headings come again in other columns; give the tables one order of columns before joining them",
			t.Name, t.Where(row.Position))
	case others > 0:
		r.doubtful = r.doubtful.first(doubtfulRow{row.Position, strings.Clone(key)})
	}
	return nil
}

// warnOfGuesses says where the file left a choice that may have changed a group.
func (x *index) warnOfGuesses(values *valueSet, doubtful doubtfulRow, warn func(string)) {
	if doubtful.position > 0 {
		warn(fmt.Sprintf("%s: %s: the key %q is also a heading; if another table starts there, it is read under the first one's headings",
			x.table.Name, x.table.Where(doubtful.position), doubtful.key))
	}
	if others := x.table.OtherSheets; len(others) > 0 {
		warn(fmt.Sprintf("%s is read, and not %s", x.table.Name, strings.Join(others, " or ")))
	}
	if x.table.NotUnicode() {
		x.warnOfLabel(values, warn, func(label string) bool { return utf8.RuneCountInString(label) < len(label) },
			"the file is not UTF-8 and is read as Windows-1252; if %q looks wrong, save it as UTF-8")
	}
	if x.table.IsWorkbook {
		x.warnOfLabel(values, warn, sheet.IsFailedFormula,
			"%q is taken as a group's name; if it is a formula, open the workbook and save it, so that it is calculated")
	}
}

// warnOfLabel warns of the first label that is doubtful. The format takes that label.
func (x *index) warnOfLabel(values *valueSet, warn func(string), doubtful func(string) bool, format string) {
	for v, row := range values.inOrder() {
		for label := range strings.SplitSeq(x.outcomes[v].labels.joined, labelSeparator) {
			if doubtful(label) {
				warn(fmt.Sprintf("%s: %s: ", x.table.Name, x.table.Where(row.Position)) + fmt.Sprintf(format, label))
				return
			}
		}
	}
}

// epithetColumns returns the table's column of genera, if a field is its column of species.
func epithetColumns(table *metadata.Table, fields []field) (genus, species int, ok bool) {
	i := slices.IndexFunc(fields, func(f field) bool { return f.kind == byColumn && strings.EqualFold(f.name, "species") })
	genus, _ = table.Column("genus")
	if genus < 0 || i < 0 {
		return 0, 0, false
	}
	return genus, fields[i].column, true
}

// warnOfEpithets warns if a column of species has one name under two genera. DADA2
// writes pneumoniae there for both Klebsiella's and Streptococcus's.
func (x *index) warnOfEpithets(values *valueSet, fields []field, warn func(string)) {
	genus, species, ok := epithetColumns(x.table, fields)
	if !ok {
		return
	}
	genusOf := map[string]string{}
	for _, row := range values.inOrder() {
		epithet, this := row.Cells[species], row.Cells[genus]
		if epithet == "" || epithet[0] < 'a' || epithet[0] > 'z' || this == "" {
			continue
		}
		if other, ok := genusOf[epithet]; ok && other != this {
			warn(fmt.Sprintf("%s: the species %s is one group for both %s and %s; --group-by taxonomy keeps them apart", x.table.Name, epithet, other, this))
			return
		}
		genusOf[epithet] = this
	}
}
