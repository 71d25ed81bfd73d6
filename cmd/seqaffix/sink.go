package main

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"golang.org/x/term"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/quant"
	"github.com/seqaffix/seqaffix/pkg/report"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// A writerFunc is one of package report's constructors.
type writerFunc[Row any] func(io.Writer, report.Options) (*report.Writer[Row], error)

// A sink writes rows to the file that an output's flags name, or to a file for each sample.
type sink[Row any] struct {
	rows     *report.Writer[Row]
	bySample *sampleFiles // that rows writes to; nil if there is one file
}

// newSink starts an output, which appears when files is committed.
func newSink[Row any](console *console, files *outfile.Set, flags *outputFlags, newWriter writerFunc[Row]) (*sink[Row], error) {
	if flags.isBySample() {
		return newSampleSink(files, flags, newWriter)
	}
	file, err := files.Create(flags.path, flags.Threads)
	if err != nil {
		return nil, err
	}
	var out io.Writer = file
	if flags.path == stdoutPath && term.IsTerminal(int(os.Stdout.Fd())) {
		out = screenWriter{file, console}
	}
	rows, err := newWriter(out, flags.Options)
	return &sink[Row]{rows: rows}, err
}

// newSampleSink returns a sink with a file for each sample. One writer serves them all, since a pool's
// samples alternate from row to row.
func newSampleSink[Row any](files *outfile.Set, flags *outputFlags, newWriter writerFunc[Row]) (*sink[Row], error) {
	var header bytes.Buffer
	empty, err := newWriter(&header, flags.Options)
	if err != nil {
		return nil, err
	}
	if err := empty.Close(); err != nil {
		return nil, err
	}
	s, options := &sink[Row]{bySample: newSampleFiles(files, flags, header.Bytes())}, flags.Options
	options.OneSample, options.NoHeader = true, true
	s.rows, err = newWriter(s.bySample, options)
	return s, err
}

func (s *sink[Row]) write(row *Row) error {
	if s.bySample != nil && !s.bySample.isAt(sampleOf(row)) {
		if err := s.rows.Flush(); err != nil {
			return err
		}
		if err := s.bySample.switchTo(sampleOf(row)); err != nil {
			return err
		}
	}
	return s.rows.Write(row)
}

// writeAll writes rows, and closes s.
func (s *sink[Row]) writeAll(rows []Row) error {
	for i := range rows {
		if err := s.write(&rows[i]); err != nil {
			return err
		}
	}
	return s.close(nil)
}

// close writes what is left, and gives each of samples that had no row its empty file.
func (s *sink[Row]) close(samples []affix.SampleAccount) error {
	if err := s.rows.Close(); err != nil || s.bySample == nil {
		return err
	}
	return s.bySample.close(samples)
}

func sampleOf(row any) string {
	switch row := row.(type) {
	case *affix.Tally:
		return row.Sample
	case *affix.Product:
		return row.Sample
	case *affix.Site:
		return row.Sample
	case *screen.Result:
		return row.Sample
	case *quant.Count:
		return row.Sample
	case *affix.SampleAccount:
		return row.Sample
	}
	panic(fmt.Sprintf("a row of %T has no sample", row))
}

// writeTable writes all of rows to an output or, if anything fails, leaves that as it was.
func writeTable[Row any](console *console, flags *outputFlags, newWriter writerFunc[Row], rows []Row) error {
	var files outfile.Set
	defer files.Discard()
	s, err := newSink(console, &files, flags, newWriter)
	if err != nil {
		return err
	}
	if err := s.writeAll(rows); err != nil {
		return err
	}
	return files.Commit()
}

// A screenWriter takes the progress bar off the terminal before rows go there.
type screenWriter struct {
	out     io.Writer
	console *console
}

func (w screenWriter) Write(p []byte) (int, error) {
	w.console.stopProgress()
	return w.out.Write(p)
}
