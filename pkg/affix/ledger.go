package affix

import (
	"bytes"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/feed"
)

// A ledger merges the products of records into those of wider scopes.
type ledger struct {
	*lister
	products productSet[entry] // in the order of their first copies

	// The rows that wait to be entered, a few at a time.
	queue  [fetchLen]queued
	keys   [fetchLen]productKey
	queued int

	// The record that last had a new product.
	keeper keeper
	source *source
}

type queued struct {
	answer *answer
	row    *engine.Row
	buf    []byte // for its key's letters
}

// An entry is a product at its first copy.
type entry struct {
	copies, records int64
	first           *firstCopy
}

type firstCopy struct {
	row        engine.Row
	mismatches [2]int
	source     *source
	qual       []byte
}

// A source is a record that holds the first copy of some product.
type source struct {
	Place
	header []byte
}

// add merges records' rows. Those of one record are all different products.
func (l *ledger) add(b *feed.Batch, answers []answer) error {
	scope := l.scopeOf(b)
	for i := range answers {
		a := &answers[i]
		for j := range a.rows {
			q := &l.queue[l.queued]
			q.answer, q.row = a, &a.rows[j]
			l.keys[l.queued].set(scope, q.row.Pair, a.text.Seq(q.row, &q.buf))
			if l.queued++; l.queued == fetchLen {
				l.enterQueue(b)
			}
		}
	}
	l.enterQueue(b)
	return nil
}

func (l *ledger) enterQueue(b *feed.Batch) {
	l.products.fetch(l.keys[:l.queued])
	for i := range l.queued {
		key, row := &l.keys[i], l.queue[i].row
		if e := l.products.find(key); e != nil {
			e.copies += int64(row.Copies)
			e.records++
			continue
		}
		first := l.firstCopy(b, l.queue[i].answer, row)
		l.products.add(key, l.keeper.keep(row, key.letters), entry{copies: int64(row.Copies), records: 1, first: first})
	}
	l.queued = 0
}

func (l *ledger) firstCopy(b *feed.Batch, a *answer, row *engine.Row) *firstCopy {
	record := &b.Records[a.index]
	if l.source == nil || l.source.Serial != b.Serial(a.index) {
		l.source, l.keeper = &source{Place: l.place(b, a)}, keeper{text: &a.text}
		if l.options.Qualities {
			l.source.header = bytes.Clone(record.Header)
		}
	}
	first := &firstCopy{row: *row, source: l.source}
	first.mismatches[0], first.mismatches[1] = a.text.Mismatches(l.plan, &l.pairs.get(row.Pair).Pair, row, l.options.Trim)
	if l.options.Qualities {
		first.qual = appendQualities(nil, record.Qual, row)
	}
	return first
}

// flush reports all the products, and forgets them.
func (l *ledger) flush(int) error {
	p := &l.product
	for i := range l.products.members {
		m := &l.products.members[i]
		first := m.value.first
		*p = Product{
			Place: first.source.Place, Pair: l.pairs.get(m.pair).names, Copies: m.value.copies, Records: m.value.records,
			PrefixMismatches: first.mismatches[0], SuffixMismatches: first.mismatches[1],
			Header: first.source.header, Qual: first.qual,
		}
		p.moveTo(&first.row)
		if !l.options.NoSequence {
			l.seq = append(l.seq[:0], m.letters...)
			p.Seq = l.seq
		}
		if err := l.countRow(1); err != nil {
			return err
		}
		if err := l.row(p); err != nil {
			return err
		}
	}
	l.products = productSet[entry]{}
	return nil
}
