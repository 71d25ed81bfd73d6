package panel

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/oligo"
	"github.com/seqaffix/seqaffix/internal/sheet"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// isProse reports whether rows have neither sequences nor a header for them.
func (f *file) isProse(rows []row) bool {
	return !slices.ContainsFunc(rows, func(r row) bool {
		return r.hasSequence() || isBEDRow(r) || len(r.Cells) > 1 && f.mayBeHeader(r)
	})
}

// readTable reads a sheet, which may stack several tables, each below its header.
func (f *file) readTable(rows []row) error {
	if f.isBED(rows) {
		return f.readBED(withoutComments(rows))
	}
	var current *layout
	block := make([]row, 0, len(rows))
	for i, r := range rows {
		// Past the first header, or the first sequence, a comment is only that.
		isFirst := current == nil && i < sampleRows && !slices.ContainsFunc(block, row.hasSequence)
		if (isFirst || !r.comment && len(r.Cells) > 1) && f.mayBeHeader(r) {
			if next, ok := f.headerLayout(r, rows[i+1:]); ok {
				if err := f.readAboveHeader(current, block); err != nil {
					return err
				}
				current, block = &next, block[:0]
				continue
			}
		}
		switch {
		case !r.comment:
			block = append(block, r)
		case isNumber(strings.TrimPrefix(r.Cells[0], "#")) && r.hasSequence():
			f.warnf(f.at(r.Line), "%s is taken for a comment; remove the # if it is a name", quote(r.String()))
		}
	}
	return f.readBlock(current, block)
}

// readAboveHeader reads the rows above a header, unless they are its title.
func (f *file) readAboveHeader(l *layout, rows []row) error {
	if l == nil && !slices.ContainsFunc(rows, func(r row) bool { return slices.Max(r.grades) >= oligo.Likely || r.looksLikeData() }) {
		return nil
	}
	return f.readBlock(l, rows)
}

// readBlock reads rows that have one layout, which it guesses if l is nil.
func (f *file) readBlock(l *layout, rows []row) error {
	if len(rows) == 0 {
		return nil
	}
	if l == nil {
		f.realign(rows)
		guess := f.guessLayout(rows)
		l, rows = &guess, f.skipTitles(guess, rows)
		if !slices.ContainsFunc(rows, func(r row) bool { return r.hasSequence() || r.grade(l.name) < oligo.Likely }) {
			f.warnf(f.at(rows[0].Line), "%s is taken for a name; if it is a sequence, give each its own line, or add a header",
				quote(rows[0].Cell(l.name)))
		}
	}
	b := block{file: f, layout: *l, uses: map[string]int{}, unread: map[int]bool{}}
	rows = b.skipNotes(rows)
	f.entries = slices.Grow(f.entries, min(len(rows)*len(l.oligos), maxOligos))
	if l.role != none {
		b.countNames(rows)
	}
	for _, r := range rows {
		if err := b.readRow(r); err != nil {
			return err
		}
	}
	return nil
}

// realign mends the rows of a table that was typed to look aligned, and not to
// have one tab between every two cells.
func (f *file) realign(rows []row) {
	if f.Alphabet == alphabet.Text || !f.tabbed {
		return
	}
	widths, widest := map[int]bool{}, 0
	for i, r := range rows {
		if cells := f.pairCells(r); cells != nil {
			r = f.graded(sheet.Row{Line: r.Line, Cells: cells})
			rows[i] = r
		}
		if r.hasSequence() {
			widths[r.width()] = true
			widest = max(widest, r.width())
		}
	}
	// With more cells than a name and a pair, an empty one may be a missing one.
	if len(widths) > 1 || widest > 3 {
		return
	}
	for i, r := range rows {
		if slices.Contains(r.Cells, "") {
			rows[i] = f.graded(sheet.Row{Line: r.Line, Cells: r.filled()})
		}
	}
}

// pairCells returns the cells of a pair whose name was split at its spaces, or
// whose primers were not. For any other row it returns nil.
func (f *file) pairCells(r row) []string {
	first := slices.Index(r.grades, oligo.Evident)
	if r.Spaced && first > 1 && r.grade(first+1) == oligo.Evident && r.grade(first-1) < oligo.Likely && !isNumber(r.Cells[0]) {
		return append([]string{strings.Join(r.Cells[:first], " ")}, r.Cells[first:]...)
	}
	if first == 1 && len(r.Cells) == 2 && strings.Contains(r.Cells[1], " ") && parseName(r.Cells[0]).role == Unknown {
		words := f.graded(sheet.Row{Cells: strings.Fields(r.Cells[1])})
		if len(words.Cells) == 2 && slices.Min(words.grades) == oligo.Evident {
			return append([]string{r.Cells[0]}, words.Cells...)
		}
	}
	return nil
}

// skipTitles drops what stands above the first row of data. If no row looks like
// data it drops nothing, so that the first is refused with its reason.
func (f *file) skipTitles(l layout, rows []row) []row {
	// Beside evident sequences, words that only could be patterns are not.
	needed := oligo.Possible
	if !l.bare && slices.ContainsFunc(rows, row.hasSequence) {
		needed = oligo.Likely
	}
	first := max(0, slices.IndexFunc(rows, func(r row) bool {
		return r.looksLikeData() || !f.mayBeHeader(r) && l.mayBeData(r, needed)
	}))
	for _, r := range rows[:first] {
		if !f.mayBeHeader(r) {
			f.warnTitle(r.Line, r.String())
		}
	}
	return rows[first:]
}

// mayBeData reports whether a row has an oligo's name, or in a column of
// sequences a cell of some grade or a word in capitals, which may be one mistyped.
func (l layout) mayBeData(r row, needed oligo.Grade) bool {
	if l.bare && r.width() > 1 {
		return false
	}
	return parseName(r.Cell(l.name)).isSure() || slices.ContainsFunc(l.oligos, func(c oligoColumn) bool {
		cell := r.Cell(c.seq)
		inCapitals := cell == strings.ToUpper(cell) && cell != strings.ToLower(cell) && !strings.Contains(cell, " ")
		return r.grade(c.seq) >= needed || inCapitals && (l.bare || !r.Spaced)
	})
}

func (f *file) warnTitle(line int, text string) {
	f.warnf(f.at(line), "%s has no sequence, and is taken for a title", quote(text))
}
