// Package tables reads the tables of primers and motifs that people make. It first settles
// a layout, which says what each column holds: from the user's word, from the headings
// (header.go), or from the cells where they allow only one reading (guess.go).
// Then it reads the rows by that layout (block.go).
//
// Above a column of sequences, any heading with a role among its words will do, such as
// pcr_primer_forward, unless it names a barcode, adapter, flank or reverse complement.
// Two such columns with no role are taken for forward and reverse, with a warning.
//
// A table with no header is refused if it has four columns of sequences or more; if an
// earlier one is short enough for sample tags (12 bases), or the third too long for a probe
// (over 80); if one column holds another's sequences with a tail; if rows named x_F and x_R
// have several sequences each; or if every name could be a sequence, as in ATG,GTG.
//
// Some columns may or may not be length limits: two numbers that could be melting
// temperatures, MinAmpliconSize, which may leave out the primers, or minLen among a
// pipeline's settings. They get a note, and limit nothing unless the user names them.
// Where an assay's rows have different limits, the widest hold.
package tables

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/heading"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/naming"
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Read reads a table of no known form. It may stack several, each below its header.
func Read(t *grid.Table, rows []grid.Row) error {
	var current *layout
	block := rows[:0] // it never overtakes the row in hand
	for i, r := range rows {
		// A header may be written as a comment only at the top.
		isTop := current == nil && len(block) < grid.SampleRows && !slices.ContainsFunc(block, grid.Row.HasSequence)
		next, isHeader := layout{}, false
		if (isTop || !r.Comment && len(r.Cells) > 1) && t.MayBeHeader(r) {
			next, isHeader = headerLayout(t, r, rows[i+1:])
		} else if isTop && t.Alphabet != alphabet.Text {
			next, isHeader = unknownHeaderLayout(t, r, rows[i+1:])
		}
		switch {
		case isHeader:
			if current == nil && !slices.ContainsFunc(block, func(r grid.Row) bool { return slices.Max(r.Grades) >= oligo.Likely || r.LooksLikeData() }) {
				block = block[:0] // the header's title
			}
			if err := readBlock(t, current, block); err != nil {
				return err
			}
			current, block = &next, block[:0]
		case r.Comment:
			t.CheckComment(r.Row)
		default:
			block = append(block, r)
		}
	}
	return readBlock(t, current, block)
}

// readBlock reads rows that have one layout, which it guesses if l is nil.
func readBlock(t *grid.Table, l *layout, rows []grid.Row) error {
	if len(rows) == 0 {
		return nil
	}
	if l == nil {
		if t.IsLabelled {
			rows = alignLabelled(t, rows)
		} else {
			realign(t, rows)
		}
		guess := guessLayout(t, rows)
		l, rows = &guess, skipTitles(t, guess, rows)
		l.findBareLimits(rows)
		// A motif may be named after a part of itself, as the TATA box is.
		isName := func(r grid.Row) bool {
			return r.HasSequence() || r.Grade(l.name) < oligo.Likely || oligo.IsVersionOf(r.Cell(l.name), r.Cell(l.oligos[0].seq))
		}
		if !slices.ContainsFunc(rows, isName) {
			l.doubt = lex.Quote(rows[0].Cell(l.name)) + " may be a name or a sequence"
		}
	}
	if err := applyColumns(t, l, rows); err != nil {
		return err
	}
	if l.doubt != "" {
		return t.Unclear(l.doubt, l.headings, rows[max(0, slices.IndexFunc(rows, grid.Row.HasSequence))])
	}
	if t.Columns.String() == "" {
		t.SawForm(l.describe())
	}
	readAs(t, *l, rows)
	return t.Err()
}

// realign mends a table whose columns were lined up by eye, with any number of
// tabs or spaces between two cells.
func realign(t *grid.Table, rows []grid.Row) {
	if t.Alphabet == alphabet.Text || !t.Tabbed {
		return
	}
	widths, widest := map[int]bool{}, 0
	for i, r := range rows {
		if cells := pairCells(t, r); cells != nil {
			r = t.Graded(tabular.Row{Line: r.Line, Cells: cells})
			rows[i] = r
		}
		if r.HasSequence() {
			widths[r.Filled()] = true
			widest = max(widest, r.Filled())
		}
	}
	// With more cells than a name and a pair, an empty one may be a missing one.
	if len(widths) > 1 || widest > 3 {
		return
	}
	for i, r := range rows {
		if slices.Contains(r.Cells, "") {
			rows[i] = t.Graded(tabular.Row{Line: r.Line, Cells: r.FilledCells()})
		}
	}
}

// pairCells returns the cells of a pair whose name was split at its spaces, or
// whose primers were not. For any other row it returns nil.
func pairCells(t *grid.Table, r grid.Row) []string {
	first := slices.Index(r.Grades, oligo.Evident)
	if r.Spaced && first > 1 && r.Grade(first+1) == oligo.Evident && r.Grade(first-1) < oligo.Likely && !lex.IsNumber(r.Cells[0]) {
		return append([]string{strings.Join(r.Cells[:first], " ")}, r.Cells[first:]...)
	}
	if first == 1 && len(r.Cells) == 2 && strings.Contains(r.Cells[1], " ") && naming.Parse(r.Cells[0]).Role == model.UnknownRole {
		words := t.Graded(tabular.Row{Cells: strings.Fields(r.Cells[1])})
		if len(words.Cells) == 2 && slices.Min(words.Grades) == oligo.Evident {
			return append([]string{r.Cells[0]}, words.Cells...)
		}
	}
	return nil
}

// skipTitles drops what stands above the first row of data. If no row looks like
// data it drops nothing, so that the first is refused with its reason.
func skipTitles(t *grid.Table, l layout, rows []grid.Row) []grid.Row {
	// Beside evident sequences, words that only could be patterns are not.
	needed := oligo.Possible
	if !l.bare && slices.ContainsFunc(rows, grid.Row.HasSequence) {
		needed = oligo.Likely
	}
	first := max(0, slices.IndexFunc(rows, func(r grid.Row) bool {
		return r.LooksLikeData() || !t.MayBeHeader(r) && l.mayBeData(r, needed)
	}))
	for first > 0 && areNumberedAlike(rows[first-1].Cell(l.name), rows[first].Cell(l.name)) {
		first--
	}
	if t.Alphabet == alphabet.Protein && isHeadingOverPeptides(rows[first:]) {
		first++
	}
	for _, r := range rows[:first] {
		if !t.MayBeHeader(r) {
			t.At(r.Line).WarnTitle(r.String())
		}
	}
	return rows[first:]
}

// areNumberedAlike reports whether two names differ only in a last number, as m1 and m2 do.
func areNumberedAlike(a, b string) bool {
	const digits = "0123456789"
	stem := strings.TrimRight(a, digits)
	return stem != a && stem != b && stem == strings.TrimRight(b, digits)
}

var capitalisedWord = lex.Pattern(`^[A-Z][a-wyz]{2}[a-z]+$`)

// isHeadingOverPeptides reports whether the first row is one word such as Substrate, and all
// the others are in capitals, but for the wildcard x. Nearly any word could be read as a peptide.
func isHeadingOverPeptides(rows []grid.Row) bool {
	return len(rows) > 1 && capitalisedWord().MatchString(rows[0].String()) &&
		!slices.ContainsFunc(rows[1:], func(r grid.Row) bool { return !oligo.IsInCapitals(r.String()) })
}

// mayBeData reports whether a row has an oligo's name, or a sequence of the needed
// grade. A word in capitals counts too, since it may be a mistyped sequence.
func (l layout) mayBeData(r grid.Row, needed oligo.Grade) bool {
	if l.bare && r.Filled() > 1 {
		return false
	}
	if oligo.IsEnzyme(r.Cell(l.name)) {
		return true
	}
	return naming.Parse(r.Cell(l.name)).IsSure() || slices.ContainsFunc(l.oligos, func(c oligoColumn) bool {
		cell := r.Cell(c.seq)
		return r.Grade(c.seq) >= needed || oligo.IsSite(cell) || oligo.IsEnzyme(cell) || oligo.IsInCapitals(cell) && (l.bare || !r.Spaced)
	})
}

// ReadChosenColumns reads a table under t.Columns. Headings and cells settle
// whatever that leaves open.
func ReadChosenColumns(t *grid.Table, rows []grid.Row) error {
	header := grid.FindHeader(t.Columns, rows)
	if header == grid.None && !t.Columns.NamesSequences() {
		return Read(t, rows)
	}
	if header == grid.None { // the columns are given by number, so any row of words above the data is the header
		first := slices.IndexFunc(rows, func(r grid.Row) bool {
			return !r.Comment && (r.LooksLikeData() || t.Alphabet == alphabet.DNA && r.HasSite() && !t.MayBeHeader(r))
		})
		header = slices.IndexFunc(rows[:max(0, first)], t.MayBeHeader)
		if header == grid.None && first > 0 && !rows[first-1].Comment && rows[first-1].Filled() > 1 && slices.Max(rows[first-1].Grades) < oligo.Likely {
			header = first - 1
		}
		if header == grid.None && first < 0 && len(rows) > 0 && t.MayBeHeader(rows[0]) {
			header = 0
		}
	}
	var headings []string
	if header != grid.None {
		headings = rows[header].Headings()
		for _, r := range grid.WithoutComments(rows[:header]) {
			if r.LooksLikeData() {
				return t.At(r.Line).Errorf("%s has a sequence, but is above the header; move it below, or start the line with #", lex.Quote(r.String()))
			}
			t.At(r.Line).WarnTitle(r.String())
		}
	}
	var data []grid.Row
	for _, r := range rows[header+1:] {
		t.CheckComment(r.Row)
		if !r.Comment && !slices.Equal(r.Cells, headings) {
			data = append(data, r)
		}
	}
	l := layoutOf(headings, data[:min(len(data), grid.SampleRows)])
	return readBlock(t, &l, data)
}

// applyColumns changes a layout to what t.Columns says.
func applyColumns(t *grid.Table, l *layout, rows []grid.Row) error {
	if t.Columns.String() == "" {
		return nil
	}
	head := rows[:min(len(rows), grid.SampleRows)]
	chosen, err := t.ResolveColumns(l.headings, rows[0], rows)
	if err != nil {
		return err
	}
	if t.Columns.NamesSequences() {
		*l = newLayout(l.headings)
		for role, key := range []string{model.UnknownRole: "sequence", model.Forward: "forward", model.Reverse: "reverse", model.Probe: "probe"} {
			for _, c := range chosen[key] {
				l.oligos = append(l.oligos, oligoColumn{seq: c, name: grid.None, role: model.Role(role)})
			}
		}
		l.findOtherColumns(heading.ParseAll(l.headings), head)
	}
	if l.isPairs() { // whose rows are named as their assays
		l.name = chosen.Column("assay", l.name)
	}
	for key, column := range map[string]*int{
		"name": &l.name, "pool": &l.pool, "role": &l.role, "assay": &l.assay, "min-len": &l.minLen, "max-len": &l.maxLen,
	} {
		*column = chosen.Column(key, *column)
	}
	if chosen["role"] != nil {
		l.otherRole = grid.None
	}
	l.bare = l.bare && l.name == grid.None && l.pool == grid.None && l.role == grid.None
	l.needsBothLimits = l.needsBothLimits && chosen["min-len"] == nil && chosen["max-len"] == nil
	return nil
}
