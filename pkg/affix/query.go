package affix

import (
	"io"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/filelist"
	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The types of a query and of its account, which package model defines and describes.
type (
	// A Query says what to look for, and how. Its fields are those of [model.Query].
	Query = model.Query
	// An Input is a file of FASTA, FASTQ, SAM, BAM, GenBank, EMBL or 2bit, plain or compressed.
	Input = model.Input
	// ReadOptions say how reads become records.
	ReadOptions = model.ReadOptions
	// Tags give each read of a pool to a sample. panel.ReadTags reads them from a sheet.
	Tags = model.Tags
	// A TagRow is a sample and the tags that mark its reads.
	TagRow = model.TagRow
	// Scoring says what the sites of a matrix are.
	Scoring = model.Scoring
	// A Strand is one of DNA's two strands, or in a [Query], both.
	Strand = model.Strand
	// An Account says what became of every record of a run.
	Account = model.Account
	// A SampleAccount says what became of one sample's records.
	SampleAccount = model.SampleAccount
	// Settled is what a run chose after a look at its inputs.
	Settled = model.Settled
)

// The values of a query's Strand.
const (
	Both  = model.Both
	Plus  = model.Plus
	Minus = model.Minus
)

// The values of a query's Topology.
const (
	ByHeader = model.ByHeader
	Linear   = model.Linear
	Circular = model.Circular
)

// The values of a query's By.
const (
	ByFormat = model.ByFormat
	ByRecord = model.ByRecord
	BySample = model.BySample
	ByAll    = model.ByAll
)

// The values of a query's Engine.
const (
	Auto = model.Auto
	Tree = model.Tree
	Scan = model.Scan
)

// The values of a query's Fit.
const (
	FitEdits      = model.FitEdits
	FitMismatches = model.FitMismatches
	FitIndels     = model.FitIndels
)

// The values of a query's Reads.Pairing.
const (
	FindMates   = model.FindMates
	Unpaired    = model.Unpaired
	Paired      = model.Paired
	Interleaved = model.Interleaved
)

// The values of a query's Pick.
const (
	PickByInput   = model.PickByInput
	PickAll       = model.PickAll
	PickBest      = model.PickBest
	PickApart     = model.PickApart
	PickNearest   = model.PickNearest
	PickInnermost = model.PickInnermost
	PickOutermost = model.PickOutermost
)

// The values of a query's Optional.
const (
	OptionalStart  = model.OptionalStart
	OptionalEnd    = model.OptionalEnd
	OptionalEither = model.OptionalEither
)

// The values of a query's Overlaps.
const (
	OverlapsAll     = model.OverlapsAll
	OverlapsLongest = model.OverlapsLongest
	OverlapsNone    = model.OverlapsNone
)

// NoLimit is the MaxLen that allows copies of any length.
const NoLimit = model.NoLimit

// WholePrimers is the Anneal that seeks all of each primer, tail or not.
const WholePrimers = model.WholePrimers

// ExactProbes is the ProbeMismatches that allows a probe no mismatch, whatever the primers may have.
const ExactProbes = model.ExactProbes

// Defaults returns the query that the commands count and list start from. Unlike the zero
// query, whose sites are exact, it fits the edits of primers to the reads.
func Defaults() Query { return Query{Fit: FitEdits} }

// Files returns an Input for each of paths.
func Files(paths ...string) []Input {
	inputs := make([]Input, len(paths))
	for i, path := range paths {
		inputs[i].Path = path
	}
	return inputs
}

// ReadFileList returns the inputs that a table lists, as --files-from does: a path and perhaps its
// sample in each row, a QIIME 2 manifest, or an nf-core sample sheet. The table may be text or a workbook,
// and name is its path. A relative path starts from the working folder, or failing that from the table's.
// Log may be nil.
func ReadFileList(table io.Reader, name string, log model.Logger) ([]Input, error) {
	return filelist.Read(table, name, log)
}

// The kinds of error that [errors.Is] tells from bad data and failed I/O, which
// are a *fasta.Error.
var (
	// ErrQuery is a query that makes no sense, whatever the input.
	ErrQuery = model.ErrQuery
	// ErrTooMany is a record with over 10 million rows or 10 billion letters to list.
	// With [Query.Indels] it is also one with over 20 million copies, or with copies in
	// so long a repeat that comparing them would take minutes.
	ErrTooMany = engine.ErrTooMany
	// ErrMemory is a job that would not fit in [Query.MaxMemory], or within a limit
	// that would end the process: that of its control group, or ulimit's.
	ErrMemory = sysmem.ErrMemory
)
