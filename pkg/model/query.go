package model

import (
	"cmp"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A Query says what to look for. It needs one kind of patterns: Prefixes with
// Suffixes, Forward with Reverse, Primers, or (for affix.Sites and affix.Count) Motifs. With Whole it
// needs none. The zero value of every other field is its default.
type Query struct {
	// Every prefix is paired with every suffix, both as they read on the product.
	Prefixes, Suffixes []Oligo
	// Every forward primer is paired with every reverse primer, both as ordered.
	Forward, Reverse []Oligo
	// Primers are paired within their assays. One with no partner is an [ErrQuery],
	// except with Multiplex and in affix.Sites.
	Primers *Panel
	// Motifs are sought one by one.
	Motifs []Oligo
	// Regex says that the Motifs are regular expressions, as pattern.ReadRegex takes them.
	Regex bool
	// Overlaps says which overlapping sites of a motif count, or in affix.Sites of a primer.
	Overlaps Overlaps

	// Multiplex also pairs every two primers of a pool, and each with itself.
	Multiplex bool
	// AllPairs keeps the copies of all of an assay's alternative primers, where
	// otherwise only the best at each locus counts.
	AllPairs bool

	// Pick says which copies count, in affix.Count and affix.List.
	Pick Pick
	// InFrame passes over the suffix sites that would give a length not divisible
	// by 3. It needs PickNearest, PickInnermost or PickOutermost.
	InFrame bool
	// Optional lets a record's end stand in for a missing site. The optional side
	// then needs no pattern, and is named [NoPattern] in the rows of such copies.
	Optional Optional
	// Whole makes each record that has letters one copy, of the assay "whole".
	Whole bool
	// RequireProbe drops, after the pick, the copies in which no probe of their assay binds, on
	// either strand. An assay without a probe keeps all. PickBest and PickApart prefer, among an
	// assay's copies and among those of one length, one with the probe.
	RequireProbe bool

	// Tags, if not nil, makes all inputs one pool, and gives each read to a sample by the tags outside its
	// copy, in affix.Count and affix.List. It implies PickBest, and by default BySample.
	Tags *Tags

	// MinLen and MaxLen bound a copy's length, patterns included. Primers default
	// to sites that do not overlap, and 5000; prefixes and suffixes to no bounds.
	// MaxLen may be [NoLimit]. A copy always holds both its sites. An amplicon that a primer
	// BED or the Reference shows to be over 5000 may by default be twice as long as that.
	// Limits that no copy could meet are an [ErrQuery].
	MinLen, MaxLen int
	// Reference, if not nil, holds sequences on which the primers work. It shows how long
	// their amplicons are meant to be, and how long a circle is. One that can be read only
	// once is held in memory.
	Reference *Input

	// Mismatches is how many substitutions a site may have, or with Indels, edits.
	Mismatches int
	// ProbeMismatches is the same for a probe. Zero means as many as Mismatches, and [ExactProbes] none.
	ProbeMismatches int
	// Indels counts insertions and deletions as edits too. Of the stretches that match
	// at one locus, the site is that with the fewest edits, then the fewest gaps, and
	// then the one that reaches farthest into the product. A site's length may thus
	// differ from its pattern's. Copies are then enumerated, at a cost for each.
	Indels bool
	// Fit asks for Mismatches and Indels that suit primers on reads, where the inputs are reads.
	// A call whose inputs would get different ones is refused.
	Fit Fit
	// MaxAmbiguous is how many ambiguous letters are forgiven in a site. The
	// rest count as mismatches.
	MaxAmbiguous int
	// ThreePrime is how many letters at a pattern's 3' end may hold no
	// mismatch: a prefix's or motif's last letters, and a suffix's first.
	ThreePrime int
	// FivePrime is the same for a pattern's other end, as for the PAM of Cas12a.
	FivePrime int
	// Anneal, if above 0, uses only that many letters at each primer's 3' end, for
	// primers with an adapter, barcode or cloning tail. Sites and copies then begin at
	// those letters. Probes stay whole. Without primers it is an [ErrQuery].
	// At 0, well-known tails such as Illumina's and M13 are left out; see [WholePrimers].
	Anneal int
	// Scoring says what the sites of a [Matrix] are. The fields from Mismatches to Anneal do not apply to those.
	Scoring Scoring

	// Alphabet defaults to DNA for primers, and otherwise to what the input looks like.
	Alphabet alphabet.Alphabet
	// Strand is the strand to search. The default is both, where there are two.
	Strand Strand
	// Topology says which records are circles.
	Topology Topology
	// By says within what products are distinct.
	By Scope
	// GroupBy, if not nil, gives each row the groups of its record or, under
	// BySample, of its sample. With ByAll it is an [ErrQuery].
	GroupBy Grouping
	// IgnoreSizes counts every record once. Otherwise one with ;size=N in its header, or OBITools'
	// count=N; or {"count":N}, stands for N reads in counts, lists and the [Account].
	IgnoreSizes bool

	// Reads says how reads become records, before they are searched.
	Reads ReadOptions

	// Engine and Threads change the cost of an answer, never the answer.
	// Threads defaults to GOMAXPROCS.
	Engine  Engine
	Threads int
	// MaxMemory, in bytes, makes a suffix tree, or the list of one record, that
	// cannot fit an affix.ErrMemory before it is built. A record's sites, and the products
	// held for a wider scope, earn a warning when they pass it. Zero is no limit.
	MaxMemory int64

	// Flank gives the rows of affix.Sites and affix.List so many letters of [Flanks] on
	// each side. It implies [ListOptions.AllCopies].
	Flank int
	// SkipZeros makes affix.Count leave out the pairs that have no copy.
	SkipZeros bool
	// Explain asks for hints in the summary: why some pairs have no product, and what
	// would give more reads one.
	Explain bool

	// Log gets the run's notes and warnings.
	Log Logger
	// Progress, if not nil, gets the number of bytes of input, as stored, that have been
	// dealt with so far. Like Log, it is called on the goroutine that started the run.
	Progress func(bytes int64)
}

// HasPrimers reports whether the patterns are primers, and so DNA.
func (q *Query) HasPrimers() bool { return q.Primers != nil || len(q.Forward)+len(q.Reverse) > 0 }

// ProbeLimit returns how many edits a probe's site may have.
func (q *Query) ProbeLimit() int { return max(0, cmp.Or(q.ProbeMismatches, q.Mismatches)) }

// PicksCopies reports whether the query says which copies count, which only affix.Count and affix.List heed.
func (q *Query) PicksCopies() bool {
	return q.Pick > PickAll || q.InFrame || q.Optional != 0 || q.Whole || q.RequireProbe
}

// GroupNames returns the names that the query groups by, if it has any.
func (q *Query) GroupNames() []string {
	if q.GroupBy == nil {
		return nil
	}
	return q.GroupBy.Names()
}

// ListOptions say what affix.List reports.
type ListOptions struct {
	// AllCopies reports every copy, not each product once.
	AllCopies bool
	// Trim reports the insert between the two sites. A pair's products with
	// equal inserts merge, and those with no insert are left out.
	Trim bool
	// NoSequence leaves out [Product.Seq].
	NoSequence bool
	// Qualities fills in [Product.Header] and [Product.Qual]. The input must be FASTQ,
	// SAM or BAM.
	Qualities bool
	// Headers fills in [Product.Header], in any format. With AllCopies it makes
	// PickBest the default, so that no two rows have one header.
	Headers bool
	// Evidence fills in [Product.Evidence]. The alphabet must be DNA.
	Evidence bool
	// SiteLengths fills in [Product.PrefixLen] and [Product.SuffixLen], unless Trim is set.
	SiteLengths bool
	// Force lifts the guard on huge lists; see affix.ErrTooMany.
	Force bool
}

// NoLimit is the [Query.MaxLen] that allows copies of any length.
const NoLimit = -1

// WholePrimers is the [Query.Anneal] that leaves out no tail.
const WholePrimers = -1

// ExactProbes is the [Query.ProbeMismatches] that allows a probe no mismatch.
const ExactProbes = -1

// A Strand is one of DNA's two strands, or in a [Query], both.
type Strand uint8

// The strands.
const (
	Both Strand = iota
	Plus
	Minus
)

// String returns "+", "-" or, for Both, ".".
func (s Strand) String() string { return [...]string{Both: ".", Plus: "+", Minus: "-"}[s] }

// A Topology says whether a copy or site may cross a record's origin.
type Topology uint8

// The topologies.
const (
	ByHeader Topology = iota // circular if its header or format says so, or a primer BED has an amplicon across its origin
	Linear
	Circular
)

// A Scope is the part of the input within which products are distinct.
type Scope uint8

// The scopes.
const (
	ByFormat Scope = iota // BySample for FASTQ, SAM and BAM, and ByRecord for the rest; a mixture is refused
	ByRecord
	BySample
	ByAll
)

// An Engine is a way of telling products apart.
type Engine uint8

// The engines.
const (
	Auto Engine = iota // Scan, and Tree for the records on which that would be slower
	Tree               // a suffix tree of each record: linear time, however long its repeats
	Scan               // sorting the sites by their text: far faster, unless they are dense or in long repeats
)
