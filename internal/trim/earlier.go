package trim

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// An earlier is the files that the output folder held before the run. DADA2 takes every FASTQ file there
// for a sample, so an earlier run's files must go. But raw reads have the same kind of name, and must stay.
// To tell them apart, each file gets a seal made from its path within the folder; see [outfile.Stream.Seal].
// A file that was renamed, or written by a call whose -o was a subfolder, has the wrong seal, and stays too.
type earlier struct {
	root    string
	inputs  outfile.Inputs
	ours    map[string]bool // see [earlier.isOurs]; for each file of reads, and each manifest beside a sealed one
	claimed map[string]bool // the names of this run, and its subfolders

	removed, strays []string // the files of reads that go, and those that stay among this run's
}

// mostFilesNamed is how many files a message names.
const mostFilesNamed = 4

// sealOf returns the label for a name. It has no case, since the folder may have none.
func sealOf(name string) string { return strings.ToLower(name) }

// findEarlier looks at a folder, which need not exist, and at those directly in it.
func findEarlier(root string, inputs []model.Input) *earlier {
	e := &earlier{root: root, inputs: inputFiles(inputs), ours: map[string]bool{}, claimed: map[string]bool{}}
	for _, pattern := range []string{"*" + fastqEnding, "*/*" + fastqEnding} {
		names, _ := fs.Glob(os.DirFS(root), pattern) // only a bad pattern fails
		for _, name := range names {
			e.ours[name] = e.isOurs(name)
			list := path.Join(path.Dir(name), manifestName)
			if _, seen := e.ours[list]; e.ours[name] && !seen {
				e.ours[list] = e.isOurs(list)
			}
		}
	}
	return e
}

// isOurs reports whether a file may go. A file of reads may if it is sealed, and is no input.
// A manifest may if it lists only such files, and ones that are gone.
func (e *earlier) isOurs(name string) bool {
	mayGo := func(file, name string) bool {
		info, err := os.Stat(file)
		return errors.Is(err, fs.ErrNotExist) || err == nil && e.inputs.PathOf(info) == "" && outfile.IsSealed(file, sealOf(name))
	}
	if path.Base(name) != manifestName {
		return mayGo(filepath.Join(e.root, name), name)
	}
	files, ok := readManifest(filepath.Join(e.root, name))
	return ok && !slices.ContainsFunc(files, func(file string) bool { return !mayGo(file, path.Join(path.Dir(name), filepath.Base(file))) })
}

// inputFiles returns the files that inputs stand for, standard input's among them.
func inputFiles(inputs []model.Input) outfile.Inputs {
	files := outfile.Inputs{}
	for _, input := range inputs {
		if file, ok := input.Reader.(*os.File); ok {
			if info, err := file.Stat(); err == nil {
				files.Add(file.Name(), info)
			}
		}
		paths, _, _ := feed.FilesOf(input.Path) // the feed has opened them all
		for _, path := range paths {
			if info, err := os.Stat(path); err == nil {
				files.Add(path, info)
			}
		}
	}
	return files
}

// claim takes a name for this run. It refuses one whose file is an input, or holds what an earlier run did not write.
func (e *earlier) claim(name string) error {
	e.claimed[name], e.claimed[path.Dir(name)] = true, true
	file := filepath.Join(e.root, name)
	info, err := os.Stat(file)
	switch {
	case err != nil || !info.Mode().IsRegular():
		return nil //nolint:nilerr // nothing is replaced, and creating the file reports what is wrong
	case e.inputs.PathOf(info) != "":
		return run.WrongQuery(fmt.Errorf("the output %s is also the input %s: write to another folder", file, e.inputs.PathOf(info)))
	case info.Size() == 0 || e.ours[name] || e.isOurs(name):
		return nil
	}
	return run.WrongQuery(fmt.Errorf("%s would be lost, and is not from an earlier trim into %s: write to another folder, or if it may go, delete it first", file, e.root))
}

// removeRest has the files of an earlier run that this one has not claimed removed. It refuses
// if the two runs share no sample, as in a loop of one call for each sample: that is no second try.
func (e *earlier) removeRest(files *outfile.Set) error {
	samples := map[string]bool{}
	for name := range e.claimed {
		if strings.HasSuffix(name, fastqEnding) {
			samples[sampleOf(name)] = true
		}
	}
	isSecondTry := false
	for _, name := range slices.Sorted(maps.Keys(e.ours)) {
		isReads := path.Base(name) != manifestName
		isSecondTry = isSecondTry || isReads && e.ours[name] && samples[sampleOf(name)]
		switch {
		case e.claimed[name]:
		case e.ours[name]:
			if err := files.Remove(filepath.Join(e.root, name)); err != nil {
				return err
			}
			if isReads {
				e.removed = append(e.removed, name)
			}
		case isReads && e.claimed[path.Dir(name)]:
			e.strays = append(e.strays, name)
		}
	}
	if len(e.removed) > 0 && !isSecondTry {
		return run.WrongQuery(fmt.Errorf("%s holds a run of other samples (%s), and is for one run: "+
			"trim all the samples in one call, write to another folder, or delete those files first", e.root, words.Some(e.removed, mostFilesNamed)))
	}
	return nil
}

var afterSample = regexp.MustCompile(`(_R[12])?\.fastq\.gz$`)

// sampleOf returns the part of a file's name that stands for its sample, without case.
func sampleOf(name string) string {
	return strings.ToLower(afterSample.ReplaceAllString(path.Base(name), ""))
}

// warn says what became of the files that are not this run's.
func (e *earlier) warn(log model.Logger) {
	if len(e.removed) > 0 {
		log.Warnf("%s holds one run, so this one removes %s of an earlier one: %s", e.root, words.Count(len(e.removed), "file"), words.Some(e.removed, mostFilesNamed))
	}
	if len(e.strays) > 0 {
		log.Warnf("%s also holds reads that are not of this run, nor in its manifest: %s", e.root, words.Some(e.strays, mostFilesNamed))
	}
}
