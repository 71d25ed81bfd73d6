package main

import (
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// A primersCall is the flags of the primers command.
type primersCall struct {
	console  *console
	patterns patternFlags
	alphabet alphabet.Alphabet
	output   outputFlags
}

func newPrimers(console *console) *cobra.Command {
	p := &primersCall{console: console, alphabet: alphabet.DNA}
	cmd := &cobra.Command{
		Use:   "primers [flags] FILE...",
		Short: "Show how a primer file was understood",
		Long: `Show the oligos of a primer file as the other commands understand them, those
without a partner too.

The columns are assay, role (forward, reverse or probe), name, sequence and pool,
with a dot for what is not known.

A reverse primer is shown 5'→3' as it was ordered, which is how -R and -p take
it. The -S of count and list is its reverse complement.`,
		Example: `  # Check an order sheet before using it
  seqaffix primers order.xlsx

  # The primers of a BED that has only their coordinates
  seqaffix primers scheme.bed --reference genome.fasta

  # A file of protein motifs
  seqaffix primers --alphabet protein motifs.txt`,
		RunE: p.run,
	}
	addFlags(cmd, inputHeading, func(f *pflag.FlagSet) {
		f.StringArrayVarP(&p.patterns.primers, "primers", "p", nil, "a primer `FILE`, named as for the other commands")
		f.StringVar(&p.patterns.reference, "reference", "", referenceUsage)
		f.Var(alphabetFlag(&p.alphabet), "alphabet", "the `KIND` of patterns: auto, dna, protein or text")
	})
	p.output.add(cmd)
	console.addFlags(cmd)
	return cmd
}

func (p *primersCall) run(cmd *cobra.Command, args []string) (err error) {
	if err := p.output.settle(cmd); err != nil {
		return err
	}
	if p.patterns.primers, err = filesOrStdin(slices.Concat(p.patterns.primers, args), "primer files"); err != nil {
		return err
	}
	if err := checkReads(p.output.path, p.patterns.files()); err != nil {
		return err
	}
	primers, err := readPanels(p.patterns.primers, p.patterns.options(p.alphabet, p.console.warn), false)
	if err != nil {
		return err
	}
	err = writeRows(p.console, &p.output, 1, report.NewOligoWriter, func(row func(*panel.Oligo) error) error {
		for i := range primers.Oligos {
			if err := row(&primers.Oligos[i]); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	summary := quantity(len(primers.Oligos), "oligo") + ", " + quantity(len(primers.Assays()), "assay")
	if unpaired := len(primers.Unpaired()); unpaired > 0 {
		summary += ", " + quantity(unpaired, "oligo") + " without a partner"
	}
	p.console.info(summary)
	return nil
}
