package feed

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The endings of sequence files. GFF is not among them, since it mostly lies beside its genome.
var (
	readEndings     = []string{".fq", ".fastq", ".sam", ".bam"}
	sequenceEndings = []string{".fa", ".fasta", ".fas", ".fna", ".fsa", ".ffn", ".faa", ".gb", ".gbk", ".gbff", ".genbank", ".embl", ".2bit", ".gfa"}
)

// endingOf returns a path's extension in lower case, under any compression ending.
func endingOf(path string) string {
	in := input{Input: model.Input{Path: path}}
	return strings.ToLower(filepath.Ext(in.plainName()))
}

// NamesReads reports whether a path ends as files of reads do.
func NamesReads(path string) bool { return slices.Contains(readEndings, endingOf(path)) }

// NamesSequences reports whether a path ends as files of reads or other sequences do.
func NamesSequences(path string) bool {
	return NamesReads(path) || slices.Contains(sequenceEndings, endingOf(path))
}

// FilesOf returns the paths that an input's path stands for: itself, or if it is a folder, the
// sequence files in it, in name order. Others names what else that holds, hidden files aside.
func FilesOf(path string) (files, others []string, err error) {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.IsDir() {
		return []string{path}, nil, nil //nolint:nilerr // whoever opens the file reports that
	}
	entries, err := os.ReadDir(path)
	byStem := map[string]string{}
	for _, entry := range entries {
		name := entry.Name()
		switch in := (input{Input: model.Input{Path: filepath.Join(path, name)}}); {
		case strings.HasPrefix(name, "."):
		case entry.IsDir() || !NamesSequences(name):
			others = append(others, name)
		case byStem[in.fileStem()] != "":
			err = fmt.Errorf("it has both %s and %s, which may be the same sequences and count twice; name the files that you mean", byStem[in.fileStem()], name)
		default:
			byStem[in.fileStem()], files = name, append(files, in.Path)
		}
	}
	if err == nil && len(files) == 0 {
		err = errors.New("this is a directory with no file such as .fastq.gz or .fasta in it; name the files, or the folders that hold them, as in DIRECTORY/*")
	}
	if err != nil {
		return nil, nil, &model.FileError{File: path, Err: words.WithoutPath(err)}
	}
	return files, others, nil
}

// expandFolders returns the inputs, with each folder's files in its place.
func expandFolders(given []model.Input, log model.Logger) ([]input, error) {
	inputs := make([]input, 0, len(given))
	for _, in := range given {
		files, others, err := []string{in.Path}, []string(nil), error(nil)
		if in.Reader == nil {
			files, others, err = FilesOf(in.Path)
		}
		if err != nil {
			return nil, err
		}
		if len(others) > 0 {
			log.Notef("%s: left out %s not named as sequence files are, such as %s", in.Path, words.Count(len(others), "item"), others[0])
		}
		for _, file := range files {
			inputs = append(inputs, input{Input: in})
			if last := &inputs[len(inputs)-1]; file != in.Path {
				last.Path, last.folder, last.IsMate = file, in.Path, false
			}
		}
	}
	return inputs, nil
}
