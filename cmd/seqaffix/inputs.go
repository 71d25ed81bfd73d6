package main

import (
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// stdinPath stands for standard input wherever a file is read.
const stdinPath = "-"

// inputFlags are the flags that name the sequence files and their samples.
type inputFlags struct {
	lists  []string
	sample string
	// mayBeNone says that the call has other sequences to search, and no standard input to fall back on.
	mayBeNone bool
}

func (in *inputFlags) add(cmd *cobra.Command) {
	addFlags(cmd, inputHeading, func(f *pflag.FlagSet) {
		f.StringArrayVar(&in.lists, "files-from", nil, "read more inputs from a `LIST`, with a path and perhaps its sample in each row, or a QIIME 2 manifest or nf-core sheet")
		f.StringVar(&in.sample, "sample", "", "make all inputs one sample of this `NAME`")
	})
}

// gather returns the inputs that args and the lists name, or else standard input.
func (in *inputFlags) gather(args []string, log model.Logger) ([]affix.Input, error) {
	if in.mayBeNone && len(args)+len(in.lists) == 0 {
		return nil, nil
	}
	if len(in.lists) == 0 || len(args) > 0 {
		var err error
		args, err = filesOrStdin(args, "FASTA or FASTQ files")
		if err != nil {
			return nil, err
		}
	}
	inputs := affix.Files(args...)
	for _, list := range in.lists {
		listed, err := readList(list, log)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, listed...)
	}
	if len(inputs) == 0 {
		return nil, fmt.Errorf("%s lists no files", in.lists[0])
	}
	for i := range inputs {
		if inputs[i].Path == stdinPath {
			inputs[i].Reader = os.Stdin
		}
		if in.sample != "" {
			inputs[i].Sample = in.sample
		}
	}
	return inputs, nil
}

// hasStdin reports whether standard input is a pipe or a file. To read a terminal would look
// like a hang, and a batch job's /dev/null like no hits.
func hasStdin() bool {
	info, err := os.Stdin.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice == 0
}

// filesOrStdin returns the files that args name, or standard input in place of none.
func filesOrStdin(args []string, wanted string) ([]string, error) {
	if len(args) > 0 {
		return expandWildcards(args), nil
	}
	if !hasStdin() {
		return nil, usagef("no input: name one or more %s, or pipe one in", wanted)
	}
	return []string{stdinPath}, nil
}

// readList reads the file of --files-from.
func readList(path string, log model.Logger) ([]affix.Input, error) {
	file, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	return affix.ReadFileList(file, path, log)
}

// filesOf returns the paths of the inputs, with each folder's sequence files in its place.
func filesOf(inputs []affix.Input) (paths []string, err error) {
	for _, input := range inputs {
		files, _, err := feed.FilesOf(input.Path)
		if err != nil {
			return nil, err
		}
		paths = append(paths, files...)
	}
	return paths, nil
}

// measure returns the files' size in bytes, or 0 if a pipe hides it. It finds a
// missing file before hours are spent on those ahead of it.
func measure(paths []string) (int64, error) {
	total, known := int64(0), true
	for _, path := range paths {
		info, err := statFile(path)
		if err != nil {
			return 0, withHint(err, inputHint(path))
		}
		total += info.Size()
		known = known && info.Mode().IsRegular()
	}
	if !known {
		return 0, nil
	}
	return total, nil
}

// localPath returns a path that can be opened.
func localPath(path string) string {
	if path == stdinPath {
		return "/dev/stdin"
	}
	return path
}

// statFile describes a file that is to be read.
func statFile(path string) (fs.FileInfo, error) {
	if path == stdinPath {
		return os.Stdin.Stat()
	}
	info, err := os.Stat(path)
	if err != nil {
		return nil, cannotRead(path, err)
	}
	return info, nil
}

// tableName returns what messages call the table at a path.
func tableName(path string) string {
	if path == stdinPath {
		return "standard input"
	}
	return path
}

// openFile opens a table, or standard input.
func openFile(path string) (io.ReadCloser, error) {
	if path == stdinPath {
		return io.NopCloser(os.Stdin), nil
	}
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a directory: name a table in it", path)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, cannotRead(path, err)
	}
	return file, nil
}

func cannotRead(path string, err error) error {
	return fmt.Errorf("cannot read %q: %w", path, words.WithoutPath(err))
}
