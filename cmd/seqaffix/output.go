package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// stdoutPath stands for standard output.
const stdoutPath = "-"

// outputFlags are the flags that say where rows go, and in what form.
type outputFlags struct {
	report.Options
	path     string
	formats  []report.Format // those that the command can write
	isPooled bool            // the samples are those of tags, so their rows may come in any order
	guard    guard
	// isFolder says that path is a folder, whose files the command names and guards itself.
	isFolder bool
}

// add gives cmd the flags for tables, and for the formats in more.
func (o *outputFlags) add(cmd *cobra.Command, more ...report.Format) {
	o.formats = append([]report.Format{report.TSV, report.CSV, report.JSONL}, more...)
	bySample := ""
	if cmd.Flags().Lookup("sample") != nil {
		bySample = ", and " + sampleMark + " gives each sample a file"
	}
	format := newChoice(&o.Format, stringers(o.formats...))
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.StringVarP(&o.path, "output", "o", "", "write to this `FILE`, not standard output; the endings .gz and .zst compress"+bySample)
		f.VarPF(format, "format", "f", "the `FORMAT`: "+words.Or(format.completions())+" (default: by the file's ending, else tsv)").DefValue = ""
		f.BoolVar(&o.NoHeader, "no-header", false, "leave out a table's header line")
	})
}

func (o *outputFlags) addNoSequence(cmd *cobra.Command) {
	addFlags(cmd, outputHeading, func(f *pflag.FlagSet) {
		f.BoolVar(&o.NoSequence, "no-sequence", false, "leave out a table's sequence column")
	})
}

// unwritten are the endings of formats that users may hope for, and no command writes.
var unwritten = strings.Fields(`.bam .sam .cram .sra .2bit .gb .gbk .gbff .genbank .embl .gff .gff3 .gtf .gfa .vcf .bcf .bigbed .bb .bw
	.biom .qza .h5 .rds .parquet .xlsx .xls .ods .docx .html .htm .xml .pdf .png .svg`)

// settle decides the path and format of the output that a flag names, once the flags
// are parsed. It refuses one that would destroy data.
func (o *outputFlags) settle(cmd *cobra.Command, flag string, g guard) error {
	if o.guard = g; o.isFolder {
		return nil
	}
	if !cmd.Flags().Changed(flag) {
		o.path = stdoutPath
	}
	plain := outfile.PlainName(o.path)
	ext, hasFormat := strings.ToLower(filepath.Ext(plain)), flag == "output" && cmd.Flags().Changed("format")
	if !hasFormat {
		o.Format = report.FormatOf(plain)
	}
	o.Commas = report.FormatOf(plain) == report.CSV
	switch {
	case slices.Contains(strings.Fields(".xz .bz2 .zip .7z .lz4 .gzip .zstd .tar .tgz"), ext):
		return usagef("cannot compress as %s: end the name of --%s with .gz or .zst", ext, flag)
	case flag == "stats" && (!o.Format.IsTable() || slices.Contains(unwritten, ext)):
		return usagef("--stats writes a table, which %s is not: end its name with .tsv, .csv or .jsonl", o.path)
	case flag == "output" && !hasFormat && (!slices.Contains(o.formats, o.Format) || slices.Contains(unwritten, ext)):
		return withHint(usagef("%s cannot write %s, as the name %s asks: choose another ending, or a format with -f",
			cmd.Name(), ext[1:], o.path), endingHint(ext))
	case o.NoSequence && (o.Format == report.FASTA || o.Format == report.FASTQ):
		return usagef("--no-sequence leaves nothing to write as %s: drop it, or use -f bed", o.Format)
	}
	return g.check(o.path, o.Format)
}

// isBySample reports whether each sample gets a file of its own.
func (o *outputFlags) isBySample() bool { return strings.Contains(o.path, sampleMark) }
