package trim_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/trim"
)

func ExampleRun() {
	folder, err := os.MkdirTemp("", "trimmed")
	if err != nil {
		log.Fatal(err)
	}
	query := affix.Defaults()
	query.Forward, query.Reverse = panel.Patterns("GTGYCAGCMGCCGCGGTAA"), panel.Patterns("GGACTACNVGGGTWTCTAAT")
	inputs := affix.Files("../../testdata/pairs/gut_R1.fastq.gz", "../../testdata/pairs/gut_R2.fastq.gz")
	summary, err := trim.Run(context.Background(), query, trim.Options{Folder: folder}, inputs)
	if err != nil {
		log.Fatal(err)
	}
	for _, output := range summary.Outputs {
		fmt.Println(output.Reads, "pairs in", filepath.Base(output.Paths[0]), "and", filepath.Base(output.Paths[1]))
	}
	if err := os.RemoveAll(folder); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 49 pairs in gut_R1.fastq.gz and gut_R2.fastq.gz
}
