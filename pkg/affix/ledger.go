package affix

import (
	"bytes"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
)

// A ledger merges the products of records into those of wider scopes.
type ledger struct {
	*lister
	index   map[productKey]*entry
	entries []*entry // in the order of their first copies
}

// An entry is a product at its first copy.
type entry struct {
	copies, records int64
	letters         string
	row             engine.Row
	mismatches      [2]int32
	source          *source
	qual            *[]byte
}

// A source is a record that holds the first copy of some product.
type source struct {
	Place
	header []byte
}

// add merges a record's rows, each of which is a different product.
func (l *ledger) add(b *feed.Batch, a *answer) error {
	var from *source
	scope, k := l.scopeOf(b), keeper{text: &a.text}
	for i := range a.rows {
		row := &a.rows[i]
		letters := a.text.Seq(row, &l.seq)
		e := l.index[productKey{scope, row.Pair, string(letters)}]
		if e == nil {
			if from == nil {
				from = &source{Place: l.place(b, a)}
				if l.options.Qualities {
					from.header = bytes.Clone(b.Records[a.index].Header)
				}
			}
			prefix, suffix := a.text.Mismatches(l.plan, &l.pairs.get(row.Pair).Pair, row, l.options.Trim)
			e = &entry{letters: k.keep(row, letters), row: *row, mismatches: [2]int32{int32(prefix), int32(suffix)}, source: from}
			if l.options.Qualities {
				e.qual = new(appendQualities(nil, b.Records[a.index].Qual, row))
			}
			l.index[productKey{scope, row.Pair, e.letters}] = e
			l.entries = append(l.entries, e)
		}
		e.copies += int64(row.Copies)
		e.records++
	}
	return nil
}

// flush reports all the entries, and forgets them.
func (l *ledger) flush(int) error {
	p := &l.product
	for _, e := range l.entries {
		*p = Product{
			Place: e.source.Place, Pair: l.pairs.get(e.row.Pair).names, Copies: e.copies, Records: e.records,
			PrefixMismatches: int(e.mismatches[0]), SuffixMismatches: int(e.mismatches[1]),
		}
		p.moveTo(&e.row)
		if !l.options.NoSequence {
			l.seq = append(l.seq[:0], e.letters...)
			p.Seq = l.seq
		}
		if l.options.Qualities {
			p.Header, p.Qual = e.source.header, *e.qual
		}
		l.found++
		if err := l.row(p); err != nil {
			return err
		}
	}
	l.index, l.entries = map[productKey]*entry{}, nil
	return nil
}
