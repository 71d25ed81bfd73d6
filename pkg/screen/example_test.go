package screen_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

func Example() {
	const genomes = `>intact
TTACGTTGCAAGCTTGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA
>changed
TTACGTAGCAAGCTTGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA
>masked
TTACGTTGCANNNNNGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA
>deleted
TTACGTTGCAATGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA
`
	q := affix.Query{
		Forward:    panel.Patterns("ACGTTGCAAGCTTGACCTGA"),
		Reverse:    panel.Patterns("GTCAGGATCCTAGCAATCGG"),
		Mismatches: 2, ThreePrime: 3,
	}
	inputs := []affix.Input{{Reader: strings.NewReader(genomes)}}
	_, err := screen.Run(context.Background(), q, screen.Options{}, inputs, func(r *screen.Result) error {
		fmt.Println(r.Forward.Site, r.Record, r.Verdict)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// .................... intact exact
	// ....A............... changed mismatch
	// ........NNNNN....... masked no-data
	// .........---........ deleted fail
}
