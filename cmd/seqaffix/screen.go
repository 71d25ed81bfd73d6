package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/report"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

func newScreen(console *console) *cobra.Command {
	s := &search{
		console:  console,
		patterns: patternFlags{placesAssays: true},
		query:    affix.Query{Mismatches: 2, ThreePrime: 3, By: affix.ByRecord},
	}
	var failOn gate
	cmd := &cobra.Command{
		Use:        "screen [flags] [FILE...]",
		SuggestFor: []string{"coverage", "dropouts"},
		Short:      "Say which assays work on which sequences, and why the others do not",
		Long: `Give a verdict on each assay in each record, or with --by sample in each sample.
The best of an assay's alternative primers decides.

  exact     a product with no mismatch; a probe, if any, matches exactly inside it
  mismatch  a product, but only with mismatches
  no-data   the sequence cannot tell: Ns or its end lie where a site should be
  fail      no product; the reason is forward, reverse, both, three-prime, probe,
            too-long, too-short or orientation

Each oligo's site is shown 5'→3', as in ....A..--...t..??: a dot is a match, a capital
a substitution, - a deletion, a small letter an insertion, ? beyond the record's end.

A primer BED or --reference says where a lost site should be. Without either, Ns or
the record's end anywhere within --max-len of its partner make it no-data.

` + suffixOrReverse,
		Example: `  # Which amplicons of a tiling scheme drop out on which genomes
  seqaffix screen -p primer.bed genomes.fasta -o screen.tsv

  # The coverage of the 16S V4 primers
  seqaffix screen -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT genes.fasta > v4.tsv

  # Exit with 3 if a qPCR assay fails on any draft assembly
  seqaffix screen -p qpcr.tsv --reference ref.fasta --by sample --fail-on fail *.fna`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := s.prepare(cmd, args); err != nil {
				return err
			}
			options := screen.Options{Reference: s.reference()}
			summary, err := runSearch(s, report.NewScreenWriter, func(row func(*screen.Result) error) (screen.Summary, error) {
				return screen.Run(cmd.Context(), s.query, options, s.inputs, row)
			})
			if err == nil {
				summarizeScreen(console, summary)
			}
			return failOn.check(summary, err)
		},
	}
	s.patterns.addPrimerFlags(cmd)
	cmd.Flags().Lookup("reference").Usage = "a FASTA `FILE` on which the assays work, to tell where lost sites should be; " +
		"a primer BED's coordinates refer to it"
	addLengthFlags(cmd, &s.query)
	cmd.Flags().Lookup("min-len").Usage = "shortest product, primers included (default: the two end to end)"
	cmd.Flags().Lookup("max-len").Usage = "longest product, primers included; 0 is no limit (default 5000)"
	addFlags(cmd, productHeading, func(f *pflag.FlagSet) {
		f.Var(newChoice(&s.query.By, []option[affix.Scope]{{"record", affix.ByRecord}, {"sample", affix.BySample}}),
			"by", "the `SCOPE` of a verdict: record, or sample for draft assemblies")
	})
	s.addCommonFlags(cmd)
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.Var(newChoice(&failOn.level, stringers(screen.Fail, screen.Mismatch)),
			"fail-on", "exit with 3 on this `VERDICT`: fail, or mismatch for either; never on no-data")
	})
	return cmd
}

// reference returns the --reference, unless it is a pipe that a primer BED may
// have drained. The BED's coordinates then do most of its work.
func (s *search) reference() *affix.Input {
	path := s.patterns.reference
	if path == "" {
		return nil
	}
	isBED := s.query.Primers != nil && slices.ContainsFunc(s.query.Primers.Oligos, func(o panel.Oligo) bool { return o.Chrom != "" })
	if info, err := statFile(path); isBED && err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		s.console.note("the reference is a pipe, so the BED's coordinates alone place the assays; give it as a file to use its sequence too")
		return nil
	}
	return &affix.Input{Path: path}
}

// A gate is the flag --fail-on. At the level Exact, it is off.
type gate struct{ level screen.Verdict }

// check returns the command's error, given the run's.
func (g gate) check(summary screen.Summary, err error) error {
	cutShort := errors.Is(err, syscall.EPIPE)
	if g.level == screen.Exact || err != nil && !cutShort {
		return err
	}
	var rows int64
	var assays []string
	for _, c := range summary.Assays {
		n := c.Fail
		if g.level == screen.Mismatch {
			n += c.Mismatch
		}
		if n > 0 {
			rows, assays = rows+n, append(assays, c.Assay)
		}
	}
	switch {
	case len(assays) == 1:
		return &exitError{exitGate, fmt.Errorf("--fail-on %s: tripped by %s of %s", g.level, quantity(rows, "row"), assays[0])}
	case len(assays) > 1:
		return &exitError{exitGate, fmt.Errorf("--fail-on %s: tripped by %s of %s, such as %s", g.level, quantity(rows, "row"), quantity(len(assays), "assay"), assays[0])}
	case cutShort: // which would otherwise pass for success
		return fmt.Errorf("--fail-on %s: the output was closed before all the input was judged", g.level)
	}
	return nil
}

// mostAssaysShown keeps the summary of a large panel on one screen.
const mostAssaysShown = 20

func summarizeScreen(console *console, summary screen.Summary) {
	var all screen.Coverage
	guessed := false
	for _, c := range summary.Assays {
		all.Exact, all.Mismatch, all.NoData, all.Fail = all.Exact+c.Exact, all.Mismatch+c.Mismatch, all.NoData+c.NoData, all.Fail+c.Fail
		guessed = guessed || c.NoData+c.Fail > 0 && !c.Located
	}
	message := fmt.Sprintf("%s on %s, %s, %s: %d exact, %d mismatch, %d no-data, %d fail",
		quantity(len(summary.Assays), "assay"), quantity(summary.Samples, "sample"), quantity(summary.Records, "record"),
		quantity(summary.Letters, "letter"), all.Exact, all.Mismatch, all.NoData, all.Fail)
	if summary.Records > 0 {
		message += "\n" + coverageTable(summary.Assays)
	}
	console.info(message)
	if guessed {
		console.info("hint: to tell no-data from fail more sharply, give a --reference on which the assays work")
	}
}

// coverageTable lists all of a small panel. Of a large one it lists the worst
// assays, and sums up the rest.
func coverageTable(assays []screen.Coverage) string {
	var rest []screen.Coverage
	flawless := func(c screen.Coverage) bool { return c.Mismatch+c.NoData+c.Fail == 0 }
	total := len(assays)
	if total > mostAssaysShown {
		assays = slices.DeleteFunc(slices.Clone(assays), flawless)
		slices.SortStableFunc(assays, func(a, b screen.Coverage) int {
			return cmp.Or(cmp.Compare(failing(b), failing(a)), cmp.Compare(b.Mismatch, a.Mismatch), cmp.Compare(b.NoData, a.NoData))
		})
		shown := min(len(assays), mostAssaysShown)
		assays, rest = assays[:shown], assays[shown:]
	}
	var b strings.Builder
	table := tabwriter.NewWriter(&b, 0, 0, 2, ' ', tabwriter.AlignRight)
	if len(assays) > 0 {
		fmt.Fprintln(table, "coverage\texact\tmismatch\tno-data\tfail\t  assay")
	}
	for _, c := range assays {
		fmt.Fprintf(table, "%s\t%d\t%d\t%d\t%d\t  %s\n", coverage(c), c.Exact, c.Mismatch, c.NoData, c.Fail, c.Assay)
	}
	_ = table.Flush() // a Builder does not fail
	if len(rest) > 0 {
		fmt.Fprintf(&b, "  and %s with no lower coverage; seqaffix report shows them all\n", quantity(len(rest), "assay"))
	}
	if n := total - len(assays) - len(rest); n > 0 {
		fmt.Fprintf(&b, "  %s exact throughout\n", quantity(n, "assay"))
	}
	return b.String()
}

// failing returns the share of failures among the verdicts other than no-data.
func failing(c screen.Coverage) float64 {
	return float64(c.Fail) / float64(max(1, c.Exact+c.Mismatch+c.Fail))
}

// coverage returns the share of products among the verdicts other than no-data.
// It rounds down, so that 100% means all.
func coverage(c screen.Coverage) string {
	works := c.Exact + c.Mismatch
	if works+c.Fail == 0 {
		return "unknown"
	}
	permille := 1000 * works / (works + c.Fail)
	return fmt.Sprintf("%d.%d%%", permille/10, permille%10)
}
