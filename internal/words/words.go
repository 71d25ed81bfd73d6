// Package words puts numbers and lists into the words of messages.
package words

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize"
	"github.com/dustin/go-humanize/english"
)

// Number returns a count with commas between its thousands.
func Number[N int | int64](n N) string { return humanize.Comma(int64(n)) }

// Count returns a number and its noun, such as "1 record" or "12,500 copies".
func Count[N int | int64](n N, noun string) string {
	plural := "" // by the rules of English
	if strings.HasSuffix(noun, "oligo") {
		plural = noun + "s"
	}
	return Number(n) + " " + english.PluralWord(int(n), noun, plural)
}

// Percent gives a share to a tenth, but never rounds it to all or none.
func Percent(part, whole int64) string {
	share := 100 * float64(part) / float64(whole)
	if 0 < part && part < whole {
		share = min(max(share, 0.1), 99.9)
	}
	return fmt.Sprintf("%.1f%%", share)
}

// And joins words as in "a, b and c".
func And(words []string) string { return english.WordSeries(words, "and") }

// Or joins words as in "a, b or c".
func Or(words []string) string { return english.WordSeries(words, "or") }

// Some joins the first of names, up to most, and counts the rest: "a, b and 3 others".
func Some(names []string, most int) string {
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return strings.Join(names[:most], ", ") + " and " + Count(len(names)-most, "other")
}

// SharedEnds counts the letters that a and b share at their starts and their
// ends, which is most of them after a typo or in a longer spelling.
func SharedEnds(a, b string) int {
	shorter := min(len(a), len(b))
	n := 0
	for n < shorter && a[n] == b[n] {
		n++
	}
	for i := 1; n < shorter && a[len(a)-i] == b[len(b)-i]; i++ {
		n++
	}
	return n
}
