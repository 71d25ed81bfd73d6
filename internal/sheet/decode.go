package sheet

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/seqaffix/seqaffix/internal/charset"
)

const byteOrderMark = "\ufeff"

// Decode returns the text of a file in UTF-8, UTF-16 or UTF-32, without byte-order
// marks and with every line ended by \n alone. Other bytes are left as they are,
// for [Windows1252]. A file that is not text is refused by its kind.
func Decode(data []byte) (string, error) {
	if wide := charset.Wide(data); wide != nil {
		var err error
		if data, err = wide.NewDecoder().Bytes(data); err != nil {
			return "", fmt.Errorf("is not valid Unicode: %w", err)
		}
	}
	// Marks also lie where files were joined, and DOS ends a file with Ctrl-Z.
	text := strings.TrimRight(strings.ReplaceAll(string(data), byteOrderMark, ""), "\x1a")
	if err := refuseForeign(text); err != nil {
		return "", err
	}
	// The first is what comes of converting a Windows file to Windows line ends.
	for _, lineEnd := range []string{"\r\r\n", "\r\n", "\r"} {
		text = strings.ReplaceAll(text, lineEnd, "\n")
	}
	return text, nil
}

func refuseForeign(text string) error {
	head := strings.ToLower(Trim(text[:min(len(text), 200)]))
	starts := func(s string) bool { return strings.HasPrefix(head, s) }
	switch {
	case strings.HasPrefix(text, "\xd0\xcf\x11\xe0"):
		return errors.New("is an old (.xls) or password-protected Office file; save it as .xlsx or CSV")
	case starts("<!doctype html"), starts("<html"), starts("<?xml"):
		return errors.New("is an HTML or XML page, as a failed download often is; get the raw file, or save the table as CSV")
	case starts("%pdf-"), starts(`{\rtf`):
		return errors.New("is a PDF or RTF document; save the table as plain text, CSV or .xlsx")
	case strings.Contains(text, "\x00"):
		before, _, _ := strings.Cut(text, "\x00")
		return fmt.Errorf("line %d: has a zero byte, so the file is binary or damaged; give a text table, FASTA, BED or .xlsx",
			1+strings.Count(before, "\n"))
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
