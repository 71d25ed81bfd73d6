package main

import (
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set by a release build, with -ldflags "-X main.version=v1.2.3".
var version string

func newRoot(console *console) *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "seqaffix",
		Short: "Count and list the distinct stretches between two patterns",
		Long: `seqaffix finds the stretches of DNA, protein or text that start with one pattern
and end with another, such as the products of a PCR, and tells the distinct ones
from their copies. It reads FASTA, FASTQ, SAM, BAM, GenBank, EMBL and 2bit, plain
or compressed.

` + suffixOrReverse,
		Example: `  # The V4 amplicons of some 16S genes
  seqaffix list -F GTGYCAGCMGCCGCGGTAA -R GGACTACNVGGGTWTCTAAT genes.fasta

  # How many products each pair of a panel has, allowing two mismatches a primer
  seqaffix count -p primers.tsv -m 2 genome.fasta.gz

  # Where a motif occurs
  seqaffix sites -M TATAWAWR genome.fasta`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetUsageFunc(printUsage)
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(
		newCount(console),
		newList(console),
		newSites(console),
		newScreen(console),
		newQuant(console),
		newTrim(console),
		newReport(console),
		newPrimers(console),
		newDimers(console),
		newMan(),
		newWorkflow(console),
	)
	return root
}

// buildVersion names the release, or else the commit that Go recorded.
func buildVersion() string {
	name := version
	if info, ok := debug.ReadBuildInfo(); ok && name == "" {
		name = info.Main.Version
	}
	if name == "" {
		name = "(devel)"
	}
	return name + " " + runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH
}
