package primerfile

import (
	"slices"
	"strconv"

	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/forms"
	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/matrices"
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// mostListed is how many hidden sheets or rows a warning names.
const mostListed = 20

// readWorkbook reads every sheet that is shown and has sequences, or a lone sheet of matrices.
func (r reader) readWorkbook(in *tabular.Reader) error {
	sheets, err := in.Sheets()
	if err != nil {
		return err
	}
	var hidden []string
	for _, s := range sheets {
		if len(s.Rows) == 0 {
			continue
		}
		if s.Hidden {
			hidden = append(hidden, lex.Quote(s.Name))
			continue
		}
		r.Sheet = s.Name
		if form, read := matrices.FormOfSheet(s.Rows); read != nil && len(sheets) == 1 && !r.IsLibrary {
			r.SawForm(form)
			return read(r.File)
		}
		t := grid.NewTable(r.File)
		t.HiddenColumns = s.HiddenColumns
		clearSpans(s.Rows)
		if len(sheets) > 1 && r.tags != nil && !forms.HasTagHeader(t.Prepare(s.Rows)) {
			r.At(s.Rows[0].Line).Warnf("the sheet is left out, as it has no header that names tags")
			continue
		}
		if len(sheets) > 1 && r.tags == nil && !holdsTable(t, s.Rows) {
			r.At(s.Rows[0].Line).Warnf("the sheet is left out, as it has no sequences and no header that names them")
			continue
		}
		warnHiddenRows(r.File, s.Rows)
		if err := r.readRows(t, s.Rows); err != nil || r.Err() != nil {
			return err
		}
	}
	if len(hidden) > 0 {
		r.Log.Notef("hidden sheets are skipped: %s; unhide any that are to be read", words.Some(hidden, mostListed))
	}
	return nil
}

// holdsTable reports whether some row has sequences, coordinates or headings for sequences, or most have short sites or peptides.
func holdsTable(t *grid.Table, rows []tabular.Row) bool {
	sites := 0
	for _, cells := range rows {
		r := t.Graded(cells)
		if r.HasSequence() || forms.IsBEDRow(r) || len(r.Cells) > 1 && t.MayBeHeader(r) {
			return true
		}
		isPeptide := func(column int) bool { return r.Grade(column) >= oligo.Possible && oligo.IsInCapitals(r.Cell(column)) }
		if r.HasSite() || t.Alphabet == alphabet.Protein && grid.Columns(len(r.Cells), isPeptide) != nil {
			sites++
		}
	}
	return 2*sites >= len(rows)
}

// clearSpans keeps a cell that is merged across columns in the first of them only.
// A title would otherwise pass for a header, and a wide sequence for a pair.
func clearSpans(rows []tabular.Row) {
	for i := range rows {
		r := &rows[i]
		for _, column := range r.Spanned {
			r.Cells[column] = ""
		}
		for len(r.Cells) > 1 && r.Cells[len(r.Cells)-1] == "" {
			r.Cells = r.Cells[:len(r.Cells)-1]
		}
	}
}

func warnHiddenRows(f *draft.File, rows []tabular.Row) {
	var lines []string
	for _, r := range rows {
		if r.Hidden {
			lines = append(lines, strconv.Itoa(r.Line))
		}
	}
	if first := slices.IndexFunc(rows, func(r tabular.Row) bool { return r.Hidden }); first >= 0 {
		f.At(rows[first].Line).Warnf("hidden rows are read like the others: %s; delete any that are out of use", words.Some(lines, mostListed))
	}
}
