package affix

import (
	"errors"
	"io"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// A Query says what to look for. It needs one kind of patterns: Prefixes with
// Suffixes, Forward with Reverse, Primers, or (for [Sites]) Motifs. The zero
// value of every other field is its default.
type Query struct {
	// Every prefix is paired with every suffix, both as they read on the product.
	Prefixes, Suffixes []panel.Oligo
	// Every forward primer is paired with every reverse primer, both as ordered.
	Forward, Reverse []panel.Oligo
	// Primers are paired within their assays. One with no partner is an [ErrQuery],
	// except with Multiplex and in [Sites].
	Primers *panel.Panel
	// Motifs are sought one by one.
	Motifs []panel.Oligo

	// Multiplex also pairs every two primers of a pool, and each with itself.
	Multiplex bool
	// AllPairs keeps the copies of all of an assay's alternative primers, where
	// otherwise only the best at each locus counts.
	AllPairs bool

	// MinLen and MaxLen bound a copy's length, patterns included. Primers default
	// to both primers end to end, and 5000; prefixes and suffixes to no bounds.
	// MaxLen may be [NoLimit]. No copy is shorter than its longer pattern.
	MinLen, MaxLen int

	// Mismatches is how many substitutions a site may have.
	Mismatches int
	// MaxAmbiguous is how many ambiguous letters are forgiven in a site. The
	// rest count as mismatches.
	MaxAmbiguous int
	// ThreePrime is how many letters at a pattern's 3' end may hold no
	// mismatch: a prefix's or motif's last letters, and a suffix's first.
	ThreePrime int

	// Alphabet defaults to DNA for primers, and otherwise to what the input looks like.
	Alphabet alphabet.Alphabet
	// Strand is the strand to search. The default is both, where there are two.
	Strand Strand
	// Topology says which records are circles.
	Topology Topology
	// By says within what products are distinct.
	By Scope

	// Engine and Threads change the cost of an answer, never the answer.
	// Threads defaults to GOMAXPROCS.
	Engine  Engine
	Threads int
	// MaxMemory, in bytes, makes a suffix tree, or the list of one record, that
	// cannot fit an [ErrMemory] before it is built. It does not bound the records,
	// their sites, or the products held for a wider scope. Zero is no limit.
	MaxMemory int64

	// SkipZeros makes [Count] leave out the pairs that have no copy.
	SkipZeros bool
	// Explain asks for [Summary.Hints] on the pairs that have no product.
	Explain bool
	// Observer hears of the run as it goes.
	Observer Observer
}

// NoLimit is the [Query.MaxLen] that allows copies of any length.
const NoLimit = -1

// ListOptions say what [List] reports.
type ListOptions struct {
	// AllCopies reports every copy, not each product once.
	AllCopies bool
	// Trim reports the insert between the two sites. A pair's products with
	// equal inserts merge, and those with no insert are left out.
	Trim bool
	// NoSequence leaves out [Product.Seq].
	NoSequence bool
	// Qualities fills in [Product.Header] and [Product.Qual]. The input must be FASTQ.
	Qualities bool
	// Force lifts the guard on huge lists; see [ErrTooMany].
	Force bool
}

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
	ByHeader Topology = iota // circular if the header has circular=true or topology=circular
	Linear
	Circular
)

// A Scope is the part of the input within which products are distinct.
type Scope uint8

// The scopes.
const (
	ByFormat Scope = iota // BySample if the first input is FASTQ, else ByRecord
	ByRecord
	BySample
	ByAll
)

// An Engine is a way of telling products apart.
type Engine uint8

// The engines.
const (
	Auto Engine = iota // Scan, and Tree for the records on which that would be slower
	Tree               // a suffix tree of each record: linear time on any text
	Scan               // sorting the sites by their text: far faster, unless they are dense or in long repeats
)

// An Input is a FASTA or FASTQ file, plain or compressed.
type Input struct {
	// Path is the file to open, or "-" for standard input. If there is a Reader,
	// Path only names it.
	Path string
	// Reader is read ahead on a goroutine of its own, and is never closed. If the
	// run ends early, one Read may still be under way when it returns.
	Reader io.Reader
	// Sample defaults to Path's base name, less a compression ending and then
	// its last extension; to Path itself where two such names collide; and to
	// "stdin" if Path is "-" or empty. Inputs with one name are one sample.
	Sample string
}

// Files returns an Input for each of paths.
func Files(paths ...string) []Input {
	inputs := make([]Input, len(paths))
	for i, path := range paths {
		inputs[i].Path = path
	}
	return inputs
}

// An Observer hears of a run as it goes. Any of its functions may be nil. They
// are called one at a time, on the goroutine that started the run.
type Observer struct {
	// Progress gets the number of bytes of input, as stored, dealt with so far.
	Progress func(bytes int64)
	// Note gets what is good to know, such as that gaps were dropped.
	Note func(message string)
	// Warn gets what is probably a mistake, such as an empty file.
	Warn func(message string)
}

// The kinds of error that [errors.Is] tells from bad data and failed I/O, which
// are a *fasta.Error.
var (
	// ErrQuery is a query that makes no sense, whatever the input.
	ErrQuery = errors.New("wrong query")
	// ErrTooMany is a record with over 10 million rows or 10 billion letters to list.
	ErrTooMany = engine.ErrTooMany
	// ErrMemory is a job that would not fit in [Query.MaxMemory].
	ErrMemory = engine.ErrMemory
)
