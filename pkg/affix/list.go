package affix

import (
	"context"
	"math"
	"slices"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
	"github.com/seqaffix/seqaffix/internal/plan"
)

// The guard on the answer of one record. Tests lower it.
var maxRows, maxLetters int64 = 10_000_000, 10_000_000_000

// List calls row with each product, at its first copy, or with each copy. Rows
// are in the order of the input, then of start, end, strand (plus first) and pair.
//
// A record's rows are counted before any is reported; see [ErrTooMany]. Where
// products are distinct across records, a scope's rows come when it ends, and
// until then its products are held in memory.
func List(ctx context.Context, q Query, o ListOptions, inputs []Input, row func(*Product) error) (Summary, error) {
	r, err := open(ctx, &q, q.spec(), inputs, o.Qualities)
	if err != nil {
		return Summary{}, err
	}
	listing := engine.Listing{AllCopies: o.AllCopies, Trim: o.Trim, MaxRows: maxRows, MaxLetters: maxLetters}
	if o.Force {
		listing.MaxRows = math.MaxInt64
	}
	if o.Force || o.NoSequence {
		listing.MaxLetters = math.MaxInt64
	}
	l := &lister{run: r, options: o, row: row}
	j := job{
		solve: func(record *engine.Record, rows []engine.Row) ([]engine.Row, error) {
			return record.AppendProducts(rows, listing)
		},
		report: oneByOne(l.reportRecord),
	}
	if !o.AllCopies && r.scope() != ByRecord {
		book := &ledger{lister: l}
		j.report, j.flush = book.add, book.flush
	}
	summary, err := r.do(j)
	if err == nil && q.Explain && o.Trim && r.anyHit && summary.Found == 0 {
		summary.Hints = append(summary.Hints, "there are products, but none has letters between its two sites for --trim to keep")
	}
	return summary, err
}

type lister struct {
	*run
	options   ListOptions
	row       func(*Product) error
	product   Product
	seq, qual []byte
}

func (l *lister) reportRecord(b *feed.Batch, a *answer) error {
	place, p := l.place(b, a), &l.product
	for i := range a.rows {
		row := &a.rows[i]
		pair := l.pairs.get(row.Pair)
		*p = Product{Place: place, Pair: pair.names, Copies: int64(row.Copies), Records: 1}
		p.moveTo(row)
		p.PrefixMismatches, p.SuffixMismatches = a.text.Mismatches(l.plan, &pair.Pair, row, l.options.Trim)
		if !l.options.NoSequence {
			p.Seq = a.text.Seq(row, &l.seq)
		}
		if l.options.Qualities {
			l.qual = appendQualities(l.qual[:0], b.Records[a.index].Qual, row)
			p.Header, p.Qual = b.Records[a.index].Header, l.qual
		}
		if err := l.countRow(1); err != nil {
			return err
		}
		if err := l.row(p); err != nil {
			return err
		}
	}
	return nil
}

// appendQualities appends those of a row, which may cross the origin, in the order of its letters.
func appendQualities(dst, qual []byte, row *engine.Row) []byte {
	first, end := len(dst), int(row.End)
	dst = append(dst, qual[row.Start:min(end, len(qual))]...)
	dst = append(dst, qual[:max(0, end-len(qual))]...)
	if row.Strand == plan.Minus {
		slices.Reverse(dst[first:])
	}
	return dst
}
