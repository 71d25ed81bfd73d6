package cohort

import (
	"bufio"
	"bytes"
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
	// digest is the MD5 of its letters. QIIME 2 names features so, which lets tables of several runs be merged.
	digest   [md5.Size]byte
	variants []*variant // one for each of those assays
	copies   int64
}

func (f *feature) name() string { return hex.EncodeToString(f.digest[:]) }

// featuresOf returns the features of some products that have at least minCount copies, most copies first.
func featuresOf(products []variant, minCount int64) []feature {
	features, numbers := make([]feature, 0, len(products)), make(map[[md5.Size]byte]int, len(products))
	for i := range products {
		v := &products[i]
		if v.letters == "" {
			continue
		}
		digest := md5.Sum([]byte(printable(v.letters)))
		n, known := numbers[digest]
		if !known {
			n, features = len(features), append(features, feature{digest: digest})
			numbers[digest] = n
		}
		features[n].variants, features[n].copies = append(features[n].variants, v), features[n].copies+v.copies
	}
	features = slices.DeleteFunc(features, func(f feature) bool { return f.copies < minCount })
	slices.SortFunc(features, func(a, b feature) int {
		return cmp.Or(cmp.Compare(b.copies, a.copies), bytes.Compare(a.digest[:], b.digest[:]))
	})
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
		_, _ = w.WriteString(">" + f.name() + "\n" + printable(f.variants[0].letters) + "\n") // w keeps its first error
	}
	return w.Flush()
}
