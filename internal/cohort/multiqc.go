package cohort

import (
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"
)

// MultiQC draws every cell of a heatmap and keeps several copies of each, so a
// larger matrix is cut to this many rows and columns, and says so.
const maxHeatmapSide = 500

// An object is a JSON object. encoding/json sorts its keys.
type object = map[string]any

// multiQCFiles returns MultiQC's custom content, one plot a file. MultiQC warns
// of a plot with no data, so a kind of table with no rows has none.
func (r *Report) multiQCFiles() []File {
	var files []File
	if m := r.screen; m != nil && len(m.rows) > 0 {
		files = append(files, plotFile("screen_samples", m, screenSamples),
			plotFile("screen_assays", m, screenAssays), plotFile("screen_heatmap", m, screenHeatmap))
	}
	if m := r.count; m != nil && len(m.rows) > 0 {
		files = append(files, plotFile("count_samples", m, countSamples), plotFile("count_heatmap", m, countHeatmap))
	}
	if c := r.list; c != nil && len(c.rows) > 0 {
		files = append(files, plotFile("list_samples", c, listSamples), plotFile("list_heatmap", c, listHeatmap))
	}
	return files
}

// plotFile is the file that holds plot(data), made only when it is written.
func plotFile[T any](name string, data T, plot func(T) object) File {
	id := "seqaffix_" + name
	return File{id + "_mqc.json", func(w io.Writer) error {
		content := plot(data)
		content["id"] = id
		if config, ok := content["pconfig"].(object); ok {
			config["id"] = id + "_plot"
			config["title"] = fmt.Sprint("seqaffix: ", content["section_name"])
			content["parent_id"], content["parent_name"] = "seqaffix", "seqaffix"
			content["parent_description"] = "Finds what primers and motifs pick out of sequences."
		}
		return json.NewEncoder(w).Encode(content)
	}}
}

// plain makes a name safe for MultiQC, which puts names into HTML as they are,
// and keeps only what follows a name's last slash.
func plain(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || strings.ContainsRune(" ._-+#:,|*", r) {
			return r
		}
		return '_'
	}, name)
}

// generalStats is columns for MultiQC's table of samples. Each column is an
// object of one key, since only a list keeps them in order.
func generalStats[V any](kind string, m *matrix[V], columns []object, values func(*row[V]) object) object {
	data := object{}
	for i, name := range distinctNames(m.labels(), plain) {
		data[name] = values(m.rows[i])
	}
	return object{"plot_type": "generalstats", "namespace": "seqaffix " + kind, "headers": columns, "data": data}
}

func column(title, description, scale string) object {
	return object{"title": title, "description": description, "scale": scale, "min": 0, "format": "{:,.0f}"}
}

func heatmap[V any](m *matrix[V], title, description string, config object, blank any, value func(V) any) object {
	height, width := min(len(m.rows), maxHeatmapSide), min(len(m.assays), maxHeatmapSide)
	if height < len(m.rows) || width < len(m.assays) {
		description += fmt.Sprintf(" Shown are the first %d of %d samples and %d of %d assays; seqaffix's own report has them all.",
			height, len(m.rows), width, len(m.assays))
	}
	data := make([][]any, height)
	for i := range data {
		data[i] = spread(m, m.rows[i], blank, value)[:width]
	}
	config["xlab"], config["ylab"], config["xcats_samples"] = "Assay", "Sample", false
	config["min"], config["square"], config["tt_decimals"] = 0, false, 0
	config["cluster_rows"], config["cluster_cols"] = false, false
	return object{
		"plot_type": "heatmap", "section_name": title, "description": description, "pconfig": config, "data": data,
		"xcats": distinctNames(m.assays, plain)[:width], "ycats": distinctNames(m.labels(), plain)[:height],
	}
}

// verdictCounts is how often each verdict was given.
type verdictCounts [len(verdictNames)]int

func (n verdictCounts) object() object {
	o := object{}
	for v, name := range verdictNames {
		o[name] = n[v]
	}
	return o
}

// verdictColumns describes the keys of verdictCounts.object, worst first.
func verdictColumns(counted string) []object {
	return []object{
		{"fail": column("Fail", counted+" with no usable product", "Reds")},
		{"mismatch": column("Mismatch", counted+" with a product, but only with mismatches", "Oranges")},
		{"no-data": column("No data", counted+" for which the sequence cannot tell", "Greys")},
		{"exact": column("Exact", counted+" with an exact product", "Blues")},
	}
}

func screenSamples(m *matrix[finding]) object {
	return generalStats("screen", m, verdictColumns("Assays"), func(r *row[finding]) object {
		var n verdictCounts
		for _, c := range r.cells {
			n[c.value.verdict]++
		}
		return n.object()
	})
}

func screenAssays(m *matrix[finding]) object {
	counts := make([]verdictCounts, len(m.assays))
	for _, r := range m.rows {
		for _, c := range r.cells {
			counts[c.column][c.value.verdict]++
		}
	}
	data, headers := object{}, object{}
	for i, name := range distinctNames(m.assays, plain) {
		data[name] = counts[i].object()
	}
	for i, c := range verdictColumns("Samples") {
		for key, header := range c {
			header.(object)["placement"] = i + 1
			headers[key] = header
		}
	}
	worstFirst := []object{{"column": "fail", "direction": "desc"}, {"column": "mismatch", "direction": "desc"}}
	return object{
		"plot_type": "table", "section_name": "Assays", "description": "How many samples got each verdict.",
		"pconfig": object{"col1_header": "Assay", "defaultsort": worstFirst}, "headers": headers, "data": data,
	}
}

func screenHeatmap(m *matrix[finding]) object {
	// Darker is worse, so that the order survives without colour.
	order := []verdict{exact, noData, mismatch, fail}
	colours := [][2]any{{0, "#e3edf5"}, {1. / 3, "#c4c9cf"}, {2. / 3, "#e69f00"}, {1, "#8f1d14"}}
	return heatmap(m, "Verdicts", "0 is exact, 1 no data, 2 mismatch and 3 fail.",
		object{"zlab": "Verdict", "max": len(order) - 1, "colstops": colours, "display_values": false},
		nil, func(f finding) any { return slices.Index(order, f.verdict) })
}

func countSamples(m *matrix[tally]) object {
	columns := []object{
		{"assays": column("Assays hit", "Assays with a copy", "Greens")},
		{"distinct": column("Products", "Distinct products, summed over pairs", "Purples")},
		{"copies": column("Copies", "Copies, summed over pairs", "Blues")},
	}
	return generalStats("count", m, columns, func(r *row[tally]) object {
		sum, hit := tally{}, 0
		for _, c := range r.cells {
			if sum = sum.plus(c.value); c.value.copies > 0 {
				hit++
			}
		}
		return object{"assays": hit, "distinct": sum.distinct, "copies": sum.copies}
	})
}

func countHeatmap(m *matrix[tally]) object {
	return copiesHeatmap(m, "Copies counted", func(t tally) any { return t.copies })
}

func listSamples(c *catalogue) object {
	columns := []object{
		{"variants": column("Variants", "Distinct sequences, summed over assays", "Purples")},
		{"listed": column("Copies listed", "Copies, summed over assays", "Blues")},
	}
	return generalStats("list", c.matrix, columns, func(r *row[*haul]) object {
		variants, copies := 0, int64(0)
		for _, h := range r.cells {
			variants += len(c.variantsIn(h.value))
			copies += h.value.copies()
		}
		if variants == 0 { // the table had no sequences, so the number is unknown
			return object{"listed": copies}
		}
		return object{"variants": variants, "listed": copies}
	})
}

func listHeatmap(c *catalogue) object {
	return copiesHeatmap(c.matrix, "Copies listed", func(h *haul) any { return h.copies() })
}

func copiesHeatmap[V any](m *matrix[V], title string, copies func(V) any) object {
	colours := [][2]any{{0, "#ffffff"}, {1, "#2b7bba"}}
	return heatmap(m, title, "Copies of each assay in each sample.", object{"zlab": "Copies", "colstops": colours}, 0, copies)
}
