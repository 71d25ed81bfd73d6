package report_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"log"
	"os"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/report"
)

const counted = `sample,record,assay,prefix,suffix,distinct,copies,records
gut,*,V4,515F,806R,2,7,1
gut,*,ITS,ITS1F,ITS2,0,0,0
soil,*,V4,515F,806R,5,12,3
soil,*,ITS,ITS1F,ITS2,1,4,1
`

func ExampleCohort() {
	var cohort report.Cohort
	if err := cohort.Add("counts.csv", strings.NewReader(counted)); err != nil {
		log.Fatal(err)
	}
	files, _ := cohort.Files()
	for _, file := range files {
		fmt.Println(file.Name)
		if file.Name == "count_copies.tsv" {
			if err := file.Write(os.Stdout); err != nil {
				log.Fatal(err)
			}
		}
	}
	// Output:
	// report.html
	// count_copies.tsv
	// sample	ITS	V4
	// gut	0	7
	// soil	4	12
	// count_distinct.tsv
	// seqaffix_count_samples_mqc.json
	// seqaffix_count_heatmap_mqc.json
}

func TestCohortRefusesACutArchive(t *testing.T) {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	fmt.Fprint(w, counted)
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	for n := 1; n <= packed.Len(); n++ {
		err := new(report.Cohort).Add("counts.csv.gz", bytes.NewReader(packed.Bytes()[:n]))
		if whole := n == packed.Len(); whole != (err == nil) || !whole && !strings.HasPrefix(err.Error(), "counts.csv.gz: ") {
			t.Errorf("%d of %d bytes: got %v", n, packed.Len(), err)
		}
	}
}
