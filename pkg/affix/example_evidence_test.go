package affix_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// List the products that a qPCR assay would report, and see where its oligos differ from them.
func ExampleList_evidence() {
	host := affix.Input{Sample: "host", Reader: strings.NewReader(`
>chr1 a pseudogene
GATTACTGGCAACTTCTTAAAAGTTAATGAACCGGAT
>chr2 without the probe's site
GATTACAGGCAAGGGGGGGGGGGGGAATGAACCGGAT
`)}
	query := affix.Query{Mismatches: 1, RequireProbe: true, Primers: &panel.Panel{Oligos: []panel.Oligo{
		{Assay: "q", Name: "F", Role: panel.Forward, Seq: "GATTACAGGC"},
		{Assay: "q", Name: "R", Role: panel.Reverse, Seq: "ATCCGGTTCA"},
		{Assay: "q", Name: "P", Role: panel.Probe, Seq: "CTTCTTAAAAGTT"},
	}}}
	_, err := affix.List(context.Background(), query, affix.ListOptions{Evidence: true}, []affix.Input{host}, func(p *affix.Product) error {
		e := p.Evidence
		fmt.Println(p.Record, e.PrefixSite, e.SuffixSite, e.ProbeSite, e.Band, e.Description)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// chr1 ......T... .......... ............. 37 a pseudogene
}
