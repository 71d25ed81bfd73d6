package panel

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/oligo"
	"github.com/seqaffix/seqaffix/internal/sheet"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A row is a table's, with a grade for each cell.
type row struct {
	sheet.Row
	grades  []oligo.Grade
	comment bool
}

func (r row) grade(column int) oligo.Grade {
	if column < 0 || column >= len(r.grades) {
		return oligo.No
	}
	return r.grades[column]
}

// hasSequence reports whether a cell is evidently a sequence.
func (r row) hasSequence() bool { return slices.Contains(r.grades, oligo.Evident) }

// hidesSequence reports whether a cell holds a sequence among other words, as it
// does when a row has another separator than the rest, or a quote has swallowed one.
func (r row) hidesSequence(column int) bool {
	words := strings.FieldsFunc(r.Cells[column], func(r rune) bool { return strings.ContainsRune("\n\t ,;|", r) })
	return len(words) > 1 && slices.ContainsFunc(words, func(word string) bool {
		return oligo.Judge(word, alphabet.DNA) == oligo.Evident
	})
}

// looksLikeData reports whether a row has a sequence anywhere, and so is no title or note.
func (r row) looksLikeData() bool {
	for i, grade := range r.grades {
		if grade == oligo.Evident || r.hidesSequence(i) {
			return true
		}
	}
	return false
}

// isRule reports whether a row is only a line drawn below a header.
func (r row) isRule() bool {
	return len(r.Cells[len(r.Cells)-1]) > 2 && !slices.ContainsFunc(r.Cells, func(cell string) bool { return strings.Trim(cell, "-=:") != "" })
}

func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
}

// width returns the number of filled cells.
func (r row) width() int {
	n := 0
	for _, cell := range r.Cells {
		if cell != "" {
			n++
		}
	}
	return n
}

func (r row) String() string { return strings.Join(r.filled(), " ") }

func withoutComments(rows []row) []row {
	return slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.comment })
}

// split cuts text into rows at whichever separator makes most sense of its start.
func (f *file) split(text string) ([]row, error) {
	const sampleBytes = 16 << 10
	sample := text[:min(len(text), sampleBytes)]
	best, bestScore := byte('\t'), f.score(sample, '\t')
	for _, separator := range []byte(";,|") {
		if strings.IndexByte(sample, separator) < 0 {
			continue
		}
		if score := f.score(sample, separator); score > bestScore {
			best, bestScore = separator, score
		}
	}
	f.tabbed = best == '\t'
	rows, err := sheet.Split(text, best)
	if err != nil {
		return nil, err
	}
	if f.Alphabet == alphabet.Text && f.tabbed && !slices.ContainsFunc(f.prepare(rows[:min(len(rows), 10)]), f.mayBeHeader) {
		keepPhrases(rows, text)
	}
	return f.prepare(rows), nil
}

// score measures how much of a table a separator brings out: headers, BED rows,
// and the letters of cells that look like sequences.
func (f *file) score(sample string, separator byte) int {
	const structure = 50
	split, _ := sheet.Split(sample, separator) // the sample may end within quotes
	score := 0
	for _, r := range f.prepare(split) {
		if r.comment {
			continue
		}
		if len(r.Cells) > 1 && f.mayBeHeader(r) || isBEDRow(r) {
			score += structure
			if !r.Spaced {
				score += structure
			}
		}
		// Words that were never split can pass for a protein, or for one long primer.
		isWords := len(r.Cells) == 1 && strings.Contains(r.Cells[0], " ") && r.grades[0] != oligo.Evident
		if separator != '\t' && (isWords || r.hidesSequence(0)) {
			continue
		}
		for i, cell := range r.Cells {
			score += int(r.grades[i]) * len(cell)
		}
	}
	return score
}

// keepPhrases makes each line with no tab one cell, just as it is written. In
// text, nothing tells a name from a pattern's first word.
func keepPhrases(rows []sheet.Row, text string) {
	number := 0
	for line := range strings.Lines(text) {
		if number++; len(rows) > 0 && rows[0].Line == number {
			if rows[0].Spaced {
				rows[0] = sheet.Row{Line: number, Cells: []string{strings.Trim(line, " \t\n")}}
			}
			rows = rows[1:]
		}
	}
}

func (f *file) prepare(rows []sheet.Row) []row {
	prepared := make([]row, len(rows))
	for i, r := range rows {
		comment := f.isComment(r.Cells[0])
		if r.Spaced {
			r.Cells = joinWords(r.Cells)
		}
		prepared[i] = f.graded(r)
		prepared[i].comment = comment || f.Alphabet != alphabet.Text && prepared[i].isRule()
	}
	return prepared
}

func (f *file) graded(r sheet.Row) row {
	grades := make([]oligo.Grade, len(r.Cells))
	for i, cell := range r.Cells {
		grades[i] = oligo.Judge(cell, f.Alphabet)
	}
	return row{Row: r, grades: grades}
}

// isComment reports whether a line that starts with s is a comment.
func (f *file) isComment(s string) bool {
	switch {
	case s == "":
		return false
	case f.Alphabet == alphabet.Text:
		return s == "#" || strings.HasPrefix(s, "# ")
	case s == "#N/A", s == "#NAME?", s == "#REF!", s == "#VALUE!": // a spreadsheet's failed formula
		return false
	}
	return strings.IndexByte("#;!", s[0]) >= 0 || strings.HasPrefix(s, "//")
}

// joinWords makes cells of the words of a line. It puts back together a sequence
// written in triplets or apart from its 5' and 3' marks, and drops a closing comment.
func joinWords(words []string) []string {
	var cells []string
	lastMark := 0
	for i := 0; i < len(words); {
		n := tripletRun(words[i:])
		cell := strings.Join(words[i:i+n], " ")
		i += n
		mark := oligo.EndMark(cell)
		switch {
		case cell == "":
			continue
		case cell == "#" && len(cells) > 0:
			return cells
		case lastMark == 5 && mark == 0, lastMark == 0 && mark == 3 && len(cells) > 0:
			cells[len(cells)-1] += " " + cell
		default:
			cells = append(cells, cell)
		}
		lastMark = mark
	}
	return cells
}

// tripletRun returns how many of the first words make one cell: three or more
// triplets, of which the last may be short, or else just one word.
func tripletRun(words []string) int {
	n, lower := 0, false
	for _, word := range words {
		bases := oligo.Triplet(word)
		isLower := bases != strings.ToUpper(bases)
		if bases == "" || n > 0 && isLower != lower {
			break
		}
		if n, lower = n+1, isLower; len(bases) < 3 {
			break
		}
	}
	if n < 3 {
		return 1
	}
	return n
}
