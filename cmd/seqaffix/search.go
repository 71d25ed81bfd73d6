package main

import (
	"errors"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// A search is what the commands that read sequences share. A command adds the
// groups of flags that it takes, and then runs in three steps: prepare,
// runSearch and summarize.
type search struct {
	console  *console
	patterns patternFlags
	groups   groupFlags
	input    inputFlags
	reads    readFlags
	tags     tagFlags
	output   outputFlags
	library  string   // quant's file, which stands in for patterns
	alsoRead []string // files of the command's own flags

	// Flags fill in most of the query, and prepare the rest.
	query  affix.Query
	inputs []affix.Input
	size   int64 // of the inputs; 0 if unknown
}

// addCommonFlags gives cmd the flags of every search, with formats beyond the tables.
func (s *search) addCommonFlags(cmd *cobra.Command, formats ...report.Format) {
	addMatchFlags(cmd, &s.query)
	if cmd.Flags().Lookup("min-len") != nil && s.query.Fit&affix.FitMismatches != 0 { // the command finds products
		cmd.Flags().Lookup("mismatches").Usage += " (default: 0, but primers on reads get --indels -m 1, and up to 3 on noisy reads)"
	}
	s.input.add(cmd)
	s.reads.add(cmd, &s.query.Reads)
	if !s.output.isFolder {
		s.output.add(cmd, formats...)
	}
	addRunFlags(cmd, &s.query)
	s.console.addFlags(cmd)
}

// addProductFlags gives cmd the flags that say what a product is.
func (s *search) addProductFlags(cmd *cobra.Command) {
	s.patterns.addPrimerFlags(cmd)
	s.patterns.addAffixFlags(cmd)
	s.patterns.measuresAmplicons = true
	cmd.Flags().Lookup("reference").Usage = "a sequence `FILE` on which the primers work, to show which amplicons are meant to be long; " +
		"a primer BED's coordinates refer to it"
	addLengthFlags(cmd, &s.query)
	addPickFlags(cmd, &s.query)
	addPairFlags(cmd, &s.query)
	s.tags.add(cmd)
	s.groups.add(cmd)
}

// prepare checks the call, reads the patterns and finds the inputs. It writes nothing.
func (s *search) prepare(cmd *cobra.Command, args []string) (err error) {
	if err := s.patterns.check(); err != nil && s.library == "" && !s.query.Whole { // quant and --whole need no patterns
		return err
	}
	s.inputs, err = s.input.gather(args, s.console.log)
	if err != nil {
		return err
	}
	files, err := filesOf(s.inputs)
	if err != nil {
		return err
	}
	reads := slices.Concat(s.patterns.files(), s.input.lists, s.alsoRead, []string{s.groups.metadata, s.library, s.tags.sheet}, files) // an empty path is no file
	guard, err := newGuard(reads)
	if err != nil {
		return err
	}
	if err := s.output.settle(cmd, "output", guard); err != nil {
		return err
	}
	if format := s.output.Format; s.query.Flank > 0 && (format.IsBED() || format == report.FASTQ) {
		return usagef("%s has no place for the letters of --flank: write a table or FASTA", format)
	}
	if s.output.isBySample() && s.query.By == affix.ByAll {
		return usagef("--by all makes one list of all samples, so there is no file for each: leave out %s", sampleMark)
	}
	if err := s.reads.settle(cmd, &s.query.Reads, &s.output); err != nil {
		return err
	}
	if cmd.Flags().Changed("mismatches") {
		s.query.Fit = 0
	} else if cmd.Flags().Changed("indels") {
		s.query.Fit &^= affix.FitIndels
	}
	claimResources(cmd, &s.query)
	s.query.Log, s.output.Threads = s.console.log, s.query.Threads
	if s.query.Tags, err = s.tags.load(cmd, s.console.log); err != nil {
		return err
	}
	s.output.isPooled, s.reads.stats.Tags = s.query.Tags != nil, s.query.Tags != nil
	if err := s.patterns.load(&s.query); err != nil {
		return err
	}
	s.query.Reference = s.patterns.referenceInput()
	s.output.Scores, s.output.Flanks = s.query.HasMatrices(), s.query.Flank > 0
	grouping, err := s.groups.load(s.output.Format, s.console)
	if err != nil {
		return err
	}
	if grouping != nil {
		s.query.GroupBy, s.output.GroupBy = grouping, grouping
	}
	s.query.Explain = !s.console.quiet
	s.size, err = measure(files)
	return err
}

// runSearch writes the rows of find, which runs s.query on s.inputs, and its account if
// --stats asks for that. The files appear together, or not at all. They are created first, so that
// a wrong path is found before the work is done.
func runSearch[Row any](s *search, newWriter writerFunc[Row], find func(row func(*Row) error) (affix.Account, error)) error {
	var files outfile.Set
	defer files.Discard()
	rows, err := newSink(s.console, &files, &s.output, newWriter)
	if err != nil {
		return err
	}
	return s.runInto(&files, func() (affix.Account, error) {
		account, err := find(rows.write)
		if err != nil {
			return account, err
		}
		return account, rows.close(account.Samples)
	})
}

// runInto calls find, which writes to files. It adds the account to those if --stats asks for that, and commits them.
func (s *search) runInto(files *outfile.Set, find func() (affix.Account, error)) (err error) {
	var stats *sink[affix.SampleAccount]
	if s.reads.stats.path != "" {
		if stats, err = newSink(s.console, files, &s.reads.stats, report.NewAccountWriter); err != nil {
			return err
		}
	}
	s.query.Progress = s.console.startProgress(s.size)
	defer s.console.stopProgress()
	account, err := find()
	if err == nil && stats != nil {
		err = stats.writeAll(account.Rows())
	}
	switch {
	case err == nil:
		return files.Commit()
	case errors.Is(err, syscall.EPIPE) && stats != nil: // which is no failure, so nothing else would say it
		s.console.warn("--stats was not written, since the output was closed before the run ended")
	case errors.Is(err, affix.ErrQuery):
		return withHint(err, typedPatternHint(s.patterns.all()))
	}
	return err
}

// summarize tells the user what was read, and how many of thing were found.
func (s *search) summarize(summary affix.Summary, thing string) {
	const apart = "; to keep the samples apart, put " + sampleMark + " in the name after -o"
	switch format := s.output.Format; {
	case summary.Samples < 2 || s.output.isBySample():
	case format.IsBED():
		s.console.note("BED has no column for the sample" + apart)
	case s.query.Tags != nil && (format == report.FASTQ || s.output.KeepHeader):
		s.console.warn("with the reads' own headers, " + strings.ToUpper(format.String()) + " has no place for the sample" + apart)
	}
	s.console.info(words.Count(summary.Found, thing) + " in " + words.Count(summary.Samples, "sample") + ", " +
		words.Count(summary.Records, "record") + ", " + words.Count(summary.Letters, "letter") + " (" + summary.Alphabet.String() + ")" + indexed(summary.Indexed))
	s.summarizeReads(summary.Account, summary.Settled, withAndWithout(summary.Account, strings.TrimSuffix(thing, " copy")))
	s.console.hints(summary.Hints)
}

// indexed returns the end of a summary: how many records got a suffix tree, if any did.
func indexed(records int64) string {
	if records == 0 {
		return ""
	}
	return "; " + words.Count(records, "record") + " got an index"
}
