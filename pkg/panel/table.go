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
	var block []row
	for i, r := range rows {
		// Past the first header, or the first sequence, a comment is only that.
		isFirst := current == nil && i < sampleRows && !slices.ContainsFunc(block, row.hasSequence)
		if (isFirst || !r.comment && len(r.Cells) > 1) && f.mayBeHeader(r) {
			if next, ok := f.headerLayout(r, rows[i+1:]); ok {
				if err := f.readAboveHeader(current, block); err != nil {
					return err
				}
				current, block = &next, nil
				continue
			}
		}
		switch {
		case !r.comment:
			block = append(block, r)
		case isNumber(r.Cells[0][1:]) && r.hasSequence():
			f.warnf(f.at(r.Line), "%s is taken for a comment; remove the # if it is a name", quote(r.String()))
		}
	}
	return f.readBlock(current, block)
}

// readAboveHeader reads the rows above a header, unless they are its title.
func (f *file) readAboveHeader(l *layout, rows []row) error {
	if l == nil && !slices.ContainsFunc(rows, func(r row) bool { return slices.Max(r.grades) >= oligo.Likely }) {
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
		rows = f.realign(rows)
		guess := f.guessLayout(rows)
		l, rows = &guess, f.skipTitles(guess, rows)
	}
	b := block{file: f, layout: *l, uses: map[string]int{}, unread: map[int]bool{}}
	rows = b.skipNotes(rows)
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

// realign mends the rows of a table that was typed to look aligned: with several
// tabs between two cells, or with a tab after the name and spaces after that.
func (f *file) realign(rows []row) []row {
	if f.Alphabet == alphabet.Text || !f.tabbed {
		return rows
	}
	widths, widest := map[int]bool{}, 0
	for i, r := range rows {
		if len(r.Cells) == 2 && r.grades[1] == oligo.Evident && parseName(r.Cells[0]).role == Unknown {
			words := f.graded(sheet.Row{Line: r.Line, Cells: append(r.Cells[:1:1], strings.Fields(r.Cells[1])...)})
			if len(words.Cells) == 3 && min(words.grades[1], words.grades[2]) == oligo.Evident {
				rows[i], r = words, words
			}
		}
		if r.hasSequence() {
			widths[len(r.filled())] = true
			widest = max(widest, len(r.filled()))
		}
	}
	// With more cells than a name and a pair, an empty one may be a missing one.
	if len(widths) == 1 && widest <= 3 {
		for i, r := range rows {
			if slices.Contains(r.Cells, "") {
				rows[i] = f.graded(sheet.Row{Line: r.Line, Cells: r.filled()})
			}
		}
	}
	return rows
}

// skipTitles drops what stands above the first row of data. If no row looks like
// data it drops nothing, so that the first is refused with its reason.
func (f *file) skipTitles(l layout, rows []row) []row {
	needed := oligo.Possible
	if slices.ContainsFunc(rows, row.hasSequence) && !l.bare {
		needed = oligo.Likely
	}
	first := slices.IndexFunc(rows, func(r row) bool {
		if r.hasSequence() {
			return true
		}
		if l.bare && len(r.filled()) > 1 {
			return false
		}
		return slices.ContainsFunc(l.oligos, func(c oligoColumn) bool {
			cell := r.Cell(c.seq)
			isTypo := cell != "" && cell == strings.ToUpper(cell) && !isDecimal(cell) && !r.Spaced && !strings.Contains(cell, " ")
			return r.grade(c.seq) >= needed || isTypo
		}) && !f.mayBeHeader(r) || parseName(r.Cell(l.name)).isSure()
	})
	for _, r := range rows[:max(first, 0)] {
		if !f.mayBeHeader(r) {
			f.warnTitle(r.Line, r.String())
		}
	}
	return rows[max(first, 0):]
}

func (f *file) warnTitle(line int, text string) {
	f.warnf(f.at(line), "%s has no sequence, and is taken for a title", quote(text))
}
