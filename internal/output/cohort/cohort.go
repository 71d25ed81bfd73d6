// Package cohort gathers the tables that seqaffix writes, and makes the report
// on them: a web page, summary tables and MultiQC files.
//
// Screen, count and list tables each fill a grid of their own (screen.go,
// count.go, list.go), and each cell remembers its groups (groups.go). Tables of
// quant and --stats are summed up by sample (quant.go, stats.go).
// [Cohort.Report] sorts and labels all that, so that nothing written depends on
// the order of the tables. The writers (tsv.go, screen_files.go, multiqc.go, page.go)
// read only the Report, and take every figure of coverage from package coverage.
package cohort

import (
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/cohort/readback"
	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Cohort holds the tables read so far. The zero value is empty and ready.
type Cohort struct {
	// Each is nil until a table of its kind arrives.
	screens *screens
	counts  *counts
	lists   *lists
	quants  *quants
	stats   *stats
	empty   int      // files with not even a header
	names   []string // of the tables, without their folders
}

// Add reads one table, which messages will call name.
func (c *Cohort) Add(name string, r io.Reader) error {
	t, err := readback.NewReader(name, r)
	if err != nil {
		return err
	}
	defer t.Close()
	c.names = append(c.names, printable(filepath.Base(name)))
	switch {
	case t.Empty():
		c.empty++
	case isQuantMatrix(t): // first, since its other columns are samples of any name
		create(&c.quants).readMatrix(t)
	case t.Has(column.Verdict):
		require(t, "screen", column.Sample, column.Record, column.Assay)
		create(&c.screens).read(t)
	case t.Has(column.Distinct):
		require(t, "count", column.Sample, column.Record, column.Assay, column.Prefix, column.Suffix, column.Copies)
		create(&c.counts).read(t)
	case t.Has(column.Length) && t.Has(column.Copies):
		require(t, "list", column.Sample, column.Assay)
		create(&c.lists).read(t)
	case t.Has(column.Gene) && t.Has(column.Reads):
		require(t, "quant", column.Sample, column.Name, column.Sequence)
		create(&c.quants).read(t)
	case t.Has(withProduct):
		create(&c.stats).read(t)
	default:
		t.Fail("this is not the header of a screen, count or list table, nor one of quant or --stats: " +
			"give one written as TSV, CSV or JSONL, without --no-header")
	}
	return t.Err()
}

func require(t *readback.Reader, kind string, columns ...string) {
	if missing := slices.DeleteFunc(columns, t.Has); len(missing) > 0 {
		t.Fail("this %s table lacks columns that a report needs: %s", kind, strings.Join(missing, ", "))
	}
}

// create returns *p, allocating it first if it is nil.
func create[T any](p **T) *T {
	if *p == nil {
		*p = new(T)
	}
	return *p
}

// A File is one part of a report.
type File struct {
	Name  string
	Write func(io.Writer) error
}

// Options are what a report knows besides its tables.
type Options struct {
	Primers    *model.Panel // the oligos that were screened, or nil
	Conditions Conditions
	Properties bool     // add melting temperatures to screen_repairs.tsv
	MinCount   int      // of the copies of a variant that is shown
	Version    string   // of the program, for the foot of the page
	Title      string   // of the page
	Notes      []string // lines for its foot
}

// Conditions are those of a reaction, as in package chem.
type Conditions interface {
	fmt.Stringer
	MeltingRange(seq string) (lowest, highest float64, ok bool)
}

// meltingRange returns the lowest and highest melting temperature of an oligo's
// members, to a tenth of a degree, or nil if there is none.
func (o Options) meltingRange(letters string) []string {
	lowest, highest, ok := o.Conditions.MeltingRange(letters)
	if !ok {
		return nil
	}
	return []string{fixed(lowest, 1), fixed(highest, 1)}
}

// A Report is a cohort laid out for writing.
type Report struct {
	// Warnings say what in the tables could mislead a reader. The page shows
	// them too, so they name no input file.
	Warnings []string

	options    Options
	tables     []string // their distinct names, in natural order
	pageBudget int      // tests lower it
	// Each is nil if there was no table of its kind.
	screen *screenMatrix
	count  *matrix[tally]
	list   *listMatrix
	quant  []quantSample
	stats  []account
}

// Report lays out the tables added so far.
func (c *Cohort) Report(o Options) *Report {
	r := &Report{options: o, tables: slices.Compact(slices.SortedFunc(slices.Values(c.names), words.Natural)), pageBudget: pageBudget}
	log := model.Logger(r.warn)
	if c.screens != nil {
		r.screen = c.screens.matrix(o.Primers, log)
	} else if o.Primers != nil {
		log.Warnf("the primers were not used: they serve only for screen tables")
	}
	if c.counts != nil {
		r.count = c.counts.matrix(log)
	}
	if c.stats != nil {
		r.stats = c.stats.sorted(log)
	}
	if c.quants != nil {
		r.quant = c.quants.sorted(r.stats, log)
	}
	if c.lists != nil {
		c.lists.addBlanks(r.blanks())
		r.list = c.lists.matrix(int64(o.MinCount), log)
	}
	if c.empty > 0 {
		log.Warnf("%s had neither header nor rows", words.Count(c.empty, "table"))
	}
	return r
}

func (r *Report) warn(_ model.Level, message string) { r.Warnings = append(r.Warnings, message) }

// blanks returns the samples in which some table found no product, such as negative controls.
func (r *Report) blanks() (samples []string) {
	for _, a := range r.stats {
		if a.WithProduct == 0 && !a.unassigned {
			samples = append(samples, a.Sample)
		}
	}
	for _, s := range r.quant {
		if s.Assigned == 0 {
			samples = append(samples, s.Sample)
		}
	}
	if r.count != nil {
		samples = append(samples, r.count.samplesWithout(tally.hit)...)
	}
	if r.screen != nil {
		samples = append(samples, r.screen.samplesWithout(screenCell.hit)...)
	}
	return samples
}

// FileName matches the name of every file that a report may have.
var FileName = regexp.MustCompile(`^(report\.html|list_features\.fasta` +
	`|(screen_(verdicts|assays|sites|groups|repairs)|count_(copies|distinct)|list_(copies|variants|features|bands|resolution)|quant_samples)\.tsv` +
	`|seqaffix_(screen|count|list|reads|quant)_(samples|assays|heatmap|account|groups_\d+)_mqc\.json)$`)

// Files returns the parts of the report, the page first.
func (r *Report) Files() []File {
	return slices.Concat([]File{{"report.html", r.writePage}}, r.tsvFiles(), r.multiQCFiles())
}

func mapSlice[T, U any](items []T, f func(T) U) []U {
	result := make([]U, len(items))
	for i, item := range items {
		result[i] = f(item)
	}
	return result
}

// firstOf returns the first n items, or all if there are fewer.
func firstOf[T any](items []T, n int) []T { return items[:min(len(items), n)] }
