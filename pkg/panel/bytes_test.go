package panel_test

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

var dna = panel.Options{Alphabet: alphabet.DNA}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gzipped(text string) []byte {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	must(io.WriteString(w, text))
	must(0, w.Close())
	return packed.Bytes()
}

// Each case gives the same however it was saved.
func TestEncodings(t *testing.T) {
	in := func(e encoding.Encoding) func(string) []byte {
		return func(s string) []byte { return must(e.NewEncoder().Bytes([]byte(s))) }
	}
	ending := func(end string) func(string) []byte {
		return func(s string) []byte { return []byte(strings.ReplaceAll(s, "\n", end)) }
	}
	forms := map[string]func(string) []byte{
		"CRLF":            ending("\r\n"),
		"CR":              ending("\r"),
		"a BOM":           in(unicode.UTF8BOM),
		"UTF-16LE":        in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":        in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"no last newline": func(s string) []byte { return []byte(strings.TrimSuffix(s, "\n")) },
		"gzip":            gzipped,
	}
	for _, archive := range archives(t) {
		for i := 0; i < len(archive.Files); i += 2 {
			c, want := archive.Files[i], string(archive.Files[i+1].Data)
			for form, save := range forms {
				if got := understandCase(c.Name, save(string(c.Data))); got != want {
					t.Errorf("%s, with %s: got\n%swant\n%s", c.Name, form, got, want)
				}
			}
		}
	}
}

func TestOtherEncodingsAreRefusedByName(t *testing.T) {
	for name, e := range map[string]encoding.Encoding{
		"Windows-1252":                   charmap.Windows1252,
		"UTF-32":                         utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"UTF-16 with no byte-order mark": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	} {
		got := understand(must(e.NewEncoder().Bytes([]byte("Charité_P;5’–GATTACAG–3’\n"))), dna)
		if !strings.HasPrefix(got, "error: in: ") || !strings.HasSuffix(got, name+"; save it as CSV UTF-8\n") {
			t.Errorf("%s: got %s", name, got)
		}
	}
	// A pattern of text is bytes, to be found in a file of the same encoding.
	if got := understand([]byte("caf\xe9\n"), panel.Options{Alphabet: alphabet.Text}); !strings.HasSuffix(got, "| caf\xe9\n") {
		t.Errorf("got %q", got)
	}
}

func workbook(lastPrimer string) []byte {
	book := excelize.NewFile()
	for _, s := range []struct {
		name string
		rows [][]any
	}{
		{"Sheet1", [][]any{{"Read me first"}, {"Store at", -20}}},
		{"Plate 1", [][]any{{"Order 12"}, {}, {"Reverse", "Name", "Forward"}, {"CCGGTTCA", 16, "GATTACAG"}}},
		{"Empty", nil},
		{"Plate 2", [][]any{{"b_F", nil, "CATCATCC"}, {"b_R", nil, lastPrimer}}},
	} {
		must(book.NewSheet(s.name))
		for i, row := range s.rows {
			must(0, book.SetSheetRow(s.name, fmt.Sprint("B", i+1), &row))
		}
	}
	return must(book.WriteToBuffer()).Bytes()
}

func TestWorkbook(t *testing.T) {
	const want = `warning: in: sheet "Sheet1", row 1: the sheet is left out, as it has no sequences and no header that names them
16 | forward | 16_F | GATTACAG
16 | reverse | 16_R | CCGGTTCA
b | forward | b_F | CATCATCC
b | reverse | b_R | GGCCTTCA
`
	if got := understand(workbook("GGCCTTCA"), dna); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
	if got := understand(workbook("GGCCTTCE"), dna); !strings.Contains(got, `error: in: sheet "Plate 2", row 2: b_R`) {
		t.Errorf("got %s", got)
	}
}

func TestSheetOfPeptidesWithNoHeader(t *testing.T) {
	book := excelize.NewFile()
	must(book.NewSheet("more"))
	must(0, book.SetSheetRow("Sheet1", "A1", &[]any{"Read me first"}))
	must(0, book.SetSheetCol("more", "A1", &[]any{"KDEL", "SIINFEKL"}))
	got := understand(must(book.WriteToBuffer()).Bytes(), panel.Options{Alphabet: alphabet.Protein})
	if !strings.HasSuffix(got, "names them\n. | unknown | KDEL | KDEL\n. | unknown | SIINFEKL | SIINFEKL\n") {
		t.Errorf("got %s", got)
	}
}

func TestWhatAWorkbookHides(t *testing.T) {
	const shown, retired = "Sheet1", "retired"
	book := excelize.NewFile()
	must(book.NewSheet(retired))
	for i, row := range [][]any{
		{"Primer sequences"},
		{"Name", "Forward", "Reverse", "Pool"},
		{"a", "GATTACAG", "CCGGTTCA", 1},
		{"#DIV/0!", "CATCATCC", "GGCCTTCA"},
		{"#c", "CATCATCC", "CCGGTTCA"},
	} {
		must(0, book.SetSheetRow(shown, fmt.Sprint("A", i+1), &row))
	}
	must(0, errors.Join(
		book.MergeCell(shown, "A1", "D1"), book.MergeCell(shown, "D3", "D4"),
		book.SetRowVisible(shown, 3, false), book.SetColVisible(shown, "D", false),
		book.SetSheetRow(retired, "A1", &[]any{"old", "GATTACAG", "GGCCTTCA"}), book.SetSheetVisible(retired, false)))
	got := understand(must(book.WriteToBuffer()).Bytes(), dna)
	for _, want := range []string{
		"hidden rows are read like the others: 3;", "column 4 (Pool) is hidden", `hidden sheets are skipped: "retired"`,
		`row 4: "#DIV/0!" in column 1 is a formula that failed`, "#c | forward",
		"#DIV/0!_R | GGCCTTCA | pool 1\n",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in\n%s", want, got)
		}
	}
	if strings.Contains(got, "old | forward") {
		t.Errorf("the hidden sheet was read:\n%s", got)
	}
	must(0, book.SetCellFormula(shown, "C3", `"CCGG"&"TTCA"`))
	must(0, book.UpdateLinkedValue())
	if got := understand(must(book.WriteToBuffer()).Bytes(), dna); !strings.Contains(got, "error: in: sheet \"Sheet1\", row 3: a_R") {
		t.Errorf("a formula with no value: got %s", got)
	}
}

func TestParseColumnsRefuses(t *testing.T) {
	for list, want := range map[string]string{
		"name":                              "names no column",
		"tm=2":                              "is not one of",
		"name=0":                            "numbered from 1",
		"name=1,Name=2":                     "given twice",
		"forward=2":                         "lacks forward or reverse",
		"forward=2,reverse=3,sequence=name": "two kinds of table",
	} {
		if _, err := panel.ParseColumns(list); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", list, err, want)
		}
	}
}

func TestCutShort(t *testing.T) {
	for _, whole := range [][]byte{gzipped("a GATTACAG CCGGTTCA\nb CATCATCC GGCCTTCA\n"), workbook("GGCCTTCA")} {
		for n := len(whole) - 1; n >= 0; n -= 1 + len(whole)/500 {
			if _, err := panel.Read(bytes.NewReader(whole[:n]), "in", dna); err == nil {
				t.Fatalf("the first %d bytes of %d were read", n, len(whole))
			}
		}
	}
}

func TestUnreadablePaths(t *testing.T) {
	for path, want := range map[string]string{"testdata": "is a directory", "testdata/absent": "no such file"} {
		if _, err := panel.ReadFile(path, dna); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", path, err, want)
		}
	}
	if got := understand([]byte("s1 0 8 x_1_LEFT"), panel.Options{Reference: "absent.fa"}); !strings.Contains(got, "reference cannot be read") {
		t.Errorf("got %s", got)
	}
}

func TestLimits(t *testing.T) {
	long := func(n int) string { return strings.Repeat("A", n) }
	tests := []struct{ at, past, refusal string }{
		{">a\n" + long(pattern.MaxLen), ">a\n" + long(pattern.MaxLen+1), "limit of 10000 letters"},
		{">" + long(1000) + "\nA", ">" + long(1001) + "\nA", "limit of 1000 bytes"},
		{"s1 0 20 x_1_LEFT", "s1 0 10001 x_1_LEFT", "limit of 10000 for a primer"},
	}
	o := panel.Options{Alphabet: alphabet.DNA, Reference: reference}
	for _, test := range tests {
		if _, err := panel.Read(strings.NewReader(test.at), "in", o); err != nil {
			t.Error(err)
		}
		if got := understand([]byte(test.past), o); !strings.Contains(got, test.refusal) {
			t.Errorf("%.30q: got %.200s, want the %s", test.past, got, test.refusal)
		}
	}
}

func BenchmarkReadLibrary(b *testing.B) {
	var text strings.Builder
	for i := range 200_000 {
		fmt.Fprintf(&text, "guide_%d,AGAAGACAGATAGTGCACAC,GENE%d\n", i, i/4)
	}
	for b.Loop() {
		must(panel.ReadLibrary(strings.NewReader(text.String()), "in", dna))
	}
}

func BenchmarkRead(b *testing.B) {
	for _, primers := range []int{5_000, 50_000} {
		var text strings.Builder
		for i := range primers / 2 {
			fmt.Fprintf(&text, "x_%d_LEFT\tGTGYCAGCMGCCGCGGTAA\nx_%[1]d_RIGHT\tGGACTACNVGGGTWTCTAAT\n", i)
		}
		b.Run(fmt.Sprint(primers), func(b *testing.B) {
			for b.Loop() {
				must(panel.Read(strings.NewReader(text.String()), "in", dna))
			}
		})
	}
}
