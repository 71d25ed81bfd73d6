package trim

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// An earlier is what a folder held before the run. DADA2 takes every file that it finds there for a
// sample, so those of an earlier run must go. But raw reads have just the same names, and must stay.
// So each file of reads is sealed with its name in the folder. A file that has been renamed, or that
// another call wrote with a subfolder as its -o, is then not taken for one of an earlier run.
type earlier struct {
	root    string
	inputs  outfile.Inputs
	ours    map[string]bool // by name, for each file of reads and the manifest beside sealed ones
	claimed map[string]bool // the names of this run, and its subfolders

	removed, strays []string // the files of reads that go, and those that stay among this run's
}

// sealOf returns the label for a name. It has no case, since the folder may have none.
func sealOf(name string) string { return strings.ToLower(name) }

// findEarlier looks at a folder, which need not exist, and at those directly in it.
func findEarlier(root string, inputs []model.Input) *earlier {
	e := &earlier{root: root, inputs: inputFiles(inputs), ours: map[string]bool{}, claimed: map[string]bool{}}
	for _, pattern := range []string{"*" + fastqEnding, "*/*" + fastqEnding} {
		names, _ := fs.Glob(os.DirFS(root), pattern) // only a bad pattern fails
		for _, name := range names {
			if e.ours[name] = e.isSealed(name); e.ours[name] {
				e.ours[path.Join(path.Dir(name), manifestName)] = true
			}
		}
	}
	return e
}

func (e *earlier) isSealed(name string) bool {
	return outfile.IsSealed(filepath.Join(e.root, name), sealOf(name))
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

// claim takes a name for this run. It refuses one whose file is an input, or holds what trim did not write.
func (e *earlier) claim(name string) error {
	e.claimed[name], e.claimed[path.Dir(name)] = true, true
	file := filepath.Join(e.root, name)
	info, err := os.Stat(file)
	switch {
	case err != nil || !info.Mode().IsRegular():
		return nil //nolint:nilerr // nothing is replaced, and creating the file reports what is wrong
	case e.inputs.PathOf(info) != "":
		return run.WrongQuery(fmt.Errorf("the output %s is also the input %s: write to another folder", file, e.inputs.PathOf(info)))
	case info.Size() == 0 || e.ours[name] || e.isSealed(name) || path.Base(name) == manifestName && isSpentManifest(file):
		return nil
	}
	return run.WrongQuery(fmt.Errorf("%s would be lost, and is not from an earlier trim into %s: write to another folder, or if it may go, delete it first", file, e.root))
}

// removeRest has the files of an earlier run that this one has not claimed removed, unless they are its inputs.
func (e *earlier) removeRest(files *outfile.Set) error {
	for _, name := range slices.Sorted(maps.Keys(e.ours)) {
		file, isReads := filepath.Join(e.root, name), path.Base(name) != manifestName
		info, err := os.Stat(file)
		switch {
		case err != nil || e.claimed[name]:
		case e.ours[name] && e.inputs.PathOf(info) == "":
			if err := files.Remove(file); err != nil {
				return err
			}
			if isReads {
				e.removed = append(e.removed, name)
			}
		case isReads && e.claimed[path.Dir(name)]:
			e.strays = append(e.strays, name)
		}
	}
	return nil
}

// warn says what became of the files that are not this run's.
func (e *earlier) warn(log model.Logger) {
	const most = 4
	if len(e.removed) > 0 {
		log.Warnf("%s holds one run, so this one removes %s of an earlier one: %s", e.root, words.Count(len(e.removed), "file"), words.Some(e.removed, most))
	}
	if len(e.strays) > 0 {
		log.Warnf("%s also holds reads that are not of this run, nor in its manifest: %s", e.root, words.Some(e.strays, most))
	}
}
