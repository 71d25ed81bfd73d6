package coverage

import "testing"

func TestRatesHaveWilsonsIntervals(t *testing.T) {
	for rate, want := range map[Rate]string{
		{Part: 81, Whole: 263}:               "30.7% (25.5-36.6)",
		{Part: 15, Whole: 148}:               "10.1% (6.2-16.0)",
		{Part: 0, Whole: 20}:                 "0.0% (0.0-16.1)",
		{Part: 1, Whole: 29}:                 "3.4% (0.6-17.2)",
		{Part: 99_990, Whole: 100_000}:       "99.9% (99.9-100.0)",
		{Part: 100_000, Whole: 100_000}:      "100.0% (99.9-100.0)",
		{Part: 8_739_000, Whole: 10_000_000}: "87.3% (87.3-87.4)",
		{NoData: 3}:                          "unknown",
	} {
		if got := rate.String(); got != want {
			t.Errorf("%d of %d: got %s, want %s", rate.Part, rate.Whole, got, want)
		}
	}
}
