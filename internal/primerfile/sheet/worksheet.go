package sheet

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
)

// richText is a string, whole or in runs of different fonts. Its phonetic guides are not part of it.
type richText struct {
	Whole string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

func (t richText) String() string { return unescape(t.Whole + strings.Join(t.Runs, "")) }

// unescape restores the characters that XML cannot hold, which are written as _x000D_.
// A zero becomes a space, so that no table holds one.
func unescape(s string) string {
	const width = len("_x000D_")
	var out strings.Builder
	for {
		i := strings.Index(s, "_x")
		if i < 0 || len(s) < i+width {
			return out.String() + s
		}
		r, err := strconv.ParseUint(s[i+2:i+width-1], 16, 16)
		if err != nil || s[i+width-1] != '_' {
			out.WriteString(s[:i+2])
			s = s[i+2:]
			continue
		}
		out.WriteString(s[:i])
		out.WriteRune(cmp.Or(rune(r), ' '))
		s = s[i+width:]
	}
}

func (w *workbook) readSharedString(d *xml.Decoder, e xml.StartElement) error {
	if e.Name.Local != "si" {
		return nil
	}
	if len(w.shared) == maxCells {
		return errTooManyCells
	}
	var text richText
	err := d.DecodeElement(&text, &e)
	w.shared = append(w.shared, text.String())
	return err
}

// readSheetElement reads one element of a worksheet. A row or cell that does not
// give its place follows the one before.
func (w *workbook) readSheetElement(d *xml.Decoder, e xml.StartElement) error {
	switch place := attribute(e, "r"); e.Name.Local {
	case "row":
		line, err := strconv.Atoi(place)
		if err != nil {
			line = w.row.Line + 1
		}
		w.endRow()
		w.row.Line, w.row.Hidden, w.column = line, isTrue(attribute(e, "hidden")), 0
	case "col":
		first, _ := strconv.Atoi(attribute(e, "min"))
		last, _ := strconv.Atoi(attribute(e, "max"))
		if isTrue(attribute(e, "hidden")) {
			w.sheet.HiddenColumns = append(w.sheet.HiddenColumns, [2]int{first - 1, last - 1})
		}
	case "mergeCell": // these follow the last row
		w.endRow()
		return w.fillMerged(attribute(e, "ref"))
	case "c":
		column := w.column
		if place != "" {
			column = columnOf(place)
		}
		if column < w.column {
			return fmt.Errorf("cell %.20q is out of place", place)
		}
		text, err := w.readCell(d, e)
		if err != nil {
			return err
		}
		w.column = column + 1
		return w.set(column, text)
	}
	return nil
}

// columnOf returns 0 for A7 and 26 for AA7, or -1 if place is no cell's name.
func columnOf(place string) int {
	letters := strings.TrimRight(place, "0123456789")
	if len(letters) > len("XFD") {
		return -1
	}
	n := 0
	for _, r := range letters {
		if r < 'A' || r > 'Z' {
			return -1
		}
		n = 26*n + int(r-'A') + 1
	}
	return n - 1
}

func (w *workbook) readCell(d *xml.Decoder, e xml.StartElement) (string, error) {
	var cell struct {
		Value   *string  `xml:"v"`
		Formula *string  `xml:"f"`
		Inline  richText `xml:"is"`
	}
	if err := d.DecodeElement(&cell, &e); err != nil {
		return "", err
	}
	value := ""
	if cell.Value != nil {
		value = *cell.Value
	}
	switch kind := attribute(e, "t"); {
	case kind == "inlineStr":
		return cell.Inline.String(), nil
	case value == "" && cell.Formula != nil && (kind != "str" || cell.Value == nil):
		// A formula that was never calculated must not pass for an empty cell.
		return "=" + *cell.Formula, nil
	case value == "":
		return "", nil
	case kind == "s":
		return w.sharedString(value)
	case kind == "b":
		return strings.ToUpper(strconv.FormatBool(isTrue(value))), nil
	case kind == "d":
		return strings.TrimSuffix(strings.TrimSuffix(strings.TrimSuffix(value, "Z"), ".000"), "T00:00:00"), nil
	case kind == "" || kind == "n":
		return w.asTyped(value, attribute(e, "s")), nil
	}
	return unescape(value), nil
}

func (w *workbook) sharedString(index string) (string, error) {
	i, err := strconv.Atoi(index)
	if err != nil || i < 0 || i >= len(w.shared) {
		return "", fmt.Errorf("a cell of row %d names a string that is not there", w.row.Line)
	}
	return w.shared[i], w.charge(uint64(len(w.shared[i])))
}
