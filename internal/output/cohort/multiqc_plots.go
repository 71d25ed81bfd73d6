package cohort

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

func addVerdicts(sums map[string]int64, t coverage.Tally) map[string]int64 {
	for verdict := range model.VerdictCount {
		sums[verdict.String()] += t.Rows[verdict]
	}
	return sums
}

// verdictColumns describes the keys of addVerdicts, worst first.
func verdictColumns(counted string) []statColumn {
	return mapSlice(verdictLooks[:], func(l verdictLook) statColumn {
		return statColumn{l.Verdict.String(), l.title, counted + " " + l.description, l.scale, wholeNumber}
	})
}

const crossReacting = "cross_reacting"

// onTargets returns what a description must add, if the figures are of targets alone.
func (m *screenMatrix) onTargets() string {
	if m.hasTargets {
		return " Only targets count."
	}
	return ""
}

func (m *screenMatrix) samplesPlot() object {
	columns := verdictColumns("Assays")
	if m.hasTargets {
		columns = append(verdictColumns("Assays that should amplify it,"),
			statColumn{crossReacting, "Cross-reacting", "Assays that should not amplify it, and have a product", "Reds", wholeNumber})
	}
	return rowStats("screen", m.matrix, columns, func(sums map[string]int64, r *row[screenCell]) {
		addVerdicts(sums, tallyOf(r))
		for _, c := range r.cells {
			if c.value.Target == model.NonTarget {
				sums[crossReacting] += c.value.hit()
			}
		}
	})
}

// figuresOf returns an assay's line in MultiQC.
func (m *screenMatrix) figuresOf(a coverage.Assay) object {
	figures := object{}
	for key, rows := range addVerdicts(map[string]int64{}, a.Tally) {
		figures[key] = rows
	}
	if !m.hasTargets {
		return figures
	}
	figures[crossReacting] = a.NonTargets.Rows.Products()
	for key, rate := range map[string]coverage.Rate{"sensitivity": a.Sensitivity(), "specificity": a.Specificity()} {
		if rate.Whole > 0 {
			figures[key] = rate.Percent()
		}
	}
	return figures
}

func (m *screenMatrix) assaysPlot() object {
	data, headers, columns := object{}, object{}, verdictColumns("Samples")
	for i, name := range distinctNames(m.assays, plain) {
		data[name] = m.figuresOf(m.uses[i].Assay(name))
	}
	if m.hasTargets {
		columns = append(verdictColumns("Targets"),
			statColumn{"sensitivity", "Sensitivity", "Targets with a product, of those with data", "RdYlGn", percentage},
			statColumn{"specificity", "Specificity", "Non-targets with no product, of those with data", "RdYlGn", percentage},
			statColumn{crossReacting, "Cross-reacting", "Non-targets with a product", "Reds", wholeNumber})
	}
	for i, c := range columns {
		header := c.header("")
		header["placement"] = i + 1
		headers[c.key] = header
	}
	// MultiQC can sort only by the columns that it shows.
	worstFirst := []object{{"column": "fail", "direction": "desc"}, {"column": "mismatch", "direction": "desc"}}
	return object{
		"plot_type": "table", "section_name": "Assays", "description": "How many samples got each verdict." + m.onTargets(),
		"pconfig": object{"col1_header": "Assay", "defaultsort": worstFirst}, "headers": headers, "data": data,
	}
}

func (m *screenMatrix) heatmapPlot() object {
	// Up to a failure, darker is worse, so that the order survives without colour.
	levels := [model.VerdictCount]int{model.Exact: 0, model.NoData: 1, model.Mismatch: 2, model.Fail: 3, model.NotFound: 4}
	const last = len(levels) - 1
	colours, key := make([][2]any, len(levels)), make([]string, len(levels))
	for _, look := range verdictLooks {
		level := levels[look.Verdict]
		colours[level] = [2]any{float64(level) / float64(last), look.fill}
		key[level] = fmt.Sprint(level, " ", strings.ToLower(look.title))
	}
	description := strings.Replace(words.And(key), " ", " is ", 1) + "."
	if m.hasTargets {
		description += " Non-targets are shown too, and should have no product."
	}
	return rowHeatmap(m.matrix, "Verdicts", description,
		object{"zlab": "Verdict", "max": last, "colstops": colours, "display_values": false},
		nil, func(c screenCell) any { return levels[c.Verdict] })
}

// groupsPlot is a heatmap of the exact share of the largest groups.
func (m *screenMatrix) groupsPlot(g *grouping) object {
	shown, usesOf := firstOf(largestFirst(m.cellsIn[g]), maxGroups), m.usesIn(g)
	slices.Sort(shown)
	width := min(len(m.assays), maxHeatmapSide)
	data := mapSlice(shown, func(group int) []any {
		return mapSlice(usesOf(group)[:width], func(uses coverage.Uses) any {
			if rows := uses.Of(model.IsTarget).Tally().Rows; rows.Known() > 0 {
				return percent(rows[model.Exact], rows.Known())
			}
			return nil
		})
	})
	labels := mapSlice(shown, func(group int) string {
		if g.groups[group].Name == coverage.Unknown {
			return "unknown"
		}
		return strings.ReplaceAll(g.groups[group].Name, ";", " | ")
	})
	description := "Records with an exact product, as a percentage of those with data." + m.onTargets()
	if len(shown) < len(g.groups) || width < len(m.assays) {
		description += fmt.Sprintf(" Shown are the largest %d of %d groups and the first %d of %d assays; screen_groups.tsv has them all.",
			len(shown), len(g.groups), width, len(m.assays))
	}
	colours := [][2]any{{0, "#8f1d14"}, {0.5, "#e69f00"}, {1, "#cfe3f5"}}
	config := object{"ylab": "Group", "ycats_samples": false, "zlab": "Exact, %", "max": 100, "colstops": colours}
	return heatmap("Exact by "+plain(g.name), description, config, m.assays[:width], labels, data)
}

// percent returns a share to two decimals.
func percent(part, whole int64) float64 { return math.Round(1e4*float64(part)/float64(whole)) / 100 }

func countsPlot(m *matrix[tally]) object {
	columns := []statColumn{
		{"assays", "Assays hit", "Assays with a copy", "Greens", wholeNumber},
		{"distinct", "Products", "Distinct products, summed over pairs", "Purples", wholeNumber},
		{"copies", "Copies", "Copies, summed over pairs", "Blues", wholeNumber},
	}
	return rowStats("count", m, columns, func(sums map[string]int64, r *row[tally]) {
		sums["assays"] += sumOver(r, tally.hit)
		sums["distinct"] += sumOver(r, func(t tally) int64 { return t.distinct })
		sums["copies"] += sumOver(r, func(t tally) int64 { return t.copies })
	})
}

func (m *listMatrix) samplesPlot() object {
	columns := []statColumn{
		{"variants", "Variants", "Distinct sequences, summed over assays", "Purples", wholeNumber},
		{"listed", "Copies listed", "Copies, summed over assays", "Blues", wholeNumber},
	}
	return rowStats("list", m.matrix, columns, func(sums map[string]int64, r *row[listCell]) {
		sums["listed"] += sumOver(r, listCell.copies)
		variants := sumOver(r, func(c listCell) int64 { return int64(len(m.variantsIn(c))) })
		if variants == sumOver(r, func(c listCell) int64 { return int64(len(c)) }) { // every product has its sequence
			sums["variants"] += variants
		}
	})
}

func copiesHeatmap[V any](m *matrix[V], title string, copies func(V) any) object {
	colours := [][2]any{{0, "#ffffff"}, {1, "#2b7bba"}}
	return rowHeatmap(m, title, "Copies of each assay in each sample.", object{"zlab": "Copies", "colstops": colours}, 0, copies)
}

func (r *Report) accountNames() []string {
	return mapSlice(r.stats, func(a account) string { return a.label })
}

func (r *Report) readsPlot() object {
	columns := []statColumn{
		{"records", "Reads", "Reads that came in; a pair is one", "Blues", wholeNumber},
		{withProduct, "With product", "Share of the reads with a product, or assigned by quant", "RdYlGn", percentage},
	}
	return generalStats("reads", columns, "", r.accountNames(), func(i int) object {
		a := r.stats[i]
		if a.Records == 0 {
			return object{"records": 0}
		}
		return object{"records": a.Records, withProduct: percent(a.WithProduct, a.Records)}
	})
}

func (r *Report) accountPlot() object {
	data, note := bySample(r.accountNames(), func(i int) object { return r.stats[i].figures(true) })
	bars := mapSlice(fatesOf(r.stats), func(l fateLook) string {
		return fmt.Sprintf(`%q: {"name": %q, "color": %q}`, l.Column, l.title, l.fill)
	})
	return object{
		"plot_type": "bargraph", "section_name": "Reads", "description": "What became of each read or pair" + note + ".",
		"pconfig": object{"ylab": "Reads", "cpswitch_c_active": false}, "data": data,
		"categories": json.RawMessage("{" + strings.Join(bars, ",") + "}"), // an object would lose the order of the bars
	}
}

func (r *Report) quantPlot() object {
	columns := []statColumn{
		{"assigned", "Assigned", "Reads assigned to an entry of the library", "Blues", wholeNumber},
		{"share", "% Assigned", "Share of the reads assigned to an entry", "RdYlGn", percentage},
		{"never_seen", "Never seen", "Entries with no read", "Reds", wholeNumber},
		{"gini", "Gini", "Gini index of log(reads + 1); 0 is even", "Oranges", "{:.3f}"},
		{"skew", "Skew", "The 90th percentile of the entries' reads over the 10th", "Purples", "{:.2f}"},
	}
	return generalStats("quant", columns, "", mapSlice(r.quant, func(s quantSample) string { return s.Sample }), func(i int) object {
		s := r.quant[i]
		values := object{"assigned": s.Assigned, "never_seen": s.Unseen}
		if s.Records > 0 {
			values["share"] = percent(s.Assigned, s.Records)
		}
		if s.Gini != nil {
			values["gini"] = *s.Gini
		}
		if s.Skew != nil {
			values["skew"] = *s.Skew
		}
		return values
	})
}
