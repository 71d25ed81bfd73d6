// Package cohort gathers screen, count and list tables, and writes the report
// on them: a web page, matrices and MultiQC files.
//
// Each kind of table fills a grid of its own (screen.go, count.go, list.go).
// [Cohort.Report] orders and labels the grids into matrices, so that nothing
// written depends on the order of the tables, and the writers (tsv.go,
// multiqc.go, page.go) read only those.
package cohort

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/cohort/readback"
)

// A Cohort holds the tables read so far. The zero value is empty and ready.
type Cohort struct {
	// Each is nil until a table of its kind arrives.
	screens *screens
	counts  *counts
	lists   *lists
	empty   int // files with not even a header
}

// Add reads one uncompressed table, which messages will call name.
func (c *Cohort) Add(name string, r io.Reader) error {
	t, err := readback.NewReader(name, r)
	if err != nil {
		return err
	}
	switch {
	case t.Empty():
		c.empty++
	case t.Has("verdict"):
		require(t, "screen", "sample", "record", "assay")
		create(&c.screens).read(t)
	case t.Has("distinct"):
		require(t, "count", "sample", "record", "assay", "prefix", "suffix", "copies")
		create(&c.counts).read(t)
	case t.Has("length") && t.Has("copies"):
		require(t, "list", "sample", "assay")
		create(&c.lists).read(t)
	default:
		t.Fail("this is not the header of a screen, count or list table: give one written as TSV, CSV or JSONL, without --no-header")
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

// A Report is a cohort laid out for writing.
type Report struct {
	// Warnings say what in the tables could mislead a reader. The page shows
	// them too, so they name no input file.
	Warnings []string

	// Each is nil if there was no table of its kind.
	screen *matrix[finding]
	count  *matrix[tally]
	list   *catalogue
}

// Report lays out the tables added so far.
func (c *Cohort) Report() *Report {
	r := new(Report)
	if c.screens != nil {
		r.screen = c.screens.matrix(r.warn)
	}
	if c.counts != nil {
		r.count = c.counts.matrix(r.warn)
	}
	if c.lists != nil {
		r.list = c.lists.catalogue(r.warn)
	}
	if c.empty > 0 {
		r.warn("%s had neither header nor rows", plural(c.empty, "table"))
	}
	return r
}

// A warner takes a warning in the manner of fmt.Printf.
type warner func(format string, args ...any)

func (r *Report) warn(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// Files returns the parts of the report, the page first.
func (r *Report) Files() []File {
	return slices.Concat([]File{{"report.html", r.writePage}}, r.tsvFiles(), r.multiQCFiles())
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
