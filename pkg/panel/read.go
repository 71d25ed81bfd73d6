package panel

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/seqaffix/seqaffix/internal/decompress"
	"github.com/seqaffix/seqaffix/internal/oligo"
	"github.com/seqaffix/seqaffix/internal/sheet"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// Limits on one file, beside those of packages pattern and sheet.
const (
	maxOligos  = 1_000_000 // a pattern with ranges counts once for each choice
	maxLetters = 100_000_000
	maxName    = 1000 // bytes
)

var errTooManyPatterns = fmt.Errorf("the file passes the limit of %d patterns or %d letters, with ranges expanded; split it",
	maxOligos, maxLetters)

// Options say how a file is read. The zero value reads motifs of either kind.
type Options struct {
	// Reference is the path of a FASTA file. It is read only for a primer BED
	// that lacks sequences.
	Reference string
	// Alphabet is that of the sequences, which are checked against it. DNA is
	// cleaned of the marks of an order sheet, such as 5'- and /5Phos/. Protein
	// and Text are taken as written. Auto cleans only what cannot be protein.
	Alphabet alphabet.Alphabet
	// Warn, if not nil, gets what is probably a mistake, such as a repeated name.
	Warn func(message string)
}

// ReadFile reads the primer or motif file at path; see [Read].
func ReadFile(path string, o Options) (*Panel, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s: is a directory; name the primer or motif file in it", path)
	}
	return Read(f, path, o)
}

// Read reads a table, a list, FASTA, a primer BED or an .xlsx workbook, which it
// tells by content, compressed or not. Errors and warnings start with name.
//
// A row that looks like data and is not understood is an error, and so is a file
// with no oligo. Oligos with no partner are kept; see [Panel.CheckPairs].
func Read(r io.Reader, name string, o Options) (*Panel, error) {
	f := file{path: name, Options: o, warned: map[string]int{}}
	data, err := unpack(r)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if sheet.IsWorkbook(data) {
		err = f.readWorkbook(data)
	} else {
		err = f.readText(data)
	}
	if err != nil {
		return nil, err
	}
	if len(f.entries) == 0 {
		return nil, fmt.Errorf("%s: holds no primer or motif; expected rows of \"name forward reverse\" "+
			"or \"name sequence\", FASTA or a primer BED", name)
	}
	pair(f.entries)
	f.tellNamesApart()
	p := &Panel{Oligos: make([]Oligo, len(f.entries))}
	for i, e := range f.entries {
		p.Oligos[i] = e.Oligo
	}
	return p, nil
}

func unpack(r io.Reader) ([]byte, error) {
	plain, err := decompress.NewReader(r, 1)
	if err != nil {
		return nil, err
	}
	defer func() { _ = plain.Close() }()
	data, err := io.ReadAll(io.LimitReader(plain, sheet.MaxBytes+1))
	if len(data) > sheet.MaxBytes {
		return nil, sheet.ErrTooBig
	}
	return data, err
}

// A file is one that is being read.
type file struct {
	Options
	path            string
	sheet           string // the one being read, in a workbook
	guessedEncoding bool   // it is not Unicode, and nobody has been told
	tabbed          bool   // its cells are parted by tabs or spaces
	entries         []entry
	assays          namer // the assays that rows have named outright

	patterns, letters int            // so far, with ranges expanded
	warned            map[string]int // how often, by format
}

// An entry is an oligo, with what is needed to pair it and to point at it.
type entry struct {
	Oligo
	place
	byName bool   // its Assay is only the stem of its name, until it is paired
	number string // the 2 of gene_F2
	group  string // the assay that its row suggests, should its name find no partner
}

// A place is a line of a text file, or a row of a sheet.
type place struct {
	sheet string
	line  int
}

func (f *file) at(line int) place { return place{f.sheet, line} }

func (f *file) describe(p place) string {
	if p.sheet != "" {
		return fmt.Sprintf("%s: sheet %q, row %d", f.path, p.sheet, p.line)
	}
	return fmt.Sprintf("%s: line %d", f.path, p.line)
}

func (f *file) errorf(p place, format string, args ...any) error {
	return fmt.Errorf("%s: %w", f.describe(p), fmt.Errorf(format, args...))
}

// warnf gives the first few warnings of each kind.
func (f *file) warnf(p place, format string, args ...any) {
	const most = 3
	f.warned[format]++
	if f.Warn == nil || f.warned[format] > most {
		return
	}
	message := f.describe(p) + ": " + fmt.Sprintf(format, args...)
	if f.warned[format] == most {
		message += " (any more of this kind are not shown)"
	}
	f.Warn(message)
}

func (f *file) readWorkbook(data []byte) error {
	sheets, err := sheet.ReadWorkbook(data)
	if err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	for _, s := range sheets {
		f.sheet = s.Name
		rows := f.prepare(s.Rows)
		if len(sheets) > 1 && len(rows) > 0 && f.isProse(rows) {
			f.warnf(f.at(rows[0].Line), "the sheet is left out, as it has no sequences and no header that names them")
		} else if err := f.readTable(rows); err != nil {
			return err
		}
	}
	return nil
}

func (f *file) readText(data []byte) error {
	text, err := sheet.Decode(data)
	if err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	if f.Alphabet != alphabet.Text { // where a pattern is its bytes, whatever they encode
		f.guessedEncoding = !utf8.ValidString(text)
		text = sheet.Windows1252(text)
	}
	if f.isFASTA(text) {
		return f.readFASTA(text)
	}
	rows, err := f.split(text)
	if err != nil {
		return fmt.Errorf("%s: %w", f.path, err)
	}
	return f.readTable(rows)
}

// add cleans and checks an oligo, and appends it to the file's. One with no name
// is named by its text.
func (f *file) add(e entry) error {
	if len(e.Name) > maxName {
		return f.errorf(e.place, "the name %s is longer than the limit of %d bytes", quote(e.Name), maxName)
	}
	written := e.Seq
	if err := f.clean(&e.Oligo); err != nil {
		if e.Name != "" {
			err = fmt.Errorf("%s: %w", plain(e.Name), err)
		}
		return f.errorf(e.place, "%w", err)
	}
	// In text, a pattern may be nothing but control characters.
	e.Name = cmp.Or(plain(e.Name), plain(written), quote(written))
	if f.guessedEncoding && utf8.RuneCountInString(e.Name) < len(e.Name) {
		f.guessedEncoding = false
		f.warnf(e.place, "the file is not UTF-8 and is read as Windows-1252; if %s looks wrong, save it as UTF-8", quote(e.Name))
	}
	e.Assay, e.Pool, e.group = plain(e.Assay), plain(e.Pool), plain(e.group)
	f.entries = append(f.entries, e)
	return nil
}

func (f *file) clean(o *Oligo) error {
	seq, err := oligo.Clean(o.Seq, f.Alphabet)
	if err != nil {
		return fmt.Errorf("sequence %s: %w", quote(o.Seq), err)
	}
	if seq == "" {
		return errors.New("the sequence has no letters")
	}
	a := f.Alphabet
	if a == alphabet.Auto {
		a = alphabet.Protein // its letters include DNA's
	}
	choices, err := pattern.Parse(seq, a)
	if err != nil {
		return err
	}
	o.Seq = seq
	f.patterns += len(choices)
	for _, p := range choices {
		f.letters += p.Len() + len(p.Choice())
	}
	if f.patterns > maxOligos || f.letters > maxLetters {
		return errTooManyPatterns
	}
	return nil
}

// plain turns each run of white space and control characters into one space, so
// that a name is one field of one line wherever it is printed.
func plain(name string) string {
	if !strings.ContainsFunc(name, isBlank) {
		return name
	}
	return strings.Join(strings.FieldsFunc(name, isBlank), " ")
}

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

// quote quotes the start of a text from the file, for a message.
func quote(s string) string {
	const most = 60
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return strconv.Quote(s)
}
