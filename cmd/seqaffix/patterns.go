package main

import (
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// patternFlags are the flags that say what to look for.
type patternFlags struct {
	prefixes, suffixes, forward, reverse, motifs sources

	primers   []string // files
	reference string
	// keepUnpaired accepts a primer that has no partner, for a command that seeks each alone.
	keepUnpaired bool
	// placesAssays is for a command that has a use for the reference even with no primer BED.
	placesAssays bool
	// ways are the sets of flags that the command offers, for the message on giving none.
	ways []string
}

// sources are patterns and files of patterns, in the order of the command line.
type sources []source

type source struct {
	text   string
	isFile bool
}

// A typedFlag adds a pattern to its sources, commas and all.
type typedFlag struct{ to *sources }

func (f typedFlag) Set(text string) error {
	*f.to = append(*f.to, source{text: text})
	return nil
}
func (f typedFlag) String() string        { return "" }
func (f typedFlag) Type() string          { return "PATTERN" }
func (f typedFlag) completions() []string { return nil }

func (s *sources) addFile(path string) error {
	*s = append(*s, source{text: path, isFile: true})
	return nil
}

func (p *patternFlags) addPrimerFlags(cmd *cobra.Command) {
	p.ways = append(p.ways, "-F with -R", "-p FILE")
	addFlags(cmd, patternHeading, func(f *pflag.FlagSet) {
		f.VarP(typedFlag{&p.forward}, "forward", "F", "a forward primer, 5'→3' as ordered; repeat for more")
		f.VarP(typedFlag{&p.reverse}, "reverse", "R", "a reverse primer, 5'→3' as ordered; repeat for more")
		f.StringArrayVarP(&p.primers, "primers", "p", nil, "a `FILE` of primers: a table, an order sheet, FASTA or a primer BED")
		f.StringVar(&p.reference, "reference", "", referenceUsage)
	})
}

const referenceUsage = "the FASTA `FILE` that a primer BED's coordinates refer to"

func (p *patternFlags) addAffixFlags(cmd *cobra.Command) {
	p.ways = append(p.ways, "-P with -S")
	addFlags(cmd, patternHeading, func(f *pflag.FlagSet) {
		f.VarP(typedFlag{&p.prefixes}, "prefix", "P", "how a product starts; repeat for more; '' is any start")
		f.VarP(typedFlag{&p.suffixes}, "suffix", "S", "how it ends, read on the same strand; repeat for more; '' is any end")
		f.Func("prefix-file", "a `FILE` of prefixes: a list, or any primer file", p.prefixes.addFile)
		f.Func("suffix-file", "a `FILE` of suffixes, likewise", p.suffixes.addFile)
	})
}

func (p *patternFlags) addMotifFlags(cmd *cobra.Command) {
	p.ways = append(p.ways, "-M PATTERN", "--motif-file FILE")
	addFlags(cmd, patternHeading, func(f *pflag.FlagSet) {
		f.VarP(typedFlag{&p.motifs}, "motif", "M", "a motif in IUPAC codes or PROSITE style; repeat for more")
		f.Func("motif-file", "a `FILE` of motifs: a list, or any primer file", p.motifs.addFile)
	})
}

func (p *patternFlags) all() sources {
	return slices.Concat(p.prefixes, p.suffixes, p.forward, p.reverse, p.motifs)
}

// files returns the paths of all that load reads.
func (p *patternFlags) files() []string {
	paths := slices.Clone(p.primers)
	for _, s := range p.all() {
		if s.isFile {
			paths = append(paths, s.text)
		}
	}
	if p.reference != "" {
		paths = append(paths, p.reference)
	}
	return paths
}

// check refuses the calls that can be told wrong without reading a file.
// Package affix judges the rest.
func (p *patternFlags) check() error {
	switch {
	case len(p.all())+len(p.primers) == 0:
		return usagef("nothing to look for: give %s", orList(p.ways))
	case len(p.forward) > 0 && len(p.suffixes) > 0, len(p.prefixes) > 0 && len(p.reverse) > 0:
		return usagef("-F goes with -R, and -P with -S\n%s", suffixOrReverse)
	}
	return nil
}

// load puts the patterns into q, whose Alphabet and Multiplex must be set.
func (p *patternFlags) load(q *affix.Query, warn func(string)) (err error) {
	if onlyReference := len(p.files()) == 1 && p.reference != ""; onlyReference && !p.placesAssays {
		warn(p.reference + " is not read: --reference only gives a primer BED its sequences. Files to search take no flag")
	}
	options := p.options(q.Alphabet, warn)
	for _, kind := range []struct {
		from sources
		to   *[]panel.Oligo
	}{
		{p.prefixes, &q.Prefixes}, {p.suffixes, &q.Suffixes},
		{p.forward, &q.Forward}, {p.reverse, &q.Reverse}, {p.motifs, &q.Motifs},
	} {
		if *kind.to, err = kind.from.oligos(options); err != nil {
			return err
		}
	}
	for _, typed := range [][]panel.Oligo{q.Forward, q.Reverse} {
		if err := removeMarks(typed, warn); err != nil {
			return withHint(err, typedPatternHint(p.all()))
		}
	}
	if len(p.primers) > 0 {
		options.Alphabet = alphabet.DNA
		q.Primers, err = readPanels(p.primers, options, !p.keepUnpaired && !q.Multiplex)
	}
	return err
}

func (p *patternFlags) options(a alphabet.Alphabet, warn func(string)) panel.Options {
	return panel.Options{Reference: localPath(p.reference), Alphabet: a, Warn: warn}
}

func (s sources) oligos(options panel.Options) ([]panel.Oligo, error) {
	var oligos []panel.Oligo
	for _, source := range s {
		if !source.isFile {
			oligos = append(oligos, panel.Patterns(source.text)...)
			continue
		}
		file, err := readPanel(source.text, options)
		if err != nil {
			return nil, err
		}
		oligos = append(oligos, file.Oligos...)
	}
	return oligos, nil
}

// readPanels joins primer files into one panel. No assay may be in two of them,
// where its primers would pass for alternatives.
func readPanels(paths []string, options panel.Options, needPairs bool) (*panel.Panel, error) {
	joined := &panel.Panel{}
	fileOf := map[string]int{}
	for i, path := range paths {
		file, err := readPanel(path, options)
		if err != nil {
			return nil, err
		}
		if needPairs {
			if err := file.CheckPairs(); err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			warnOfLoneProbes(path, file.Unpaired(), options.Warn)
		}
		if len(paths) == 1 {
			return file, nil
		}
		for _, o := range file.Oligos {
			if first, ok := fileOf[o.Assay]; ok && first != i && o.Assay != "" {
				return nil, fmt.Errorf("assay %s is in both %s and %s: rename one, or join the files", o.Assay, paths[first], path)
			}
			fileOf[o.Assay] = i
		}
		joined.Oligos = append(joined.Oligos, file.Oligos...)
	}
	return joined, nil
}

// warnOfLoneProbes takes the oligos that are in no assay, once those can only be probes.
func warnOfLoneProbes(path string, probes []panel.Oligo, warn func(string)) {
	switch {
	case len(probes) == 1:
		warn(fmt.Sprintf("%s: the probe %s belongs to no pair of primers, and is not used", path, probes[0].Name))
	case len(probes) > 1:
		warn(fmt.Sprintf("%s: %d probes, such as %s, belong to no pair of primers, and are not used", path, len(probes), probes[0].Name))
	}
}

func readPanel(path string, options panel.Options) (*panel.Panel, error) {
	if path == stdinPath {
		return panel.Read(os.Stdin, "standard input", options)
	}
	if _, err := statFile(path); err != nil {
		return nil, withHint(err, patternFileHint(path))
	}
	return panel.ReadFile(path, options)
}
