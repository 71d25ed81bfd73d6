package cohort

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/table"
)

func (r *Report) tsvFiles() []File {
	var files []File
	if r.screen != nil {
		files = r.screenFiles()
	}
	if m := r.count; m != nil {
		files = append(files,
			tsvMatrix("count_copies.tsv", m, "0", func(t tally) string { return decimal(t.copies) }),
			tsvMatrix("count_distinct.tsv", m, "0", func(t tally) string { return decimal(t.distinct) }))
	}
	if m := r.list; m != nil {
		files = append(files, tsvMatrix("list_copies.tsv", m.matrix, "0", func(c listCell) string { return decimal(c.copies()) }))
		if !m.isTooLarge() {
			files = append(files, tsvFile("list_variants.tsv", m.writeVariants))
		}
		if !m.hasTooManyFeatures() {
			files = append(files, tsvFile("list_features.tsv", m.writeFeatures))
		}
		files = append(files, File{"list_features.fasta", m.writeFeatureSequences}, tsvMatrix("list_bands.tsv", m.lanes, readback.Absent, lane.String))
		if len(m.groupings) > 0 {
			files = append(files, tsvFile("list_resolution.tsv", m.writeResolution))
		}
	}
	if r.quant != nil {
		files = append(files, tsvFile("quant_samples.tsv", r.writeQuant))
	}
	return files
}

// A tsvStart writes the header of a file, and returns the writer of its rows. That keeps its
// first error for the end of the file, so there is no need to look at those of EndRow.
type tsvStart func(columns ...string) *table.Writer

// tsvFile is the file that write fills.
func tsvFile(name string, write func(tsvStart)) File {
	return File{name, func(out io.Writer) error {
		var t *table.Writer
		write(func(columns ...string) *table.Writer {
			t = table.NewWriter(out, table.SheetTSV, columns...)
			t.Header()
			return t
		})
		return t.Flush()
	}}
}

// writeRow writes names, and then numbers.
func writeRow(t *table.Writer, names []string, numbers ...int64) {
	for _, name := range names {
		t.Text(name)
	}
	for _, n := range numbers {
		t.Int(n)
	}
	_ = t.EndRow()
}

// tsvMatrix is a file with a line for each sample and a column for each assay.
func tsvMatrix[V any](name string, m *matrix[V], blank string, text func(V) string) File {
	return tsvFile(name, func(start tsvStart) {
		t := start(append([]string{"sample"}, m.assays...)...)
		for i, r := range m.rows {
			t.Text(m.labels[i])
			writeRow(t, spread(r.cells, len(m.assays), blank, text))
		}
	})
}

// writeVariants writes a line for each variant and a column for each sample.
func (m *listMatrix) writeVariants(start tsvStart) {
	t := start(append([]string{"variant", "assay", "sequence"}, m.labels...)...)
	for _, v := range m.variants {
		copies := spread(v.carriers, len(m.rows), 0, func(n int64) int64 { return n })
		writeRow(t, []string{v.name, m.assays[v.assay], printable(v.letters)}, copies...)
	}
}

func (m *listMatrix) writeResolution(start tsvStart) {
	t := start("grouping", "group", "assay", "records", "variants", "shared_with")
	for _, g := range m.groupings {
		m.resolutions(g, func(r resolution) {
			others := strings.Join(mapSlice(r.sharedWith, func(i int) string { return g.groups[i].Name }), ",")
			if rest := r.partners - len(r.sharedWith); rest > 0 {
				others += ",and " + decimal(rest) + " more"
			}
			writeRow(t, []string{g.name, g.groups[r.group].Name, m.assays[r.assay], decimal(r.records), decimal(r.variants),
				cmp.Or(others, readback.Absent)})
		})
	}
}

func (r *Report) writeQuant(start tsvStart) {
	optional := func(x *float64, decimals int) string {
		if x == nil {
			return readback.Absent
		}
		return fixed(*x, decimals)
	}
	t := start("sample", "records", "assigned", "entries", "never_seen", "median", "gini", "skew")
	for _, s := range r.quant {
		records := readback.Absent
		if s.Records > 0 {
			records = decimal(s.Records)
		}
		writeRow(t, []string{s.Sample, records, decimal(s.Assigned), decimal(s.Entries), decimal(s.Unseen), decimal(s.Median),
			optional(s.Gini, 4), optional(s.Skew, 2)})
	}
}

func fixed(x float64, decimals int) string { return strconv.FormatFloat(x, 'f', decimals, 64) }

func decimal[T int | int64](n T) string { return strconv.FormatInt(int64(n), 10) }
