package cohort

import (
	"bufio"
	"io"
	"slices"
	"strconv"

	"github.com/seqaffix/seqaffix/internal/cohort/readback"
)

func (r *Report) tsvFiles() []File {
	var files []File
	if r.screen != nil {
		files = append(files,
			tsvMatrix("screen_verdicts.tsv", r.screen, readback.Absent, func(f finding) string { return verdictNames[f.verdict] }))
	}
	if r.count != nil {
		files = append(files,
			tsvMatrix("count_copies.tsv", r.count, "0", func(t tally) string { return decimal(t.copies) }),
			tsvMatrix("count_distinct.tsv", r.count, "0", func(t tally) string { return decimal(t.distinct) }))
	}
	if r.list != nil {
		files = append(files,
			tsvMatrix("list_copies.tsv", r.list.matrix, "0", func(h *haul) string { return decimal(h.copies()) }),
			File{"list_variants.tsv", r.list.writeVariants})
	}
	return files
}

// tsvMatrix is a file with a line for each sample and a column for each assay.
func tsvMatrix[V any](name string, m *matrix[V], blank string, text func(V) string) File {
	return File{name, func(w io.Writer) error {
		out := bufio.NewWriter(w)
		writeLine(out, "sample", m.assays)
		for _, r := range m.rows {
			writeLine(out, r.label, spread(m, r, blank, text))
		}
		return out.Flush()
	}}
}

// writeVariants writes a line for each variant and a column for each sample.
func (c *catalogue) writeVariants(w io.Writer) error {
	out := bufio.NewWriter(w)
	writeLine(out, "variant\tassay\tsequence", c.labels())
	copies := slices.Repeat([]string{"0"}, len(c.rows))
	for _, v := range c.variants {
		for _, in := range v.carriers {
			copies[in.column] = decimal(in.value)
		}
		writeLine(out, v.name+"\t"+v.assayName+"\t"+printable(v.letters), copies)
		for _, in := range v.carriers {
			copies[in.column] = "0"
		}
	}
	return out.Flush()
}

// writeLine leaves errors for out's Flush to return.
func writeLine(out *bufio.Writer, first string, rest []string) {
	_, _ = out.WriteString(first)
	for _, field := range rest {
		_ = out.WriteByte('\t')
		_, _ = out.WriteString(field)
	}
	_ = out.WriteByte('\n')
}

func decimal(n int64) string { return strconv.FormatInt(n, 10) }
