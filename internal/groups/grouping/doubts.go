package grouping

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// checkJoin looks for the header of another table that was joined on, whose rows
// would be read under the wrong headings. It refuses one that has the same headings
// in other columns, and notes the first that has others.
func (x *index) checkJoin(row metadata.Row, s *survey) error {
	t := x.table
	if !t.IsHeading(row.Cells[x.key[0]]) {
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
		s.doubtfulRow = cmp.Or(s.doubtfulRow, row.Position)
	}
	return nil
}

// warnOfGuesses says where the file left a choice that may have changed a group.
func (x *index) warnOfGuesses(fields []field, doubtfulRow metadata.Position, warn func(string)) {
	if doubtfulRow > 0 {
		warn(fmt.Sprintf("%s: %s: the key %q is also a heading; if another table starts there, it is read under the first one's headings",
			x.table.Name, x.table.Where(doubtfulRow), x.table.Cells(doubtfulRow, nil)[x.key[0]]))
	}
	if others := x.table.OtherSheets; len(others) > 0 {
		warn(fmt.Sprintf("%s is read, and not %s", x.table.Name, strings.Join(others, " or ")))
	}
	if x.table.NotUnicode {
		x.warnOfLabel(fields, warn, func(label string) bool { return utf8.RuneCountInString(label) < len(label) },
			"the file is not UTF-8 and is read as Windows-1252; if %q looks wrong, save it as UTF-8")
	}
	if x.table.IsWorkbook {
		x.warnOfLabel(fields, warn, sheet.IsFailedFormula,
			"%q is taken as a group's name; if it is a formula, open the workbook and save it, so that it is calculated")
	}
}

// warnOfLabel warns of the first label that is doubtful. The format takes that label.
func (x *index) warnOfLabel(fields []field, warn func(string), doubtful func(string) bool, format string) {
	d := drafter{fields: fields}
	for row, err := range x.table.Rows() {
		if err != nil { // unlikely, since they were all read before
			return
		}
		hasKey := join(row.Cells, x.key, ".") != "" && !x.repeatsHeadings(row)
		if !hasKey || !slices.ContainsFunc(x.used, func(column int) bool { return doubtful(row.Cells[column]) }) {
			continue
		}
		d.reset()
		for label := range strings.SplitSeq(x.draft(&d, row.Cells).labels.joined, labelSeparator) {
			if doubtful(label) {
				warn(fmt.Sprintf("%s: %s: ", x.table.Name, x.table.Where(row.Position)) + fmt.Sprintf(format, label))
				return
			}
		}
	}
}

// warnOfEpithets warns if a column of species has one name under two genera. DADA2
// writes pneumoniae there for both Klebsiella's and Streptococcus's.
func (x *index) warnOfEpithets(fields []field, warn func(string)) {
	i := slices.IndexFunc(fields, func(f field) bool { return f.kind == byColumn && strings.EqualFold(f.name, "species") })
	genus, _ := x.table.Column("genus")
	if genus < 0 || i < 0 {
		return
	}
	genusOf := map[string]string{}
	for row, err := range x.table.Rows() {
		if err != nil { // unlikely, since they were all read before
			return
		}
		epithet, this := row.Cells[fields[i].column], row.Cells[genus]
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
