package main

import (
	"bytes"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// patternFlags are the flags that say what to look for.
type patternFlags struct {
	prefixes, suffixes, forward, reverse, motifs sources

	primers      []string // files
	reference    string
	columns      panel.Columns
	skipUnpaired bool

	command *cobra.Command // that has the flags
	// describe, if not nil, is told what form each primer file has.
	describe func(message string)
	// keepUnpaired accepts a primer that has no partner, for a command that seeks each alone.
	keepUnpaired bool
	// measuresAmplicons is for a command that has a use for the reference even with no primer BED.
	measuresAmplicons bool
	// referenceText is the reference, if that is a pipe which a primer BED has drained.
	referenceText []byte
	// ways are the sets of flags that the command offers, for the message on giving none.
	ways []string
}

// sources are patterns and files of patterns, in the order of the command line.
type sources []source

type source struct {
	text   string
	isFile bool
}

// typedFlag returns a flag that adds a pattern to s, commas and all.
func (s *sources) typedFlag() funcFlag {
	return funcFlag{kind: "PATTERN", set: func(text string) error {
		*s = append(*s, source{text: text})
		return nil
	}}
}

func (s *sources) addFile(path string) error {
	*s = append(*s, source{text: path, isFile: true})
	return nil
}

func (p *patternFlags) addPrimerFlags(cmd *cobra.Command) {
	p.command, p.ways = cmd, append(p.ways, "-F with -R", "-p FILE")
	addFlags(cmd, patternHeading, func(f *pflag.FlagSet) {
		f.VarP(p.forward.typedFlag(), "forward", "F", "a forward primer, 5'→3' as ordered; repeat for more")
		f.VarP(p.reverse.typedFlag(), "reverse", "R", "a reverse primer, 5'→3' as ordered; repeat for more")
		f.StringArrayVarP(&p.primers, "primers", "p", nil, "a `FILE` of primers: a table, an order sheet, FASTA or a primer BED")
		p.addFileFlags(f)
	})
}

func (p *patternFlags) canMultiplex() bool {
	return p.command != nil && p.command.Flags().Lookup("multiplex") != nil
}

func (p *patternFlags) addAffixFlags(cmd *cobra.Command) {
	p.ways = append(p.ways, "-P with -S")
	addFlags(cmd, patternHeading, func(f *pflag.FlagSet) {
		f.VarP(p.prefixes.typedFlag(), "prefix", "P", "how a product starts; repeat for more; '' is any start")
		f.VarP(p.suffixes.typedFlag(), "suffix", "S", "how it ends, read on the same strand; repeat for more; '' is any end")
		f.Func("prefix-file", "a `FILE` of prefixes: a list, matrices, or any primer file", p.prefixes.addFile)
		f.Func("suffix-file", "a `FILE` of suffixes, likewise", p.suffixes.addFile)
	})
}

func (p *patternFlags) addMotifFlags(cmd *cobra.Command, q *affix.Query) {
	p.ways = append(p.ways, "-M PATTERN", "--motif-file FILE")
	addFlags(cmd, patternHeading, func(f *pflag.FlagSet) {
		f.VarP(p.motifs.typedFlag(), "motif", "M", "a motif in IUPAC codes or PROSITE style; repeat for more")
		f.Func("motif-file", "a `FILE` of motifs: a list, any primer file, or JASPAR, MEME, HOMER or TRANSFAC matrices", p.motifs.addFile)
		f.BoolVar(&q.Regex, "regex", false, "read the motifs, typed or in a file, as regular expressions in Go's syntax")
		f.Var(newChoice(&q.Overlaps, stringers(affix.OverlapsAll, affix.OverlapsLongest, affix.OverlapsNone)), "overlaps",
			"the `RULE` for a motif's overlapping sites: all; longest, those within no other; or none, as grep finds them (default: longest under --regex, else all)")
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

// check refuses the wrong calls that show without reading a file. Package affix checks the rest.
func (p *patternFlags) check() error {
	switch {
	case len(p.all())+len(p.primers) == 0:
		return usagef("nothing to look for: give %s", words.Or(p.ways))
	case len(p.forward) > 0 && len(p.suffixes) > 0, len(p.prefixes) > 0 && len(p.reverse) > 0:
		return usagef("-F goes with -R, and -P with -S\n%s", suffixOrReverse)
	case p.skipUnpaired && len(p.primers) == 0:
		return usagef("--skip-unpaired is for a primer file, given with -p")
	case p.columns.String() != "" && len(p.primers) == 0 && !slices.ContainsFunc(p.all(), func(s source) bool { return s.isFile }):
		return usagef("--columns is for a file of primers or motifs, and none is given")
	}
	return nil
}

// load puts the patterns into q, whose other fields must be set. Its Log gets the warnings and notes.
func (p *patternFlags) load(q *affix.Query) (err error) {
	measures := p.measuresAmplicons && len(p.forward)+len(p.reverse) > 0
	if onlyReference := len(p.files()) == 1 && p.reference != ""; onlyReference && !measures {
		q.Log.Warnf("%s is not read: --reference is for primers, and here only for a primer BED. Files to search take no flag", p.reference)
	}
	options := p.options(q.Alphabet, q.Log)
	options.TagsInUse = q.Tags != nil
	for _, kind := range []struct {
		from sources
		to   *[]panel.Oligo
	}{
		{p.prefixes, &q.Prefixes}, {p.suffixes, &q.Suffixes},
		{p.forward, &q.Forward}, {p.reverse, &q.Reverse}, {p.motifs, &q.Motifs},
	} {
		options.Motifs = kind.to == &q.Motifs
		options.Regex = options.Motifs && q.Regex
		*kind.to, err = kind.from.oligos(options)
		if err != nil {
			return err
		}
	}
	for _, primers := range []*[]panel.Oligo{&q.Forward, &q.Reverse} {
		if *primers, err = panel.Clean(*primers); err != nil {
			return withHint(usagef("%w", err), typedPatternHint(p.all()))
		}
	}
	if len(p.primers) > 0 {
		options.Alphabet, options.Motifs, options.Regex = alphabet.DNA, false, false
		q.Primers, err = p.readPrimers(options, !p.keepUnpaired && !q.Multiplex, q.Optional)
	}
	return err
}

func (p *patternFlags) options(a alphabet.Alphabet, log model.Logger) panel.Options {
	return panel.Options{Reference: localPath(p.reference), OpenReference: p.openReference, Alphabet: a, Columns: p.columns, Log: log}
}

// openReference opens the reference for a primer BED. It keeps a pipe's bytes, for the search to read too.
func (p *patternFlags) openReference() (_ io.ReadCloser, err error) {
	if p.referenceText == nil {
		if p.referenceText, err = feed.ReadIfStream(affix.Input{Path: p.reference}); err != nil {
			return nil, err
		}
	}
	if p.referenceText == nil {
		return os.Open(p.reference)
	}
	return io.NopCloser(bytes.NewReader(p.referenceText)), nil
}

// referenceInput returns the reference for a query, once the primers are loaded. It is nil if there is none.
func (p *patternFlags) referenceInput() *affix.Input {
	switch {
	case p.reference == "":
		return nil
	case p.referenceText != nil:
		return &affix.Input{Path: p.reference, Reader: bytes.NewReader(p.referenceText)}
	}
	return &affix.Input{Path: p.reference}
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
		if len(s) == 1 { // which may be long, and so is not copied
			return file.Oligos, nil
		}
		oligos = append(oligos, file.Oligos...)
	}
	return oligos, nil
}
