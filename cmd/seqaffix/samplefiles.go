package main

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/pkg/affix"
)

// sampleMark stands for each sample's name in the path of an output.
const sampleMark = "{sample}"

// sampleFiles are an output's files, one for each sample. Writes go to that of the current sample.
// There may be thousands, so a file is closed when its sample's turn ends. The samples of a
// pool take turns too often for that, and their files are the buffered streams of a fan.
type sampleFiles struct {
	set    *outfile.Set
	flags  *outputFlags
	header []byte       // starts each file
	fan    *outfile.Fan // nil unless the samples are a pool's

	files   map[string]io.Writer
	sample  string
	current io.Writer // nil before the first sample
}

func newSampleFiles(set *outfile.Set, flags *outputFlags, header []byte) *sampleFiles {
	f := &sampleFiles{set: set, flags: flags, header: header, files: map[string]io.Writer{}}
	if flags.isPooled {
		f.fan = set.NewFan(outfile.DefaultLevel, flags.Threads)
	}
	return f
}

func (f *sampleFiles) Write(p []byte) (int, error) {
	if len(p) == 0 {
		return 0, nil
	}
	return f.current.Write(p)
}

// isAt reports whether sample is the current one.
func (f *sampleFiles) isAt(sample string) bool { return f.current != nil && f.sample == sample }

// switchTo makes a sample the current one, and starts its file if this is its first turn.
func (f *sampleFiles) switchTo(sample string) error {
	if err := f.endTurn(); err != nil {
		return err
	}
	if f.sample, f.current = sample, f.files[sample]; f.current != nil {
		return nil
	}
	file, err := f.create(strings.ReplaceAll(f.flags.path, sampleMark, outfile.Name(sample)))
	if err != nil {
		return err
	}
	f.files[sample], f.current = file, file
	_, err = f.Write(f.header)
	return err
}

func (f *sampleFiles) create(path string) (io.Writer, error) {
	if err := cmp.Or(f.flags.guard.check(path, f.flags.Format), f.set.MakeFolder(filepath.Dir(path))); err != nil {
		return nil, err
	}
	if f.fan != nil {
		return f.fan.Create(path)
	}
	return f.set.Create(path, f.flags.Threads)
}

func (f *sampleFiles) endTurn() error {
	if file, isOwn := f.current.(*outfile.File); isOwn {
		return file.Rest()
	}
	return nil
}

// close ends all the files, after starting one for each of samples that has had no turn.
func (f *sampleFiles) close(samples []affix.SampleAccount) error {
	for _, account := range samples {
		if f.files[account.Sample] == nil {
			if err := f.switchTo(account.Sample); err != nil {
				return err
			}
		}
	}
	if f.fan != nil {
		return f.fan.Close()
	}
	return f.endTurn()
}
