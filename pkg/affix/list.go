package affix

import (
	"context"
	"math"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The guard on the answer of one record. Tests lower it.
var maxRows, maxLetters int64 = 10_000_000, 10_000_000_000

// ListOptions say what [List] reports. Their fields are those of [model.ListOptions].
type ListOptions = model.ListOptions

// List calls row with each product, at its first copy, or with each copy. Rows
// are in the order of the input, then of start, end, strand (plus first) and pair.
//
// A record's rows are counted before any is reported; see [ErrTooMany]. Where
// products are distinct across records, a scope's rows come when it ends, and
// until then its products are held in memory.
func List(ctx context.Context, q Query, o ListOptions, inputs []Input, row func(*Product) error) (Summary, error) {
	o.AllCopies = o.AllCopies || q.Flank > 0
	if q.Pick == PickByInput && o.Headers && o.AllCopies {
		q.Pick = PickBest
	}
	query := run.NewQuery(q)
	query.Qualities, query.Force, query.ShowsProbes = o.Qualities, o.Force, o.Evidence
	query.Unscoped = o.AllCopies && len(q.GroupNames()) == 0
	s, err := open(ctx, query, inputs)
	if err != nil {
		return Summary{}, err
	}
	listing := engine.Listing{AllCopies: o.AllCopies, Trim: o.Trim, Edits: s.Plan.Rules.Mismatches > 0, MaxRows: maxRows, MaxLetters: maxLetters}
	if o.Force {
		listing.MaxRows = math.MaxInt64
	}
	if o.Force || o.NoSequence {
		listing.MaxLetters = math.MaxInt64
	}
	l := &lister{search: s, options: o, row: row, scored: q.HasMatrices()}
	l.detailed = l.scored || o.Evidence || o.SiteLengths
	if o.Evidence {
		l.witness = newWitness(s.Plan, o.Trim)
	}
	j := job{
		solve: func(record *engine.Record, rows []engine.Row) ([]engine.Row, error) {
			return record.AppendProducts(rows, listing)
		},
		report: oneByOne(l.reportRecord),
	}
	if !o.AllCopies && s.Query.By != model.ByRecord {
		merged := &mergedList{lister: l, products: run.NewProducts[mergedProduct](s.Run)}
		listing.Edits = false // only those of a product's first copy are shown
		listing.Unmerged, j.report, j.endScopes = true, merged.add, merged.report
	}
	summary, err := s.do(j)
	if err == nil && q.Explain && o.Trim && summary.Account.Total().WithProduct > 0 && summary.Found == 0 {
		summary.Hints = append(summary.Hints, model.Hint{Text: "there are products, but none has letters between its two sites for --trim to keep"})
	}
	return summary, err
}

func withHeaders(o *ListOptions) bool { return o.Headers || o.Qualities }

type lister struct {
	*search
	options  ListOptions
	row      func(*Product) error
	product  Product
	scored   bool     // some pattern is a matrix
	detailed bool     // rows have [details]
	witness  *witness // nil unless they have evidence

	// Buffers.
	seq, qual, sites []byte
	flanks           model.Flanks
}

func (l *lister) reportRecord(b *feed.Batch, a *run.Answer) error {
	record, p := b.Name(a.Index), &l.product
	for i := range a.Rows {
		row := &a.Rows[i]
		*p = Product{} // filled in place: a literal would be built and then copied, which stalls
		l.setRecord(&p.Place, record, b, a)
		p.Pair, p.Copies, p.Records, p.Groups = l.pairs.get(row.Pair).names, int64(row.Copies)*a.Size, a.Size, a.Groups
		moveTo(&p.Place, int(row.Start), int(row.End), row.Strand)
		p.PrefixMismatches, p.SuffixMismatches = int(row.Prefix.Edits), int(row.Suffix.Edits)
		p.SpansJoin = row.SpansJoin
		if l.detailed {
			d, err := l.detailsOf(b, a, row)
			if err != nil {
				return err
			}
			d.addTo(p)
		}
		if l.Query.Flank > 0 {
			l.setFlanks(&l.flanks, &a.Text, row)
			p.Flanks = l.flanks
		}
		if !l.options.NoSequence {
			p.Seq = a.Text.Seq(row, &l.seq)
		}
		if l.options.Qualities {
			l.qual = row.AppendQualities(l.qual[:0], b.Records[a.Index].Qual)
			p.Qual = l.qual
		}
		if withHeaders(&l.options) {
			p.Header = b.Records[a.Index].Header
		}
		if err := l.nextRow(1); err != nil {
			return err
		}
		if err := l.row(p); err != nil {
			return err
		}
	}
	return nil
}
