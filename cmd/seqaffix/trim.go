package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/trim"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/report"
)

func newTrim(console *console) *cobra.Command {
	s := &search{console: console, query: affix.Defaults(), output: outputFlags{isFolder: true}}
	level := trim.DefaultLevel
	cmd := &cobra.Command{
		Use:        "trim -o FOLDER [flags] [FILE...]",
		SuggestFor: []string{"cutadapt", "demux", "demultiplex"},
		Short:      "Write each sample's reads without primers, for DADA2 and QIIME 2",
		Long: `Write each sample's reads without their primers, and QIIME 2's manifest.tsv.

A single read goes to SAMPLE.fastq.gz, as the insert between its primers and on the
forward primer's strand. Mates are not merged. One must have each primer, and
SAMPLE_R1.fastq.gz gets the one with the forward primer, SAMPLE_R2.fastq.gz the
other. A mate that reads through loses the other primer too, and all after it.

With several assays, each has a subfolder. A folder holds one run: the files of an
earlier one are replaced or removed, once all the new ones are whole. So give all
the samples in one call; one that shares no sample with the earlier run is refused.`,
		Example: `  # Pairs of V4 reads, for DADA2
  seqaffix trim -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT -o trimmed raw/*.fastq.gz

  # A pool of samples, told apart by the tags before their primers
  seqaffix trim -p primers.tsv --tags tags.csv -o trimmed run_R1.fastq.gz run_R2.fastq.gz

  # Single reads that end before the reverse primer
  seqaffix trim -p primers.tsv --optional end -o trimmed reads.fastq.gz`,
		RunE: func(cmd *cobra.Command, args []string) error { return runTrim(cmd, args, s, level) },
	}
	s.patterns.addPrimerFlags(cmd)
	addLengthFlags(cmd, &s.query)
	addFlags(cmd, productHeading, func(f *pflag.FlagSet) { addOptionalFlag(f, &s.query) })
	s.tags.add(cmd)
	s.addCommonFlags(cmd)
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.StringVarP(&s.output.path, "output", "o", "", "the `FOLDER` for the reads, which is made if it is missing")
		f.Var(natural{to: &level, zero: -1}, "compression-level", "the level of gzip, from 1, the fastest, to 9, the smallest")
	})
	for name, usage := range map[string]string{
		"optional":    "for single reads, let the read's end stand in for a missing primer on this `SIDE`: start, end or either",
		"strand":      "the `STRAND` of the reads, or of reads 1, to keep: both; plus, which start with the forward primer; or minus",
		"max-ee":      "leave out reads with more than `X` expected errors before trimming, both mates' together (default: no limit)",
		"min-overlap": "shortest overlap of two mates that shows the length of their insert (default 10)",
	} {
		cmd.Flags().Lookup(name).Usage = usage
	}
	for _, name := range []string{"circular", "alphabet", "engine", "join"} { // one value of each makes sense here
		cmd.Flags().Lookup(name).Hidden = true
	}
	return cmd
}

func runTrim(cmd *cobra.Command, args []string, s *search, level int) error {
	folder := s.output.path
	isFileOfReads := report.FormatOf(outfile.PlainName(folder)) == report.FASTQ
	if folder == "" || folder == stdoutPath || isFileOfReads || strings.Contains(folder, sampleMark) {
		return usagef("give -o FOLDER, in which trim names each sample's files; to write one file or a pipe, use list --trim -f fastq")
	}
	if err := s.prepare(cmd, args); err != nil {
		return err
	}
	var files outfile.Set
	defer files.Discard()
	if err := files.MakeFolder(folder); err != nil { // --stats may be in it
		return err
	}
	var summary trim.Summary
	err := s.runInto(&files, func() (_ affix.Account, err error) {
		summary, err = trim.Write(cmd.Context(), s.query, trim.Options{Folder: folder, Level: level}, s.inputs, &files)
		return summary.Account, err
	})
	if err != nil {
		return err
	}
	total := summary.Account.Total()
	outcomes := []outcome{{total.WithProduct, "written"}, {total.WithoutProduct - summary.Dimers, "without a product"}}
	if summary.Dimers > 0 {
		outcomes = append(outcomes, outcome{summary.Dimers, "with nothing between the primers"})
	}
	outcomes = append(outcomes, tagOutcomes(summary.Account)...)
	s.console.info(fmt.Sprintf("%s in %s", words.Count(len(summary.Account.Samples), "sample"), folder))
	s.summarizeReads(summary.Account, summary.Settled, outcomes)
	s.console.hints(summary.Hints)
	return nil
}
