package cohort

import (
	"bufio"
	"cmp"
	"crypto/md5"
	"encoding/hex"
	"io"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/table"
)

// A feature is a sequence across the cohort, whichever assays found it: a row of QIIME 2's feature table.
type feature struct {
	variants []*variant // one for each of those assays
	copies   int64
}

func (f feature) letters() string { return printable(f.variants[0].letters) }

// name returns the MD5 of the letters, as QIIME 2 does, so that tables of several runs can be merged.
func (f feature) name() string {
	sum := md5.Sum([]byte(f.letters()))
	return hex.EncodeToString(sum[:])
}

// featuresOf returns the features of some products that have at least minCount copies, most copies first.
func featuresOf(products []variant, minCount int64) (features []feature) {
	var all []*variant
	for i := range products {
		if products[i].letters != "" {
			all = append(all, &products[i])
		}
	}
	slices.SortFunc(all, func(a, b *variant) int { return strings.Compare(a.letters, b.letters) })
	for from, to := 0, 0; from < len(all); from = to {
		var copies int64
		for ; to < len(all) && all[to].letters == all[from].letters; to++ {
			copies += all[to].copies
		}
		if copies >= minCount {
			features = append(features, feature{all[from:to], copies})
		}
	}
	slices.SortStableFunc(features, func(a, b feature) int { return cmp.Compare(b.copies, a.copies) })
	return features
}

// maxFeatureCells bounds the feature table at about a gigabyte. It is higher than maxCells, since
// the table is for a program that will hold it sparsely, and not for a spreadsheet.
const maxFeatureCells = 500_000_000

func (m *listMatrix) hasTooManyFeatures() bool { return len(m.features)*len(m.rows) > maxFeatureCells }

// writeFeatures writes the table that biom convert reads: a line for each feature, and a column for each sample.
func (m *listMatrix) writeFeatures(start tsvStart) {
	// biom refuses two samples of one name, as it reads them: without white space at their ends.
	samples := distinctNames(m.labels, func(label string) string { return table.SheetTSV.Field(cmp.Or(strings.TrimSpace(label), "unnamed")) })
	t := start(append([]string{"#OTU ID"}, samples...)...)
	copies := make([]int64, len(m.rows))
	for _, f := range m.features {
		clear(copies)
		for _, v := range f.variants {
			for _, carrier := range v.carriers {
				copies[carrier.column] += carrier.value
			}
		}
		writeRow(t, []string{f.name()}, copies...)
	}
}

// writeFeatureSequences writes the features as FASTA.
func (m *listMatrix) writeFeatureSequences(out io.Writer) error {
	w := bufio.NewWriterSize(out, table.BufferSize)
	for _, f := range m.features {
		_, _ = w.WriteString(">" + f.name() + "\n" + f.letters() + "\n") // w keeps its first error
	}
	return w.Flush()
}
