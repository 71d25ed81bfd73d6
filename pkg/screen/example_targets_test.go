package screen_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

func ExampleTarget() {
	const genomes = `>one d__Bacteria;g__Alba
TTACGTTGCAAGCTTGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA
>two d__Bacteria;g__Bera
TTACGTAGCAAGCTTGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA
`
	const host = ">host\nTCGAGTTGAACTATGTGATGGCTGGGGGTGGAGGAAGACGGTTGTGATATATAGCG\n"
	byGenus, err := group.New([]string{"genus"}, group.Options{})
	if err != nil {
		log.Fatal(err)
	}
	q := screen.Defaults()
	q.Forward, q.Reverse, q.GroupBy = panel.Patterns("ACGTTGCAAGCTTGACCTGA"), panel.Patterns("GTCAGGATCCTAGCAATCGG"), byGenus
	o := screen.Options{
		Targets:    []screen.Target{{Group: "Alba"}},
		NonTargets: []affix.Input{{Sample: "host", Reader: strings.NewReader(host)}},
	}
	summary, err := screen.Run(context.Background(), q, o, []affix.Input{{Reader: strings.NewReader(genomes)}}, func(r *screen.Result) error {
		fmt.Println(r.Record, r.Verdict, r.Target)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("sensitivity", summary.Assays[0].Sensitivity())
	fmt.Println("specificity", summary.Assays[0].Specificity())
	fmt.Println("it cross-reacts in", summary.CrossReactions[0].Group)
	// Output:
	// one exact yes
	// two mismatch no
	// host not-found no
	// sensitivity 100.0% (20.7-100.0)
	// specificity 50.0% (9.5-90.5)
	// it cross-reacts in Bera
}
