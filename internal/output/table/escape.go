package table

import (
	"encoding/binary"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Field returns a name as the syntax writes it.
func (s Syntax) Field(name string) string { return string(s.appendText(nil, name)) }

func (s Syntax) appendText(dst []byte, text string) []byte {
	switch s {
	case CSV:
		return appendCSV(dst, text)
	case JSONL:
		return appendJSON(dst, text)
	case SheetTSV:
		if StartsFormula(text) && !isNumber(text) {
			dst = append(dst, '\'')
		}
	}
	dst = append(dst, text...)
	field := dst[len(dst)-len(text):]
	if !hasControlOrQuote(field) {
		return dst
	}
	for i, c := range field {
		if c < ' ' {
			field[i] = ' '
		} else if c == '"' && s != BED {
			field[i] = '\''
		}
	}
	return dst
}

// ones has the lowest bit of each byte of a word.
const ones = 0x0101010101010101

// hasControlOrQuote reports whether text may have a byte below a space, or a quotation mark.
// It tests eight at a time for any byte up to that mark, so a space counts too.
func hasControlOrQuote(text []byte) bool {
	const above = '"' + 1
	if len(text) < 8 {
		return slices.ContainsFunc(text, func(c byte) bool { return c < above })
	}
	// Taking a byte from a lower one sets its top bit. The last word may overlap the one before.
	x := binary.LittleEndian.Uint64(text[len(text)-8:])
	below := (x - above*ones) &^ x
	for ; len(text) > 8; text = text[8:] {
		x = binary.LittleEndian.Uint64(text)
		below |= (x - above*ones) &^ x
	}
	return below&(0x80*ones) != 0
}

// appendCSV quotes as RFC 4180 does, and puts an apostrophe before what a
// spreadsheet would take for a formula. It quotes semicolons too, since they
// end a cell in many locales.
func appendCSV(dst []byte, text string) []byte {
	if StartsFormula(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, ",;\"\t\r\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return append(dst, text...)
}

// StartsFormula reports whether a spreadsheet would run text. It looks past white space
// and control characters, which some trim first.
func StartsFormula(text string) bool {
	for i := range len(text) {
		if c := text[i]; c > ' ' {
			return c == '=' || c == '+' || c == '-' || c == '@'
		}
	}
	return false
}

func isNumber(text string) bool {
	return strings.Trim(text[1:], "0123456789.") == "" && len(text) > 1 && text[0] == '-'
}

// appendJSON writes a JSON string. A byte that is not part of valid UTF-8 is
// read as Latin-1, which is what such headers usually are, and which keeps
// different bytes different where U+FFFD would not.
func appendJSON(dst []byte, text string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	for i := 0; i < len(text); {
		c, size := text[i], 1
		if c >= utf8.RuneSelf {
			_, size = utf8.DecodeRuneInString(text[i:])
		}
		switch {
		case size > 1:
			dst = append(dst, text[i:i+size]...)
		case c == '"' || c == '\\':
			dst = append(dst, '\\', c)
		case c < ' ' || c >= utf8.RuneSelf:
			dst = append(dst, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		default:
			dst = append(dst, c)
		}
		i += size
	}
	return append(dst, '"')
}

// capitals reports whether seq is all A to Z, as nearly every sequence is, and
// so needs no escaping in any syntax. It tests eight letters at a time.
func capitals(seq []byte) bool {
	for ; len(seq) >= 8; seq = seq[8:] {
		x := binary.LittleEndian.Uint64(seq)
		// A byte's top bit is set in the first sum from A up, and in the second
		// past Z. Only a byte outside ASCII can carry, and it fails by itself.
		fromA, pastZ := x+(0x80-'A')*ones, x+(0x7f-'Z')*ones
		if fromA&^pastZ&^x&(0x80*ones) != 0x80*ones {
			return false
		}
	}
	for _, c := range seq {
		if c < 'A' || c > 'Z' {
			return false
		}
	}
	return true
}

// OneWord turns white space into underscores, since MAGeCK splits lines at it.
func OneWord(name string) string {
	if !strings.ContainsFunc(name, unicode.IsSpace) {
		return name
	}
	return strings.Join(strings.Fields(name), "_")
}
