package panel

import (
	"fmt"
	"io"
	"os"

	"github.com/seqaffix/seqaffix/internal/primerfile"
	"github.com/seqaffix/seqaffix/internal/primerfile/draft"
	"github.com/seqaffix/seqaffix/internal/primerfile/heading"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// Options say how a file is read. The zero value reads motifs of either kind. Its fields are:
//
//   - Alphabet, that of the sequences. DNA is cleaned of the marks of an order sheet.
//   - Reference, the path of a FASTA file, for a primer BED that lacks sequences.
//     OpenReference, if not nil, opens it.
//   - Columns, which outranks a table's form and headings.
//   - Motifs, which refuses what looks like a regular expression, and Regex, which reads all as such.
//   - TagsInUse, which spares a sheet of samples the note that its tags are not used.
//   - Log, which gets the warnings and notes.
type Options = draft.Options

// Columns says which column of a table holds what. The zero value says nothing.
type Columns = heading.Columns

// ParseColumns reads a list such as "name=id,forward=3,reverse=4". Each column
// is given by its heading, in any case, or by its number from 1.
//
// The keys are name, sequence, forward, reverse, probe, assay, role, pool,
// min-len, max-len and gene. Only forward, reverse and probe may be repeated.
func ParseColumns(list string) (Columns, error) { return heading.ParseColumns(list) }

// Read reads a primer or motif file in any form that the package knows. It detects
// the form, encoding and compression from the content. Errors and warnings start with name.
//
// A row that looks like data and is not understood is an error. So is a table that
// can be read in several ways, and a file with no oligo. Oligos with no partner are
// kept; see [Panel.CheckPairs].
func Read(r io.Reader, name string, o Options) (*Panel, error) {
	return primerfile.ReadPanel(r, name, o)
}

// ReadFile reads the primer or motif file at path; see [Read].
func ReadFile(path string, o Options) (*Panel, error) { return readPath(path, o, Read) }

// ReadLibrary reads a library of guides, shRNAs or barcodes, an entry for each row
// in the file's order. It takes MAGeCK's and PoolQ's files, tables with a header
// such as Addgene's, FASTA and bare lists, saved in any way that [Read] takes.
//
// An entry with no name is named by its sequence. A repeated name becomes x#2;
// a repeated sequence stays as it is. The alphabet is always DNA.
func ReadLibrary(r io.Reader, name string, o Options) ([]Entry, error) {
	return primerfile.ReadLibrary(r, name, o)
}

// ReadLibraryFile reads the library at path; see [ReadLibrary].
func ReadLibraryFile(path string, o Options) ([]Entry, error) { return readPath(path, o, ReadLibrary) }

// ReadTags reads a sheet of samples and their tags, for [model.Query.Tags]. It takes a table with the columns
// sample, forward_tag or reverse_tag or both, and perhaps assay; FASTA of forward tags; and the sheets of
// OBITools, QIIME, mothur and minibar, with their own spacers and mismatches. They may be saved in any
// way that [Read] takes. Errors and warnings start with name, and log may be nil.
//
// Whether the tags tell the samples apart is checked by the search, which knows the assays.
func ReadTags(r io.Reader, name string, log model.Logger) (*model.Tags, error) {
	return primerfile.ReadTags(r, name, log)
}

func readPath[T any](path string, o Options, read func(io.Reader, string, Options) (T, error)) (nothing T, err error) {
	f, err := os.Open(path)
	if err != nil {
		return nothing, err
	}
	defer func() { _ = f.Close() }()
	if info, err := f.Stat(); err == nil && info.IsDir() {
		return nothing, fmt.Errorf("%s: is a directory; name the file in it", path)
	}
	return read(f, path, o)
}
