package sheet

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding/charmap"

	"github.com/seqaffix/seqaffix/internal/input/charset"
	"github.com/seqaffix/seqaffix/internal/input/decompress"
)

const byteOrderMark = "\ufeff"

// Unpack returns all that r holds, decompressed if need be, or [ErrTooBig].
func Unpack(r io.Reader) ([]byte, error) {
	plain, err := decompress.NewReader(r, 1)
	if err != nil {
		return nil, err
	}
	defer func() { _ = plain.Close() }()
	data, err := io.ReadAll(io.LimitReader(plain, MaxBytes+1))
	if len(data) > MaxBytes {
		return nil, ErrTooBig
	}
	return data, err
}

// Decode returns the text of a file in UTF-8, UTF-16 or UTF-32, without byte-order
// marks and with every line ended by \n alone. Other bytes are left as they are,
// for [Windows1252]. A file that is not text is refused by its kind.
//
// The text may share data's memory, so data must not change afterwards.
func Decode(data []byte) (string, error) {
	if wide := charset.Wide(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil {
			return "", fmt.Errorf("is not valid Unicode: %w", err)
		}
		data = decoded
	}
	return DecodeLines(data, 1)
}

// DecodeLines is [Decode] for some whole lines of a file that is not in UTF-16 or UTF-32.
// The first of them has the given number.
func DecodeLines(data []byte, line int) (string, error) {
	text := unsafe.String(unsafe.SliceData(data), len(data))
	// Joined files have byte-order marks in their middle, and DOS ends a file with Ctrl-Z.
	text = strings.TrimRight(strings.ReplaceAll(text, byteOrderMark, ""), "\x1a")
	if line == 1 {
		if err := refuseOtherFormats(text); err != nil {
			return "", err
		}
	}
	if strings.Contains(text, "\r") {
		// \r\r\n comes of converting a file to Windows line ends twice.
		for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} {
			text = strings.ReplaceAll(text, lineEnd, "\n")
		}
	}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return "", fmt.Errorf("line %d: has a zero byte, so the file is binary or damaged; give a text table, FASTA, BED or .xlsx",
			line+strings.Count(before, "\n"))
	}
	return text, nil
}

func refuseOtherFormats(text string) error {
	head := strings.ToLower(Trim(text[:min(len(text), 200)]))
	starts := func(s string) bool { return strings.HasPrefix(head, s) }
	switch {
	case strings.HasPrefix(text, "\xd0\xcf\x11\xe0"):
		return errors.New("is an old (.xls) or password-protected Office file; save it as .xlsx or CSV")
	case starts("<!doctype html"), starts("<html"), starts("<?xml"):
		return errors.New("is an HTML or XML page, as a failed download often is; get the raw file, or save the table as CSV")
	case starts("%pdf-"), starts(`{\rtf`):
		return errors.New("is a PDF or RTF document; save the table as plain text, CSV or .xlsx")
	}
	return nil
}

// Windows1252 converts to UTF-8 the bytes of text that are not UTF-8 already.
func Windows1252(text string) string {
	if utf8.ValidString(text) {
		return text
	}
	var out strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(text[0])
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}
