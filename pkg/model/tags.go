package model

// Tags give each read of a pool to a sample, by the short sequences that lie outside its primers:
//
//	5' [forward tag] spacer [forward primer] insert
//	                                         insert [reverse primer] spacer [reverse tag] 5'
//
// Each end of a read has the tag of that side with the fewest edits, then the longer, and none if two still tie.
type Tags struct {
	// Name is what messages call the sheet.
	Name string
	// Rows list the samples, in the order in which they are reported. A sample may have several.
	Rows []TagRow

	// Spacer is the most bases that may lie between a tag and its primer's site.
	Spacer int
	// Mismatches is how many substitutions each tag may have, or with [Query.Indels], edits.
	Mismatches int
	// OneTag lets one readable tag of two be enough, if it belongs to one sample only.
	OneTag bool

	// PrimerEdits, if not nil, is what the sheet allows its primers. It is used where [Query.Fit] leaves that open.
	PrimerEdits *Edits
}

// Edits say how far a site may differ from its pattern, as the fields of a [Query] with their names do.
type Edits struct {
	Mismatches int
	Indels     bool
}

// A TagRow is a sample and the tags that mark its reads.
type TagRow struct {
	// Sample is empty for tags whose reads are to be left out.
	Sample string
	// Forward and Reverse are in A, C, G and T, 5'→3' as on the oligo. One may be empty.
	Forward, Reverse string

	// The row holds for the assays that have one of its ForwardPrimers and one of its ReversePrimers.
	// If it lists none, it holds for the assay that it names, or else for all.
	ForwardPrimers, ReversePrimers []string
	Assay                          string

	// Origin says where in the sheet the row is, as in "line 3", for messages. It may be empty.
	Origin string
}

// An UnlistedPair is two known tags that no sample has together, and the number of reads that have them.
// A side without a tag is empty.
type UnlistedPair struct {
	Forward, Reverse string
	Reads            int64
}
