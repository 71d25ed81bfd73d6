package workflow

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/tabular"
)

const (
	mostFaultsShown = 20
	longestName     = 196 // bytes; it leaves room for endings, and for a draft's, in a file name of 255
)

var urlStart = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*://`)

// A sheet is a pipeline's table of samples. Unlike a list for --files-from, it may name files
// that are yet to be fetched, and its other columns are kept, as groups.
type sheet struct {
	name    string // its path or URL
	header  tabular.Row
	ofReads bool      // its files are under fastq_1, and not under path
	samples []*sample // in the order of their first rows
}

// A sample is the rows of a sheet that share a name.
type sample struct {
	name     string
	rows     []tabular.Row
	paths    []string // absolute, or URLs; declared mates are in turn
	declared bool     // its rows have a fastq_2
	tags     string   // the file of tags, if the sample is a pool
}

// column returns the place of a heading, or -1. Headings match as those of metadata do.
func (s *sheet) column(heading string) int {
	fold := func(text string) string { return strings.ReplaceAll(strings.ToLower(text), " ", "_") }
	if exact := slices.Index(s.header.Cells, heading); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(s.header.Cells, func(cell string) bool { return fold(cell) == fold(heading) })
}

func (s *sheet) fault(row tabular.Row, err error) error {
	return fmt.Errorf("%s: row %d: %w", s.name, row.Line, err)
}

// readRows returns the rows of a text, or of a workbook's first visible sheet.
func readRows(path string) ([]tabular.Row, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, errors.Unwrap(err)
	}
	defer file.Close() //nolint:errcheck // it is only read
	in, err := tabular.Open(file, tabular.Typed)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	if in.IsWorkbook() {
		sheets, err := in.Sheets()
		if visible := slices.IndexFunc(sheets, func(s tabular.Sheet) bool { return !s.Hidden }); visible >= 0 {
			return sheets[visible].Rows, err
		}
		return nil, err
	}
	in.GuessSeparator()
	text, err := in.ReadAll()
	if err != nil {
		return nil, err
	}
	return tabular.Split(text, in.Separator)
}

// readSheet reads and checks the sheet. It names many faulty rows at once, so that one edit mends them.
func (p *planner) readSheet() error {
	s := &sheet{name: locate(p.Folder+"/", p.settings.get("samples"))}
	rows, err := readRows(cmp.Or(p.SheetCopy, s.name))
	if err != nil {
		return fmt.Errorf("samples: %s: %w", s.name, err)
	}
	for len(rows) > 0 && s.column("sample") < 0 { // a title may stand above the header
		s.header, rows = rows[0], rows[1:]
	}
	s.ofReads = s.column("path") < 0
	isRepeated := func(heading string) bool { return slices.Contains(s.header.Cells[s.column(heading)+1:], heading) }
	switch {
	case s.column("sample") < 0 || s.ofReads && s.column("fastq_1") < 0 || slices.ContainsFunc([]string{"sample", "path", "fastq_1", "fastq_2"}, isRepeated):
		return fmt.Errorf("%s: the header needs the columns sample and path, or sample and fastq_1, once each", s.name)
	case len(rows) == 0:
		return fmt.Errorf("%s: no samples below the header", s.name)
	}
	p.sheet = s
	var faults []error
	byName := map[string]*sample{}
	for _, row := range rows {
		if err := p.addRow(row, byName); err != nil {
			faults = append(faults, s.fault(row, err))
		}
	}
	if more := len(faults) - mostFaultsShown; more > 0 {
		faults = append(faults[:mostFaultsShown], fmt.Errorf("and %d more", more))
	}
	return errors.Join(faults...)
}

// addRow adds a row to its sample in byName, whose keys are in lower case.
func (p *planner) addRow(row tabular.Row, byName map[string]*sample) (err error) {
	s := p.sheet
	cell := func(heading string) string { return row.Cell(s.column(heading)) }
	name, files := cell("sample"), []string{cell("path")}
	if s.ofReads {
		files[0] = cell("fastq_1")
		if mate := cell("fastq_2"); mate != "" && mate != "NA" { // as R writes an empty cell
			files = append(files, mate)
		}
	}
	switch {
	case row.Wrapped: // a stray quote would swallow the samples below it
		return errors.New("a quoted cell runs on into the next line; close or remove its quote")
	case len(row.Cells) > len(s.header.Cells)+s.header.Trailing:
		return errors.New("more cells than the header has; give each file its own row")
	case name == "" || strings.ContainsFunc(name, unicode.IsControl):
		return errors.New("the sample needs a name, without control characters")
	case len(outfile.Name(name)) > longestName:
		return errors.New("the name is too long for a file's name")
	case files[0] == "":
		return errors.New("the sample needs a path")
	}
	tags := cmp.Or(p.files["tags"]...)
	if own := cell("tag_file"); own != "" {
		if tags, err = p.find(s.name, own); err != nil {
			return err
		}
	} else if tags == "" && s.column("tag_file") >= 0 {
		return errors.New("the pool needs a tag_file")
	}

	owner := byName[strings.ToLower(name)]
	if owner == nil {
		owner = &sample{name: name, declared: len(files) == 2, tags: tags}
		byName[strings.ToLower(name)], s.samples = owner, append(s.samples, owner)
	}
	owner.rows = append(owner.rows, row)
	switch first := owner.rows[0].Line; {
	case owner.name != name:
		return fmt.Errorf("the name differs only in case from that in row %d; rename one of them", first)
	case owner.declared != (len(files) == 2):
		return fmt.Errorf("one sample cannot have both pairs and single reads, as here and in row %d", first)
	case owner.tags != tags:
		return fmt.Errorf("the pool has another tag_file in row %d", first)
	}
	for _, file := range files {
		path, err := p.find(s.name, file)
		if err != nil {
			return fmt.Errorf("%w; a relative path starts at the sheet's folder", err)
		}
		if slices.Contains(owner.paths, path) {
			return fmt.Errorf("the sample has %s already", file)
		}
		owner.paths = append(owner.paths, path)
	}
	return nil
}

// find is [locate] for a file that must be there, unless it is remote or may be hidden.
func (p *planner) find(beside, given string) (string, error) {
	path := locate(beside, given)
	if strings.ContainsFunc(path, unicode.IsControl) {
		return "", fmt.Errorf("%q has a control character", given)
	}
	if !p.MayBeHidden && !urlStart.MatchString(path) && !isFile(path) {
		return "", fmt.Errorf("%s is not a file", given)
	}
	return path, nil
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// locate returns the absolute path or the URL that a user gave. A relative path starts in the folder of beside.
func locate(beside, given string) string {
	path := strings.TrimPrefix(given, "file://")
	if !urlStart.MatchString(path) && !filepath.IsAbs(path) {
		path = beside[:strings.LastIndexByte(beside, '/')+1] + path
	}
	if urlStart.MatchString(path) {
		return path
	}
	// To strike out "link/.." as text, as Clean and the engines do, would lead to another folder.
	if folder, name := filepath.Split(path); strings.Contains(folder, "/../") {
		if resolved, err := filepath.EvalSymlinks(folder); err == nil {
			return filepath.Join(resolved, name)
		}
	}
	return filepath.Clean(path)
}
