// Package draft collects the oligos of a file while it is read. It checks each one, pairs
// them into assays, and says where in the file an error or a warning belongs.
//
// Beyond the pairings that docs/inputs.md shows:
//
//	x-fwd x-rev; x_L* x_R*                x
//	x_1L x_1R                             x_1
//	chrXF chrXR                           chrX, though BRAF alone has no role
//	x_1_LEFT x_1_LEFT_P.1 x_1_RIGHT       x_1: a P after LEFT or RIGHT is no probe
//	x_23_LEFT x_23_RIGHT x_23-2_RIGHT     x_23, with two reverse primers
//	x_5_LEFT x_5-2_RIGHT, both unpaired   x_5
//	the last two under one gene           that gene
//
// A column of assays outranks the names, unless the table has no column of roles and one
// value covers several pairs that their names tell apart. That value is a kit or a gene.
package draft

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/heading"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/naming"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Options say how a file is read. The zero value reads motifs of either kind.
type Options struct {
	// Reference is the path of a FASTA file. It is read only for a primer BED
	// that lacks sequences.
	Reference string
	// OpenReference, if not nil, opens it, as for a pipe that the caller has a use for too.
	OpenReference func() (io.ReadCloser, error)
	// Alphabet is that of the sequences, which are checked against it. DNA is
	// cleaned of the marks of an order sheet, such as 5'- and /5Phos/. Protein
	// and Text are taken as written. Auto cleans only what cannot be protein, and
	// leaves the rest to the search, which knows its alphabet.
	Alphabet alphabet.Alphabet
	// Log gets a warning of what is probably a mistake, such as a repeated name, and a
	// note of what is only worth knowing, such as that a file's sample tags are not used.
	Log model.Logger
	// Columns says which column of a table is which. It outranks forms and headings.
	Columns heading.Columns
	// Motifs says that the file holds motifs, so that one that looks like a regular expression is
	// refused. Regex says instead that they all are such expressions, which are taken as written.
	Motifs, Regex bool
	// TagsInUse says that the call has tags, so that a file's own get no note.
	TagsInUse bool
}

// A File is a primer file as it is being read. Readers add oligos to it, and
// [File.Finish] makes them a panel.
type File struct {
	Options
	// Name is the file's path, or what else the caller calls it.
	Name string
	// Sheet names the sheet being read, in a workbook.
	Sheet string
	// IsLibrary says that the caller wants the entries of a library, and no assays.
	IsLibrary bool
	// Unread lists the columns that have cells and are not read.
	Unread []string
	// Assays gives out the names of the assays that a reader makes itself.
	Assays naming.Namer

	entries           []*Entry
	tail              listTail
	forms             []string       // what the file, or each of its tables, is read as
	patterns, letters int            // so far
	said              map[string]int // how often each warning or note came, by its format
	err               error          // the first fault in what was added
}

// An Entry is an oligo, with what is needed to pair it and to point at it.
type Entry struct {
	model.Oligo
	Place
	ByName bool   // its Assay is only the stem of its name, until it is paired
	Number string // the 2 of gene_F2
	Group  string // its cell in the table's column of assays
	Target string // the gene or assay that its row is listed under
}

// Named returns the entry of an oligo that is to be paired by its name.
func Named(o model.Oligo, at Place) Entry {
	n := naming.Parse(lex.Plain(o.Name))
	o.Role, o.Assay = n.Role, n.Stem()
	return Entry{Oligo: o, Place: at, ByName: n.Role != model.UnknownRole, Number: n.Number}
}

// SawForm records a form that the file, or one of its tables, is read as.
func (f *File) SawForm(form string) {
	if !slices.Contains(f.forms, form) {
		f.forms = append(f.forms, form)
	}
}

// IsComment reports whether a line that starts with s is a comment.
func (f *File) IsComment(s string) bool {
	switch {
	case s == "":
		return false
	case f.Alphabet == alphabet.Text:
		return s == "#" || strings.HasPrefix(s, "# ")
	case s == "@param": // a setting in OBITools' files
		return true
	case tabular.IsFailedFormula(s):
		return false
	}
	return strings.IndexByte("#;!", s[0]) >= 0 || strings.HasPrefix(s, "//") || strings.HasPrefix(s, "```") // the last is Markdown's fence
}

// Err returns the first fault in the oligos that were added. It outranks any
// error of the reader, which came later in the file.
func (f *File) Err() error { return f.err }

// Len returns the number of oligos so far.
func (f *File) Len() int { return len(f.entries) }

// Finish pairs the oligos that have no assay yet, makes their names distinct, and returns them.
func (f *File) Finish() (*model.Panel, error) {
	pair(f.entries)
	warnOfWideAssays(f.entries)
	if err := shareLimits(f.entries); err != nil {
		return nil, err
	}
	renameDuplicates(f.entries)
	p := &model.Panel{Oligos: make([]model.Oligo, len(f.entries)), Form: strings.Join(f.forms, " and "), Unread: f.Unread}
	for i, e := range f.entries {
		p.Oligos[i] = e.Oligo
	}
	var err error
	if p.Oligos, err = f.appendTail(p.Oligos); err != nil {
		return nil, err
	}
	return p, nil
}

// A Place is a line of a text file, or a row of a sheet. Errors and warnings start with it.
type Place struct {
	file  *File
	sheet string
	Line  int
}

// At returns a line of the text, or a row of the sheet being read.
func (f *File) At(line int) Place { return Place{f, f.Sheet, line} }

// String returns the place as messages give it, such as "line 3".
func (p Place) String() string {
	if p.sheet != "" {
		return fmt.Sprintf("sheet %q, row %d", p.sheet, p.Line)
	}
	return fmt.Sprintf("line %d", p.Line)
}

// Errorf returns an error at p.
func (p Place) Errorf(format string, args ...any) error {
	return fmt.Errorf("%s: %w", p.String(), fmt.Errorf(format, args...))
}

// Fail records an error at p for [File.Err], unless there is one already. Nothing more is logged after it.
func (p Place) Fail(format string, args ...any) {
	if p.file.err == nil {
		p.file.err = p.Errorf(format, args...)
	}
}

// FailWith is [Place.Fail] for an error that has its place already.
func (f *File) FailWith(err error) { f.err = cmp.Or(f.err, err) }

// FailSequence is Fail for a fault in a sequence. It adds the oligo's name, if it has one.
func (p Place) FailSequence(name string, err error) {
	if name != "" {
		err = fmt.Errorf("%s: %w", lex.Plain(name), err)
	}
	p.Fail("%w", err)
}

// Warnf logs the first three warnings of each format.
func (p Place) Warnf(format string, args ...any) {
	const most = 3
	n := p.file.countMessage(format)
	if n == most {
		format += " (any more of this kind are not shown)"
	}
	if n <= most && p.file.err == nil {
		p.file.Log.Within(p.String()).Warnf(format, args...)
	}
}

// WarnTitle warns that a line of text is left out.
func (p Place) WarnTitle(text string) {
	p.Warnf("%s has no sequence, and is taken for a title", lex.Quote(text))
}

// Notef logs the first note of each format. A note is about the whole file.
func (f *File) Notef(format string, args ...any) {
	if f.countMessage(format) == 1 && f.err == nil {
		f.Log.Notef(format, args...)
	}
}

func (f *File) countMessage(format string) int {
	if f.said == nil {
		f.said = map[string]int{}
	}
	f.said[format]++
	return f.said[format]
}
