package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/quant"
	"github.com/seqaffix/seqaffix/pkg/report"
)

func newQuant(console *console) *cobra.Command {
	s := &search{console: console, query: affix.Defaults()}
	var columns panel.Columns
	var options quant.Options
	cmd := &cobra.Command{
		Use:        "quant --library FILE [flags] [FILE...]",
		SuggestFor: []string{"guides", "barcodes", "mageck"},
		Short:      "Count the reads of each guide, shRNA or barcode of a library",
		Long: `Count the reads that hold each entry of a library of known sequences.

An entry may lie anywhere in a read, on either strand, unless -P, -S or --offset
fix its place. A read counts once, for the sequence with the fewest substitutions.
Of tied sequences that overlap, the one with the sample's commonest flanks counts.
Mates count once, and an entry may lie in either.

The columns are sample, name, gene, sequence and reads, in the library's order and
with zeros. -f matrix writes MAGeCK's count table, with a column for each sample.`,
		Example: `  # The count table of a CRISPR screen, for mageck test
  seqaffix quant --library guides.csv -f matrix -o counts.txt day0.fastq.gz day21.fastq.gz

  # Guides after the end of the U6 promoter, with one wrong letter allowed in each
  seqaffix quant --library guides.csv -P GAAACACCG -m 1 --library-mismatches 1 reads.fastq.gz

  # Barcodes at the very start of each read
  seqaffix quant --library barcodes.tsv --offset 0 --strand plus reads.fastq.gz`,
		RunE: func(cmd *cobra.Command, args []string) error { return runQuant(cmd, args, s, options, columns) },
	}
	addFlags(cmd, patternHeading, func(f *pflag.FlagSet) {
		f.StringVar(&s.library, "library", "", "the `FILE` of sequences to count, with their names and genes")
		addColumnsFlag(f, &columns)
		f.Var(natural{to: &options.Mismatches}, "library-mismatches", "substitutions allowed in an entry")
		f.Var(natural{to: &options.Offset}, "offset", "how many letters of a read come before its entry (default: any number)")
	})
	s.patterns.addAffixFlags(cmd)
	s.addCommonFlags(cmd, report.Matrix)
	s.output.addNoSequence(cmd)
	addFlags(cmd, inputHeading, func(f *pflag.FlagSet) {
		addSizeFlag(f, &s.query)
	})
	for name, usage := range map[string]string{
		"columns":    "which column of the library is which, by heading or number from 1, as in name=id,sequence=3,gene=4",
		"prefix":     "the flank just before an entry; repeat for more",
		"suffix":     "the flank just after it, read on the same strand; repeat for more",
		"mismatches": "substitutions allowed in each flank, or with --indels, edits",
		"join":       "keep a pair that does not merge, and seek its entry in each mate; =false leaves it out",
		"indels":     "let -m count insertions and deletions in the flanks too",
	} {
		cmd.Flags().Lookup(name).Usage = usage
	}
	for _, name := range []string{"circular", "alphabet", "anneal", "engine"} { // one value of each makes sense here
		cmd.Flags().Lookup(name).Hidden = true
	}
	return cmd
}

func runQuant(cmd *cobra.Command, args []string, s *search, options quant.Options, columns panel.Columns) (err error) {
	if s.library == "" {
		return usagef("nothing to count: give --library FILE")
	}
	if err := s.prepare(cmd, args); err != nil {
		return err
	}
	options.AtOffset = cmd.Flags().Changed("offset")
	options.Library, err = readLibrary(s.library, panel.Options{Columns: columns, Log: s.console.log})
	if err != nil {
		return err
	}
	var summary quant.Summary
	err = runSearch(s, report.NewQuantWriter, func(row func(*quant.Count) error) (_ affix.Account, err error) {
		summary, err = quant.Run(cmd.Context(), s.query, options, s.inputs, row)
		return summary.Account, err
	})
	if err != nil {
		return err
	}
	entries := int64(len(options.Library))
	s.console.info(fmt.Sprintf("%s in %s; %s (%s) never seen", words.Count(entries, "entry"), words.Count(summary.Samples, "sample"),
		words.Number(summary.Unseen), words.Percent(int64(summary.Unseen), entries)))
	s.summarizeReads(summary.Account, summary.Settled, []outcome{{summary.Assigned, "assigned"}, {summary.Tied, "tied"}, {summary.Unassigned, "unassigned"}})
	s.console.hints(summary.Hints)
	return nil
}

func readLibrary(path string, options panel.Options) ([]panel.Entry, error) {
	if path == stdinPath {
		return panel.ReadLibrary(os.Stdin, tableName(path), options)
	}
	if _, err := statFile(path); err != nil {
		return nil, err
	}
	return panel.ReadLibraryFile(path, options)
}
