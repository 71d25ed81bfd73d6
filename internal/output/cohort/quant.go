package cohort

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strings"
	"unique"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/internal/output/table"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A libraryEntry is one guide or barcode.
type libraryEntry struct {
	Name string `json:"name"`
	Gene string `json:"gene,omitempty"`
}

// A quantSample sums up one sample's counts of a library's entries. The page
// gets it as it is.
type quantSample struct {
	Sample  string `json:"sample"`
	Entries int    `json:"entries"`
	// Assigned is the reads that count for an entry. Records is all the reads,
	// which only a --stats table tells; it is 0 without one.
	Assigned int64 `json:"assigned"`
	Records  int64 `json:"records,omitempty"`

	Unseen int   `json:"unseen"` // entries with no read
	Median int64 `json:"median"`
	// Gini is the Gini index of log(reads + 1), as MAGeCK reports it: 0 if all
	// entries have as many reads, and 1 if one has them all. Skew is the 90th
	// percentile of the reads over the 10th. Each is nil where it is undefined.
	Gini *float64 `json:"gini,omitempty"`
	Skew *float64 `json:"skew,omitempty"`
	// Histogram counts the entries with 0, 1, 2-3, 4-7, … reads.
	Histogram []int `json:"histogram"`

	// Entries with one sequence all have its count. A matrix has no sequences,
	// so its Assigned counts such reads once for each entry.
	fromMatrix bool
	unseen     []unique.Handle[libraryEntry] // all samples share one copy of each
}

// A quantColumn collects one sample's counts.
type quantColumn struct {
	quantSample
	reads   []int64
	counted []bool // by sequence: its reads are in Assigned
}

func (c *quantColumn) add(name, gene string, reads int64) {
	c.reads = append(c.reads, reads)
	if reads == 0 {
		c.unseen = append(c.unseen, unique.Make(libraryEntry{printable(name), gene}))
	}
}

func (c *quantColumn) summary() quantSample {
	s := c.quantSample
	slices.Sort(c.reads)
	s.Entries, s.Histogram = len(c.reads), make([]int, 1+bits.Len64(uint64(c.reads[len(c.reads)-1])))
	for _, n := range c.reads {
		s.Histogram[bits.Len64(uint64(n))]++
	}
	s.Unseen, s.Median, s.Gini = s.Histogram[0], percentile(c.reads, 50), logGini(c.reads)
	if low := percentile(c.reads, 10); low > 0 {
		s.Skew = new(rounded(float64(percentile(c.reads, 90)) / float64(low)))
	}
	return s
}

// percentile returns the least of the ascending values that p% of them do not exceed.
func percentile(values []int64, p int) int64 { return values[(len(values)*p+99)/100-1] }

// logGini returns Σ (2i − n − 1) xᵢ / ((n − 1) Σ xᵢ), where xᵢ is log(1 + the
// ith of the n ascending values).
func logGini(values []int64) *float64 {
	var sum, weighted float64
	for i, v := range values {
		x := math.Log1p(float64(v))
		sum += x
		weighted += float64(2*i+1-len(values)) * x
	}
	if len(values) < 2 || sum == 0 {
		return nil
	}
	return new(rounded(max(0, weighted/sum/float64(len(values)-1))))
}

// rounded keeps four decimals, and so drops the last bits, in which processors differ.
func rounded(x float64) float64 { return math.Round(x*1e4) / 1e4 }

// quants gathers quant tables. It keeps only the summary of each sample, and the entries that it lacks.
type quants struct{ samples []quantSample }

// read takes a table with a row for each sample and entry.
func (q *quants) read(t *readback.Reader) {
	var columns []*quantColumn
	var samples, sequences index[string]
	var sum total
	for t.Next() {
		i := samples.add(t.Text(column.Sample), strings.Clone)
		if i == len(columns) {
			columns = append(columns, &quantColumn{quantSample: quantSample{Sample: printable(samples.values[i])}})
		}
		reads := t.Int(column.Reads)
		sum.add(t, reads)
		columns[i].add(t.Text(column.Name), optionalText(t, column.Gene), reads)
		sequence := sequences.add(t.Filled(column.Sequence), strings.Clone)
		c := columns[i]
		c.counted = append(c.counted, make([]bool, len(sequences.values)-len(c.counted))...)
		if !c.counted[sequence] {
			c.counted[sequence] = true
			c.Assigned += reads
		}
	}
	for _, c := range columns {
		if first := columns[0]; len(c.reads) != len(first.reads) {
			t.Fail("the sample %q has %s and %q has %d, but quant writes every entry for each: give the table as it was written",
				first.Sample, words.Count(len(first.reads), "row"), c.Sample, len(c.reads))
		}
	}
	q.keep(columns)
}

// isQuantMatrix reports whether t is MAGeCK's count table, which has a row for
// each entry and a column for each sample.
func isQuantMatrix(t *readback.Reader) bool {
	return t.Has(column.MatrixEntry) && t.Has(column.MatrixGene)
}

func (q *quants) readMatrix(t *readback.Reader) {
	samples := slices.DeleteFunc(slices.Clone(t.Columns()), func(name string) bool { return name == column.MatrixEntry || name == column.MatrixGene || name == "" })
	columns := mapSlice(samples, func(name string) *quantColumn {
		return &quantColumn{quantSample: quantSample{Sample: printable(name), fromMatrix: true}}
	})
	var sum total
	for t.Next() {
		t.Filled(column.MatrixGene)
		for i, c := range columns {
			reads := t.Int(samples[i])
			sum.add(t, reads)
			c.add(t.Text(column.MatrixEntry), optionalText(t, column.MatrixGene), reads)
			c.Assigned += reads
		}
	}
	q.keep(columns)
}

func (q *quants) keep(columns []*quantColumn) {
	for _, c := range columns {
		if len(c.reads) > 0 {
			q.samples = append(q.samples, c.summary())
		}
	}
}

// sorted returns the samples in natural order, each with the number of its reads
// if one of the accounts tells it.
func (q *quants) sorted(accounts []account, log model.Logger) []quantSample {
	samples, labels := sortSamples("quant", q.samples, func(s quantSample) string { return s.Sample }, log)
	accountsOf := map[string][]account{}
	for _, a := range accounts {
		name := table.OneWord(a.Sample) // as a matrix has it
		accountsOf[name] = append(accountsOf[name], a)
	}
	var disagree []string
	for i, label := range labels {
		s := &samples[i]
		candidates := accountsOf[table.OneWord(s.Sample)]
		sameRun := slices.IndexFunc(candidates, func(a account) bool {
			return a.WithProduct == s.Assigned || s.fromMatrix && len(candidates) == 1 && a.WithProduct < s.Assigned
		})
		if sameRun >= 0 {
			s.Assigned, s.Records = candidates[sameRun].WithProduct, candidates[sameRun].Records
		} else if len(candidates) > 0 {
			disagree = append(disagree, label)
		}
		s.Sample = label
	}
	if len(disagree) > 0 {
		log.Warnf("no share assigned for %s, such as %q: the --stats table is not of the same run as the quant table",
			words.Count(len(disagree), "sample"), disagree[0])
	}
	return append([]quantSample{}, samples...) // not nil, as a table with no rows has its file too
}

// An unseenEntry is an entry, and the indexes of the samples that have no read of it.
type unseenEntry struct {
	libraryEntry
	Samples []int32 `json:"samples"`
}

// unseenEntries returns those that some sample lacks: first those that most do, and then by gene.
func unseenEntries(samples []quantSample) (unseen []unseenEntry) {
	lacking := map[unique.Handle[libraryEntry]][]int32{}
	for i, s := range samples {
		for _, entry := range s.unseen {
			lacking[entry] = append(lacking[entry], int32(i))
		}
	}
	for entry, indexes := range lacking {
		unseen = append(unseen, unseenEntry{entry.Value(), slices.Compact(indexes)})
	}
	slices.SortFunc(unseen, func(a, b unseenEntry) int {
		return cmp.Or(len(b.Samples)-len(a.Samples), words.Natural(a.Gene, b.Gene), words.Natural(a.Name, b.Name))
	})
	return unseen
}
