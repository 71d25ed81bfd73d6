package main

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// targetFlags are the flags that say what the assays of a screen should amplify, and what not.
type targetFlags struct {
	typed       []string
	tables      []string
	nonTargets  []string
	mayBeAbsent bool
}

func (t *targetFlags) add(cmd *cobra.Command) {
	addFlags(cmd, targetHeading, func(f *pflag.FlagSet) {
		f.StringArrayVar(&t.typed, "target", nil, "the assay, or every assay, should amplify this `[ASSAY=]GROUP` and no other: "+
			"a value of a --group-by, or a name in a taxonomy; repeat for more")
		f.StringArrayVar(&t.tables, "targets", nil, "the same, from a table `FILE` with the columns assay and group")
		f.StringArrayVar(&t.nonTargets, "non-targets", nil, "a sequence `FILE` or folder that no assay should amplify, such as the host; repeat for more")
		f.BoolVar(&t.mayBeAbsent, "target-may-be-absent", false, "allow a target that neither the metadata nor any record has, as in one batch of many")
	})
}

func (t *targetFlags) areGiven() bool { return len(t.typed)+len(t.tables)+len(t.nonTargets) > 0 }

// prepare calls [search.prepare] on a search that has these flags, and returns the options of its screen.
func (t *targetFlags) prepare(s *search, cmd *cobra.Command, args []string) (o screen.Options, err error) {
	o = screen.Options{NonTargets: affix.Files(expandWildcards(t.nonTargets)...), TargetsMayBeAbsent: t.mayBeAbsent}
	files, err := filesOf(o.NonTargets)
	if err != nil {
		return o, err
	}
	s.alsoRead, s.output.Targets = slices.Concat(t.tables, files), t.areGiven()
	isStdinFree := hasStdin() && !slices.Contains(slices.Concat(s.alsoRead, s.patterns.files(), []string{s.groups.metadata}), stdinPath)
	s.input.mayBeNone = len(files) > 0 && !isStdinFree
	if err := s.prepare(cmd, args); err != nil {
		return o, err
	}
	if err := s.addNonTargets(files); err != nil {
		return o, err
	}
	for _, text := range t.typed {
		o.Targets = append(o.Targets, screen.ParseTarget(text))
	}
	for _, path := range t.tables {
		listed, err := readTargets(path)
		if err != nil {
			return o, err
		}
		o.Targets = append(o.Targets, listed...)
	}
	return o, nil
}

func readTargets(path string) ([]screen.Target, error) {
	file, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	return screen.ReadTargets(file, tableName(path))
}

// addNonTargets adds the size of their files to that of a prepared search, and checks that none was taken for an input.
func (s *search) addNonTargets(files []string) error {
	if len(files) == 0 {
		return nil
	}
	size, err := measure(files)
	if err != nil {
		return err
	}
	if s.size += size; size == 0 || s.size == size && len(s.inputs) > 0 { // a pipe hides one of the two
		s.size = 0
	}
	inputs, err := filesOf(s.inputs)
	if err != nil {
		return err
	}
	guard, err := newGuard(inputs)
	if err != nil {
		return err
	}
	for _, path := range files {
		if info, err := statFile(path); err == nil && info.Mode().IsRegular() && guard.PathOf(info) != "" {
			return usagef("%s is both an input and one of --non-targets: leave it out of the inputs", path)
		}
		// The shell turns --non-targets others/*.fa into one non-target, and many inputs.
		isElsewhere := func(input string) bool { return filepath.Dir(input) != filepath.Dir(path) }
		if next := guard.nextOfGlob(path, os.Args); next != "" && !isElsewhere(next) && slices.ContainsFunc(inputs, isElsewhere) {
			s.console.warn("--non-targets takes one file, so " + next + " is an ordinary input: for several, repeat the flag or name their folder")
		}
	}
	return nil
}
