package model

// A Pair names one prefix pattern and one suffix pattern, and their assay. Where a
// record's end stands in for a site, the name is [NoPattern].
type Pair struct {
	Assay, Prefix, Suffix string
}

// A Tally is what affix.Count found for one pair within one scope.
type Tally struct {
	Sample, Record string // "*" where the scope is wider
	Pair
	Distinct int64 // products
	Copies   int64
	Records  int64  // records that hold a copy
	Groups   Labels // under [Query.GroupBy]
}

// A Place is a stretch of one strand of a record. Its coordinates are 0-based,
// half-open and on the plus strand.
type Place struct {
	Sample, Record string
	// Serial numbers the run's records from 0, and so tells apart those with one name.
	Serial     int64
	Start, End int
	Strand     Strand
	// Circle is the record's length if it is circular, and otherwise 0. Start
	// lies inside the record; on a circle, End may lie past it.
	Circle int
	// IsRead says that the record is from FASTQ, SAM or BAM, and AmongSamples that the run has other samples.
	IsRead, AmongSamples bool
}

// Flanks are the letters on the 5' and the 3' side of a row, read on its strand: up to
// [Query.Flank] of each. They stop at the record's end or, on a circle, short of the row
// itself. Like the row's Seq, they are valid only until the function that got them returns.
type Flanks struct{ Before, After []byte }

// A Product is a row of affix.List: a stretch of letters, at its first copy.
type Product struct {
	Place
	Pair
	Copies  int64
	Records int64 // records that hold a copy

	// SeveralSamples says that under [ByAll] those records are not all of one sample.
	SeveralSamples bool

	// SpansJoin says that it has letters of both mates of a pair that did not merge,
	// so that the length of its molecule is not known.
	SpansJoin bool

	// The mismatches of a missing site are 0, and so are those of a matrix, which has a score.
	PrefixMismatches, SuffixMismatches int
	PrefixScore, SuffixScore           Score
	// PrefixLen and SuffixLen are the lengths of its sites, under [ListOptions.SiteLengths].
	PrefixLen, SuffixLen int32
	// Evidence is nil without [ListOptions.Evidence]. It may be kept.
	Evidence *Evidence

	// Seq is the letters, 5'→3' on their own strand. Header is the record's whole
	// header, without its > or @, and Qual its qualities in the order of Seq.
	// All three are read-only, and valid only until the function that got them returns.
	Seq, Header, Qual []byte
	Flanks

	Groups Labels // under [Query.GroupBy]
}

// Evidence is what shows whether the first copy of a [Product] would be amplified and seen.
type Evidence struct {
	// The sites are drawn as a [Binding]'s is, in the direction in which each pattern is written. One
	// is empty if it is missing, or is a matrix's. ProbeSite is the best site that a probe of the
	// assay has in the copy, and is empty if none has one.
	PrefixSite, SuffixSite, ProbeSite string
	// Band is the length on a gel: that of the untrimmed copy, and of the primers' tails. It
	// is 0 if that is not known, as with a missing site or across the join of two mates.
	Band int
	// Description is the record's header after its name.
	Description string
}

// A Site is a row of affix.Sites: a place where a pattern matches.
type Site struct {
	Place
	Pattern    string
	Mismatches int
	// Factor and Score are set if the pattern is a [Matrix].
	Factor string
	Score  Score
	// Seq is the letters, 5'→3' on their own strand. It is read-only, and valid only
	// until the function that got it returns.
	Seq []byte
	Flanks
}
