package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/seqaffix/seqaffix/internal/table"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// NewTallyWriter returns a Writer of the rows of [affix.Count], as a table with
// the columns
//
//	sample record assay prefix suffix distinct copies records
func NewTallyWriter(out io.Writer, o Options) (*Writer[affix.Tally], error) {
	columns := strings.Fields("sample record assay prefix suffix distinct copies records")
	return newTable(out, o, columns, func(t *table.Writer, row *affix.Tally) {
		t.Text(row.Sample)
		t.Text(row.Record)
		addPair(t, &row.Pair)
		t.Int(row.Distinct)
		t.Int(row.Copies)
		t.Int(row.Records)
	})
}

// NewProductWriter returns a Writer of the rows of [affix.List], in any format.
// A table has the columns
//
//	sample record start end strand assay prefix suffix length copies records
//	prefix_mismatches suffix_mismatches sequence
func NewProductWriter(out io.Writer, o Options) (*Writer[affix.Product], error) {
	switch {
	case o.Format == BED:
		bed := newBED(out)
		write := func(row *affix.Product) error {
			return bed.write(&row.Place, row.Assay, row.PrefixMismatches+row.SuffixMismatches)
		}
		return &Writer[affix.Product]{write: write, flush: bed.flush}, nil
	case o.NoSequence && (o.Format == FASTA || o.Format == FASTQ):
		return nil, fmt.Errorf("%s cannot be written without sequences", o.Format)
	case o.Format == FASTA:
		return newFASTA(out), nil
	case o.Format == FASTQ:
		return newFASTQ(out), nil
	}
	columns := placeColumns(o, "assay prefix suffix length copies records prefix_mismatches suffix_mismatches")
	return newTable(out, o, columns, func(t *table.Writer, row *affix.Product) {
		addPlace(t, &row.Place)
		addPair(t, &row.Pair)
		t.Int(int64(row.End - row.Start))
		t.Int(row.Copies)
		t.Int(row.Records)
		t.Int(int64(row.PrefixMismatches))
		t.Int(int64(row.SuffixMismatches))
		if !o.NoSequence {
			t.Letters(row.Seq)
		}
	})
}

// NewSiteWriter returns a Writer of the rows of [affix.Sites], as BED or as a
// table with the columns
//
//	sample record start end strand pattern mismatches sequence
func NewSiteWriter(out io.Writer, o Options) (*Writer[affix.Site], error) {
	if o.Format == BED {
		bed := newBED(out)
		write := func(row *affix.Site) error { return bed.write(&row.Place, row.Pattern, row.Mismatches) }
		return &Writer[affix.Site]{write: write, flush: bed.flush}, nil
	}
	return newTable(out, o, placeColumns(o, "pattern mismatches"), func(t *table.Writer, row *affix.Site) {
		addPlace(t, &row.Place)
		t.Text(row.Pattern)
		t.Int(int64(row.Mismatches))
		if !o.NoSequence {
			t.Letters(row.Seq)
		}
	})
}

// NewOligoWriter returns a Writer of the oligos of a [panel.Panel], as a table
// with the columns
//
//	assay role name sequence pool
//
// An assay, role or pool that is not known is an absent value.
func NewOligoWriter(out io.Writer, o Options) (*Writer[panel.Oligo], error) {
	columns := strings.Fields("assay role name sequence pool")
	return newTable(out, o, columns, func(t *table.Writer, row *panel.Oligo) {
		t.Optional(row.Assay)
		if row.Role == panel.Unknown {
			t.Absent()
		} else {
			t.Text(row.Role.String())
		}
		t.Text(row.Name)
		t.Text(row.Seq)
		t.Optional(row.Pool)
	})
}

// placeColumns puts the columns named in middle between those of a place and its sequence.
func placeColumns(o Options, middle string) []string {
	columns := strings.Fields("sample record start end strand " + middle)
	if !o.NoSequence {
		columns = append(columns, "sequence")
	}
	return columns
}

func addPlace(t *table.Writer, p *affix.Place) {
	t.Text(p.Sample)
	t.Text(p.Record)
	t.Int(int64(p.Start))
	t.Int(int64(p.End))
	t.Symbol(p.Strand.String()[0])
}

func addPair(t *table.Writer, p *affix.Pair) {
	t.Text(p.Assay)
	t.Text(p.Prefix)
	t.Text(p.Suffix)
}
