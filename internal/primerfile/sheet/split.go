package sheet

import (
	"fmt"
	"strings"
)

// Split cuts decoded text into rows at a separator: a tab, comma, semicolon or
// bar. With a tab, the lines that have none are split at spaces.
//
// Cells may be in double quotes, as in CSV. Unlike encoding/csv, Split leaves
// whole a range such as x(2,4), which people do not quote, and lets no quote in
// a line that starts with # run on into the next. On an error it also returns
// the rows before it.
func Split(text string, separator byte) ([]Row, error) {
	s := splitter{text: text, hasTabs: strings.Contains(text, "\t"), line: 1}
	s.rows = make([]Row, 0, min(strings.Count(text, "\n")+1, maxRows))
	for s.at < len(text) {
		if err := s.readRow(separator); err != nil {
			return s.rows, err
		}
	}
	return s.rows, nil
}

type splitter struct {
	builder
	text      string
	hasTabs   bool
	at, line  int
	lineEnd   int  // where the line that holds at ends
	separator byte // of this row
	oneLine   bool // no cell of this row may hold a line end
}

func (s *splitter) findLineEnd() {
	s.lineEnd = len(s.text)
	if n := strings.IndexByte(s.text[s.at:], '\n'); n >= 0 {
		s.lineEnd = s.at + n
	}
}

func (s *splitter) readRow(separator byte) error {
	s.findLineEnd()
	line := strings.Trim(s.text[s.at:s.lineEnd], " \t")
	s.row.Line, s.separator = s.line, separator
	if separator == '\t' && s.isSpaced(line) {
		s.row.Spaced, s.separator = true, ' '
		indent := s.text[s.at : s.at+strings.Index(s.text[s.at:s.lineEnd], line)]
		s.row.Indent = strings.Count(indent, "\t")
		s.at += len(indent)
	}
	s.oneLine = s.row.Spaced || strings.HasPrefix(line, "#")
	for column := 0; s.at <= s.lineEnd; column++ {
		cell, err := s.readCell()
		if err != nil {
			return err
		}
		if err := s.set(column, cell); err != nil {
			return err
		}
		s.at++
		s.row.Trailing = column + 1 - len(s.row.Cells)
	}
	s.line++
	s.endRow()
	return nil
}

// isSpaced reports whether the line at hand, given trimmed, is to be split at spaces.
func (s *splitter) isSpaced(trimmed string) bool {
	if strings.Contains(trimmed, "\t") || s.hasTabs && strings.HasPrefix(trimmed, `"`) && strings.Count(trimmed, `"`) == 1 {
		return false // an open quote starts a cell of several lines, and the row's tabs follow it
	}
	// Tabs before a single word place it in a column. Before several words they are an indent.
	return strings.Contains(trimmed, " ") || !strings.Contains(s.text[s.at:s.lineEnd], "\t")
}

// readCell reads up to the next separator or line end.
func (s *splitter) readCell() (string, error) {
	if cell, ok, err := s.readQuoted(); ok || err != nil {
		return cell, err
	}
	start := s.at
	for ; ; s.at++ {
		n := strings.IndexByte(s.text[s.at:s.lineEnd], s.separator)
		if n < 0 {
			s.at = s.lineEnd
		}
		s.at += max(n, 0)
		if n < 0 || s.separator != ',' || !s.inRange() {
			return s.text[start:s.at], nil
		}
	}
}

// inRange reports whether the comma at hand is that of a range such as (2,4).
func (s *splitter) inRange() bool {
	isDigit := func(r rune) bool { return r >= '0' && r <= '9' }
	before, after := s.text[:s.at], s.text[s.at+1:]
	opened, closed := strings.TrimRightFunc(before, isDigit), strings.TrimLeftFunc(after, isDigit)
	return len(opened) < len(before) && len(closed) < len(after) &&
		strings.HasSuffix(opened, "(") && strings.HasPrefix(closed, ")")
}

// readQuoted reads a cell if the whole of it is in quotes. A quote left open at a
// line's end and never properly closed is an error, since it would swallow rows.
func (s *splitter) readQuoted() (cell string, ok bool, err error) {
	opener := s.skipPadding(s.at)
	if !strings.HasPrefix(s.text[opener:], `"`) {
		return "", false, nil
	}
	reach := s.text
	if s.oneLine {
		reach = s.text[:s.lineEnd]
	}
	closer := closingQuote(reach, opener+1)
	next := s.skipPadding(min(closer+1, len(reach)))
	if closer == len(reach) || next < len(reach) && reach[next] != s.separator && reach[next] != '\n' {
		if s.oneLine || closer < s.lineEnd {
			return "", false, nil
		}
		return "", false, fmt.Errorf(`line %d: a cell opens a quote (") and does not close it`, s.line)
	}
	cell = s.text[opener+1 : closer]
	s.at = next
	if s.at > s.lineEnd {
		s.row.Wrapped = true
		s.line += strings.Count(cell, "\n")
		s.findLineEnd()
	}
	return strings.ReplaceAll(cell, `""`, `"`), true, nil
}

func (s *splitter) skipPadding(at int) int {
	for at < len(s.text) && s.text[at] == ' ' && s.separator != ' ' {
		at++
	}
	return at
}

// closingQuote returns the place of the first quote that is not doubled, or len(text).
func closingQuote(text string, from int) int {
	for i := from; i < len(text); i++ {
		if text[i] == '"' {
			if !strings.HasPrefix(text[i+1:], `"`) {
				return i
			}
			i++
		}
	}
	return len(text)
}
