package metadata

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/lineage"
	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// A text is a source of some whole lines. A copy of it can be read without moving the original.
type text struct {
	rest      string   // the lines that are yet to be read
	line      Position // the first of them
	separator byte
	hasQuotes bool
	more      bool // the file goes on after them

	// If wanted is not 0, next may stop after so many cells, and leave the others in uncut.
	wanted int
	uncut  string // starts with a separator, unless it is empty
}

// Separators that are not one character.
const (
	spaces     = ' ' // each run of spaces
	firstSpace = 0   // only the first, between an id and its lineage
)

// findSeparator takes, for the start of a file, the separator that cuts the most of the first
// rows into the same number of cells. Tabs win a tie, and then the one that comes first.
// Spaces also lie within values, so they must cut twice as many rows as any other.
// It reports whether t was long enough for each separator to have all its first rows.
func (t *text) findSeparator() (isSure bool) {
	if declared, ok := strings.CutPrefix(t.rest, "sep="); ok && strings.IndexByte(declared, '\n') == 1 { // Excel's
		t.separator = declared[0]
		t.skipTo(2)
		return true
	}
	firstLine, _, _ := strings.Cut(t.rest, "\n")
	if id, rest, _ := strings.Cut(firstLine, " "); !strings.ContainsAny(id, "\t,;") && !strings.Contains(rest, "\t") && lineage.Find(rest) != "" {
		t.separator = firstSpace
		return true
	}
	isSure = true
	regularRows := func(separator byte) int {
		trial := *t
		trial.separator = separator
		rows, err := top(&trial)
		isSure = isSure && !t.ranOut(err)
		return countRegular(rows, separator)
	}
	best, bestRows := byte(spaces), 0
	for _, separator := range []byte("\t,;|") {
		rows := regularRows(separator)
		isEarlier := best != '\t' && strings.IndexByte(t.rest, separator) < strings.IndexByte(t.rest, best)
		if rows > bestRows || rows == bestRows && rows > 0 && isEarlier {
			best, bestRows = separator, rows
		}
	}
	if best != '\t' && regularRows(spaces) > 2*bestRows {
		best = spaces
	}
	t.separator = best
	return isSure
}

// ranOut reports whether an error of reading t only means that the next block is needed.
func (t *text) ranOut(err error) bool {
	return errors.Is(err, errCutRow) || errors.Is(err, io.EOF) && t.more
}

// countRegular counts the rows that have the commonest number of cells above one. Tabs
// are seldom anything but separators, so all their rows count. Of a run of
// comments, only the last counts for spaces, since it may be the header.
func countRegular(rows []topRow, separator byte) (most int) {
	byWidth := map[int]int{}
	for i, r := range rows {
		width := len(r.cells)
		switch {
		case separator == '\t':
			width = min(2, filled(r.cells))
		case separator == spaces && r.mayBeRemark() && i+1 < len(rows) && rows[i+1].mayBeRemark():
			continue
		}
		if width > 1 {
			byWidth[width]++
			most = max(most, byWidth[width])
		}
	}
	return most
}

func (t *text) position() Position { return t.line }

func (t *text) next(cells []string) ([]string, error) {
	if t.rest == "" {
		return cells, io.EOF
	}
	line, rest := t.rest, ""
	t.uncut = ""
	if end := strings.IndexByte(line, '\n'); end >= 0 {
		line, rest = line[:end], line[end+1:]
	}
	switch {
	case t.separator == firstSpace:
		id, rest, _ := strings.Cut(sheet.Trim(line), " ")
		cells = append(cells, id, sheet.Trim(rest))
	case t.hasQuotes && strings.IndexByte(line, '"') >= 0:
		all, ok := t.plainlyQuoted(cells, line)
		if !ok {
			return t.quotedRow(cells)
		}
		cells = all
	case t.separator == spaces:
		cells = append(cells, strings.Fields(line)...)
	default:
		cells = t.cut(cells, line, t.wanted)
	}
	t.rest, t.line = rest, t.line+1
	return cells, nil
}

// cut appends the cells of a line that has no quotes. It stops if that makes so many.
func (t *text) cut(cells []string, line string, wanted int) []string {
	for i := strings.IndexByte(line, t.separator); i >= 0; i = strings.IndexByte(line, t.separator) {
		cells = append(cells, sheet.Trim(line[:i]))
		if len(cells) == wanted {
			t.uncut = line[i:]
			return cells
		}
		line = line[i+1:]
	}
	return append(cells, sheet.Trim(line))
}

// uncutCells returns how many cells of the last row were left out.
func (t *text) uncutCells() int { return strings.Count(t.uncut, string([]byte{t.separator})) }

// appendUncut appends those cells.
func (t *text) appendUncut(cells []string) []string {
	if t.uncut != "" {
		cells, t.uncut = t.cut(cells, t.uncut[1:], 0), ""
	}
	return cells
}

// plainlyQuoted is a fast path of quotedRow, for a line such as R and spreadsheets write:
// it has several cells, and quotes stand only at both ends of a cell.
func (t *text) plainlyQuoted(cells []string, line string) (_ []string, ok bool) {
	first := len(cells)
	for more := true; more; {
		var cell string
		if inside, quoted := strings.CutPrefix(line, `"`); quoted {
			cell, line, ok = strings.Cut(inside, `"`)
			more = line != ""
			if !ok || more && line[0] != t.separator {
				return nil, false
			}
			line = line[min(1, len(line)):]
		} else {
			cell, line, more = strings.Cut(line, string(rune(t.separator)))
			if strings.ContainsAny(cell, `"(`) { // a range such as (2,4) is one cell
				return nil, false
			}
		}
		cells = append(cells, sheet.Trim(cell))
	}
	return cells, t.separator != spaces && filled(cells[first:]) > 1
}

// quotedRow reads a row that has quotes, and so may run on over more lines. After an error, t has not moved.
func (t *text) quotedRow(cells []string) ([]string, error) {
	const mostLines = 100
	after := *t
	for lines := 1; lines <= mostLines; lines++ {
		if after.rest == "" && t.more {
			return cells, errCutRow
		} else if after.rest == "" {
			break
		}
		after.skipTo(after.line + 1)
		row := strings.TrimSuffix(t.upTo(after), "\n")
		rows, err := sheet.Split(row, t.separator)
		if err != nil {
			continue
		}
		switch {
		case len(rows) == 0:
		case lines > 1 && t.swallowsRows(row, len(rows[0].Cells)):
			return cells, errors.New(`a quote (") runs on over the next row; close or remove it`)
		case rows[0].Spaced: // it has no tab, and so is one cell
			cells = append(cells, strings.Trim(sheet.Trim(row[strings.LastIndexByte(row, '\n')+1:]), `"`))
		default:
			cells = append(cells, rows[0].Cells...)
			if t.separator != spaces { // empty cells at the end count, as they do in a line without quotes
				cells = append(cells, make([]string, rows[0].Trailing)...)
			}
		}
		*t = after
		return cells, nil
	}
	return cells, errors.New(`a cell opens a quote (") and does not close it`)
}

// swallowsRows reports whether the lines that quotes join into one row of that width
// are rows themselves. A real cell may hold line ends and commas, so where those
// separate the cells, only a quote that stands alone, as a ditto mark does, is doubted.
func (t *text) swallowsRows(lines string, width int) bool {
	hasDitto := false
	for line := range strings.SplitSeq(lines, "\n") {
		cells := strings.Split(line, string(t.separator))
		if len(cells) < width && sheet.Trim(line) != "" {
			return false
		}
		hasDitto = hasDitto || slices.ContainsFunc(cells, func(cell string) bool { return sheet.Trim(cell) == `"` })
	}
	return hasDitto || t.separator == '\t'
}

// skipTo moves on to a line, or as near to it as t goes.
func (t *text) skipTo(line Position) {
	for ; t.line < line && t.rest != ""; t.line++ {
		_, t.rest, _ = strings.Cut(t.rest, "\n")
	}
}

// upTo returns the lines between t and a copy that has moved on.
func (t *text) upTo(later text) string { return t.rest[:len(t.rest)-len(later.rest)] }

// cloned returns a copy that has memory of its own.
func (t *text) cloned() text {
	own := *t
	own.rest = strings.Clone(t.rest)
	return own
}

// joined returns what is left of t, followed by the next block.
func (t *text) joined(next text) text {
	if t.rest != "" {
		next.rest, next.line, next.hasQuotes = t.rest+next.rest, t.line, t.hasQuotes || next.hasQuotes
	}
	return next
}
