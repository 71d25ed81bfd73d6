package feed

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/model"
)

var compressionEndings = []string{".gz", ".gzip", ".bgz", ".bgzf", ".zst", ".zstd", ".xz", ".bz2", ".bzip2"}

// nameSamples gives each input its sample, and returns the samples' names.
func nameSamples(inputs []input) []string {
	names := sampleNames(inputs)
	var samples []string
	var last []int // each sample's last input
	index := make(map[string]int, len(inputs))
	for i, name := range names {
		sample, ok := index[name]
		if !ok {
			sample = len(samples)
			index[name], samples, last = sample, append(samples, name), append(last, 0)
		}
		inputs[i].sample, last[sample] = sample, i
	}
	for _, i := range last {
		inputs[i].endsSample = true
	}
	return samples
}

// sampleNames returns a name for each input. Different paths share one only if it
// was given for all, or all but one, of them: made-up names that collide give way
// to their paths, less the folders that those share, which may in turn collide, as a.fa does with the name made from a.fa.txt.
func sampleNames(inputs []input) []string {
	names := make([]string, len(inputs))
	holders := make(map[string][]int, len(inputs))
	var unsettled []string
	hold := func(i int, name string) {
		names[i], holders[name] = name, append(holders[name], i)
		if len(holders[name]) > 1 {
			unsettled = append(unsettled, name)
		}
	}
	for i := range inputs {
		names[i] = inputs[i].Sample
		if names[i] == "" {
			hold(i, inputs[i].defaultSample())
		}
	}
	for len(unsettled) > 0 {
		name := unsettled[0]
		unsettled = unsettled[1:]
		group := holders[name]
		if !slices.ContainsFunc(group, func(i int) bool { return inputs[i].givenPath() != inputs[group[0]].givenPath() }) {
			continue
		}
		holders[name] = nil
		shared := sharedFolder(inputs, group)
		for _, i := range group {
			if path := strings.TrimPrefix(absolute(inputs[i].givenPath()), shared); !inputs[i].unnamed() && len(path) > len(name) {
				hold(i, path)
			} else {
				holders[name] = append(holders[name], i)
			}
		}
	}
	return names
}

// sharedFolder returns the absolute path, with its last slash, of the deepest folder that
// holds the files of all of some inputs. Left in a name, it would only tell where a user keeps data.
func sharedFolder(inputs []input, some []int) (folder string) {
	first := true
	for _, i := range some {
		if inputs[i].unnamed() {
			continue
		}
		file := absolute(inputs[i].givenPath())
		if first {
			folder, _ = path.Split(file)
			first = false
		}
		for !strings.HasPrefix(file, folder) { // two of Windows' drives share only ""
			folder, _ = path.Split(strings.TrimSuffix(folder, "/"))
		}
	}
	return folder
}

// absolute returns a file's absolute path with slashes, so that samples have the same names on every system.
func absolute(file string) string {
	if abs, err := filepath.Abs(file); err == nil {
		file = abs
	}
	return filepath.ToSlash(file)
}

func (in *input) defaultSample() string {
	if in.folder != "" {
		return filepath.Base(absolute(in.folder))
	}
	if in.mate != nil {
		return pairName(in.fileStem(), in.mate.fileStem())
	}
	return in.fileStem()
}

// SampleOf returns the name that a file's sample gets if it is given none, and the file has no mate or namesake.
func SampleOf(path string) string { return (&input{Input: model.Input{Path: path}}).fileStem() }

// fileStem is the base name, less a compression ending and then the last extension.
func (in *input) fileStem() string { return trimExtension(in.plainName()) }

// plainName is the base name, less a compression ending.
func (in *input) plainName() string {
	if in.unnamed() {
		return "stdin"
	}
	name := filepath.Base(in.Path)
	if slices.Contains(compressionEndings, strings.ToLower(filepath.Ext(name))) {
		name = trimExtension(name)
	}
	return name
}

// trimExtension leaves a name such as .fa whole.
func trimExtension(name string) string {
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		return name[:dot]
	}
	return name
}
