package forms

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file reads the demultiplexers' sheets for their tags. Whether the tags can tell
// the samples apart depends on the call, and is checked by package demux.

// A TagSheet is a file of tags as it is being read.
type TagSheet struct{ model.Tags }

// IsTag reports whether a cell is surely a tag, or OBITools' two with a colon between them.
func IsTag(cell string) bool {
	const shortest = 3
	forward, reverse, _ := strings.Cut(cell, ":")
	return slices.ContainsFunc([]string{forward, reverse}, func(word string) bool {
		if !oligo.HasBases(word) || strings.EqualFold(word, "tag") { // which is a heading
			return false
		}
		letters := strings.TrimLeft(strings.ToUpper(oligo.Letters(word)), "N")
		return len(letters) >= shortest && strings.Trim(letters, "ACGT") == ""
	})
}

// add cleans the cells of a row, and appends it. An empty sample is a fault, unless the row is to be ignored.
func (s *TagSheet) add(at draft.Place, row model.TagRow, ignore bool) {
	at.CheckName(row.Sample)
	row.Sample, row.Assay, row.Origin = lex.Plain(row.Sample), lex.Plain(row.Assay), at.String()
	switch {
	case ignore:
		row.Sample = ""
	case row.Sample == "":
		at.Fail("the row has no sample; fill it in, or start the line with # to leave it out")
	case tabular.IsFailedFormula(row.Sample):
		at.Fail("the sample %s %s", lex.Quote(row.Sample), draft.FailedFormula)
	}
	row.Forward, row.Reverse = cleanTag(at, row.Forward), cleanTag(at, row.Reverse)
	s.Rows = append(s.Rows, row)
}

// cleanTag returns the letters of a tag, without the marks of an order sheet, cutadapt's anchor, or the Ns that pad its 5' end.
func cleanTag(at draft.Place, cell string) string {
	if lex.IsPlaceholder(cell) {
		return ""
	}
	if tabular.IsFailedFormula(cell) {
		at.Fail("the tag %s %s", lex.Quote(cell), draft.FailedFormula)
	}
	tag, err := oligo.Clean(strings.TrimPrefix(cell, "^"), alphabet.DNA)
	if err != nil {
		at.Fail("the tag %s: %w", lex.Quote(cell), err)
	}
	return cmp.Or(strings.TrimLeft(strings.ToUpper(tag), "N"), cell)
}

// listedPrimers returns the letters of the primers in a cell, which may list several with commas.
func listedPrimers(cell string) (primers []string) {
	for primer := range strings.SplitSeq(cell, ",") {
		if primer = strings.TrimSpace(primer); !lex.IsPlaceholder(primer) {
			primers = append(primers, oligo.Letters(primer))
		}
	}
	return primers
}

// splitOBITag returns the tags of an OBITools cell: one word for both ends, or forward:reverse.
func splitOBITag(cell string) (forward, reverse string) {
	if forward, reverse, isPair := strings.Cut(cell, ":"); isPair {
		return strings.TrimSpace(forward), strings.TrimSpace(reverse)
	}
	return cell, cell
}

// ReadFASTA reads records whose names are samples, and whose sequences are their forward tags.
func (s *TagSheet) ReadFASTA(f *draft.File, text string) error {
	return ReadRecords(f, text, func(at draft.Place, e model.Entry) { s.add(at, model.TagRow{Sample: e.Name, Forward: e.Seq}, false) })
}

// ReadTable reads a text table, or one sheet of a workbook.
func (s *TagSheet) ReadTable(t *grid.Table, rows []grid.Row) error {
	switch {
	case slices.ContainsFunc(rows, isMothurBarcode):
		return s.readMothur(t, rows)
	case isNGSFilter(t, rows):
		return s.readNGSFilter(t, rows)
	}
	layout, data, err := findTagLayout(t, rows)
	if err != nil || len(data) == 0 {
		return err
	}
	for _, r := range data {
		at, row := t.At(r.Line), layout.rowOf(r)
		switch {
		case r.Comment && (IsTag(row.Forward) || IsTag(row.Reverse)):
			at.Warnf("%s is taken for a comment, so its tags are not used; if it is a sample, put the name in double quotes", lex.Quote(r.Cells[0]))
		case r.Comment, slices.Equal(r.Cells, layout.header): // the header comes again where two tables were joined
		case layout.header != nil && slices.ContainsFunc(r.Cells[min(len(r.Cells), len(layout.header)):], IsTag):
			return at.Errorf("%s has a tag past the last heading; %s", lex.Quote(r.String()), nameColumns)
		default:
			t.CheckQuotes(r, func(int) bool { return false })
			s.add(at, row, false)
		}
	}
	return s.readSettings(t, rows)
}

func (s *TagSheet) readNGSFilter(t *grid.Table, rows []grid.Row) error {
	return eachNGSFilterRow(t, rows, func(line int, words []string) {
		row := model.TagRow{Sample: words[ngsSample], ForwardPrimers: listedPrimers(words[ngsForward]), ReversePrimers: listedPrimers(words[ngsReverse])}
		row.Forward, row.Reverse = splitOBITag(words[ngsTag])
		s.add(t.At(line), row, false)
	})
}

// isMothurBarcode reports whether a row is a barcode line, and not the header "barcode sample".
func isMothurBarcode(r grid.Row) bool {
	return !r.Comment && mothurKind(r) == "barcode" && slices.ContainsFunc(r.Cells, IsTag)
}

// readMothur reads the barcode and spacer lines of an oligos file. A linker lies outside the barcode, and so does not matter.
func (s *TagSheet) readMothur(t *grid.Table, rows []grid.Row) error {
	for _, r := range skipAllTitles(t, rows) {
		cells, at := r.FilledCells(), t.At(r.Line)
		switch kind := mothurKind(r); {
		case kind == "":
			return notMothur(at, r)
		case kind == "spacer":
			s.Spacer = max(s.Spacer, len(cells[1]))
		case kind != "barcode":
		case len(cells) == 3 && !IsTag(cells[2]):
			s.add(at, model.TagRow{Sample: cells[2], Forward: cells[1]}, cells[2] == "ignore")
		case len(cells) == 4:
			s.add(at, model.TagRow{Sample: cells[3], Forward: cells[1], Reverse: cells[2]}, cells[3] == "ignore")
		default:
			return at.Errorf("%s is not a barcode line of mothur's: the word barcode, one or two tags, and a sample", lex.Quote(r.String()))
		}
	}
	return nil
}
