package report

import (
	"fmt"
	"path/filepath"
	"strings"
)

// A Format is a way of writing rows.
type Format uint8

// The formats. The first three are tables, and suit every kind of row.
const (
	// TSV has a header line. Control characters in names become spaces, quotation
	// marks become apostrophes, and an absent value is a dot.
	TSV Format = iota
	// CSV is for spreadsheets. A name that would start a formula gets an
	// apostrophe before it, and an absent value is a dot.
	CSV
	// JSONL is one object a line, keyed by column. Bytes that are not UTF-8 are
	// read as Latin-1, and an absent value is null.
	JSONL
	// BED is BED6, sorted within a record. The score is the mismatches or, for the site
	// of a matrix, -10·log10 of its p-value. What crosses the origin of a circle is two rows.
	// A record whose name readers would skip, or would take for another sample's record, is an error.
	BED
	// FASTA has headers of the form
	// record:start-end(strand);sample=NAME;assay=NAME;size=COPIES, in which the
	// white space and semicolons of names become underscores. The sample is * for a
	// product that is in several. In a run of several samples, the header starts with the
	// sample of that record and a |, so that no two are equal.
	// That of a site ends with ;pattern=NAME after its sample. Flanks are in lower case.
	FASTA
	// FASTQ has each read's own header. It needs [affix.ListOptions.Qualities].
	FASTQ
	// Matrix is MAGeCK's count table, for [NewQuantWriter]: TSV with the columns sgRNA and
	// Gene, and then one for each sample. White space in names becomes an underscore.
	// An entry with no gene is its own.
	Matrix
	// BED12 is [BED] for a genome browser, with a product's two sites as blocks, and a colour for
	// their mismatches: green, blue, orange, and from three on vermilion. It needs [affix.ListOptions.SiteLengths].
	BED12
)

var formatNames = [...]string{TSV: "tsv", CSV: "csv", JSONL: "jsonl", BED: "bed", FASTA: "fasta", FASTQ: "fastq", Matrix: "matrix", BED12: "bed12"}

// String returns the format's name in lower case, such as "tsv".
func (f Format) String() string {
	if int(f) >= len(formatNames) {
		return fmt.Sprintf("Format(%d)", f)
	}
	return formatNames[f]
}

// IsTable reports whether the format is [TSV], [CSV] or [JSONL], which have a place for any column.
func (f Format) IsTable() bool { return f == TSV || f == CSV || f == JSONL }

// IsBED reports whether the format is [BED] or [BED12].
func (f Format) IsBED() bool { return f == BED || f == BED12 }

// FormatOf returns the format that a file name's last extension stands for, in
// any case, or TSV if it stands for none.
func FormatOf(name string) Format {
	switch strings.ToLower(filepath.Ext(name)) {
	case ".csv":
		return CSV
	case ".jsonl", ".ndjson", ".json":
		return JSONL
	case ".bed":
		return BED
	case ".bed12":
		return BED12
	case ".fasta", ".fa", ".fas", ".fna", ".faa", ".ffn", ".frn", ".fsa", ".mfa":
		return FASTA
	case ".fastq", ".fq":
		return FASTQ
	}
	return TSV
}
