// Package trim writes each sample's reads without their primers, as DADA2 and QIIME 2 take them.
// It is the library behind the trim command.
package trim

import (
	"context"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/trim"
	"github.com/seqaffix/seqaffix/pkg/affix"
)

type (
	// Options say where the reads go: to a Folder, with a Level of gzip from 1 to 9, or 0 for the default.
	Options = trim.Options
	// A Summary describes a finished run: its Outputs, its Account, and with the query's Explain, Hints.
	Summary = trim.Summary
	// An Output is the Paths of one Assay and Sample, and how many Reads they hold.
	Output = trim.Output
)

// Run writes SAMPLE.fastq.gz, or for pairs SAMPLE_R1.fastq.gz and SAMPLE_R2.fastq.gz, and QIIME 2's
// manifest.tsv. With several assays, each has a subfolder. The query needs primers, and the inputs
// must have qualities, and be all single reads or all pairs.
//
// A single read becomes the insert of its best copy, on the forward primer's strand. Mates are not
// merged. One must have each primer, and _R1 gets the one with the forward primer. Each keeps the
// letters that lie between the two.
//
// The files appear together when all are whole, and take the place of an earlier run's. Run
// refuses a folder whose earlier run shares no sample with this one. If Run fails, the folder is as
// it was. A file that Run did not write is never replaced or removed, nor is an input.
func Run(ctx context.Context, q affix.Query, o Options, inputs []affix.Input) (Summary, error) {
	var files outfile.Set
	defer files.Discard()
	summary, err := trim.Write(ctx, q, o, inputs, &files)
	if err != nil {
		return summary, err
	}
	return summary, files.Commit()
}
