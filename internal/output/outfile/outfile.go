// Package outfile writes files that appear whole or not at all.
//
// A regular file is written beside its place under a hidden name, and renamed
// once every write and the close have succeeded, so that an older file outlives
// a run that fails. Pipes, devices and inherited descriptors such as
// /dev/stdout cannot be replaced, and are written directly.
package outfile

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"

	"github.com/seqaffix/seqaffix/internal/words"
)

// A File is an output that is being written. The caller must call Commit or Discard.
type File struct {
	name       string // as the user knows it
	file       *os.File
	target     string         // what file is renamed to; empty if it is written directly
	ending     string         // of name, if that asks f to compress
	compressor io.WriteCloser // in front of file; nil for plain output
	threads    int
	resting    bool // file is closed, and compressor has ended its stream
}

// Create starts the output called path; "-" is standard output. A name that
// ends in .gz or .bgz is compressed as BGZF, on that many threads, and one that
// ends in .zst as Zstandard.
//
// A symbolic link is followed and stays a link. A file that is replaced keeps
// its permissions, and one that may not be written is not replaced.
func Create(path string, threads int) (*File, error) {
	f := &File{name: path, ending: compression(path), threads: threads}
	if path == "-" {
		f.name, path = "standard output", "/dev/fd/1"
	}
	if err := f.open(path); err != nil {
		return nil, f.wrap(err)
	}
	if err := f.startCompressor(); err != nil {
		f.Discard()
		return nil, f.wrap(err)
	}
	return f, nil
}

func (f *File) startCompressor() (err error) {
	switch f.ending {
	case ".gz", ".bgz":
		f.compressor = newBGZF(f.file, f.threads)
	case ".zst":
		// The encoder can use only two goroutines on one stream. A fixed number keeps
		// the output's bytes the same for any value of threads.
		f.compressor, err = zstd.NewWriter(f.file, zstd.WithEncoderConcurrency(2), zstd.WithZeroFrames(true))
	}
	return err
}

// PlainName returns path without the ending that makes [Create] compress.
func PlainName(path string) string { return path[:len(path)-len(compression(path))] }

func compression(path string) string {
	switch ext := strings.ToLower(filepath.Ext(path)); ext {
	case ".gz", ".bgz", ".zst":
		return ext
	}
	return ""
}

// Write writes p. It does not buffer, so the caller should. On every system, a pipe
// that its reader has closed gives [syscall.EPIPE].
func (f *File) Write(p []byte) (n int, err error) {
	if f.resting {
		if err := f.wake(); err != nil {
			return 0, f.wrap(err)
		}
	}
	if f.compressor != nil {
		n, err = f.compressor.Write(p)
	} else {
		n, err = f.file.Write(p)
	}
	return n, f.wrap(err)
}

// Rest gives back f's descriptor and buffers until it is written to again, so that a
// run can have thousands of outputs. Compressed data then goes on in a new stream,
// which readers take for part of the first. A pipe or device stays open.
func (f *File) Rest() error {
	if f.target == "" {
		return nil
	}
	return f.finish()
}

func (f *File) wake() error {
	file, err := drafts.open(f.file.Name(), os.O_APPEND, 0)
	if err != nil {
		return err
	}
	f.file, f.resting = file, false
	return f.startCompressor()
}

// finish writes what is buffered, and closes the file.
func (f *File) finish() (err error) {
	if f.resting {
		return nil
	}
	if f.compressor != nil {
		err = f.compressor.Close()
	}
	f.compressor, f.resting = nil, true
	return f.wrap(cmp.Or(err, f.file.Close()))
}

// Commit completes the output and gives it its name. If that fails, the output
// is discarded.
func (f *File) Commit() error {
	defer f.Discard()
	if err := f.finish(); err != nil {
		return err
	}
	return drafts.commit([]*File{f}, nil)
}

// Discard drops the output. A compressed stream that has gone down a pipe is
// left without its ending, so that its reader sees the cut. After Commit it
// does nothing, and so can be deferred.
func (f *File) Discard() {
	_ = f.file.Close() // nothing that it could report matters to output that is dropped
	if f.target != "" {
		drafts.remove(f.file.Name())
	}
}

// wrap names the output in err, in place of the hidden file.
func (f *File) wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.name, portable(words.WithoutPath(err)))
}
