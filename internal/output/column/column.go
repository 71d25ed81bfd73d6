// Package column names the columns of the tables that seqaffix both writes and reads back.
// Stored tables have these names, so they never change. Those of --stats are
// [model.AccountColumns].
package column

// The columns, under the first command that has them.
const (
	// count
	Sample   = "sample"
	Record   = "record"
	Assay    = "assay"
	Prefix   = "prefix"
	Suffix   = "suffix"
	Distinct = "distinct"
	Copies   = "copies"
	Records  = "records"

	// list
	Start            = "start"
	End              = "end"
	Strand           = "strand"
	Length           = "length"
	Sequence         = "sequence"
	PrefixMismatches = "prefix_mismatches"
	SuffixMismatches = "suffix_mismatches"

	// list --evidence, which also has the column Probe.Site
	PrefixSite  = "prefix_site"
	SuffixSite  = "suffix_site"
	Band        = "band"
	Description = "description"

	// screen
	Verdict  = "verdict"
	Reason   = "reason"
	Products = "products"
	Contig   = "contig"
	Target   = "target"

	// quant, and its matrix, which is MAGeCK's
	Name        = "name"
	Gene        = "gene"
	Reads       = "reads"
	MatrixEntry = "sgRNA"
	MatrixGene  = "Gene"

	// Group comes before the colon in the columns of --group-by, as in group:genus.
	Group = "group"
)

// A Binding is the three columns of a screen table that say how an oligo lies on a record.
type Binding struct{ Oligo, Mismatches, Site string }

// The columns of an assay's oligos.
var (
	Forward = Binding{"forward", "forward_mismatches", "forward_site"}
	Reverse = Binding{"reverse", "reverse_mismatches", "reverse_site"}
	Probe   = Binding{"probe", "probe_mismatches", "probe_site"}
)
