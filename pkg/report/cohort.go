package report

import (
	"cmp"
	"context"
	"io"

	"github.com/seqaffix/seqaffix/internal/output/cohort"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/chem"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// A Cohort turns the tables of screen, count, list, quant and --stats into one
// report: a web page that needs no network, summary tables as TSV, and MultiQC
// files. Its memory follows the rows of the tables and the distinct sequences
// listed. The zero value is an empty Cohort, ready to use.
type Cohort struct {
	// Primers, if not nil, are those that the screen tables were made with. The
	// page then shows their letters, and screen_repairs.tsv is written.
	Primers *panel.Panel
	// Conditions are for melting temperatures. The zero value means [chem.Default].
	Conditions chem.Conditions
	// Properties adds the columns tm_min and tm_max to screen_repairs.tsv.
	Properties bool
	// MinCount leaves the variants with fewer copies in all the tables out of the page and the tables of variants.
	MinCount int
	// Version, if not empty, is shown on the page as that of seqaffix.
	Version string
	// Title, if not empty, names the page. Notes are lines for its foot, such as the settings of the run.
	Title string
	Notes []string

	tables cohort.Cohort
}

// Add reads one table from r: TSV, CSV or JSONL with its header, plain or
// compressed. Its kind is detected from its columns, and columns that are not known
// are ignored. The name serves in errors, and the page gives it without its folder. After an error
// the Cohort holds part of the table, and should be dropped.
func (c *Cohort) Add(name string, r io.Reader) error { return c.tables.Add(name, r) }

// A CohortFile is one file of a report: its base Name, such as report.html, and a
// function Write, which writes its whole content to an [io.Writer].
type CohortFile = cohort.File

// IsCohortFile reports whether any report may have a file of that base name. Such a file of an
// earlier report would pass for part of a later one in its folder.
func IsCohortFile(name string) bool { return cohort.FileName.MatchString(name) }

// A CohortReport is what a [Cohort] makes of its tables.
type CohortReport struct {
	// Files have the page first. They hold no time and no path. Nor do they depend on the
	// order in which tables were added, unless a sample is spread over several of one kind.
	Files []CohortFile
	// Warnings say what could mislead a reader, such as repeated record ids.
	Warnings []string
	// Assays are those of the screen tables, in natural order. Their method IsSurelyBelow is
	// the test of the command's --min-coverage.
	Assays []screen.Coverage
}

// Report returns the report on the tables added so far. The reference may be nil. Otherwise
// the assays are located on it, and the changes in their sites get names such as G28881A.
// Only reading the reference can fail.
func (c *Cohort) Report(ctx context.Context, reference *affix.Input) (CohortReport, error) {
	r := c.tables.Report(cohort.Options{
		Primers: c.Primers, Conditions: cmp.Or(c.Conditions, chem.Default()), Properties: c.Properties, MinCount: c.MinCount,
		Version: c.Version, Title: c.Title, Notes: c.Notes,
	})
	if err := r.Locate(ctx, reference); err != nil {
		return CohortReport{}, err
	}
	return CohortReport{r.Files(), r.Warnings, r.Assays()}, nil
}

// Files returns the files and warnings of [Cohort.Report] with no reference.
func (c *Cohort) Files() (files []CohortFile, warnings []string) {
	r, _ := c.Report(context.Background(), nil)
	return r.Files, r.Warnings
}
