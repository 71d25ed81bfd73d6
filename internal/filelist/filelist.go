// Package filelist reads a table of input files: a plain list of paths, perhaps with their
// samples, a QIIME 2 manifest, or an nf-core sample sheet.
//
//	a.fa                sample-id  absolute-filepath       sample,fastq_1,fastq_2
//	b.fa  day0          gut        $PWD/gut.fq.gz          gut,gut_1.fq.gz,gut_2.fq.gz
//
// A path may hold any separator, and start with #. So the files that exist decide how
// the table is cut, and which of its rows are comments.
package filelist

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

var errForm = errors.New("--files-from takes a path a line, or a path, a tab and a sample's name, or a table headed as sample,fastq_1,fastq_2 is")

// A list is the inputs that have been read of one table.
type list struct {
	folder   string // of the table's own file
	log      model.Logger
	isTabbed bool // it is text, cut at tabs
	isSpaced bool // it is text, cut at spaces
	inputs   []model.Input
	reverse  []model.Input // of a manifest that has a row for each direction
}

// Read returns the inputs that a text or workbook lists, all of which must exist. Name is the
// table's path. A relative path starts from the working folder, or failing that from the table's.
// Log, which may be nil, is told of a title or columns that are passed over for want of a header.
func Read(file io.Reader, name string, log model.Logger) ([]model.Input, error) {
	l := list{folder: filepath.Dir(name), log: log.Within(name)}
	sheets, err := l.sheets(file)
	for i := 0; i < len(sheets) && err == nil; i++ {
		err = l.addRows(sheets[i])
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return l.paired(), nil
}

// sheets returns the rows of a text, or of each visible sheet of a workbook that names a file.
func (l *list) sheets(file io.Reader) (sheets [][]tabular.Row, err error) {
	in, err := tabular.Open(file, tabular.TypedBytes) // a path is its bytes, whatever they encode
	if err != nil {
		return nil, err
	}
	defer in.Close()
	if !in.IsWorkbook() {
		text, err := in.ReadAll()
		if fault, isNoText := errors.AsType[*tabular.LineError](err); isNoText {
			return nil, &tabular.LineError{Line: fault.Line, Err: fmt.Errorf("%w; %w", fault.Err, errForm)}
		} else if err != nil {
			return nil, err
		}
		separator := l.separator(text)
		l.isTabbed, l.isSpaced = separator == '\t', separator == tabular.Spaces
		rows, err := tabular.Split(text, separator)
		return [][]tabular.Row{rows}, err
	}
	all, err := in.Sheets()
	all = slices.DeleteFunc(all, func(s tabular.Sheet) bool { return s.Hidden })
	for i, sheet := range all {
		if slices.ContainsFunc(sheet.Rows, l.namesFile) || i == len(all)-1 && sheets == nil {
			sheets = append(sheets, sheet.Rows)
		}
	}
	return sheets, err
}

// separator returns the one under which most of the top rows name a file, or are a header.
func (l *list) separator(text string) byte {
	const sampleSize = 16 << 10
	sample := text[:min(len(text), sampleSize)]
	score := func(separator byte) (n int) {
		rows, _ := tabular.Split(sample, separator) // the sample may end within quotes
		for _, row := range rows {
			if _, isHeader := headerOf(row); isHeader || l.namesFile(row) {
				n++
			}
		}
		return n
	}
	if best := tabular.BestSeparator(sample, score); score(best) > 0 || score(tabular.Spaces) == 0 {
		return best
	}
	return tabular.Spaces
}

func (l *list) namesFile(row tabular.Row) bool { return slices.ContainsFunc(row.Cells, l.exists) }

func (l *list) exists(cell string) bool {
	_, err := l.locate(cell)
	return cell != "" && err == nil
}

// locate returns the path that a cell means. QIIME 2 allows $PWD and other variables in one.
func (l *list) locate(cell string) (string, error) {
	_, err := os.Stat(cell)
	if err == nil || cell == "-" {
		return cell, nil
	}
	other := os.Expand(cell, func(name string) string { return cmp.Or(os.Getenv(name), "$"+name) })
	if other == cell && !filepath.IsAbs(cell) {
		other = filepath.Join(l.folder, cell)
	}
	if _, err := os.Stat(other); err == nil {
		return other, nil
	}
	return "", fmt.Errorf("cannot read %.300q: %w", cell, words.WithoutPath(err))
}

// addRows adds the inputs of one sheet. A header holds for the rows below it, and may have a title above it.
func (l *list) addRows(rows []tabular.Row) error {
	var header *columns
	for i, row := range rows {
		var err error
		switch found, isHeader := headerOf(row); {
		case isHeader && !l.namesFile(row):
			header = &found
		case strings.HasPrefix(row.Cell(0), "#") && !l.exists(row.Cell(0)), strings.HasPrefix(row.Text, "sep=") && i == 0, strings.HasPrefix(row.Text, "```"):
		case header != nil:
			err = l.add(row, *header)
		case len(l.inputs) == 0 && isAboveHeader(rows[i:]) && !l.namesFile(row):
		case len(l.inputs) == 0 && l.isTitle(rows[i:]):
			l.log.Warnf("line %d: %.100q names no file, and is taken for a title", row.Line, strings.Join(row.Cells, " "))
		default:
			guess := l.guessColumns(row)
			if guess.hasOthers && guess.paths != nil { // the cells below keep to their columns, though some are empty
				header = &guess
				l.log.Notef("with no header, column %d is taken for the samples' names, and later columns that name no file are not read", guess.sample+1)
			}
			err = l.add(row, guess)
		}
		if err != nil {
			return &tabular.LineError{Line: row.Line, Err: err}
		}
	}
	return nil
}

// longestTitle is the most rows that may stand above a header, or above the first file.
const longestTitle = 30

// isTitle reports whether the first of rows is only words, above files whose names have endings.
// Among folders, or names with no endings, a word may as well be one that is missing.
func (l *list) isTitle(rows []tabular.Row) bool {
	hasEnding := func(cell string) bool {
		ending := filepath.Ext(cell)
		return len(ending) > 1 && !strings.Contains(ending, " ")
	}
	first := slices.IndexFunc(rows[:min(len(rows), longestTitle)], l.namesFile)
	return first > 0 && !slices.ContainsFunc(rows[0].Cells, looksLikePath) && !slices.ContainsFunc(rows[0].Cells, hasEnding) &&
		slices.ContainsFunc(rows[first].Cells, func(cell string) bool { return hasEnding(cell) && l.exists(cell) })
}

// isAboveHeader reports whether one of the first few rows is a header.
func isAboveHeader(rows []tabular.Row) bool {
	return slices.ContainsFunc(rows[:min(len(rows), longestTitle)], func(row tabular.Row) bool {
		_, isHeader := headerOf(row)
		return isHeader
	})
}

// add adds the file of a row, and its mate.
func (l *list) add(row tabular.Row, c columns) error {
	filled := slices.IndexFunc(c.paths, func(column int) bool { return row.Cell(column) != "" })
	switch {
	case row.Wrapped:
		return errors.New("a quoted cell runs on into the next line; close or remove its quote")
	case filled < 0 || len(row.Cells) > c.width:
		return fmt.Errorf("%w; this row has no path, or too many cells", errForm)
	}
	for i, cell := range row.Cells {
		if feed.NamesReads(cell) && i != c.mate && i != c.sample && !slices.Contains(c.paths, i) && l.exists(cell) {
			return fmt.Errorf("%q is under no heading that is known, and would not be read; head its column fastq_1 or fastq_2, or remove it", cell)
		}
	}
	path, err := l.locate(row.Cell(c.paths[filled]))
	if err != nil {
		return fmt.Errorf("%w; %w", err, errForm)
	}
	in := model.Input{Path: path, Sample: row.Cell(c.sample)}
	if strings.EqualFold(row.Cell(c.direction), "reverse") {
		l.reverse = append(l.reverse, in)
		return nil
	}
	l.inputs = append(l.inputs, in)
	if mate := row.Cell(c.mate); mate != "" && mate != "NA" {
		in.Path, err = l.locate(mate)
		in.IsMate = true
		l.inputs = append(l.inputs, in)
	}
	return err
}

// paired returns the inputs, with the first reverse file of a sample after its first
// forward one, and so on. Those that are left over come last.
func (l *list) paired() (inputs []model.Input) {
	bySample := map[string][]*model.Input{}
	for i, in := range l.reverse {
		bySample[in.Sample] = append(bySample[in.Sample], &l.reverse[i])
	}
	for _, in := range l.inputs {
		inputs = append(inputs, in)
		if mates := bySample[in.Sample]; len(mates) > 0 {
			mates[0].IsMate = true
			inputs, bySample[in.Sample] = append(inputs, *mates[0]), mates[1:]
		}
	}
	return append(inputs, slices.DeleteFunc(l.reverse, func(in model.Input) bool { return in.IsMate })...)
}
