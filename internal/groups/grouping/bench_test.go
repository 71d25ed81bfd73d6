package grouping_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/seqaffix/seqaffix/internal/groups/grouping"
)

// BenchmarkDatabase labels 200,000 records in 40,000 lineages, as SILVA has about
// one lineage to five records.
func BenchmarkDatabase(b *testing.B) {
	const records = 200_000
	r := rand.New(rand.NewPCG(1, 1))
	var headers [][]byte
	for i := range records {
		n := r.IntN(40_000)
		if i%5 > 0 {
			n = r.IntN(1000)
		}
		headers = append(headers, fmt.Appendf(nil, "AB%06d.1.1500\tk__Bacteria; p__Phylum%d; c__Class%d; o__Order%d; f__Family%d; g__Genus%d; s__species%d",
			i, n%40, n%200, n%600, n%1800, n%9000, n))
	}
	table := bytes.Join(headers, []byte("\n"))
	var database []grouping.Record
	for _, header := range headers {
		database = append(database, grouping.Record{Name: header[:15], Header: header})
	}
	for _, from := range []string{"headers", "table"} {
		b.Run(from, func(b *testing.B) {
			for b.Loop() {
				var o grouping.Options
				if from == "table" {
					o.Metadata = bytes.NewReader(table)
				}
				g := must(grouping.New([]string{"genus"}, o))
				g.NewLabeller().AppendRecords(nil, database)
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/records, "ns/record")
		})
	}
}
