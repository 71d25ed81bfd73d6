package affix_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// Count the reads of a pool by sample. The last read has a tag that the sheet lacks.
func ExampleCount_tags() {
	tags, err := panel.ReadTags(strings.NewReader("sample,forward_tag\npond,AACCGGT\nlake,CTAGTCA\n"), "tags.csv", nil)
	if err != nil {
		log.Fatal(err)
	}
	query := affix.Query{Forward: panel.Patterns("GATTACAGGC"), Reverse: panel.Patterns("CCGGTTCAGA"), Tags: tags}
	pool := affix.Input{Reader: strings.NewReader(`>1
AACCGGTGATTACAGGCTTTTTCTGAACCGG
>2
CCGGTTCAGAAAAAGCCTGTAATCACCGGTT
>3
GGATACCGATTACAGGCTTTTTCTGAACCGG`)}
	summary, err := affix.Count(context.Background(), query, []affix.Input{pool}, func(t *affix.Tally) error {
		fmt.Println(t.Sample, t.Copies)
		return nil
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("without a tag:", summary.Account.Total().WithoutTag)
	// Output:
	// pond 2
	// lake 0
	// without a tag: 1
}
