// Package panel reads primer and motif files, and groups their oligos into assays.
//
// [Read] takes them as laboratories and their programs keep them: tables with a
// pair or an oligo in each row, vendors' order sheets, workbooks, FASTA, bare lists,
// BEDs of primers or amplicons, Primer3's output, and the files of mothur, QIIME,
// OBITools and ipcress. Oligos are paired by their row, by a column of assays, or by
// names such as x_F and x_R. It also reads the matrices of JASPAR, MEME, HOMER and
// TRANSFAC, each as an oligo with a [Matrix]. [ReadLibrary] reads guides, shRNAs and barcodes,
// and [ReadTags] the tags of pooled samples.
//
// What is not understood is refused, with the line and the cause. Where a table
// could be read in several ways, [Columns] says which is meant.
package panel

import (
	"github.com/seqaffix/seqaffix/internal/primerfile/oligo"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The types of a panel, which package model defines and describes.
type (
	// A Panel is the oligos of one file, in the file's order.
	Panel = model.Panel
	// An Oligo is a named primer, probe or motif.
	Oligo = model.Oligo
	// A Matrix describes a DNA motif by the counts of each base at each position.
	Matrix = model.Matrix
	// An Assay is a named group of pairs: every forward primer with every reverse.
	Assay = model.Assay
	// A Role is what an oligo does in its assay.
	Role = model.Role
	// An Entry is one sequence of a library: a CRISPR guide, an shRNA or a barcode.
	Entry = model.Entry
)

// The roles.
const (
	Unknown = model.UnknownRole
	Forward = model.Forward
	Reverse = model.Reverse
	Probe   = model.Probe
)

// Patterns returns an oligo for each of seqs, named by its own text, or "any"
// if that is empty.
func Patterns(seqs ...string) []Oligo { return model.Patterns(seqs...) }

// Clean returns primers without the marks of an order sheet, such as 5'-, /5Phos/ and -TAMRA,
// or an error if a word would pass for bases. Names stay as they are. [Read] and every
// search do this themselves.
func Clean(primers []Oligo) ([]Oligo, error) { return oligo.CleanAll(primers, true) }
