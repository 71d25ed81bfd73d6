package report

import (
	"io"

	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/internal/output/table"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// NewScreenWriter returns a Writer of the rows of [screen.Run], as a table with
// the columns
//
//	sample record assay verdict reason products start end strand length
//	forward forward_mismatches forward_site reverse reverse_mismatches reverse_site
//	probe probe_mismatches probe_site contig
//
// and then those of [Options.GroupBy] and [Options.Targets]. Evidence that is not known is an absent value.
func NewScreenWriter(out io.Writer, o Options) (*Writer[screen.Result], error) {
	return newTable(out, o, func(c *columns, row *screen.Result) {
		c.named(column.Sample).Text(row.Sample)
		c.named(column.Record).Text(row.Record)
		c.named(column.Assay).Text(row.Assay)
		c.named(column.Verdict).Text(row.Verdict.String())
		c.named(column.Reason).Optional(row.Reason.String())
		c.named(column.Products).Int(row.Products)
		placed := row.Start < row.End
		addIntIf(c.named(column.Start), placed, row.Start)
		addIntIf(c.named(column.End), placed, row.End)
		if placed {
			c.named(column.Strand).Symbol(row.Strand.String()[0])
		} else {
			c.named(column.Strand).Absent()
		}
		addIntIf(c.named(column.Length), row.Length > 0, row.Length)
		addBinding(c, &row.Forward, &column.Forward)
		addBinding(c, &row.Reverse, &column.Reverse)
		addBinding(c, &row.Probe, &column.Probe)
		c.named(column.Contig).Optional(row.Contig)
		c.addGroups(row.Groups)
		switch {
		case !o.Targets:
		case row.Target == screen.UnknownTarget:
			c.named(column.Target).Absent()
		default:
			c.named(column.Target).Text(row.Target.String())
		}
	})
}

func addBinding(c *columns, b *screen.Binding, names *column.Binding) {
	c.named(names.Oligo).Optional(b.Oligo)
	addIntIf(c.named(names.Mismatches), b.Site != "", b.Mismatches)
	c.named(names.Site).Optional(b.Site)
}

func addIntIf(t *table.Writer, known bool, n int) {
	if known {
		t.Int(int64(n))
	} else {
		t.Absent()
	}
}
