package main

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// These keep the summary of a large panel, or of many groups, on one screen.
const (
	mostAssaysShown = 20
	mostGroupsShown = 12 // for each --group-by
)

// summarizeScreen words the figures of a screen: its totals, its assays and its worst groups.
func summarizeScreen(console *console, summary screen.Summary, hasReference bool) {
	if console.quiet {
		return // ranking the groups of a large database takes a moment
	}
	total := summary.Total()
	var verdicts []string
	for verdict := range model.VerdictCount {
		verdicts = append(verdicts, words.Number(total.Rows[verdict])+" "+verdict.String())
	}
	message := fmt.Sprintf("%s on %s, %s, %s: %s",
		words.Count(len(summary.Assays), "assay"), words.Count(summary.Samples, "sample"), words.Count(summary.Records, "record"),
		words.Count(summary.Letters, "letter"), strings.Join(verdicts, ", ")) + indexed(summary.Indexed)
	var targets, nonTargets screen.Tally
	for _, assay := range summary.Assays {
		targets.Merge(assay.Tally)
		nonTargets.Merge(assay.NonTargets)
	}
	switch {
	case summary.Records == 0 || targets.Rows.Total() == 0:
	case summary.HasTargets:
		message += "; of targets:\n" + assayTable(summary)
	default:
		message += "\n" + assayTable(summary)
	}
	console.info(message)
	if summary.HasTargets {
		summarizeAccuracy(console, summary)
	}
	console.hints(summary.Hints)

	consequence := ""
	if slices.ContainsFunc(summary.Assays, func(a screen.Coverage) bool { return a.Coverage().IsRange() }) {
		consequence = ", so coverage is a range"
	}
	switch unplaced := targets.Unplaced.Total(); {
	case unplaced > 0 && hasReference:
		console.info("in " + words.Count(unplaced, "row") + " the reference does not place the amplicon" + consequence)
	case unplaced > 0:
		console.hint("in " + words.Count(unplaced, "row") + " nothing places the amplicon" + consequence +
			": to tell a lost target from one that was not sequenced, give a --reference on which the assays work")
	}
	if hidden := nonTargets.Unplaced[screen.NoData]; hidden > 0 && !hasReference {
		console.hint("specificity leaves out " + words.Count(hidden, "row") + " with no product, in which Ns or the record's end could hide one" +
			": to count those too, give a --reference on which the assays work")
	}
	for _, grouping := range summary.Groupings {
		summarizeGroups(console, grouping)
	}
}

// assayTable lists all of a small panel. Of a large one it lists the worst
// assays, and sums up the rest.
func assayTable(summary screen.Summary) string {
	assays := summary.Assays
	if len(assays) > mostAssaysShown {
		assays = summary.WorstAssays()
	}
	shown := min(len(assays), mostAssaysShown)
	table := coverageTable("assay", assays[:shown])
	if rest := len(assays) - shown; rest > 0 {
		table += "  and " + words.Count(rest, "assay") + " no worse than these; seqaffix report shows them all\n"
	}
	if len(assays) == len(summary.Assays) {
		return table
	}
	idle := len(slices.DeleteFunc(slices.Clone(summary.Assays), func(a screen.Coverage) bool { return a.Rows.Total() > 0 }))
	if flawless := len(summary.Assays) - len(assays) - idle; flawless > 0 {
		table += "  " + words.Count(flawless, "assay") + " exact throughout\n"
	}
	if idle > 0 {
		table += "  " + words.Count(idle, "assay") + " with no target\n"
	}
	return table
}

func summarizeGroups(console *console, grouping screen.Grouping) {
	worst, others := grouping.Worst(mostGroupsShown)
	if len(worst) == 0 {
		return
	}
	var rows []screen.Coverage
	for _, in := range worst {
		rows = append(rows, screen.Coverage{Name: assayIn(in.Assay, in.Group), Tally: in.Tally})
	}
	console.info("the worst groups by " + grouping.Name + ":\n" + coverageTable("assay in group", rows) + moreGroups(others))
}

func assayIn(assay, group string) string {
	return assay + " in " + strings.Join(strings.Fields(group), " ")
}

// moreGroups returns the last line of a table that leaves out so many groups.
func moreGroups(others int) string {
	if others == 0 {
		return ""
	}
	return fmt.Sprintf("  and %d more; seqaffix report shows them all", others)
}

// A coverageColumn is a figure of the summary's tables.
type coverageColumn struct {
	heading string
	of      func(screen.Tally) any
}

// coverageColumns returns the columns for some rows. Those that are about missing targets
// and unplaced no-data are there only if some row has any.
func coverageColumns(rows []screen.Coverage) []coverageColumn {
	var total screen.Tally
	for _, row := range rows {
		total.Merge(row.Tally)
	}
	columns := []coverageColumn{{"coverage", func(t screen.Tally) any { return t.Coverage() }}}
	for verdict := range model.VerdictCount {
		if verdict != screen.NotFound || total.Rows[verdict] > 0 {
			columns = append(columns, coverageColumn{verdict.String(), func(t screen.Tally) any { return t.Rows[verdict] }})
		}
	}
	if total.Unplaced[screen.NoData] > 0 {
		columns = append(columns, coverageColumn{"unplaced", func(t screen.Tally) any { return t.Unplaced.Total() }})
	}
	if total.Rows[screen.NotFound] > 0 {
		columns = append(columns, coverageColumn{"found in", func(t screen.Tally) any { return outOf(t.Rows.Found(), t.Rows.Total()) }})
	}
	return columns
}

// coverageTable gives each row a line, with its name last, under heading.
func coverageTable(heading string, rows []screen.Coverage) string {
	if len(rows) == 0 {
		return ""
	}
	lines := make([][]any, 1+len(rows))
	for _, column := range coverageColumns(rows) {
		lines[0] = append(lines[0], column.heading)
		for i, row := range rows {
			lines[1+i] = append(lines[1+i], column.of(row.Tally))
		}
	}
	lines[0] = append(lines[0], heading)
	for i, row := range rows {
		lines[1+i] = append(lines[1+i], row.Name)
	}
	return aligned(lines)
}

// aligned lays out lines of cells as a table. The last cell of each is a name, and the others are set to the right.
func aligned(lines [][]any) string {
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, cells := range lines {
		last := len(cells) - 1
		for _, cell := range cells[:last] {
			fmt.Fprintf(table, "%v\t", cell)
		}
		fmt.Fprintf(table, "  %v\n", cells[last])
	}
	_ = table.Flush() // a Builder does not fail
	return b.String()
}
