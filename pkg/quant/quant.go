// Package quant counts the reads that hold each of a library of known sequences, such
// as CRISPR guides, shRNAs or barcodes. It is the library behind the quant command.
//
// A read counts once, for the sequence that it holds with the fewest substitutions. An N
// in the read is one. If several sequences do equally well, it counts for the longest if
// that contains all the others. If they overlap in the read, it counts for the one whose
// flanks are commonest among the sample's other reads. Otherwise it is tied, and counts for none.
//
// A pair of mates is one read. If they do not merge, the entry may lie in either, as it was
// sequenced. A sample most of whose pairs hold two entries is an error.
package quant

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// Options are what [Run] takes besides its query.
type Options struct {
	// Library is the entries to count, which may differ in length. Entries with one
	// sequence all get its count. One with ambiguous bases gets the counts of all the
	// sequences that it stands for, which may be 256.
	Library []panel.Entry
	// Mismatches is how many substitutions a read may have in an entry.
	Mismatches int
	// AtOffset says that exactly Offset letters of a read come before its entry, as
	// the read runs on the entry's strand.
	AtOffset bool
	Offset   int
}

// A Count is how many reads of a sample hold an entry.
type Count struct {
	Sample string
	panel.Entry
	Index int // of the entry in the library
	Reads int64
}

// A Summary describes a finished run.
type Summary struct {
	// Reads is how many came in, a pair as one. Those that are neither Assigned to a
	// sequence, Tied nor Unassigned were left out; see [affix.ReadOptions].
	Reads, Assigned, Tied, Unassigned int64
	Samples                           int
	// Unseen is how many entries have no read in any sample.
	Unseen int
	// Account says what became of each sample's reads. One with a product is one that is assigned.
	Account affix.Account
	// Settled says what the run chose for its inputs.
	Settled affix.Settled
	// Hints say what would raise a low share of assigned reads, if the query's Explain asked for them.
	Hints []model.Hint
}

// Run calls row with the count of each entry in each sample, zeros too, in the order of
// the samples and then of the library. The function is called as those of package affix are.
//
// An entry may lie anywhere in a read, on the strands that q.Strand allows. If q has
// Prefixes, it must directly follow a site of one, and if it has Suffixes, directly
// precede one. The query's rules for sites apply to those alone. It may have no other
// patterns, no length limits and no circles, and its scope is the sample.
//
// Memory follows the library, and not the number of reads.
func Run(ctx context.Context, q affix.Query, o Options, inputs []affix.Input, row func(*Count) error) (Summary, error) {
	r, err := compile(ctx, &q, &o)
	if err != nil {
		return Summary{}, err
	}
	library, err := newLibrary(o.Library, q.Log)
	if err != nil {
		return Summary{}, run.WrongQuery(err)
	}
	if o.Mismatches >= library.shortest {
		return Summary{}, run.WrongQuery(fmt.Errorf(
			"--library-mismatches %d would let an entry match everywhere: it must be below the shortest's length, %d", o.Mismatches, library.shortest))
	}
	r.WarnIfPastMaxMemory("the library", library.bytes())
	if err := r.Open(inputs); err != nil {
		return Summary{}, err
	}
	c := newCounter(ctx, r, library, o, row)
	if err := c.count(); err != nil {
		return c.summary(), err
	}
	summary := c.summary()
	summary.Hints = c.hints()
	return summary, ctx.Err()
}

func compile(ctx context.Context, q *affix.Query, o *Options) (*run.Run, error) {
	q.Prefixes, q.Suffixes = flanks(q.Prefixes), flanks(q.Suffixes)
	if err := check(q, o); err != nil {
		return nil, run.WrongQuery(err)
	}
	q.Alphabet, q.By = alphabet.DNA, affix.BySample
	query := run.NewQuery(*q)
	query.EveryLength = true // an entry may follow any filling of a range
	query.SideBySide = true
	return run.Compile(ctx, query)
}

// flanks returns the patterns for one side of the entries: those given, or else the
// empty one, which matches everywhere.
func flanks(given []panel.Oligo) []panel.Oligo {
	if len(given) == 0 || slices.ContainsFunc(given, isEmpty) {
		return panel.Patterns("")
	}
	return given
}

func isEmpty(o panel.Oligo) bool { return o.Seq == "" && o.Matrix == nil }

// check refuses what [Run] has no use for. The query's flanks must have been settled.
func check(q *affix.Query, o *Options) error {
	flanked := !isEmpty(q.Prefixes[0]) || !isEmpty(q.Suffixes[0])
	switch {
	case len(q.Forward)+len(q.Reverse)+len(q.Motifs) > 0 || q.Primers != nil || q.Multiplex || q.Anneal != 0:
		return errors.New("quant takes no primers, motifs or --anneal: give the entries' flanks as -P and -S")
	case q.Alphabet != alphabet.Auto && q.Alphabet != alphabet.DNA:
		return fmt.Errorf("quant counts DNA, not %v", q.Alphabet)
	case q.HasMatrices() || q.Scoring != affix.Scoring{}:
		return errors.New("quant takes no matrices: give the entries' flanks as letters")
	case q.PicksCopies():
		return errors.New("quant gives each read to one entry: for --pick, --in-frame, --optional, --whole and --require-probe, use count or list")
	case q.Tags != nil:
		return errors.New("quant takes no tags: sort the pool into samples first")
	case q.MinLen != 0 || q.MaxLen != 0 || q.Topology == affix.Circular:
		return errors.New("quant takes no length limits and no circles")
	case q.By != affix.ByFormat && q.By != affix.BySample || len(q.GroupNames()) > 0:
		return errors.New("quant counts by sample: to make all inputs one, give --sample")
	case min(o.Mismatches, o.Offset) < 0:
		return errors.New("--library-mismatches and --offset cannot be negative")
	case o.Offset != 0 && !o.AtOffset:
		return errors.New("an Offset needs AtOffset")
	case flanked && o.AtOffset:
		return errors.New("give the entries' place by --offset, or by -P and -S, but not both")
	case !flanked && (q.Mismatches > 0 || q.MaxAmbiguous > 0 || q.ThreePrime > 0 || q.FivePrime > 0 || q.Indels):
		return errors.New("-m and the other rules for sites are for the flanks, -P and -S; for the entries, give --library-mismatches")
	}
	return nil
}
