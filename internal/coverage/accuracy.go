package coverage

import (
	"fmt"
	"math"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// An Assay is how one assay fared on all records or samples.
type Assay struct {
	Name string
	// Located says that coordinates or a reference gave the amplicon's place. If
	// not, unknown letters anywhere within the greatest length excuse a lost site.
	Located bool
	// Tally counts the rows of its targets, which are all its rows unless some were named.
	Tally
	// NonTargets counts those that it should not amplify, and Undecided those whose groups are unknown.
	NonTargets, Undecided Tally
}

// tallyOf returns the tally that counts one kind of row.
func (a *Assay) tallyOf(target model.Target) *Tally {
	switch target {
	case model.NonTarget:
		return &a.NonTargets
	case model.UnknownTarget:
		return &a.Undecided
	}
	return &a.Tally
}

// Sensitivity returns the share of the targets that have a product.
func (a Assay) Sensitivity() Rate { return a.Rows.rate(a.Rows.Products()) }

// Specificity returns the share of the non-targets that have none.
func (a Assay) Specificity() Rate { return a.NonTargets.Rows.rate(a.NonTargets.Rows.Failures()) }

func (c Counts) rate(part int64) Rate { return Rate{part, c.Known(), c.Total() - c.Known()} }

// A Rate is a Part of the Whole of some rows that have data. It is unknown if Whole is 0.
type Rate struct {
	Part, Whole int64
	NoData      int64 // the rows that were left out
}

// Interval returns the ends of Wilson's 95% interval, from 0 to 1.
func (r Rate) Interval() (low, high float64) { return wilson(float64(r.Part), float64(r.Whole)) }

// Percent returns the rate to a tenth of a percent. It is rounded down, as a [Share] is.
func (r Rate) Percent() float64 { return float64(1000*r.Part/max(1, r.Whole)) / 10 }

// String returns the percentage and its interval, such as "98.4% (91.8-99.7)", or "unknown".
func (r Rate) String() string {
	if r.Whole == 0 {
		return "unknown"
	}
	low, high := r.Interval()
	// However many rows there are, the lower end must not be rounded up past the percentage, or to certainty.
	return fmt.Sprintf("%.1f%% (%.1f-%.1f)", r.Percent(), min(100*low, r.Percent(), 99.9), 100*high)
}

// wilson returns the 95% score interval for the share of k in n.
func wilson(k, n float64) (low, high float64) {
	const z = 1.96
	spread := z * math.Sqrt(k*(n-k)/max(n, 1)+z*z/4)
	low, high = (k+z*z/2-spread)/(n+z*z), (k+z*z/2+spread)/(n+z*z)
	if k == 0 { // which rounding could miss
		low = 0
	}
	if k == n {
		high = 1
	}
	return low, high
}
