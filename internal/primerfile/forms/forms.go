// Package forms reads the files that other programs write or take, such as a primer BED,
// Primer3's output and mothur's oligos. To add a form, write a test that only
// such files pass and a reader, and list them in textForms or tableForms.
//
// Column 5 of a primer BED holds scores, and not pools, if it has a fraction, is all 0 or
// all 60, differs within half the amplicons (or within any, if it passes 10), or in a file
// with no sequences has numbers more than ten above the number of pools.
//
// A BED's primers that are named only by a role and a number, as FW_0 and RW_17, are paired by
// adjacent rows. Numbered primers, such as x_F1 and x_F2, are alternatives only if their
// amplicons start or end within half the shorter one's length of each other. Amplicons of
// one name on two chroms become chrom:x_1.
package forms

import (
	"errors"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/grid"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/matrices"
	"github.com/seqaffix/seqaffix/internal/tabular"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// FASTA is the name of the one text form that a library may have.
const FASTA = "FASTA"

// textForms are those that are not tables, besides FASTA. Each shows itself in the
// first lines, which a sign is matched against with a line end before and after each.
var textForms = []struct {
	name string
	sign func() *regexp.Regexp
	read func(*draft.File, string) error
}{
	{"Primer3's output", lex.Pattern(`\A\n(?:.*\n){0,9}(?:PRIMER|SEQUENCE)_[^\s,;=]*=`), readBoulder},
	{"a primer design report", lex.Pattern(`(?m)\n(?:PRIMER PICKING RESULTS|# EPRIMER3|OLIGO   .* seq$|Primer pair \d+$(?s:.*)Self 3' complementarity)`), readDesignReport},
	{"a PROSITE data file", lex.Pattern(`(?m)\nID   .*; (?:PATTERN|MATRIX)\.$`), readPROSITE},
}

// refusals are the forms that hold no usable primers, though they have sequences that could pass for some.
var refusals = []struct {
	sign    func() *regexp.Regexp
	message string
}{
	{lex.Pattern(`\A\n[{[][{[\s]*"`), "is JSON; save the primers as a table or FASTA"},
	{lex.Pattern(`\A\nLOCUS   `), "is a GenBank record, not a list of oligos; a file to search takes no flag"},
	{lex.Pattern(`\A\n@.*\n[^\s,;]+\n\+.*\n\S`), "is FASTQ, not a list of oligos; a file to search takes no flag"},
	{lex.Pattern(`\n<1>.*\n<2>.*\n<3>`), `is one of REBASE's files of records; give rows of "enzyme site"`},
	{lex.Pattern(`\A\nversion https://git-lfs`), "is a Git LFS pointer; fetch the file itself with git lfs pull"},
	{lex.Pattern(`\A\n(?:.*\n){0,3}"?[ACGT]{4,}[;:][ACGT;:]{4,}"?[,\t]`), // as in ACGTACGT;TTGACCAT,id
		"is a PoolQ reference whose barcodes have several parts, which do not lie side by side in a read; " +
			"put each part in a column of its own, and choose one with --columns"},
}

// tableForms are those that are. Their rows include the comments.
var tableForms = []struct {
	name   string
	detect func(*grid.Table, []grid.Row) bool
	read   func(*grid.Table, []grid.Row) error
}{
	{"BEDPE", bedPE.detect, bedPE.read},
	{"an amplicon BED", ampliconBED.detect, ampliconBED.read},
	{"a primer BED", isBED, readBED},
	{"a mothur oligos file", isMothur, readMothur},
	{"an OBITools ngsfilter file", isNGSFilter, readNGSFilter},
	{"a sheet of samples and their primers", isSampleSheet, readSampleSheet},
	{"a minibar barcode file", isMinibar, readMinibar},
}

// OfText returns the name and the reader of a text's form, or a nil reader if it may be a table.
// It returns an error for a form that is refused.
func OfText(f *draft.File, text string) (name string, read func(*draft.File, string) error, err error) {
	var head strings.Builder // the first lines; none among patterns of text, where any line is a pattern
	head.WriteByte('\n')
	for number, line := range lines(text) {
		if f.Alphabet == alphabet.Text || number > 2*grid.SampleRows {
			break
		}
		head.WriteString(lex.Shorten(line, 200) + "\n")
	}
	for _, form := range refusals {
		if form.sign().MatchString(head.String()) {
			return "", nil, errors.New(form.message)
		}
	}
	for _, form := range textForms {
		if form.sign().MatchString(head.String()) {
			return form.name, form.read, nil
		}
	}
	if name, read := matrices.FormOf(text); read != nil && f.Alphabet != alphabet.Text {
		return name, read, nil
	}
	if isFASTA(f, text) {
		return FASTA, readFASTA, nil
	}
	return "", nil, nil
}

// OfTable returns the name and the reader of a table's form, or a nil reader if it is a person's own.
func OfTable(t *grid.Table, rows []grid.Row) (name string, read func(*grid.Table, []grid.Row) error) {
	for _, form := range tableForms {
		if form.detect(t, rows) {
			return form.name, form.read
		}
	}
	return "", nil
}

// lines yields the lines of text that are not empty, trimmed, with their numbers from 1.
func lines(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		number := 0
		for line := range strings.Lines(text) {
			number++
			if line = tabular.Trim(line); line != "" && !yield(number, line) {
				return
			}
		}
	}
}

// belowTitles returns the rows from the first that has a sequence, less the comments,
// and the rows above it.
func belowTitles(rows []grid.Row) (data, titles []grid.Row) {
	rows = grid.WithoutComments(rows)
	first := max(0, slices.IndexFunc(rows, func(r grid.Row) bool { return r.LooksLikeData() || mothurKind(r) != "" }))
	return rows[first:], rows[:first]
}

// skipAllTitles returns the rows below the titles, and warns of each title.
func skipAllTitles(t *grid.Table, rows []grid.Row) []grid.Row {
	data, titles := belowTitles(rows)
	for _, r := range titles {
		t.At(r.Line).WarnTitle(r.String())
	}
	return data
}

// RefuseIllumina returns an error for Illumina's files, which have sections in brackets.
func RefuseIllumina(t *grid.Table, head []grid.Row) error {
	has := func(cells ...string) bool {
		return slices.ContainsFunc(head, func(r grid.Row) bool {
			return slices.ContainsFunc(r.Cells, func(cell string) bool { return slices.Contains(cells, cell) })
		})
	}
	switch {
	case t.Alphabet == alphabet.Text || t.Columns.NamesSequences():
	case has("[Probes]", "[Regions]", "[Targets]", "ULSO Sequence"):
		return errors.New("is an Illumina amplicon manifest, which lists targets and the oligos that flank them on one strand, not PCR pairs; " +
			`give rows of "name forward reverse", with each primer 5' to 3', or a primer BED`)
	case has("[Header]") && has("[Data]", "[BCLConvert_Data]"):
		return errors.New("is an Illumina sample sheet, whose sequences are indexes and adapters; " +
			"give the primers themselves, or choose a column with --columns")
	}
	return nil
}
