package screen

import (
	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The types of a row, which package model defines and describes.
type (
	// A Result is the verdict on one assay in one record or sample, and its evidence.
	Result = model.Result
	// A Binding is how an oligo lies on the sequence.
	Binding = model.Binding
	// A Verdict is how an assay fares. Up to [Fail], a greater one is worse.
	Verdict = model.Verdict
	// A Reason is what keeps a verdict from being [Exact].
	Reason = model.Reason
)

// The verdicts.
const (
	Exact    = model.Exact
	Mismatch = model.Mismatch
	NoData   = model.NoData
	Fail     = model.Fail
	NotFound = model.NotFound
)

// The reasons.
const (
	NoReason    = model.NoReason
	Forward     = model.ForwardReason
	Reverse     = model.ReverseReason
	Both        = model.BothReason
	ThreePrime  = model.ThreePrimeReason
	Probe       = model.ProbeReason
	TooLong     = model.TooLongReason
	TooShort    = model.TooShortReason
	Orientation = model.OrientationReason
)

// The values of a row's Target.
const (
	IsTarget      = model.IsTarget
	NonTarget     = model.NonTarget
	UnknownTarget = model.UnknownTarget
)

// A Summary describes a finished run.
type Summary struct {
	Samples          int
	Records, Letters int64
	// Indexed is as in [affix.Summary].
	Indexed int64
	// Hints are a few lines for people on why assays fail, if [affix.Query.Explain] asks for them.
	Hints []model.Hint
	// Account says what became of each input sample's records, and NonTargetAccount of those of [Options.NonTargets].
	Account, NonTargetAccount model.Account
	// Settled says what the run chose for its inputs.
	Settled model.Settled
	// Assays are in the order of the panel.
	Assays []Coverage
	// Groupings has one for each name of [affix.Query.GroupBy]. They count targets alone.
	Groupings []Grouping
	// HasTargets is [Options.HasTargets].
	HasTargets bool
	// CrossReactions are those of every grouping, the surest first.
	CrossReactions []CrossReaction
}

// Total returns the verdicts of all assays together, on targets and the rest alike.
func (s Summary) Total() (total Tally) {
	for _, assay := range s.Assays {
		total.Merge(assay.Tally)
		total.Merge(assay.NonTargets)
		total.Merge(assay.Undecided)
	}
	return total
}

// WorstAssays returns the assays that are not exact on all their targets, worst first. The order
// is that of the share of rows that is surely lost, a mismatch counting as half a failure.
func (s Summary) WorstAssays() []Coverage { return coverage.WorstAssays(s.Assays) }

// WorstCrossReactions returns up to most of those of one grouping, as the command lists them, and
// the number left out.
func (s Summary) WorstCrossReactions(grouping string, most int) (worst []CrossReaction, others int) {
	return coverage.WorstCrossReactions(s.CrossReactions, grouping, most)
}

// BySample is the Grouping of the cross-reactions in non-targets that have no group, such as a host's genome.
const BySample = coverage.BySample

// The figures of a run.
type (
	// A Tally is the verdicts of some rows. Rows[v] counts those with the verdict v, and
	// Unplaced[v] those of them for which [Result.Unplaced] is true. Its methods Coverage
	// and ExactShare each return a [Share] of the rows that have data.
	Tally = coverage.Tally
	// A Share runs from Low to High, in thousandths, and prints as "97.5%" or "60.0-75.0%".
	// It is a range if some rows are unplaced, and not Known if none has data.
	Share = coverage.Share
	// A Coverage is an assay's Name and the [Tally] of its targets. NonTargets and Undecided tally
	// its other rows, and its methods Sensitivity and Specificity each return a [Rate]. Located
	// says that coordinates or a reference gave the amplicon's place.
	Coverage = coverage.Assay
	// A Rate is a Part of the Whole of some rows, which leaves out NoData more. Its method Interval
	// returns the ends of Wilson's 95% interval, and it prints as "98.4% (91.8-99.7)".
	Rate = coverage.Rate
	// A CrossReaction is the [Tally] of an Assay's non-targets in one Group of a Grouping, some of which have a product.
	CrossReaction = coverage.CrossReaction
	// A Grouping has the verdicts by group. Its method All yields an [InGroup] for each
	// assay in each group, and Worst(n) returns up to n of the worst, as the command lists them.
	Grouping = coverage.Grouping
	// An InGroup is the [Tally] of one Assay in one Group.
	InGroup = coverage.InGroup
)
