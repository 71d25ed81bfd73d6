package report

import (
	"io"
	"strings"

	"github.com/seqaffix/seqaffix/internal/table"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// NewScreenWriter returns a Writer of the rows of [screen.Run], as a table with
// the columns
//
//	sample record assay verdict reason products start end strand length
//	forward forward_mismatches forward_site reverse reverse_mismatches reverse_site
//	probe probe_mismatches probe_site contig
//
// Evidence that is not known is an absent value.
func NewScreenWriter(out io.Writer, o Options) (*Writer[screen.Result], error) {
	columns := strings.Fields("sample record assay verdict reason products start end strand length")
	for _, role := range []string{"forward", "reverse", "probe"} {
		columns = append(columns, role, role+"_mismatches", role+"_site")
	}
	return newTable(out, o, append(columns, "contig"), func(t *table.Writer, row *screen.Result) {
		t.Text(row.Sample)
		t.Text(row.Record)
		t.Text(row.Assay)
		t.Text(row.Verdict.String())
		t.Optional(row.Reason.String())
		t.Int(row.Products)
		placed := row.Contig != ""
		addIntIf(t, placed, row.Start)
		addIntIf(t, placed, row.End)
		if placed {
			t.Symbol(row.Strand.String()[0])
		} else {
			t.Absent()
		}
		addIntIf(t, row.Length > 0, row.Length)
		addBinding(t, &row.Forward)
		addBinding(t, &row.Reverse)
		addBinding(t, &row.Probe)
		t.Optional(row.Contig)
	})
}

func addBinding(t *table.Writer, b *screen.Binding) {
	t.Optional(b.Oligo)
	addIntIf(t, b.Site != "", b.Mismatches)
	t.Optional(b.Site)
}

func addIntIf(t *table.Writer, known bool, n int) {
	if known {
		t.Int(int64(n))
	} else {
		t.Absent()
	}
}
