// Package primerfile reads primer files, libraries and sheets of tags. It opens a file, and gives it,
// or each sheet of it, to the first of these that applies:
//
//  1. forms.TagSheet, if tags are wanted; package library, if a library is wanted or the table looks like one;
//  2. package tables, if Options.Columns says which column is which;
//  3. package forms, if it is a known form of some program, which package matrices reads if it holds those;
//  4. package tables, which goes by the headings, or else by the cells.
//
// Those readers share the packages below them:
//
//	grid     rows, with a grade of how much each cell looks like a sequence
//	draft    the oligos so far, their pairing, and messages
//	heading  what a heading says of its column
//	naming   the role and the assay in a name such as x_3_LEFT
//	oligo    sequences as papers and order sheets write them
//	lex      numbers, placeholders and white space
package primerfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/forms"
	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/library"
	"github.com/seqaffix/seqaffix/internal/primerfile/tables"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// ReadPanel reads a primer or motif file. Errors and messages start with name.
func ReadPanel(in io.Reader, name string, o draft.Options) (*model.Panel, error) {
	o.Log = o.Log.Within(name)
	r := reader{File: &draft.File{Options: o, Name: name}}
	err := r.read(in)
	if err == nil && r.Len() == 0 {
		err = errors.New(`holds no primer or motif; expected rows of "name forward reverse" or "name sequence", FASTA or a primer BED`)
	}
	return finish(name, err, r.Finish)
}

// ReadLibrary reads a library of guides or barcodes. Errors and messages start with name.
func ReadLibrary(in io.Reader, name string, o draft.Options) ([]model.Entry, error) {
	o.Log, o.Alphabet = o.Log.Within(name), alphabet.DNA
	f := &draft.File{Options: o, IsLibrary: true}
	r := reader{File: f, entries: library.New(f)}
	return finish(name, r.read(in), r.entries.Finish)
}

// finish returns what was read, unless the reading had an error. It puts the file's name before any error.
func finish[T any](name string, err error, result func() (T, error)) (read T, _ error) {
	if err == nil {
		read, err = result()
	}
	if err != nil {
		err = fmt.Errorf("%s: %w", name, err)
	}
	return read, err
}

// A reader sends a file, or each sheet of it, to the package that knows its form.
type reader struct {
	*draft.File
	entries *library.Library // nil unless a library is wanted
	tags    *forms.TagSheet  // nil unless tags are
}

func (r reader) read(from io.Reader) error {
	kind := tabular.Typed
	if r.Alphabet == alphabet.Text { // where a pattern is its bytes, whatever they encode
		kind = tabular.TypedBytes
	}
	in, err := tabular.Open(from, kind)
	if err != nil {
		return err
	}
	defer in.Close()
	switch {
	case in.IsWorkbook():
		err = r.readWorkbook(in)
	case r.tags != nil:
		err = r.readTagText(in)
	default:
		err = r.readText(in)
	}
	return cmp.Or(r.Err(), err)
}

func (r reader) readText(in *tabular.Reader) error {
	text, err := in.ReadAll()
	form, read, refusal := forms.OfText(r.File, text)
	if err := cmp.Or(err, refusal); err != nil {
		return err
	}
	if read == nil {
		t := grid.NewTable(r.File)
		rows, err := split(t, r.CutList(text, 2*grid.SampleRows))
		if err != nil {
			return err
		}
		return r.readRows(t, rows)
	}
	if r.IsLibrary && form != forms.FASTA {
		return fmt.Errorf("is %s, not a library; give a table, a list or FASTA", form)
	}
	if r.Columns.String() != "" {
		r.Log.Warnf("--columns is not used, as the file is %s and no table", form)
	}
	if r.IsLibrary {
		return forms.ReadRecords(r.File, text, r.entries.Add)
	}
	r.SawForm(form)
	return read(r.File, text)
}

// readRows reads a text table, or one sheet of a workbook.
func (r reader) readRows(t *grid.Table, cells []tabular.Row) error {
	// A library is long and regular, so only the cells of its first rows are graded.
	comments := max(0, slices.IndexFunc(cells, func(line tabular.Row) bool { return !t.IsCommentRow(line) }))
	top := cells[:min(len(cells), comments+2*grid.SampleRows)]
	if t.Alphabet == alphabet.Auto {
		t.SettleAlphabet(t.Prepare(top))
	}
	head := t.Prepare(top)
	switch refusal := forms.RefuseIllumina(t, head); {
	case refusal != nil && r.tags != nil:
		return errors.New("is one of Illumina's sheets, whose indexes are read apart from the reads and sorted by the sequencer's software; " +
			"--tags is for tags within the reads, beside the primers")
	case refusal != nil:
		return refusal
	case r.tags != nil:
		return r.tags.ReadTable(t, t.Prepare(cells))
	case r.IsLibrary:
		r.entries.Grow(len(cells))
		return library.ReadTable(t, head, cells, r.entries.Add)
	case library.Detect(t, head):
		r.SawForm("a library of guides or barcodes")
		return library.ReadTable(t, head, cells, func(at draft.Place, e model.Entry) {
			r.Add(draft.Entry{Oligo: model.Oligo{Name: e.Name, Seq: e.Seq}, Place: at})
		})
	}
	t.IsLabelled = t.HasLabels(head)
	rows := t.Prepare(cells)
	if r.Columns.String() != "" {
		r.SawForm("a table, by --columns")
		return tables.ReadChosenColumns(t, rows)
	}
	if form, read := forms.OfTable(t, rows); read != nil {
		r.SawForm(form)
		return read(t, rows)
	}
	return tables.Read(t, rows)
}
