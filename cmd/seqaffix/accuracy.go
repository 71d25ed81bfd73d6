package main

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// summarizeAccuracy words each assay's sensitivity and specificity, and the groups that cross-react.
func summarizeAccuracy(console *console, summary screen.Summary) {
	assays := summary.Assays
	if len(assays) > mostAssaysShown {
		assays = slices.SortedStableFunc(slices.Values(assays), func(a, b screen.Coverage) int {
			return cmp.Or(cmp.Compare(b.NonTargets.Rows.Products(), a.NonTargets.Rows.Products()), cmp.Compare(b.Rows.Failures(), a.Rows.Failures()))
		})
	}
	rows := [][]any{{"sensitivity", "detected", "no-data", "specificity", "cross-reacting", "no-data", "assay"}}
	for _, a := range assays[:min(len(assays), mostAssaysShown)] {
		found, spared := a.Sensitivity(), a.Specificity()
		rows = append(rows, []any{found, outOf(found.Part, found.Whole), found.NoData, spared, outOf(spared.Whole-spared.Part, spared.Whole), spared.NoData, a.Name})
	}
	message := "targets and non-targets, with 95% intervals; no-data is left out:\n" + aligned(rows)
	if rest := len(assays) - mostAssaysShown; rest > 0 {
		message += "  and " + words.Count(rest, "assay") + " with no more cross-reactions than these; seqaffix report shows them all\n"
	}
	var undecided int64
	for _, a := range assays {
		undecided += a.Undecided.Rows.Total()
	}
	if undecided > 0 {
		message += "  left out for want of a group: " + words.Count(undecided, "row")
	}
	console.info(message)

	groupings := []string{screen.BySample}
	for _, grouping := range summary.Groupings {
		if grouping.Name != screen.BySample {
			groupings = append(groupings, grouping.Name)
		}
	}
	for _, grouping := range groupings {
		summarizeCrossReactions(console, summary, grouping)
	}
}

func summarizeCrossReactions(console *console, summary screen.Summary, grouping string) {
	worst, others := summary.WorstCrossReactions(grouping, mostGroupsShown)
	if len(worst) == 0 {
		return
	}
	rows := [][]any{{"cross-reacting", "exact", "mismatch", "assay in group"}}
	for _, c := range worst {
		rows = append(rows, []any{outOf(c.Rows.Products(), c.Rows.Known()), c.Rows[screen.Exact], c.Rows[screen.Mismatch], assayIn(c.Assay, c.Group)})
	}
	console.info("cross-reactions by " + grouping + ":\n" + aligned(rows) + moreGroups(others))
}

func outOf(part, whole int64) string { return fmt.Sprint(part, " of ", whole) }
