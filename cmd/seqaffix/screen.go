package main

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/report"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

func newScreen(console *console) *cobra.Command {
	s := &search{
		console:  console,
		patterns: patternFlags{measuresAmplicons: true},
		query:    screen.Defaults(),
	}
	var failOn gate
	var targets targetFlags
	cmd := &cobra.Command{
		Use:        "screen [flags] [FILE...]",
		SuggestFor: []string{"coverage", "dropouts"},
		Short:      "Say which assays work on which sequences, and why the others do not",
		Long: `Give a verdict on each assay in each record, or with --by sample in each sample.
Reads are screened by sample, with --indels unless -m is given, and get the best verdict
that a twentieth of them reach. The best of an assay's alternative primers decides.

  exact      a product with no mismatch; a probe, if any, matches exactly inside it
  mismatch   a product, but only with mismatches
  no-data    the sequence cannot tell: Ns or its end lie where a site should be
  fail       the target is there, and gives no product; the reason is forward, reverse,
             both, three-prime, probe, too-long, too-short or orientation
  not-found  no trace of the target: it may be absent, cut off or too divergent

Each oligo's site is shown 5'→3', as in ....A..--...t..??: a dot is a match, a capital
a substitution, - a deletion, a small letter an insertion, ? beyond the record's end.

Give a --reference: each record is aligned to it, which tells a lost site from one that
the record does not reach. A tiling scheme's BED does nearly as well. Where nothing
places an amplicon, the summary gives its coverage as a range.

Say what the assays should amplify with --target, and what not with --non-targets, for
each one's sensitivity and specificity, and the groups that cross-react.

` + suffixOrReverse,
		Example: `  # Which amplicons of a tiling scheme drop out on which genomes
  seqaffix screen -p primer.bed genomes.fasta -o screen.tsv

  # The coverage of the 16S V4 primers
  seqaffix screen -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT genes.fasta > v4.tsv

  # Do the assays find measles, and spare its relatives and the host?
  seqaffix screen -p qpcr.tsv --metadata viruses.tsv --group-by virus --target measles \
      --non-targets human.fa.gz viruses.fasta -o screen.tsv

  # Exit with 3 if a qPCR assay fails on any draft assembly
  seqaffix screen -p qpcr.tsv --reference ref.fasta --by sample --fail-on fail *.fna`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if slices.Contains(failOn, crossReaction) && !targets.areGiven() {
				return usagef("--fail-on cross-reaction is about non-targets, and there are none: give --target, --targets or --non-targets")
			}
			options, err := targets.prepare(s, cmd, args)
			if err != nil {
				return err
			}
			var summary screen.Summary
			err = runSearch(s, report.NewScreenWriter, func(row func(*screen.Result) error) (_ affix.Account, err error) {
				summary, err = screen.Run(cmd.Context(), s.query, options, s.inputs, row)
				return summary.Account, err
			})
			if err == nil {
				summarizeScreen(console, summary, s.patterns.reference != "")
				s.summarizeReads(summary.Account, summary.Settled, withAndWithout(summary.Account, "product"))
			}
			return failOn.check(summary, err, console)
		},
	}
	s.patterns.addPrimerFlags(cmd)
	cmd.Flags().Lookup("reference").Usage = "a sequence `FILE` on which the assays work, to tell where lost sites should be; " +
		"a primer BED's coordinates refer to it"
	addLengthFlags(cmd, &s.query)
	cmd.Flags().Lookup("min-len").Usage = "shortest product, primers included (default: the two end to end)"
	cmd.Flags().Lookup("max-len").Usage = "longest product, primers included; 0 is no limit (default: 5000, or twice an amplicon that a BED or --reference shows to be longer)"
	addFlags(cmd, productHeading, func(f *pflag.FlagSet) {
		f.Var(newChoice(&s.query.By, []option[model.Scope]{{"record", affix.ByRecord}, {"sample", affix.BySample}}),
			"by", "the `SCOPE` of a verdict: record, or sample for draft assemblies (default: sample for FASTQ, SAM and BAM, else record)")
		addSizeFlag(f, &s.query)
	})
	s.groups.add(cmd)
	targets.add(cmd)
	s.addCommonFlags(cmd)
	addProbeFlag(cmd, &s.query)
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.Var(failOn.flag(), "fail-on", "exit with 3 if any target is fail, not-found or this `VERDICT`: fail, not-found, mismatch or no-data; "+
			"or with cross-reaction, if a non-target has a product; repeat for more")
	})
	return cmd
}
