package metadata

import (
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/seqaffix/seqaffix/internal/input/charset"
	"github.com/seqaffix/seqaffix/internal/primerfile/sheet"
)

// blockSize is so small that a block stays in the processor's cache while it is decoded and cut into cells.
const blockSize = 128 << 10

// A blockReader decodes a text table, some whole lines at a time.
type blockReader struct {
	narrow     io.Reader // the contents, in UTF-8 if they are in UTF-16 or UTF-32
	tail       []byte    // the start of the next line
	line       Position  // that line's number
	ended      bool
	notUnicode bool // some block was taken to be in Windows-1252
}

func newBlockReader(c *contents) *blockReader {
	b := &blockReader{narrow: c, line: 1}
	if wide := charset.Wide(c.magic()); wide != nil {
		b.narrow = wide.NewDecoder().Reader(c)
	}
	return b
}

// next returns the lines in about so many bytes, or more if the first line is longer.
// They may lie in buffer. The block that it returns has no separator yet.
func (b *blockReader) next(buffer *[]byte, size int) (text, error) {
	data, end := (*buffer)[:0], 0
	data = append(data, b.tail...)
	for ; end == 0 && !b.ended; size *= 2 {
		var err error
		data, b.ended, err = fill(data, size, b.narrow)
		if err != nil {
			return text{}, err
		}
		end = wholeLines(data)
	}
	if b.ended {
		end = len(data)
	}
	*buffer, b.tail = data, append(b.tail[:0], data[end:]...)
	if end > blockSize {
		if err := needTable.Check(2 * int64(end)); err != nil { // for the decoded copies
			return text{}, err
		}
	}
	lines, err := sheet.DecodeLines(data[:end], int(b.line))
	if err != nil {
		return text{}, err
	}
	if !utf8.ValidString(lines) {
		lines, b.notUnicode = sheet.Windows1252(lines), true
	}
	block := text{rest: lines, line: b.line, more: !b.ended, hasQuotes: strings.Contains(lines, `"`)}
	b.line += Position(strings.Count(lines, "\n"))
	return block, nil
}

// wholeLines returns the length of the lines whose ends are surely complete. A \r
// at the end of data may yet be followed by a \n.
func wholeLines(data []byte) int {
	return bytes.LastIndexAny(bytes.TrimRight(data, "\r"), "\n\r") + 1
}
