package metadata

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/lineage"
	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// A text is a source whose positions are the offsets of its lines.
type text struct {
	all       string
	separator byte
}

// Separators that are not one character.
const (
	spaces     = ' ' // each run of spaces
	firstSpace = 0   // only the first, between an id and its lineage
)

// newText finds the separator: the one that cuts the most of the first rows into
// the same number of cells. Tabs win a tie, and then the one that comes first.
// Spaces also lie within values, so they must cut twice as many rows as any other.
func newText(all string) *text {
	if declared, ok := strings.CutPrefix(all, "sep="); ok && strings.IndexByte(declared, '\n') == 1 { // Excel's
		return &text{all[len("sep=;"):], declared[0]}
	}
	head := all[:min(len(all), 1<<20)]
	firstLine, _, _ := strings.Cut(head, "\n")
	if id, rest, _ := strings.Cut(firstLine, " "); !strings.ContainsAny(id, "\t,;") && !strings.Contains(rest, "\t") && lineage.Find(rest) != "" {
		return &text{all, firstSpace}
	}
	best, bestRows := byte(spaces), 0
	for _, separator := range []byte("\t,;|") {
		rows := (&text{head, separator}).regularRows()
		isEarlier := best != '\t' && strings.IndexByte(head, separator) < strings.IndexByte(head, best)
		if rows > bestRows || rows == bestRows && rows > 0 && isEarlier {
			best, bestRows = separator, rows
		}
	}
	if (&text{head, spaces}).regularRows() > 2*bestRows && best != '\t' {
		best = spaces
	}
	return &text{all, best}
}

// regularRows counts those of the first rows that have the commonest number of
// cells above one. Tabs are seldom anything but separators, so all their rows count.
func (t *text) regularRows() (most int) {
	rows, _ := top(t)
	byWidth := map[int]int{}
	for _, r := range rows {
		width := len(r.cells)
		if t.separator == '\t' {
			width = min(2, filled(r.cells))
		}
		if width > 1 {
			byWidth[width]++
			most = max(most, byWidth[width])
		}
	}
	return most
}

func (t *text) row(cells []string, p Position) ([]string, Position, error) {
	line := t.all[p:]
	if end := strings.IndexByte(line, '\n'); end >= 0 {
		line = line[:end]
	}
	next := p + Position(len(line)) + 1
	switch {
	case t.separator == firstSpace:
		id, rest, _ := strings.Cut(sheet.Trim(line), " ")
		return append(cells, id, sheet.Trim(rest)), next, nil
	case strings.IndexByte(line, '"') >= 0:
		if all, ok := t.plainlyQuoted(cells, line); ok {
			return all, next, nil
		}
		return t.quotedRow(cells, p)
	case t.separator == spaces:
		return append(cells, strings.Fields(line)...), next, nil
	}
	for {
		i := strings.IndexByte(line, t.separator)
		if i < 0 {
			return append(cells, sheet.Trim(line)), next, nil
		}
		cells, line = append(cells, sheet.Trim(line[:i])), line[i+1:]
	}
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

// quotedRow reads a row that has quotes, and so may run on over more lines.
func (t *text) quotedRow(cells []string, p Position) ([]string, Position, error) {
	const mostLines = 100
	end := p
	for lines := 0; lines < mostLines && end < t.end(); lines++ {
		line, _, _ := strings.Cut(t.all[end:], "\n")
		end += Position(len(line)) + 1
		rows, err := sheet.Split(t.all[p:end-1], t.separator)
		if err != nil {
			continue
		}
		switch {
		case len(rows) == 0:
		case lines > 0 && t.swallowsRows(t.all[p:end-1], len(rows[0].Cells)):
			return cells, end, errors.New(`a quote (") runs on over the next row; close or remove it`)
		case rows[0].Spaced: // it has no tab, and so is one cell
			cells = append(cells, strings.Trim(sheet.Trim(line), `"`))
		default:
			cells = append(cells, rows[0].Cells...)
			if t.separator != spaces { // empty cells at the end count, as they do in a line without quotes
				cells = append(cells, make([]string, rows[0].Trailing)...)
			}
		}
		return cells, end, nil
	}
	return cells, end, errors.New(`a cell opens a quote (") and does not close it`)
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

func (t *text) end() Position { return Position(len(t.all)) }
func (t *text) count() int    { return strings.Count(t.all, "\n") + 1 }

func (t *text) describe(p Position) string {
	return fmt.Sprintf("line %d", 1+strings.Count(t.all[:p], "\n"))
}
