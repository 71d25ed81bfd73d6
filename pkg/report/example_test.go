package report_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// Write the products of a search as FASTA, with their abundances.
func Example() {
	w, err := report.NewProductWriter(os.Stdout, report.Options{Format: report.FASTA})
	if err != nil {
		log.Fatal(err)
	}
	query := affix.Query{Prefixes: panel.Patterns("ATG"), Suffixes: panel.Patterns("TAA"), MaxLen: 9}
	inputs := []affix.Input{{Sample: "demo", Reader: strings.NewReader(">gene\nATGCCCTAAGGATGCCCTAA\n")}}
	if _, err := affix.List(context.Background(), query, affix.ListOptions{}, inputs, w.Write); err != nil {
		log.Fatal(err)
	}
	if err := w.Close(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// >gene:0-9(+);sample=demo;assay=ATG..TAA;size=2
	// ATGCCCTAA
}
