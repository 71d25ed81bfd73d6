package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// A search is what the commands that read sequences share. A command adds the
// groups of flags that it takes, and then runs in three steps: prepare,
// runSearch and summarize.
type search struct {
	console  *console
	patterns patternFlags
	input    inputFlags
	output   outputFlags

	// Flags fill in most of the query, and prepare the rest.
	query  affix.Query
	inputs []affix.Input
	size   int64 // of the inputs; 0 if unknown
}

// addCommonFlags gives cmd the flags of every search, with formats beyond the tables.
func (s *search) addCommonFlags(cmd *cobra.Command, formats ...report.Format) {
	addMatchFlags(cmd, &s.query)
	s.input.add(cmd)
	s.output.add(cmd, formats...)
	addRunFlags(cmd, &s.query)
	s.console.addFlags(cmd)
}

// addProductFlags gives cmd the flags that say what a product is.
func (s *search) addProductFlags(cmd *cobra.Command) {
	s.patterns.addPrimerFlags(cmd)
	s.patterns.addAffixFlags(cmd)
	addLengthFlags(cmd, &s.query)
	addPairFlags(cmd, &s.query)
}

// prepare checks the call, reads the patterns and finds the inputs. It writes nothing.
func (s *search) prepare(cmd *cobra.Command, args []string) (err error) {
	if err := s.patterns.check(); err != nil {
		return err
	}
	if err := s.output.settle(cmd); err != nil {
		return err
	}
	if s.inputs, err = s.input.gather(args); err != nil {
		return err
	}
	reads := slices.Concat(s.patterns.files(), s.input.lists)
	for _, input := range s.inputs {
		reads = append(reads, input.Path)
	}
	if err := checkReads(s.output.path, reads); err != nil {
		return err
	}
	claimResources(cmd, &s.query)
	if err := s.patterns.load(&s.query, s.console.warn); err != nil {
		return err
	}
	s.query.Explain = !s.console.quiet
	s.query.Observer = affix.Observer{Note: s.console.note, Warn: s.console.warn}
	s.size, err = measure(s.inputs, s.console.warn)
	return err
}

// runSearch writes the rows of find, which runs s.query on s.inputs, and shows its progress.
func runSearch[Row, Summary any](s *search, newWriter writerFunc[Row], find func(row func(*Row) error) (Summary, error)) (summary Summary, err error) {
	s.query.Observer.Progress = s.console.startProgress(s.size)
	defer s.console.stopProgress()
	err = writeRows(s.console, &s.output, s.query.Threads, newWriter, func(row func(*Row) error) (err error) {
		summary, err = find(row)
		return err
	})
	if errors.Is(err, affix.ErrQuery) {
		err = withHint(err, typedPatternHint(s.patterns.all()))
	}
	return summary, err
}

// summarize tells the user what was read, and how many of thing were found.
func (s *search) summarize(summary affix.Summary, thing string) {
	if s.output.Format == report.BED && summary.Samples > 1 {
		s.console.warn("BED has no column for the sample, so the rows of " + quantity(summary.Samples, "sample") +
			" run together; -f tsv keeps them apart")
	}
	s.console.info(quantity(summary.Found, thing) + " in " + quantity(summary.Samples, "sample") + ", " +
		quantity(summary.Records, "record") + ", " + quantity(summary.Letters, "letter") + " (" + summary.Alphabet.String() + ")")
	for _, hint := range summary.Hints {
		s.console.info("hint: " + hint)
	}
}
