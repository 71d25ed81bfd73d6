// Package trim writes each sample's reads without their primers, as DADA2 and QIIME 2 take them.
//
// A read goes through the engine as it does for list --trim --pick best. So does a pair, joined
// and never merged, with the one further rule that each mate holds one of the sites.
//
//	cut.go       which letters of a read or pair stay
//	folder.go    the files of a run
//	manifest.go  QIIME 2's list of them, and the names that it can hold
//	earlier.go   what the folder held before
package trim

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/diagnose/advice"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/input/mates"
	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// DefaultLevel is the level of compression of [Options] that set none.
const DefaultLevel = 1

// Options say where the reads go.
type Options struct {
	// Folder is made if it is missing.
	Folder string
	// Level is that of gzip, from 1, the fastest, to 9, the smallest. Zero is [DefaultLevel].
	Level int
}

// An Output is the reads of one sample and assay.
type Output struct {
	Assay, Sample string
	// Paths has one file for single reads, or those of _R1 and _R2. They start with [Options.Folder].
	Paths []string
	Reads int64 // a pair is one
}

// A Summary describes a finished run.
type Summary struct {
	// Outputs are in the order of the assays, and then of the samples.
	Outputs []Output
	// Account says what became of each sample's reads. One with a product is one that was written.
	Account model.Account
	// Dimers is how many of those without a product had both primers, and nothing between them.
	Dimers int64
	// Settled says what the run chose for its inputs.
	Settled model.Settled
	// Hints say what would keep more reads, if the query's Explain asked for them.
	Hints []model.Hint
}

// Write trims the inputs into files, which the caller must then commit or discard.
func Write(ctx context.Context, q model.Query, o Options, inputs []model.Input, files *outfile.Set) (Summary, error) {
	if err := check(&q, &o); err != nil {
		return Summary{}, run.WrongQuery(err)
	}
	// A record is written once, whatever size its header gives, and a read has two ends.
	q.Pick, q.By, q.IgnoreSizes, q.Topology = model.PickBest, model.BySample, true, model.Linear
	query := run.NewQuery(q)
	query.Qualities, query.SiteInEachMate = true, true
	r, err := run.Compile(ctx, query)
	if err != nil {
		return Summary{}, err
	}
	if err := r.Open(inputs); err != nil {
		return Summary{}, err
	}
	t := &trimmer{Run: r}
	if err = t.checkInputs(); err == nil {
		t.folder, err = newFolder(r, o, inputs, files)
	}
	if err != nil {
		r.Feed.Close()
		return Summary{}, err
	}
	if err := run.Do(r, run.Job[cutter]{Solve: t.cut, Report: t.report}); err != nil {
		return Summary{}, err
	}
	if err := t.folder.close(); err != nil {
		return Summary{}, err
	}
	summary := Summary{Outputs: t.folder.outputs, Account: r.Account(), Dimers: t.dimers, Settled: r.Settled()}
	summary.Hints, err = t.hints(ctx)
	return summary, err
}

// check refuses what [Write] has no use for.
func check(q *model.Query, o *Options) error {
	switch {
	case o.Folder == "":
		return errors.New("name a folder for the trimmed reads with -o")
	case o.Level < 0 || o.Level > 9:
		return errors.New("--compression-level must be from 1 to 9")
	case !q.HasPrimers() || q.Multiplex:
		return errors.New("trim takes pairs of primers: give -F with -R, or -p")
	case q.Pick != model.PickByInput && q.Pick != model.PickBest:
		return errors.New("trim keeps the best copy of each read: for another pick, use list --trim")
	case q.RequireProbe:
		return errors.New("trim seeks no probes: for --require-probe, use list --trim")
	case q.Reads.DropUnmerged:
		return errors.New("trim merges no pair: leave out --join=false")
	case q.Topology == model.Circular || len(q.GroupNames()) > 0 || q.Flank > 0:
		return errors.New("trim takes no circles, groups or flanks")
	}
	return nil
}

// A trimmer is the job of one run.
type trimmer struct {
	*run.Run
	folder *folder
	dimers int64

	// Buffers.
	read mates.Read
	text []byte
}

// checkInputs refuses the calls that show to be wrong once mates have been found.
func (t *trimmer) checkInputs() error {
	switch s := t.Settled(); {
	case s.HasPairs() && s.Single > 0:
		return fmt.Errorf("%s holds single reads, but other inputs hold pairs, and a manifest is for one kind: "+
			"give its mate's file too, or trim each kind into a folder of its own", t.Feed.FirstSingle())
	case s.HasPairs() && t.Query.Optional != 0:
		return run.WrongQuery(errors.New("--optional is for single reads: each mate of a pair needs only its own primer anyway"))
	}
	return nil
}

// report writes the reads of some answers.
func (t *trimmer) report(c *cutter, b *feed.Batch, answers []run.Answer) error {
	for i := range answers {
		a := &answers[i]
		row := &a.Rows[0]
		streams := t.folder.add(t.Plan.Pair(row.Pair).Assay, a.Sample)
		if !b.Paired() {
			record := &b.Records[a.Index]
			t.read.Qual = row.AppendQualities(t.read.Qual[:0], record.Qual)
			if err := t.write(streams[0], record.Header, a.Text.Seq(row, &t.read.Seq), t.read.Qual); err != nil {
				return err
			}
			continue
		}
		for mate, keep := range a.Rows {
			header, read := b.AsRead(a.Index, mate)
			// On the minus strand, read 2 is the mate with the forward primer.
			if err := t.write(streams[mate^int(row.Strand)], header, read.Seq[keep.Start:keep.End], read.Qual[keep.Start:keep.End]); err != nil {
				return err
			}
		}
	}
	t.dimers, c.dimers = t.dimers+c.dimers, 0
	return nil
}

// write writes one record of FASTQ.
func (t *trimmer) write(to *outfile.Stream, header, letters, qualities []byte) error {
	t.text = append(append(append(t.text[:0], '@'), header...), '\n')
	t.text = append(append(t.text, letters...), "\n+\n"...)
	t.text = append(append(t.text, qualities...), '\n')
	_, err := to.Write(t.text)
	return err
}

// hints returns the adviser's hints, less those that name an option which this run cannot take.
func (t *trimmer) hints(ctx context.Context) ([]model.Hint, error) {
	hints, err := advice.Hints(ctx, t.Run)
	for i := range hints {
		if slices.Contains(hints[i].Options, "--whole") {
			hints[i] = model.Hint{Text: "hardly any read has a primer; if the primers have been cut off already, the reads need no trimming"}
		}
	}
	isRefused := func(option string) bool {
		flag, _, _ := strings.Cut(option, " ")
		return flag == "--pick" || flag == "--circular" || flag == "--optional" && t.Settled().HasPairs()
	}
	return slices.DeleteFunc(hints, func(hint model.Hint) bool { return slices.ContainsFunc(hint.Options, isRefused) }), err
}
