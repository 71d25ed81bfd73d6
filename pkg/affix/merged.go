package affix

import (
	"bytes"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/feed"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A mergedList is the list of scopes that are wider than a record.
type mergedList struct {
	*lister
	products *run.Products[mergedProduct]
	sources  []*source
	// firsts has the details of each product's first copy, if rows have any.
	firsts []details
}

// A mergedProduct is a product's figures, and its first copy. There may be tens of
// millions, so it is small.
type mergedProduct struct {
	copies, records           int64
	source, start             uint32
	edits                     [2]uint16 // of the prefix and the suffix
	strand                    match.Strand
	severalSamples, spansJoin bool
}

// A source is a record that holds the first copy of some product.
type source struct {
	Place
	groups       group.Labels
	header, qual []byte // only if they are listed
}

// add merges the rows of some records into the products.
func (m *mergedList) add(b *feed.Batch, answers []run.Answer) error {
	mixed := m.Query.By == model.ByAll && len(m.Samples()) > 1
	return m.products.Add(answers, func(a *run.Answer, row *engine.Row, p *mergedProduct, seen run.Seen) error {
		p.copies += int64(row.Copies) * a.Size
		if seen != run.InThisRecord {
			p.records += a.Size
		}
		if seen == run.InEarlierRecord && mixed && !p.severalSamples {
			p.severalSamples = m.sources[p.source].Sample != m.Samples()[a.Sample]
		}
		if seen != run.Never {
			return nil
		}
		err := m.addSource(b, a)
		p.source, p.start, p.strand, p.edits = uint32(len(m.sources)-1), row.Start, row.Strand, m.Engine.RowEdits(&a.Text, row, m.options.Trim)
		p.spansJoin = row.SpansJoin
		if !m.detailed || err != nil {
			return err
		}
		d, err := m.detailsOf(b, a, row)
		if err != nil {
			return err
		}
		m.firsts = append(m.firsts, d)
		return m.products.Hold(d.bytes())
	})
}

// addSource makes an answer's record the last of the sources, unless it is.
func (m *mergedList) addSource(b *feed.Batch, a *run.Answer) error {
	if n := len(m.sources); n > 0 && m.sources[n-1].Serial == b.Serial(a.Index) {
		return nil
	}
	s := &source{Place: m.place(b, a), groups: a.Groups}
	if withHeaders(&m.options) {
		s.header, s.qual = bytes.Clone(b.Records[a.Index].Header), bytes.Clone(b.Records[a.Index].Qual)
	}
	m.sources = append(m.sources, s)
	return m.products.Hold(int(unsafe.Sizeof(*s)) + len(s.Record) + len(s.header) + len(s.qual))
}

// report gives out all the products, in order, and forgets them.
func (m *mergedList) report(_, _ int) error {
	p := &m.product
	for i := range m.products.InOrder {
		pair, letters, merged := m.products.At(i)
		source := m.sources[merged.source]
		*p = Product{
			Place: source.Place, Pair: m.pairs.get(pair).names, Copies: merged.copies, Records: merged.records,
			SeveralSamples: merged.severalSamples, SpansJoin: merged.spansJoin, Header: source.header,
			PrefixMismatches: int(merged.edits[0]), SuffixMismatches: int(merged.edits[1]), Groups: source.groups,
		}
		moveTo(&p.Place, int(merged.start), int(merged.start)+len(letters), merged.strand)
		if m.detailed {
			m.firsts[i].addTo(p)
		}
		if !m.options.NoSequence {
			m.seq = append(m.seq[:0], letters...) // a copy, since products share letters
			p.Seq = m.seq
		}
		if m.options.Qualities {
			at := engine.Row{Start: uint32(p.Start), End: uint32(p.End), Strand: merged.strand}
			m.qual = at.AppendQualities(m.qual[:0], source.qual)
			p.Qual = m.qual
		}
		if err := m.nextRow(1); err != nil {
			return err
		}
		if err := m.row(p); err != nil {
			return err
		}
	}
	m.products.Reset()
	m.sources, m.firsts = nil, nil
	return nil
}
