package metadata

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/lineage"
)

// A topRow is one of the first rows, which decide a file's layout.
type topRow struct {
	at, next Position
	cells    []string
}

func (r topRow) isComment() bool { return strings.HasPrefix(r.cells[0], "#") }

// mayBeRemark is also true of a comment that has been cut at its spaces.
func (r topRow) mayBeRemark() bool { return r.cells[0] == "#" || isRemark(r.cells) }

// rowsOnTop is how many rows decide the layout, not counting comments.
const rowsOnTop = 50

// top returns the first rows that are not empty: rowsOnTop of them, and the comments among
// those. If there are fewer, the error is [io.EOF]. After any other, s is at the row that has it.
func top(s source) (rows []topRow, err error) {
	for plain := 0; plain < rowsOnTop; {
		at := s.position()
		cells, err := s.next(nil)
		if err != nil {
			return rows, err
		}
		if filled(cells) > 0 {
			rows = append(rows, topRow{at, s.position(), cells})
			if !rows[len(rows)-1].mayBeRemark() {
				plain++
			}
		}
	}
	return rows, nil
}

func filled(cells []string) (n int) {
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// findHeadings sets the headings, and where the rows start, from the top rows. Those
// of a text table are from head.
func (t *Table) findHeadings(rows []topRow, head *text, expected []string) error {
	start := headerRow(rows, expected)
	if start < 0 {
		return errNoTable
	}
	header, body := rows[start], rows[start+1:]
	t.Headings, t.first = slices.Clone(header.cells), header.next
	if column := lineageColumn(header, body); column > 0 { // a taxonomy file, which has no header
		t.Headings, t.first = make([]string, max(len(header.cells), 3)), header.at
		t.Headings[column] = "taxonomy"
		t.exact = false
	} else if t.IsWorkbook {
		t.padHeadings()
	} else if head.hasRowNames(header, body) {
		t.Headings = slices.Insert(t.Headings, 0, "")
	}
	isFilled := func(r topRow) bool { return t.FirstColumn < len(r.cells) && r.cells[t.FirstColumn] != "" }
	for !slices.ContainsFunc(rows[start:], isFilled) {
		t.FirstColumn++
	}
	for i, heading := range t.Headings {
		t.Headings[i] = strings.Join(strings.Fields(heading), " ")
		if heading == "" {
			t.Headings[i] = strconv.Itoa(i + 1)
		}
		t.headingLengths |= 1 << (len(t.Headings[i]) % 64)
	}
	return nil
}

// headerRow returns the index of the table's first row, below any title and
// comments, or -1. The header may itself be a comment, as #SampleID is.
func headerRow(rows []topRow, expected []string) int {
	var widths []int
	for i, r := range rows {
		if n := filled(r.cells); n > 1 && hasAny(r.cells, expected) && !isRemark(r.cells) {
			return i
		} else if n > 1 && !r.isComment() {
			widths = append(widths, n)
		}
	}
	if len(widths) == 0 {
		return -1
	}
	slices.Sort(widths)
	usual := widths[len(widths)/2]
	first := slices.IndexFunc(rows, func(r topRow) bool {
		// R and pandas leave the first heading empty.
		return !r.isComment() && (filled(r.cells) >= usual || r.cells[0] == "" && filled(r.cells) == usual-1)
	})
	for i := first - 1; i >= 0; i-- {
		cells := rows[i].cells
		switch {
		case strings.HasPrefix(cells[0], "#q2:"):
		case filled(cells) >= usual && (i == first-1 || strings.HasPrefix(rows[i+1].cells[0], "#q2:")):
			return i
		case !rows[i].isComment() && filled(cells) > max(1, usual/2):
			first = i // some headings are missing, or some of the first row's values
		default:
			return first
		}
	}
	return first
}

// lineageColumn returns the column of lineages if the first row is already data, or else -1.
func lineageColumn(first topRow, body []topRow) int {
	if len(first.cells) > 1 && len(body) > 0 && isUnassigned(first.cells[1]) {
		first = body[0]
	}
	return slices.IndexFunc(first.cells, func(cell string) bool {
		found := lineage.Find(cell)
		return strings.ContainsAny(found, ";,") || strings.Contains(found, "__") || found != "" && len(first.cells) == 2
	})
}

func isUnassigned(cell string) bool {
	return strings.HasPrefix(cell, "Unassigned") || strings.HasPrefix(cell, "unknown;")
}

// hasRowNames reports whether the header leaves out the first column, as R's write.table does.
// Each row is then a cell wider. That cell must be a value in some row, if only "", or
// else the rows may just end with a separator.
func (t *text) hasRowNames(header topRow, body []topRow) bool {
	if len(body) == 0 || slices.ContainsFunc(body, func(r topRow) bool { return len(r.cells) != len(header.cells)+1 }) {
		return false
	}
	named := len(header.cells)
	for header.cells[named-1] == "" {
		named--
	}
	return slices.ContainsFunc(body, func(r topRow) bool {
		start, end := *t, *t
		start.skipTo(r.at)
		end.skipTo(r.next)
		return filled(r.cells[named:]) > 0 || strings.HasSuffix(strings.TrimSpace(start.upTo(end)), `""`)
	})
}

// padHeadings makes room for the notes that people type beside a worksheet's table.
func (t *Table) padHeadings() {
	for _, r := range t.sheet {
		for len(t.Headings) < len(r.Cells) {
			t.Headings = append(t.Headings, "")
		}
	}
}

// Column returns the column that has that heading, or else has it in another
// case, or -1. Two such columns are an error.
func (t *Table) Column(heading string) (int, error) {
	for _, equal := range []func(a, b string) bool{func(a, b string) bool { return a == b }, sameHeading} {
		matches := func(h string) bool { return equal(h, heading) }
		i := slices.IndexFunc(t.Headings, matches)
		if i >= 0 && slices.ContainsFunc(t.Headings[i+1:], matches) {
			return -1, fmt.Errorf("%s: two columns are headed %s; rename one", t.Name, heading)
		}
		if i >= 0 {
			return i, nil
		}
	}
	return -1, nil
}

// MayBeHeading reports whether a cell is spelled as some heading, in any case. It is fast enough for every row.
func (t *Table) MayBeHeading(cell string) bool {
	return t.headingLengths>>(len(cell)%64)&1 != 0 &&
		slices.ContainsFunc(t.Headings, func(heading string) bool { return len(heading) == len(cell) && strings.EqualFold(heading, cell) })
}

// IsHeading is MayBeHeading, except for a number, which is more likely a value.
func (t *Table) IsHeading(cell string) bool {
	return t.MayBeHeading(cell) && strings.Trim(cell, "0123456789") != ""
}

func hasAny(cells, expected []string) bool {
	return slices.ContainsFunc(cells, func(cell string) bool {
		return slices.ContainsFunc(expected, func(e string) bool { return sameHeading(cell, e) })
	})
}

// sameHeading ignores case, a comment's mark, and spaces written as underscores.
func sameHeading(a, b string) bool {
	plain := func(s string) string {
		return strings.Join(strings.Fields(strings.ReplaceAll(strings.TrimLeft(s, "#"), "_", " ")), " ")
	}
	return strings.EqualFold(plain(a), plain(b))
}
