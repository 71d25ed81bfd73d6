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

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/words"
)

const (
	mostFaultsShown = 20
	longestName     = 200 // bytes; it leaves room for endings in a file name of 255
)

var urlStart = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9+.-]*://`)

// A sheet is a pipeline's table of samples. Unlike a list for --files-from, it may name files
// that are yet to be fetched, and its other columns are kept, as groups.
type sheet struct {
	*metadata.Table
	place   string             // its absolute path, or its URL
	columns map[string]int     // of the headings that the pipeline reads; -1 for one that is missing
	samples []*sample          // in the order of their first rows
	byName  map[string]*sample // by the name in lower case
}

// A sample is the rows of a sheet that share a name.
type sample struct {
	name     string
	rows     []metadata.Row
	paths    []string // absolute, or URLs; declared mates are in turn
	declared bool     // its rows have a fastq_2
	tags     string   // the file of tags, if the sample is a pool
}

// ofReads reports whether the files are under fastq_1, and not under path.
func (s *sheet) ofReads() bool { return s.columns["path"] < 0 }

func (s *sheet) fault(row metadata.Row, err error) error {
	return fmt.Errorf("%s: %s: %w", s.Name, s.Where(row.Line), err)
}

// readSheet reads and checks the sheet. It names many faulty rows at once, so that one edit mends them.
func (p *planner) readSheet() error {
	s := &sheet{place: locate(p.Folder+"/", p.settings.get("samples")), columns: map[string]int{}, byName: map[string]*sample{}}
	file, err := os.Open(cmp.Or(p.SheetCopy, s.place))
	if err != nil {
		return fmt.Errorf("samples: %s: %w", s.place, words.WithoutPath(err))
	}
	defer file.Close() //nolint:errcheck // it is only read
	p.sheet = s
	return metadata.Read(file, s.place, []string{"path", "fastq_1"}, func(table *metadata.Table) (err error) {
		s.Table = table
		for _, heading := range []string{"sample", "path", "fastq_1", "fastq_2", "tag_file"} {
			if s.columns[heading], err = s.Column(heading); err != nil {
				return err
			}
		}
		if s.columns["sample"] < 0 || s.ofReads() && s.columns["fastq_1"] < 0 {
			return fmt.Errorf("%s: the header needs the columns sample and path, or sample and fastq_1", s.Name)
		} else if len(s.Head) == 0 {
			return fmt.Errorf("%s: no samples below the header", s.Name)
		}
		var faults []error
		err = s.EachRow(func(row metadata.Row) error {
			row.Cells = slices.Clone(row.Cells)
			if err := p.addRow(row); err != nil {
				faults = append(faults, s.fault(row, err))
			}
			return nil
		})
		if more := len(faults) - mostFaultsShown; more > 0 {
			faults = append(faults[:mostFaultsShown], fmt.Errorf("and %d more", more))
		}
		return errors.Join(append(faults, err)...)
	})
}

// addRow adds a row of the sheet to its sample.
func (p *planner) addRow(row metadata.Row) (err error) {
	s := p.sheet
	cell := func(heading string) string { return row.Cell(s.columns[heading]) }
	name, files := cell("sample"), []string{cell("path")}
	if s.ofReads() {
		files[0] = cell("fastq_1")
		if mate := cell("fastq_2"); mate != "" && mate != "NA" { // as R writes an empty cell
			files = append(files, mate)
		}
	}
	switch {
	case row.Wrapped: // a stray quote would swallow the samples below it
		return errors.New("a quoted cell runs on into the next line; close or remove its quote")
	case s.Headings[0] == "1" && feed.NamesSequences(name) && name != filepath.Base(files[0]): // its first cell was taken for R's row name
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
		if tags, err = p.find(s.place, own); err != nil {
			return err
		}
	} else if tags == "" && s.columns["tag_file"] >= 0 {
		return errors.New("the pool needs a tag_file")
	}

	owner := s.byName[strings.ToLower(name)]
	if owner == nil {
		owner = &sample{name: name, declared: len(files) == 2, tags: tags}
		s.byName[strings.ToLower(name)], s.samples = owner, append(s.samples, owner)
	}
	owner.rows = append(owner.rows, row)
	switch first := s.Where(owner.rows[0].Line); {
	case owner.name != name:
		return fmt.Errorf("the name differs only in case from that in %s; rename one of them", first)
	case owner.declared != (len(files) == 2):
		return fmt.Errorf("one sample cannot have both pairs and single reads, as here and in %s", first)
	case owner.tags != tags:
		return fmt.Errorf("the pool has another tag_file in %s", first)
	}
	for _, file := range files {
		path, err := p.find(s.place, file)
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
	if info, err := os.Stat(path); !p.MayBeHidden && !urlStart.MatchString(path) && (err != nil || !info.Mode().IsRegular()) {
		return "", fmt.Errorf("%s is not a file", given)
	}
	return path, nil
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
