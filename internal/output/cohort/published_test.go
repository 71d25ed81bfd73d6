package cohort_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/output/cohort"
	"github.com/seqaffix/seqaffix/internal/testenv"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/report"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// The first genomes of this cohort that have GGG28881AAC were collected in February 2020.
func TestPageNamesTheMutationsUnderChinaN(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	metadata, err := os.ReadFile(testenv.Data(t, "cohorts/ncov/metadata.tsv"))
	must(err)
	q := screen.Defaults()
	q.Mismatches = 3
	q.Primers, err = panel.ReadFile(testenv.Data(t, "cohorts/sars-cov-2/qpcr.tsv"), panel.Options{})
	must(err)
	months, err := group.New([]string{"date:month"}, group.Options{Metadata: bytes.NewReader(metadata)})
	must(err)
	q.GroupBy = months
	reference := &affix.Files(testenv.Data(t, "genomes/MN908947.3.fasta"))[0]

	var table bytes.Buffer
	w, err := report.NewScreenWriter(&table, report.Options{GroupBy: months})
	must(err)
	_, err = screen.Run(t.Context(), q, screen.Options{Reference: reference}, affix.Files(testenv.Data(t, "cohorts/ncov/genomes.fa.xz")), w.Write)
	must(err)
	must(w.Close())

	tables := report.Cohort{Primers: q.Primers}
	must(tables.Add("screen.tsv", &table))
	made, err := tables.Report(t.Context(), reference)
	must(err)
	var page strings.Builder
	must(made.Files[0].Write(&page))
	cohort.Browse(t, page.String(), "newChange", []string{"China_N", "G28881A, G28882A, G28883C", "2020-02"})
}
