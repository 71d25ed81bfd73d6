package seqio

import "bytes"

// fastqRecord reads the record at pos, or else one blank before it.
func (p *Parser) fastqRecord() error {
	switch c := p.text[p.pos]; {
	case c == '@':
	case isBlank(c):
		p.pos++
		return nil
	case p.skip(byteOrderMark): // of a file joined on
		return nil
	default:
		return causef(ErrSyntax, "a FASTQ record starts with '@', not %s; check this line and the record before it", describe(p.text[p.pos:]))
	}
	if err := p.begin(); err != nil {
		return err
	}
	if err := p.plusLine(); err != nil {
		return err
	}
	if err := p.qualities(); err != nil {
		return err
	}
	p.block.Records = append(p.block.Records, p.record)
	return nil
}

func (p *Parser) plusLine() error {
	if p.pos == len(p.text) {
		return p.cutShort("before its + line")
	}
	if p.pos+1 < len(p.text) && p.text[p.pos+1] == '\n' {
		p.pos += 2
		return nil
	}
	title, err := p.title()
	switch {
	case err != nil:
		return err
	case p.pos == len(p.text):
		p.midLine = true
		return p.cutShort("in its + line")
	case len(title) > 0 && !bytes.Equal(title, p.record.Header) && !bytes.Equal(title, p.record.ID()):
		return causef(ErrSyntax, "the + line names another record, %.80q; lines may be missing or out of order", title)
	}
	p.pos++
	return nil
}

// qualities reads lines until they hold one quality for each letter and gap.
// Only that count tells where they end, since they may start with @ or +.
func (p *Parser) qualities() error {
	want := p.record.End - p.record.Start + p.gaps
	start := len(p.block.text)
	for got, first := 0, true; got < want; first = false {
		if !p.ready() {
			return p.cutShort("after " + grouped(got) + " of its " + grouped(want) + " qualities")
		}
		header := !first && p.text[p.pos] == '@'
		n, err := p.qualityLine(want - got)
		if got+n > want && header { // more likely, the last line fell short
			p.block.lines--
			return causef(ErrSyntax, "it has %s letters but only %s qualities; mend or remove it", grouped(want), grouped(got))
		}
		if got += n; got > want {
			return causef(ErrSyntax, "it has %s letters but more qualities; mend or remove it", grouped(want))
		}
		if err != nil {
			return err
		}
		if p.midLine = p.pos == len(p.text); !p.midLine {
			p.pos++
		}
	}
	if p.config.Qualities {
		p.record.Qual = withoutGaps(p.block.text[start:len(p.block.text):len(p.block.text)], p.gapRuns)
	}
	return nil
}

// qualityLine counts, and perhaps keeps, the qualities up to the end of the line.
// It gives up once there are more than most.
func (p *Parser) qualityLine(most int) (count int, err error) {
	for {
		n := countQualities(p.text[p.pos:])
		if p.config.Qualities {
			p.block.keep(p.text[p.pos : p.pos+n])
		}
		p.pos, count = p.pos+n, count+n
		if count > most || p.pos < len(p.text) && p.text[p.pos] == '\n' {
			return count, nil
		}
		if p.pos < len(p.text) {
			return count, p.trailingBlanks()
		}
		if !p.more() {
			return count, p.failure()
		}
	}
}

// trailingBlanks steps to the end of a line of qualities, which only blanks may pad.
func (p *Parser) trailingBlanks() error {
	first := describe(p.text[p.pos:])
	for ; p.ready() && p.text[p.pos] != '\n'; p.pos++ {
		if c := p.text[p.pos]; c != ' ' && c != '\t' {
			return causef(ErrSyntax, "%s is not a quality, which runs from '!' to '~'; mend or remove the record", first)
		}
	}
	return nil
}

// withoutGaps removes, in place, the qualities that belong to gaps.
func withoutGaps(qual []byte, runs []gapRun) []byte {
	kept, removed := 0, 0
	for _, run := range runs {
		kept += copy(qual[kept:run.after], qual[kept+removed:])
		removed += run.n
	}
	if removed > 0 {
		copy(qual[kept:], qual[kept+removed:])
	}
	return qual[:len(qual)-removed]
}

// cutShort explains a text that ends within a record.
func (p *Parser) cutShort(where string) error {
	if err := p.failure(); err != nil {
		return err
	}
	p.blameLastLine()
	if !p.block.Last && p.source == nil {
		return causef(ErrSyntax, "the next record comes %s; mend or remove it", where)
	}
	return causef(ErrTruncated, "the file ends %s; it is cut short, so download or copy it again", where)
}
