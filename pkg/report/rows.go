package report

import (
	"cmp"
	"fmt"
	"io"

	"github.com/seqaffix/seqaffix/internal/output/column"
	"github.com/seqaffix/seqaffix/internal/output/table"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// NewTallyWriter returns a Writer of the rows of [affix.Count], as a table with
// the columns
//
//	sample record assay prefix suffix distinct copies records
func NewTallyWriter(out io.Writer, o Options) (*Writer[affix.Tally], error) {
	return newTable(out, o, func(c *columns, row *affix.Tally) {
		c.named(column.Sample).Text(row.Sample)
		c.named(column.Record).Text(row.Record)
		addPair(c, &row.Pair)
		c.named(column.Distinct).Int(row.Distinct)
		c.named(column.Copies).Int(row.Copies)
		c.named(column.Records).Int(row.Records)
		c.addGroups(row.Groups)
	})
}

// NewProductWriter returns a Writer of the rows of [affix.List], in any format.
// A table has the columns
//
//	sample record start end strand assay prefix suffix length copies records
//	prefix_mismatches suffix_mismatches sequence
//
// and then, as the options ask, those of groups; prefix_score and suffix_score; before and after;
// and prefix_site, suffix_site, probe_site, band and description.
func NewProductWriter(out io.Writer, o Options) (*Writer[affix.Product], error) {
	switch {
	case o.GroupBy != nil && !o.Format.IsTable():
		return nil, fmt.Errorf("%s has no columns for groups", o.Format)
	case o.Evidence && !o.Format.IsTable():
		return nil, fmt.Errorf("%s has no columns for evidence", o.Format)
	case o.Flanks && (o.Format.IsBED() || o.Format == FASTQ):
		return nil, errNoPlaceForFlanks(o.Format)
	case o.Format.IsBED():
		bed := newBED(out, o)
		write := func(row *affix.Product) error {
			return bed.write(&row.Place, row.Assay, row.PrefixMismatches+row.SuffixMismatches, blocksOf(row))
		}
		return &Writer[affix.Product]{write: write, flush: bed.flush}, nil
	case o.NoSequence && (o.Format == FASTA || o.Format == FASTQ):
		return nil, fmt.Errorf("%s cannot be written without sequences", o.Format)
	case o.Format == FASTA || o.Format == FASTQ:
		return newSequenceWriter(out, o), nil
	}
	return newTable(out, o, func(c *columns, row *affix.Product) {
		addPlace(c, sampleOf(row), &row.Place)
		addPair(c, &row.Pair)
		addKnown(c.named(column.Length), row.End-row.Start, !row.SpansJoin)
		c.named(column.Copies).Int(row.Copies)
		c.named(column.Records).Int(row.Records)
		addKnown(c.named(column.PrefixMismatches), row.PrefixMismatches, row.Prefix != model.NoPattern && !row.PrefixScore.Known())
		addKnown(c.named(column.SuffixMismatches), row.SuffixMismatches, row.Suffix != model.NoPattern && !row.SuffixScore.Known())
		if !o.NoSequence {
			c.named(column.Sequence).Letters(row.Seq)
		}
		c.addGroups(row.Groups)
		if o.Scores {
			addBits(c.named("prefix_score"), row.PrefixScore)
			addBits(c.named("suffix_score"), row.SuffixScore)
		}
		if o.Flanks {
			addFlanks(c, &row.Flanks)
		}
		if o.Evidence {
			addEvidence(c, cmp.Or(row.Evidence, &noEvidence))
		}
	})
}

var noEvidence affix.Evidence

func addEvidence(c *columns, e *affix.Evidence) {
	c.named(column.PrefixSite).Optional(e.PrefixSite)
	c.named(column.SuffixSite).Optional(e.SuffixSite)
	c.named(column.Probe.Site).Optional(e.ProbeSite)
	addKnown(c.named(column.Band), e.Band, e.Band > 0)
	c.named(column.Description).Optional(e.Description)
}

// NewSiteWriter returns a Writer of the rows of [affix.Sites], as BED, FASTA or a
// table with the columns
//
//	sample record start end strand pattern mismatches sequence
//
// and then, as the options ask, factor, score and p_value, and before and after.
func NewSiteWriter(out io.Writer, o Options) (*Writer[affix.Site], error) {
	switch {
	case o.Flanks && o.Format == BED:
		return nil, errNoPlaceForFlanks(o.Format)
	case o.Format == BED:
		bed := newBED(out, o)
		write := func(row *affix.Site) error { return bed.write(&row.Place, row.Pattern, bedScore(row), blocks{}) }
		return &Writer[affix.Site]{write: write, flush: bed.flush}, nil
	case o.Format == FASTA && o.NoSequence:
		return nil, fmt.Errorf("%s cannot be written without sequences", o.Format)
	case o.Format == FASTA:
		return newSiteFASTA(out, o), nil
	}
	return newTable(out, o, func(c *columns, row *affix.Site) {
		addPlace(c, row.Sample, &row.Place)
		c.named("pattern").Text(row.Pattern)
		addKnown(c.named("mismatches"), row.Mismatches, !row.Score.Known())
		if !o.NoSequence {
			c.named(column.Sequence).Letters(row.Seq)
		}
		if o.Scores {
			c.named("factor").Optional(row.Factor)
			addBits(c.named("score"), row.Score)
			addPValue(c.named("p_value"), row.Score)
		}
		if o.Flanks {
			addFlanks(c, &row.Flanks)
		}
	})
}

func errNoPlaceForFlanks(f Format) error {
	return fmt.Errorf("%s has no place for flanks: write a table or FASTA", f)
}

func addFlanks(c *columns, f *model.Flanks) {
	add := func(w *table.Writer, letters []byte) {
		if len(letters) > 0 {
			w.Letters(letters)
		} else {
			w.Absent()
		}
	}
	add(c.named("before"), f.Before)
	add(c.named("after"), f.After)
}

func addBits(w *table.Writer, s affix.Score) {
	if s.Known() {
		w.Float(s.Bits, 2)
	} else {
		w.Absent()
	}
}

func addPValue(w *table.Writer, s affix.Score) {
	if s.Known() {
		w.Scientific(s.PValue, 2)
	} else {
		w.Absent()
	}
}

func addPlace(c *columns, sample string, p *affix.Place) {
	c.named(column.Sample).Text(sample)
	c.named(column.Record).Text(p.Record)
	c.named(column.Start).Int(int64(p.Start))
	c.named(column.End).Int(int64(p.End))
	c.named(column.Strand).Symbol(p.Strand.String()[0])
}

func addPair(c *columns, p *affix.Pair) {
	c.named(column.Assay).Text(p.Assay)
	addPattern(c.named(column.Prefix), p.Prefix)
	addPattern(c.named(column.Suffix), p.Suffix)
}

// addPattern adds a pattern's name, or an absent value where the record's end stands in for its site.
func addPattern(w *table.Writer, name string) {
	if name == model.NoPattern {
		name = ""
	}
	w.Optional(name)
}

// addKnown adds a number if it is known, and otherwise an absent value.
func addKnown(w *table.Writer, n int, known bool) {
	if known {
		w.Int(int64(n))
	} else {
		w.Absent()
	}
}
