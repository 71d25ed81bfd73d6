package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/table"
	"github.com/seqaffix/seqaffix/pkg/affix"
)

// A bedWriter writes places as BED6 or BED12.
//
// The rows of a linear record arrive sorted, and pass straight through. On a
// circle the last row to arrive may cross the origin, and its second part
// belongs first, so a circle's rows are held, at 48 bytes each, until it ends.
type bedWriter struct {
	table  *table.Writer
	format Format

	oneSample bool              // see [Options]
	sampleOf  map[string]string // by the name of each record so far, where samples could share one
	checked   int64             // the serial number of the last record whose name was checked

	serial int64 // of the circle whose rows are held
	record string
	held   []bedRow
	err    error
}

type bedRow struct {
	start, end int
	name       string
	score      int32
	strand     affix.Strand
	blocks
}

// bedScore returns a site's mismatches or, for a matrix, -10·log10 of its p-value.
func bedScore(site *affix.Site) int {
	const highest = 1000 // that BED allows
	if !site.Score.Known() {
		return site.Mismatches
	}
	return min(int(math.Round(-10*math.Log10(site.Score.PValue))), highest)
}

func newBED(out io.Writer, o Options) *bedWriter {
	columns := []string{"chrom", "start", "end", "name", "score", "strand"}
	if o.Format == BED12 {
		columns = append(columns, bed12Columns...)
	}
	return &bedWriter{
		table: table.NewWriter(out, table.BED, columns...), format: o.Format,
		oneSample: o.OneSample, sampleOf: map[string]string{}, checked: -1,
	}
}

func (w *bedWriter) write(p *affix.Place, name string, score int, sites blocks) error {
	if p.Serial != w.checked {
		if err := w.checkName(p); err != nil {
			return err
		}
	}
	if len(w.held) > 0 && p.Serial != w.serial {
		w.endCircle()
	}
	row := bedRow{start: p.Start, end: p.End, name: name, score: int32(score), strand: p.Strand, blocks: sites}
	if p.Circle == 0 {
		return w.line(p.Record, &row)
	}
	w.serial, w.record = p.Serial, p.Record
	if p.End > p.Circle {
		wrapped := row
		wrapped.start, wrapped.end = 0, p.End-p.Circle
		row.end = p.Circle
		// Each part keeps of the other's site only what reaches across the origin.
		wrapped.left, row.right = row.left-int32(row.end-row.start), row.right-int32(wrapped.end)
		w.held = append(w.held, wrapped)
	}
	w.held = append(w.held, row)
	return w.err
}

// checkName refuses a record whose rows would be lost, or mixed with those of another.
// Reads are not compared: there are too many, and their names come from the sequencer.
func (w *bedWriter) checkName(p *affix.Place) error {
	w.checked = p.Serial
	for _, start := range []string{"#", "track", "browser"} {
		if strings.HasPrefix(p.Record, start) {
			return fmt.Errorf("readers of BED skip a line that starts with %q, as those of the record %s would: rename it, or write a table", start, p.Record)
		}
	}
	if !p.AmongSamples || w.oneSample || p.IsRead {
		return nil
	}
	if other, seen := w.sampleOf[p.Record]; seen && other != p.Sample {
		return fmt.Errorf("the samples %s and %s both have a record %s, which one BED cannot tell apart: "+
			"write a file for each, as with -o '{sample}.bed', or write a table", other, p.Sample, p.Record)
	}
	w.sampleOf[p.Record] = p.Sample
	return nil
}

func (w *bedWriter) endCircle() {
	slices.SortStableFunc(w.held, func(a, b bedRow) int {
		return cmp.Or(a.start-b.start, a.end-b.end, int(a.strand)-int(b.strand))
	})
	for i := range w.held {
		w.err = w.line(w.record, &w.held[i]) // the table returns its first error for every later row
	}
	w.held = w.held[:0]
}

func (w *bedWriter) line(record string, row *bedRow) error {
	t := w.table
	t.Optional(record)
	t.Int(int64(row.start))
	t.Int(int64(row.end))
	t.Optional(row.name)
	t.Int(int64(row.score))
	t.Symbol(row.strand.String()[0])
	if w.format == BED12 {
		w.addBlocks(row)
	}
	return t.EndRow()
}

func (w *bedWriter) flush() error {
	w.endCircle()
	return w.table.Flush()
}
