package main

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/input/seqio"
	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// This file keeps an output from destroying data.

// A guard knows the files that a call reads.
type guard struct{ outfile.Inputs }

// newGuard refuses a call that reads standard input twice, since it would be empty the second time.
func newGuard(reads []string) (guard, error) {
	g, stdinUses := guard{outfile.Inputs{}}, 0
	for _, path := range reads {
		if localPath(path) == localPath(stdinPath) {
			stdinUses++
		}
		if info, err := statFile(path); err == nil {
			g.Add(path, info)
		}
	}
	if stdinUses > 1 {
		return g, usagef("standard input can be read only once: name a file for the other")
	}
	return g, nil
}

// checkNotRead refuses an output that the call reads, under any name. The shell's > and >> count too.
func (g guard) checkNotRead(output string) error {
	if older := statOutput(output); older != nil {
		if path := g.PathOf(older); path != "" {
			return usagef("the output is also the input %s: write to another file", localPath(path))
		}
	}
	return nil
}

// check refuses to write in some format to an output that holds data: one that the call reads, a
// sequence file of another format, or what looks like the first file of a pattern such as *.fastq.
func (g guard) check(output string, format report.Format) error {
	if err := g.checkNotRead(output); err != nil {
		return err
	}
	isStream := output == stdoutPath || output == "/dev/stdout" || strings.HasPrefix(output, "/dev/fd/")
	if older := statOutput(output); older == nil || older.Size() == 0 || isStream {
		return nil // nothing is replaced
	}
	if held := sequenceFormat(output); held != "" && !strings.EqualFold(held, format.String()) {
		return usagef("%s holds %s, which would be lost: write to another file, or if it may go, delete it first", output, held)
	}
	if next := g.nextOfGlob(output, os.Args); next != "" {
		return usagef("%s would be replaced, but looks like an input, as %s after it is. "+
			"Name an output before the inputs, or if this is the one that you meant, put -o last", output, next)
	}
	return nil
}

// statOutput describes the regular file that an output would write to, or returns nil if there is none.
func statOutput(path string) fs.FileInfo {
	info, err := os.Stat(path)
	if path == stdoutPath {
		info, err = os.Stdout.Stat()
	}
	if err != nil || !info.Mode().IsRegular() {
		return nil
	}
	return info
}

// ending returns a file's last extension, or two if that says it is compressed, in lower case.
func ending(path string) string {
	plain := outfile.PlainName(path)
	return strings.ToLower(filepath.Ext(plain) + path[len(plain):])
}

// sequenceFormat returns the name of a file's format if it holds sequences or a sequencer's
// raw data, and otherwise "". The formats that seqaffix cannot read are known by their endings.
func sequenceFormat(path string) string {
	if ext := ending(path); slices.Contains([]string{".cram", ".sra", ".pod5", ".fast5", ".ab1", ".sff"}, ext) {
		return strings.ToUpper(ext[1:])
	}
	file, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer file.Close() //nolint:errcheck // it is only read
	source := seqio.NewSource(context.Background(), file, 1)
	defer source.Close()
	if source.Peek(nil, 0); source.Format() == seqio.Unknown {
		return ""
	}
	return source.Format().String()
}
