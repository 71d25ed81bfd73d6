package main

import (
	"cmp"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// A reportCall is the flags of the report command.
type reportCall struct {
	console     *console
	input       inputFlags
	patterns    patternFlags
	folder      string
	cohort      report.Cohort
	minCoverage coverageGate
}

func newReport(console *console) *cobra.Command {
	r := &reportCall{console: console, patterns: patternFlags{keepUnpaired: true, measuresAmplicons: true}}
	cmd := &cobra.Command{
		Use:   "report -o FOLDER [flags] [TABLE...]",
		Short: "Turn tables into one web page, matrices and MultiQC files",
		Long: `Gather the tables of screen, count, list, quant and --stats into one report. They
may be TSV, CSV or JSONL, plain or compressed, in any mix, and must have their headers.

The folder gets report.html, a page that needs no network; sample by assay and
variant by sample matrices as TSV; and *_mqc.json files for MultiQC.

Tables made with --group-by also give coverage by group, trends over time, and
the groups that share a product. Given the primers that were screened, report
proposes repairs: a degenerate base, or one more oligo to spike in. Given a
--reference too, it names the changes in their sites, as in G28881A.

A sample with several records gets a row for each. Write the tables with
--by sample for one row a file, as draft assemblies need.`,
		Example: `  # Which amplicons of a scheme fail on new genomes
  seqaffix screen -p primer.bed genomes.fasta | seqaffix report -o report

  # Which taxa the primers miss, and what to order instead
  seqaffix screen -p primers.tsv --group-by taxonomy -o screen.tsv silva.fasta.gz
  seqaffix report -p primers.tsv -o report screen.tsv

  # Variants and their abundances across samples of reads
  seqaffix list -p primers.tsv --trim -o variants.tsv.gz *.fastq.gz
  seqaffix report -o report variants.tsv.gz

  # More tables than a command line holds
  seqaffix report -o report --files-from tables.txt`,
		RunE: r.run,
	}
	r.patterns.addPrimerFlags(cmd)
	cmd.Flags().Lookup("reference").Usage = "a sequence `FILE` on which the primers work, to place their amplicons and name their changes; " +
		"a primer BED's coordinates refer to it"
	addFlags(cmd, inputHeading, func(f *pflag.FlagSet) {
		f.StringArrayVar(&r.input.lists, "files-from", nil, "read more tables from a `LIST`, one path a line")
	})
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.StringVarP(&r.folder, "output", "o", "", "write into this `FOLDER`, which is made if need be")
		f.Var(natural{to: &r.cohort.MinCount}, "min-count", "leave variants with fewer copies in all the tables out of the page and the tables of variants")
		f.Var(r.minCoverage.flag(), "min-coverage", "exit with 3, once all is written, if an assay's coverage of its targets is surely below this")
		f.StringVar(&r.cohort.Title, "title", "", "the `TEXT` that names the page")
		f.StringArrayVar(&r.cohort.Notes, "note", nil, "a line of `TEXT` for the page's foot, such as the settings; repeat for more")
	})
	addPropertyFlags(cmd, &r.cohort.Properties, "add the melting temperatures tm_min and tm_max to screen_repairs.tsv", &r.cohort.Conditions)
	console.addFlags(cmd)
	return cmd
}

// check refuses the calls that can be told wrong without reading a file.
func (r *reportCall) check() error {
	if r.folder == "" || r.folder == stdoutPath {
		return usagef("a report is several files: name a folder for them with -o")
	}
	if info, err := os.Stat(r.folder); err == nil && !info.IsDir() {
		return usagef("%s is a file, and a report is several: name a folder with -o", r.folder)
	}
	if r.cohort.Properties && !r.hasPrimers() {
		return usagef("--properties are those of the repairs: give the primers that were screened, with -p or with -F and -R")
	}
	if err := r.cohort.Conditions.Check(); err != nil {
		return usagef("%w", err)
	}
	return nil
}

func (r *reportCall) hasPrimers() bool { return len(r.patterns.primers)+len(r.patterns.all()) > 0 }

// readPrimers gives the cohort the oligos of -p, -F and -R, if there are any.
func (r *reportCall) readPrimers() error {
	if !r.hasPrimers() {
		if r.patterns.reference != "" {
			r.console.warn(r.patterns.reference + " is not read: to name changes after a --reference, give the primers that were screened too, with -p or with -F and -R")
		}
		return nil
	}
	q := affix.Query{Alphabet: alphabet.DNA, Log: r.console.log}
	if err := r.patterns.load(&q); err != nil {
		return err
	}
	r.cohort.Primers = cmp.Or(q.Primers, new(panel.Panel))
	r.cohort.Primers.Oligos = slices.Concat(r.cohort.Primers.Oligos, q.Forward, q.Reverse)
	return nil
}

func (r *reportCall) run(cmd *cobra.Command, args []string) error {
	if err := r.check(); err != nil {
		return err
	}
	tables, err := r.tables(args)
	if err != nil {
		return err
	}
	guard, err := newGuard(slices.Concat(tables, r.input.lists, r.patterns.files()))
	if err != nil {
		return err
	}
	if err := r.readPrimers(); err != nil {
		return err
	}

	// A report keeps most of what it reads. By default the heap could grow to
	// twice that before the garbage is collected.
	const headroom = 60 // percent
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(headroom)
	}
	for _, path := range tables {
		if err := addTable(&r.cohort, path); err != nil {
			return err
		}
	}
	r.cohort.Version = cmd.Root().Version
	var reference *affix.Input
	if r.hasPrimers() {
		reference = r.patterns.referenceInput()
	}
	made, err := r.cohort.Report(cmd.Context(), reference)
	if err != nil {
		return err
	}
	if r.minCoverage > 0 && len(made.Assays) == 0 {
		return usagef("--min-coverage judges the assays of screen tables, and there is none: give such a table, or leave the flag out")
	}
	for _, warning := range made.Warnings {
		r.console.warn(warning)
	}
	if err := writeFolder(r.folder, made.Files, guard); err != nil {
		return err
	}
	r.console.info(words.Count(len(tables), "table") + " read, " + words.Count(len(made.Files), "file") + " written; open " +
		filepath.Join(r.folder, made.Files[0].Name))
	return r.minCoverage.check(made.Assays, r.console)
}

// tables returns the paths that args and the lists name, or else standard input.
func (r *reportCall) tables(args []string) (paths []string, err error) {
	if len(r.input.lists) == 0 {
		return filesOrStdin(args, "tables of screen, count, list or quant")
	}
	inputs, err := r.input.gather(args, r.console.log)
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
	file, err := openFile(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it is only read
	if path == stdinPath {
		path = "stdin"
	}
	return cohort.Add(path, file)
}
