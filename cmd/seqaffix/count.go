package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/report"
)

func newCount(console *console) *cobra.Command {
	s := &search{console: console, query: affix.Defaults()}
	cmd := &cobra.Command{
		Use:        "count [flags] [FILE...]",
		SuggestFor: []string{"stats"},
		Short:      "Count each pair's distinct products and their copies",
		Long: `Count the distinct products of each pair of patterns, and their copies. They are
counted without being listed, so billions take no longer than a few. The exceptions
are alternative primers, a primer paired with itself and --indels: each copy is then
looked at, which in a repeat is quadratic unless --max-len bounds it.

A copy is any stretch of one strand that starts with a prefix, ends with a suffix
and has an allowed length. --pick keeps only some copies, and by default does so
for primers on reads. Copies with equal letters are one product.

The columns are sample, record, assay, prefix, suffix, distinct, copies and records.
With -M, the assay is a motif, its copies are its sites, and distinct counts their
different sequences.

` + suffixOrReverse,
		Example: `  # Copies of the 16S V4 amplicon in each genome, and how many of them differ
  seqaffix count -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT --by sample *.fasta.gz

  # The products that a pool of primers would give, intended or not
  seqaffix count -p primers.tsv --multiplex -m 2 genome.fasta

  # Every stretch from ATG to TAA or TGA, of any length
  seqaffix count -P ATG -S TAA -S TGA genome.fasta`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if s.query.ProbeMismatches != 0 && !s.query.RequireProbe {
				return usagef("--probe-mismatches is for probes, which count seeks only under --require-probe: add that flag")
			}
			if err := s.prepare(cmd, args); err != nil {
				return err
			}
			var summary affix.Summary
			err := runSearch(s, report.NewTallyWriter, func(row func(*affix.Tally) error) (_ affix.Account, err error) {
				summary, err = affix.Count(cmd.Context(), s.query, s.inputs, row)
				return summary.Account, err
			})
			switch {
			case err != nil:
			case len(s.query.Motifs) > 0:
				s.summarize(summary, "distinct site")
			default:
				s.summarize(summary, "product")
			}
			return err
		},
	}
	s.addProductFlags(cmd)
	s.patterns.addMotifFlags(cmd, &s.query)
	s.addCommonFlags(cmd)
	addProbeFlag(cmd, &s.query)
	addMatrixFlags(cmd, &s.query.Scoring)
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.BoolVar(&s.query.SkipZeros, "skip-zeros", false, "leave out the rows with no copy")
	})
	return cmd
}
