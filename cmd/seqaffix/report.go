package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/outfile"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// A reportCall is the flags of the report command.
type reportCall struct {
	console *console
	input   inputFlags
	folder  string
}

func newReport(console *console) *cobra.Command {
	r := &reportCall{console: console}
	cmd := &cobra.Command{
		Use:   "report -o FOLDER [flags] [TABLE...]",
		Short: "Turn tables into one web page, matrices and MultiQC files",
		Long: `Gather the tables of screen, count and list into one report. They may be TSV, CSV
or JSONL, plain or compressed, in any mix, and must have their headers.

The folder gets report.html, a page that needs no network; sample by assay and
variant by sample matrices as TSV; and *_mqc.json files for MultiQC.

A sample with several records gets a row for each. Write the tables with
--by sample for one row a file, as draft assemblies need.`,
		Example: `  # Which amplicons of a scheme fail on new genomes
  seqaffix screen -p primer.bed genomes.fasta | seqaffix report -o report

  # Variants and their abundances across samples of reads
  seqaffix list -p primers.tsv --trim -o variants.tsv.gz *.fastq.gz
  seqaffix report -o report variants.tsv.gz

  # More tables than a command line holds
  seqaffix report -o report --files-from tables.txt`,
		RunE: r.run,
	}
	addFlags(cmd, inputHeading, func(f *pflag.FlagSet) {
		f.StringArrayVar(&r.input.lists, "files-from", nil, "read more tables from a `LIST`, one path a line")
	})
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.StringVarP(&r.folder, "output", "o", "", "write into this `FOLDER`, which is made if need be")
	})
	console.addFlags(cmd)
	return cmd
}

func (r *reportCall) run(_ *cobra.Command, args []string) error {
	if r.folder == "" || r.folder == stdoutPath {
		return usagef("a report is several files: name a folder for them with -o")
	}
	if info, err := os.Stat(r.folder); err == nil && !info.IsDir() {
		return usagef("%s is a file, and a report is several: name a folder with -o", r.folder)
	}
	tables, err := r.tables(args)
	if err != nil {
		return err
	}
	reads := slices.Concat(tables, r.input.lists)
	if err := checkReads(r.folder, reads); err != nil {
		return err
	}

	var cohort report.Cohort
	for _, path := range tables {
		if err := addTable(&cohort, path); err != nil {
			return err
		}
	}
	files, warnings := cohort.Files()
	for _, warning := range warnings {
		r.console.warn(warning)
	}
	if err := writeFolder(r.folder, files, reads); err != nil {
		return err
	}
	r.warnOfLeftovers(files)
	r.console.info(quantity(len(tables), "table") + " read, " + quantity(len(files), "file") + " written; open " +
		filepath.Join(r.folder, files[0].Name))
	return nil
}

// tables returns the paths that args and the lists name, or else standard input.
func (r *reportCall) tables(args []string) (paths []string, err error) {
	if len(r.input.lists) == 0 {
		return filesOrStdin(args, "tables of screen, count or list")
	}
	inputs, err := r.input.gather(args)
	if err != nil {
		return nil, err
	}
	for _, input := range inputs {
		if input.Sample != "" {
			return nil, usagef("--files-from gives %s the name %q, but a table names its own samples: list paths alone", input.Path, input.Sample)
		}
		paths = append(paths, input.Path)
	}
	return paths, nil
}

func addTable(cohort *report.Cohort, path string) error {
	if path == stdinPath {
		return cohort.Add("stdin", os.Stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return cannotRead(path, err)
	}
	defer file.Close() //nolint:errcheck // it is only read
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return fmt.Errorf("%s is a directory: name the tables in it", path)
	}
	return cohort.Add(path, file)
}

// writeFolder writes every file before it commits any, so that a full disk
// leaves an older report as it was, and not half replaced.
func writeFolder(folder string, files []report.CohortFile, reads []string) error {
	for _, f := range files {
		if err := protect(filepath.Join(folder, f.Name), reads); err != nil {
			return err
		}
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return fmt.Errorf("cannot make the report's folder: %w", err)
	}
	var written []*outfile.File
	defer func() {
		for _, out := range written {
			out.Discard()
		}
	}()
	for _, f := range files {
		out, err := outfile.Create(filepath.Join(folder, f.Name), 1)
		if err != nil {
			return err
		}
		written = append(written, out)
		if err := f.Write(out); err != nil {
			return err
		}
	}
	for _, out := range written {
		if err := out.Commit(); err != nil {
			return err
		}
	}
	return nil
}

// warnOfLeftovers points out the files of an earlier report on other kinds of
// table, which MultiQC would mix with this one's.
func (r *reportCall) warnOfLeftovers(files []report.CohortFile) {
	entries, _ := os.ReadDir(r.folder) // a folder that cannot be listed costs only this warning
	var left []string
	for _, entry := range entries {
		name := entry.Name()
		ours, _ := filepath.Match("seqaffix_*_mqc.json", name)
		if ours && !slices.ContainsFunc(files, func(f report.CohortFile) bool { return f.Name == name }) {
			left = append(left, name)
		}
	}
	if len(left) > 0 {
		r.console.warn(r.folder + " still holds files of an earlier report, which MultiQC would read too: " + strings.Join(left, ", "))
	}
}
