package main

import (
	"cmp"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/sysmem"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The flags of this file write straight into a Query. What a field holds when
// its flag is added is that flag's default.

func addLengthFlags(cmd *cobra.Command, q *affix.Query) {
	addFlags(cmd, productHeading, func(f *pflag.FlagSet) {
		f.Var(natural{to: &q.MinLen, zero: 1}, "min-len",
			"shortest product, patterns included (default: two primers end to end, or the longer of prefix and suffix)")
		f.Var(natural{to: &q.MaxLen, zero: affix.NoLimit}, "max-len",
			"longest product, patterns included; 0 is no limit (default: for primers 5000, or twice an amplicon that a BED or --reference shows to be longer; else no limit)")
	})
}

func addPairFlags(cmd *cobra.Command, q *affix.Query) {
	addFlags(cmd, productHeading, func(f *pflag.FlagSet) {
		f.Var(newChoice(&q.By, []option[model.Scope]{{"record", affix.ByRecord}, {"sample", affix.BySample}, {"all", affix.ByAll}}),
			"by", "the `SCOPE` in which products are distinct: record, sample or all (default: sample for FASTQ, SAM and BAM, else record)")
		addSizeFlag(f, q)
		f.BoolVar(&q.AllPairs, "all-pairs", false, "keep the copies of all of an assay's alternative primers, not only the best at each locus")
		f.BoolVar(&q.Multiplex, "multiplex", false, "also pair every two primers of a pool, and each with itself")
	})
}

func addPickFlags(cmd *cobra.Command, q *affix.Query) {
	addFlags(cmd, productHeading, func(f *pflag.FlagSet) {
		f.Var(newChoice(&q.Pick, stringers(affix.PickAll, affix.PickBest, affix.PickApart, affix.PickNearest, affix.PickInnermost, affix.PickOutermost)),
			"pick", "the `RULE` for which copies count: all; best, one in each record; apart, the best that do not overlap; nearest, each prefix to "+
				"its first suffix; innermost or outermost, the shortest or longest of those to each suffix (default: apart for primers on reads, else all)")
		f.BoolVar(&q.InFrame, "in-frame", false, "pass over suffixes that give a length not divisible by 3; needs --pick nearest, innermost or outermost")
		addOptionalFlag(f, q)
		f.BoolVar(&q.Whole, "whole", false, "take no patterns, and count each record as one copy, as for reads whose primers are gone")
		f.BoolVar(&q.RequireProbe, "require-probe", false, "keep only the copies in which a probe of their assay binds, if it has one")
	})
}

func addOptionalFlag(f *pflag.FlagSet, q *affix.Query) {
	f.Var(newChoice(&q.Optional, []option[model.Optional]{{"start", affix.OptionalStart}, {"end", affix.OptionalEnd}, {"either", affix.OptionalEither}}),
		"optional", "let the record's end stand in for a missing site on this `SIDE`: start, end or either; that side's pattern may be left out")
}

func addSizeFlag(f *pflag.FlagSet, q *affix.Query) {
	f.VarPF(unless{&q.IgnoreSizes}, "size-in", "",
		"count a record as the N reads that ;size=N or OBITools' count in its header stands for; =false counts it once").NoOptDefVal = "true"
}

func addMatchFlags(cmd *cobra.Command, q *affix.Query) {
	addFlags(cmd, matchHeading, func(f *pflag.FlagSet) {
		f.VarP(natural{to: &q.Mismatches}, "mismatches", "m", "substitutions allowed in each site, or with --indels, edits")
		f.BoolVar(&q.Indels, "indels", false, "let -m count insertions and deletions too, as long reads need; copies are then enumerated, so set --max-len")
		f.Var(natural{to: &q.ThreePrime}, "three-prime", "allow no mismatch in the last N letters of a pattern, or the first N of a suffix")
		f.Var(natural{to: &q.FivePrime}, "five-prime", "allow no mismatch in the first N letters of a pattern, or the last N of a suffix")
		f.Var(natural{to: &q.Anneal, zero: affix.WholePrimers}, "anneal",
			"use only the last N letters of each primer; 0 is all (default: all but a well-known 5' tail, such as Illumina's or M13)")
		f.Var(natural{to: &q.MaxAmbiguous}, "max-ambiguous", "ambiguous letters, such as N, forgiven in each site; the rest are mismatches")
		f.Var(newChoice(&q.Strand, []option[affix.Strand]{{"both", affix.Both}, {"plus", affix.Plus}, {"minus", affix.Minus}}),
			"strand", "the `STRAND` of DNA to search: both, plus or minus")
		f.VarPF(topologyFlag{&q.Topology}, "circular", "",
			"let matches cross the origin of every record, or with =false of none (default: of those that their header, their format or a primer BED shows to be circles)").NoOptDefVal = "true"
		f.Var(alphabetFlag(&q.Alphabet), "alphabet", "the `KIND` of sequences: auto, dna, protein or text")
	})
}

func addProbeFlag(cmd *cobra.Command, q *affix.Query) {
	addFlags(cmd, matchHeading, func(f *pflag.FlagSet) {
		f.Var(natural{to: &q.ProbeMismatches, zero: affix.ExactProbes}, "probe-mismatches", "mismatches allowed in a probe's site (default: as -m)")
	})
}

func addMatrixFlags(cmd *cobra.Command, s *affix.Scoring) {
	addFlags(cmd, matchHeading, func(f *pflag.FlagSet) {
		f.Var(positive(&s.PValue), "p-value", "the highest p-value `P` of a matrix's site (default: 1e-4, or for a matrix too short for that, its best word's)")
		f.Var(positive(&s.Pseudocount), "pseudocount", "the count `K` that is added to each position of a matrix (default: 0.1)")
		f.Var(positive(&s.Background), "background", "the share of `GC` in the random sequence that a matrix is scored against (default: 0.5)")
	})
}

func addFlankFlag(cmd *cobra.Command, q *affix.Query) {
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.Var(natural{to: &q.Flank}, "flank", "add up to N letters on each side, as the columns before and after, or in FASTA in lower case")
	})
}

func alphabetFlag(to *alphabet.Alphabet) pflag.Value {
	return newChoice(to, stringers(alphabet.Auto, alphabet.DNA, alphabet.Protein, alphabet.Text))
}

// A topologyFlag is a switch that, left alone, lets each header decide.
type topologyFlag struct{ to *model.Topology }

func (f topologyFlag) Set(text string) error {
	circular, err := strconv.ParseBool(text)
	if err != nil {
		return usagef("use true or false")
	}
	*f.to = affix.Linear
	if circular {
		*f.to = affix.Circular
	}
	return nil
}
func (f topologyFlag) String() string { return "" }
func (f topologyFlag) Type() string   { return "bool" }

func addRunFlags(cmd *cobra.Command, q *affix.Query) {
	addFlags(cmd, runHeading, func(f *pflag.FlagSet) {
		f.VarP(natural{to: &q.Threads}, "threads", "j", "threads to use (default: all that the machine, container or SLURM job has)")
		f.Var((*byteSize)(&q.MaxMemory), "max-memory",
			"refuse a record's index or rows that need more, such as 4G, and warn if other things do; 0 is no limit (default: what the machine, container or SLURM job has)")
		f.Var(newChoice(&q.Engine, []option[model.Engine]{{"auto", affix.Auto}, {"tree", affix.Tree}, {"scan", affix.Scan}}),
			"engine", "the `METHOD`: auto, tree or scan; all give the same output, but scan is quadratic on long repeats")
	})
}

// claimResources fills in the defaults of the flags of addRunFlags, and holds
// the Go runtime to them.
func claimResources(cmd *cobra.Command, q *affix.Query) {
	available := runtime.GOMAXPROCS(0)
	if q.Threads == 0 {
		q.Threads = min(available, cmp.Or(slurmCPUs(), available))
	}
	q.Threads = min(q.Threads, maxThreads)
	if procs := min(q.Threads, runtime.NumCPU()); procs != available {
		runtime.GOMAXPROCS(procs)
	}

	if !cmd.Flags().Changed("max-memory") {
		q.MaxMemory = sysmem.Limit()
		if granted := slurmMemory(); granted > 0 && (q.MaxMemory == 0 || granted < q.MaxMemory) {
			q.MaxMemory = granted
		}
	}
	limitHeap(q.MaxMemory)
}

// limitHeap holds the Go runtime within the enforced limits, and within maxMemory unless that is 0.
func limitHeap(maxMemory int64) {
	limit := sysmem.Room()
	if maxMemory > 0 {
		limit = min(limit, maxMemory)
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		// Left alone, the collector lets the heap grow to twice what is live. Under
		// the floor it would do nothing but collect.
		const floor = 64 << 20
		debug.SetMemoryLimit(max(limit/10*9, floor))
	}
}

// maxThreads keeps a slip such as -j 100000 from taking buffers for that many.
const maxThreads = 1024
