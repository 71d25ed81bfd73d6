// Package coverage turns the verdicts of a screen into figures: how each assay fares
// overall and in each group, which fare worst, why, and what would repair them. The
// summary of a run, the report's tables, its page and its MultiQC files all take their
// figures from here.
//
// Every figure of a set of rows comes from its [Tally]. A [Counter] keeps tallies while a
// screen runs. A report has all the rows, and sums up their [Evidence]. Both find the
// groups that a row is in with a [Tree]. An [Assay] keeps its targets apart from its non-targets,
// and an [Atlas] names the changes in its sites after a reference.
package coverage

import (
	"cmp"
	"fmt"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// An Effect is what a verdict means for the figures.
type Effect struct {
	Product bool    `json:"product"` // the assay works
	Known   bool    `json:"known"`   // the row is among those that shares are taken of
	Loss    float64 `json:"loss"`    // how much of a failure it is, for [Tally.Loss]
}

// Effects has the effect of each verdict.
var Effects = [model.VerdictCount]Effect{
	model.Exact:    {Product: true, Known: true},
	model.Mismatch: {Product: true, Known: true, Loss: 0.5},
	model.NoData:   {},
	model.Fail:     {Known: true, Loss: 1},
	model.NotFound: {Known: true, Loss: 1}, // and always unplaced, which makes a share a range
}

// Counts are numbers of rows, by verdict.
type Counts [model.VerdictCount]int64

// Total returns the rows of all verdicts.
func (c Counts) Total() int64 { return c.sum(func(Effect) bool { return true }) }

// Products returns the rows on which the assay works, exactly or with mismatches.
func (c Counts) Products() int64 { return c.sum(func(e Effect) bool { return e.Product }) }

// Known returns the rows for which the sequence can tell.
func (c Counts) Known() int64 { return c.sum(func(e Effect) bool { return e.Known }) }

// Found returns the rows that show the target well enough to judge it.
func (c Counts) Found() int64 { return c.Known() - c[model.NotFound] }

// Failures returns the known rows with no product: those that fail, and those not found.
func (c Counts) Failures() int64 { return c.Known() - c.Products() }

func (c Counts) sum(include func(Effect) bool) (rows int64) {
	for verdict, n := range c {
		if include(Effects[verdict]) {
			rows += n
		}
	}
	return rows
}

// A Tally is the verdicts of a set of rows, such as those of one assay.
type Tally struct {
	Rows Counts
	// Unplaced counts those of Rows for which [model.Result.Unplaced] is true. Each may be
	// a failure or missing data, whatever its verdict.
	Unplaced Counts
}

// Add counts that many rows of one verdict.
func (t *Tally) Add(verdict model.Verdict, unplaced bool, rows int64) {
	t.Rows[verdict] += rows
	if unplaced && !Effects[verdict].Product {
		t.Unplaced[verdict] += rows
	}
}

// Merge adds the rows of another tally.
func (t *Tally) Merge(other Tally) {
	for verdict := range model.VerdictCount {
		t.Rows[verdict] += other.Rows[verdict]
		t.Unplaced[verdict] += other.Unplaced[verdict]
	}
}

// Coverage returns the share of the known rows that have a product.
func (t Tally) Coverage() Share { return t.shareOfKnown(t.Rows.Products()) }

// ExactShare returns the share of the known rows that have an exact product.
func (t Tally) ExactShare() Share { return t.shareOfKnown(t.Rows[model.Exact]) }

// IsSurelyBelow reports whether the coverage is below a percentage even if none of the unplaced
// rows is a failure. It is false if no row has data.
func (t Tally) IsSurelyBelow(percent float64) bool {
	placed := t.Rows.Known() - t.Unplaced.Known()
	return t.Rows.Known() > 0 && float64(100*t.Rows.Products())/float64(max(1, placed)) < percent
}

// shareOfKnown ranges from all the unplaced rows failing to none of them.
func (t Tally) shareOfKnown(part int64) Share {
	if t.Rows.Known() == 0 {
		return Share{}
	}
	placed := t.Rows.Known() - t.Unplaced.Known()
	permille := func(whole int64) int { return int(1000 * part / max(1, whole)) }
	return Share{Low: permille(placed + t.Unplaced.Total()), High: permille(placed), Known: true}
}

// A Share is a part of some rows, in thousandths. It is rounded down, so that 1000 means all.
type Share struct {
	Low, High int  // they differ only if some rows are unplaced
	Known     bool // false if no row has data
}

// IsRange reports whether unplaced rows leave the share in doubt.
func (s Share) IsRange() bool { return s.Low != s.High }

// String returns a percentage such as "97.5%" or "60.0-75.0%", or "unknown".
func (s Share) String() string {
	switch {
	case !s.Known:
		return "unknown"
	case s.IsRange():
		return fmt.Sprintf("%.1f-%.1f%%", float64(s.Low)/10, float64(s.High)/10)
	}
	return fmt.Sprintf("%.1f%%", float64(s.Low)/10)
}

// Loss returns the share of the known rows that is surely lost, from 0 to 1. A failure
// counts as one row and a mismatch as half. "Surely" is the lower end of Wilson's 95%
// interval, so that 90 failures of 100 (0.83) outrank one failure of one (0.21).
func (t Tally) Loss() float64 {
	var lost float64
	for verdict, rows := range t.Rows {
		lost += Effects[verdict].Loss * float64(rows)
	}
	surely, _ := wilson(lost, float64(t.Rows.Known()))
	return surely
}

// A Rank places a tally in the one order of "worst" that assays, groups and samples have
// everywhere. It is the [Tally.Loss], and then the rows with no data. Greater is worse.
type Rank [2]float64

// Rank returns how badly the rows fared.
func (t Tally) Rank() Rank { return Rank{t.Loss(), float64(t.Rows.Total() - t.Rows.Known())} }

// WorstFirst compares ranks for [slices.SortFunc].
func WorstFirst(a, b Rank) int { return cmp.Or(cmp.Compare(b[0], a[0]), cmp.Compare(b[1], a[1])) }
