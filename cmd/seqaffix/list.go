package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/report"
)

func newList(console *console) *cobra.Command {
	s := &search{console: console, query: affix.Defaults()}
	var options affix.ListOptions
	cmd := &cobra.Command{
		Use:        "list [flags] [FILE...]",
		SuggestFor: []string{"amplicon", "pcr", "extract"},
		Short:      "List the products, where they are and how many copies each has",
		Long: `List each distinct product once, at its first copy, with its number of copies.

A copy is any stretch of one strand that starts with a prefix, ends with a suffix
and has an allowed length. --pick keeps only some copies, and by default does so
for primers on reads. Copies with equal letters are one product.

The columns are sample, record, start, end, strand, assay, prefix, suffix, length,
copies, records, prefix_mismatches, suffix_mismatches and sequence. Coordinates
are 0-based, half-open and on the plus strand.

` + suffixOrReverse,
		Example: `  # In-silico PCR, allowing two mismatches a primer but none in its last three letters
  seqaffix list -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT -m 2 --three-prime 3 genome.fasta

  # What else a panel would amplify in the host, with each primer's mismatches drawn
  seqaffix list -p primers.tsv -m 3 --evidence host.fasta

  # Where every amplicon of a panel lies, ready for tabix
  seqaffix list -p primers.tsv -o amplicons.bed.gz genome.fasta

  # Reads into variants with abundances, without the primers
  seqaffix list -p primers.tsv --trim -o variants.fasta reads.fastq.gz

  # A reference database cut down to the amplified region, with its taxonomy
  seqaffix list -p primers.tsv --trim --keep-header -o region.fasta database.fasta

  # The open reading frames of 100 codons or more
  seqaffix list -P ATG -S TAA -S TAG -S TGA --in-frame --pick outermost --min-len 303 genome.fasta

  # Counts of the 20-letter guides between two flanks
  seqaffix list -P CACCG -S GTTTT --min-len 30 --max-len 30 --trim reads.fastq.gz`,
		RunE: func(cmd *cobra.Command, args []string) error { return runList(cmd, args, s, options) },
	}
	s.addProductFlags(cmd)
	addFlags(cmd, productHeading, func(f *pflag.FlagSet) {
		f.BoolVar(&options.AllCopies, "all-copies", false, "list every copy, not each product once (default: on for bed, bed12, fastq and --flank)")
		f.BoolVar(&options.Headers, "keep-header", false, "give FASTA output each record's own header, as for cutting a database; implies --all-copies, and by default --pick best")
		f.BoolVar(&options.Trim, "trim", false, "list the insert between the two sites; length limits apply before trimming")
		f.BoolVar(&options.Force, "force", false, "list a record even past 10 million rows or 10 billion letters")
	})
	s.addCommonFlags(cmd, report.BED, report.BED12, report.FASTA, report.FASTQ)
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.BoolVar(&options.Evidence, "evidence", false, "add the columns prefix_site, suffix_site and probe_site, drawn as by screen; "+
			"band, the length with the primers' tails; and description, the header after the name")
	})
	addProbeFlag(cmd, &s.query)
	addMatrixFlags(cmd, &s.query.Scoring)
	s.output.addNoSequence(cmd)
	addFlankFlag(cmd, &s.query)
	return cmd
}

func runList(cmd *cobra.Command, args []string, s *search, options affix.ListOptions) error {
	if err := s.prepare(cmd, args); err != nil {
		return err
	}
	format := s.output.Format
	if !cmd.Flags().Changed("all-copies") {
		options.AllCopies = format.IsBED() || format == report.FASTQ || options.Headers || s.query.Flank > 0
	}
	switch {
	case options.Headers && format != report.FASTA && format != report.FASTQ:
		return usagef("--keep-header has nothing to change in %s, since only FASTA and FASTQ have headers: add -f fasta", format)
	case options.Evidence && !format.IsTable():
		return usagef("%s has no place for the columns of --evidence: write a table, as tsv, csv or jsonl", format)
	case s.query.ProbeMismatches != 0 && !s.query.RequireProbe && !options.Evidence:
		return usagef("--probe-mismatches is for probes, which list seeks only under --require-probe or --evidence: add one of those")
	case options.Trim && format == report.BED12:
		return usagef("bed12 shows the two sites, which --trim cuts off: leave out --trim, or use -f bed")
	case s.query.Flank > 0 && !options.AllCopies:
		return usagef("--flank lists every copy, since each has flanks of its own: leave out --all-copies=false")
	case options.Headers && !options.AllCopies:
		return usagef("--keep-header lists every copy, so that each record keeps its own header: leave out --all-copies=false")
	}
	s.output.KeepHeader, s.output.Evidence = options.Headers, options.Evidence
	options.NoSequence = s.output.NoSequence || format.IsBED()
	options.Qualities, options.SiteLengths = format == report.FASTQ, format == report.BED12

	var summary affix.Summary
	err := runSearch(s, report.NewProductWriter, func(row func(*affix.Product) error) (_ affix.Account, err error) {
		summary, err = affix.List(cmd.Context(), s.query, options, s.inputs, row)
		return summary.Account, err
	})
	switch {
	case err != nil:
		return err
	case options.AllCopies:
		s.summarize(summary, "product copy")
	default:
		s.summarize(summary, "product")
	}
	return nil
}
