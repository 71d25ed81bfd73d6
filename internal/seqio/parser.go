package seqio

import (
	"bytes"
	"cmp"
)

var lineFeed = []byte{'\n'}

// A Parser holds a window of text, and turns it into a [Block]. Each goroutine
// needs its own, and may use it for any number of files.
type Parser struct {
	config Config
	rules  *rules
	fastq  bool
	block  *Block

	buffer  []byte   // what text lies in
	fetched Forecast // what buffer holds before there is a window

	text    []byte  // the window, in which every line ends in a line feed alone
	pos     int     // in text, of what comes next
	pending bool    // text awaits Parse
	source  *Source // where more text comes from, or nil if the window is all
	moved   bool    // the window has moved

	record  Record // the one being read
	inside  bool   // its header has been read
	midLine bool   // its current line has had more than blanks
	numbers bool   // it has had numbers
	gaps    int    // how many it has had
	gapRuns []gapRun
}

// NewParser returns a Parser with no text.
func NewParser(c Config) *Parser {
	c.Window = cmp.Or(c.Window, defaultWindow)
	c.MaxLetters = cmp.Or(c.MaxLetters, MaxLetters)
	c.MaxHeader = cmp.Or(c.MaxHeader, MaxHeader)
	return &Parser{config: c}
}

// Parse completes the block that [Source.Next] began with p.
func (p *Parser) Parse() {
	if p.pending {
		p.pending = false
		p.records(len(p.text))
	}
}

// records adds to the block those that start before end, or until one of them
// moves the window.
func (p *Parser) records(end int) {
	b := p.block
	var err error
	for p.moved = false; err == nil && !p.moved && p.pos < end; {
		err = p.next()
	}
	b.lines += int64(bytes.Count(p.text[:p.pos], lineFeed))
	if err != nil {
		b.fault, b.inside = &Fault{Line: b.lines + 1, Err: err}, p.inside
		if p.inside {
			b.fault.Record = string(p.record.ID())
		}
	}
}

// next reads a record.
func (p *Parser) next() error {
	p.inside = false
	if p.fastq {
		return p.fastqRecord()
	}
	return p.fastaRecord()
}

// ready reports whether there is a byte at pos.
func (p *Parser) ready() bool { return p.pos < len(p.text) || p.more() }

// more moves the window up to pos, and reports whether that brought more text.
func (p *Parser) more() bool {
	if p.source == nil || p.source.err != nil {
		return false
	}
	p.block.lines += int64(bytes.Count(p.text[:p.pos], lineFeed))
	kept := len(p.text) - p.pos
	p.setText(p.source.fill(append(p.buffer[:0], p.text[p.pos:]...), kept+max(p.config.Window, kept/8)))
	p.pos, p.moved = 0, true
	return len(p.text) > kept
}

// setText takes a window that was appended to the emptied buffer.
func (p *Parser) setText(text []byte) { p.text, p.buffer = text, text }

// failure returns why the text stopped, unless that was its proper end.
func (p *Parser) failure() error {
	if p.source == nil {
		return nil
	}
	return p.source.failure()
}

// skip steps over s if it comes next.
func (p *Parser) skip(s string) bool {
	for len(p.text)-p.pos < len(s) {
		if !p.more() {
			return false
		}
	}
	if string(p.text[p.pos:p.pos+len(s)]) != s {
		return false
	}
	p.pos += len(s)
	return true
}

// skipLine steps to the end of the line, however long it is.
func (p *Parser) skipLine() {
	for p.ready() {
		if n := bytes.IndexByte(p.text[p.pos:], '\n'); n >= 0 {
			p.pos += n
			return
		}
		p.pos = len(p.text)
	}
}

// title returns what follows the mark at pos on its line, valid until the window
// moves, and steps to the end of that line.
func (p *Parser) title() ([]byte, error) {
	p.pos++
	n := bytes.IndexByte(p.text[p.pos:], '\n')
	for n < 0 {
		if len(p.text)-p.pos <= p.config.MaxHeader && p.more() {
			n = bytes.IndexByte(p.text[p.pos:], '\n')
			continue
		}
		if n = len(p.text) - p.pos; n <= p.config.MaxHeader && p.failure() != nil {
			return nil, p.failure()
		}
	}
	if n > p.config.MaxHeader {
		return nil, causef(ErrLimit, "the header is longer than the limit of %s bytes; check that the file has its line ends",
			grouped(p.config.MaxHeader))
	}
	p.pos += n
	return trimBlanks(p.text[p.pos-n : p.pos]), nil
}

// begin reads a record's header and letters, and stops at the mark that follows
// them or at the end of the text.
func (p *Parser) begin() error {
	header, err := p.title()
	if err != nil {
		return err
	}
	p.record = Record{Header: p.block.keep(header), Start: len(p.block.Letters)}
	p.inside = true
	err = p.letters()
	p.record.End = len(p.block.Letters)
	return err
}

// blameLastLine moves a fault from a line that has only begun to the one before.
func (p *Parser) blameLastLine() {
	if !p.midLine {
		p.block.lines--
	}
}

// fastaRecord reads the record whose > is at pos.
func (p *Parser) fastaRecord() error {
	if err := p.begin(); err != nil {
		return err
	}
	if p.numbers && p.gaps == 0 && p.record.Start == p.record.End {
		p.blameLastLine()
		return causef(ErrFormat, "it has numbers but no letters, as in a .qual file; give the file of sequences")
	}
	p.block.Records = append(p.block.Records, p.record)
	return nil
}
