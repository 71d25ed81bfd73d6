package metadata

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func show(row Row) string { return fmt.Sprint(row.Position, "|", strings.Join(row.Cells, "|")) }

// rowsOf returns each row's position and cells, joined by bars.
func rowsOf(table *Table) (rows []string, err error) {
	for row, err := range table.Rows() {
		if err != nil {
			return rows, err
		}
		rows = append(rows, show(row))
	}
	return rows, nil
}

// rowsOnThreads is rowsOf in no order.
func rowsOnThreads(table *Table) (rows []string, err error) {
	var mu sync.Mutex
	err = table.ReadParts(3, func(_ int, part *Part) error {
		mu.Lock()
		defer mu.Unlock()
		for row, err := range part.Rows(len(table.Headings)) {
			if err != nil {
				return err
			}
			rows = append(rows, show(row))
		}
		return nil
	})
	return rows, err
}

func mustRead(t *testing.T, content string) *Table {
	t.Helper()
	table, err := Read(strings.NewReader(content), "meta", nil)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func encoder(encode func(string) (string, error)) func(string) string {
	return func(s string) string {
		encoded, err := encode(s)
		if err != nil {
			panic(err)
		}
		return encoded
	}
}

func TestABlockMayEndAtAnyByte(t *testing.T) {
	const hard = "a,Côte\n\nb,\"x\n\ny,\"\"z\"\"\"\nc,\"é\"\nd,end"
	wantEnd := []string{"63|a|Côte", "65|b|x\n\ny,\"z\"", "68|c|é", "69|d|end"}
	ending := func(lineEnd string) func(string) string {
		return func(s string) string { return strings.ReplaceAll(s, "\n", lineEnd) }
	}
	for name, form := range map[string]struct {
		save   func(string) string
		isWide bool
	}{
		"Unix":         {save: ending("\n")},
		"Windows":      {save: ending("\r\n")},
		"twice":        {save: ending("\r\r\n")},
		"old Mac":      {save: ending("\r")},
		"joined":       {save: ending("\n\ufeff")},
		"Windows-1252": {save: encoder(charmap.Windows1252.NewEncoder().String)},
		"UTF-16":       {encoder(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String), true},
	} {
		start := "id,site\n" + strings.Repeat("r,gut\n", 60) + "long,"
		startLen := len(form.save(start))
		if form.isWide { // blocks are cut from the UTF-8
			startLen = len(start)
		}
		cuts := 0
		for before := range 3 * len(hard) {
			table := mustRead(t, form.save(start+strings.Repeat("x", blockSize-startLen-before)+"\n"+hard))
			got, err := rowsOf(table)
			if err != nil || len(got) != 61+len(wantEnd) || !slices.Equal(got[61:], wantEnd) || table.NotUnicode() != (name == "Windows-1252") {
				t.Fatalf("%s, %d bytes before the block's end: got %d rows, %.20q, %v", name, before, len(got), got[min(61, len(got)):], err)
			}
			shared, err := rowsOnThreads(table)
			slices.Sort(got)
			slices.Sort(shared)
			if err != nil {
				cuts++
			} else if !slices.Equal(shared, got) {
				t.Fatalf("%s, %d bytes before the block's end: threads read other rows", name, before)
			}
		}
		if cuts == 0 || cuts > len(hard) {
			t.Errorf("%s: threads met a cut row %d times", name, cuts)
		}
	}
}

func TestTheLayoutIsFoundBeyondTheFirstBlock(t *testing.T) {
	long, comments := strings.Repeat("x", 3*blockSize), strings.Repeat("# a comment\n", blockSize/4)
	for name, c := range map[string]struct{ content, last string }{
		"comments":           {comments + "id;site\na;gut\n", fmt.Sprint(blockSize/4+2, "|a|gut")},
		"commas in comments": {strings.Repeat("##contig=<ID=c,length=1>\n", 9000) + "id\tsite\n" + strings.Repeat("a\tgut\n", 60), "9061|a|gut"},
		"a long row":         {"id;site\na;" + long + "\nb;gut\n", "3|b|gut"},
		"a long quote":       {"id;site\na;\"x\n" + long + "\n\"\nb;gut\n", "5|b|gut"},
	} {
		table := mustRead(t, c.content)
		got, err := rowsOf(table)
		if err != nil || !slices.Equal(table.Headings, []string{"id", "site"}) || got[len(got)-1] != c.last {
			t.Errorf("%s: got %.20q under %.20q, %v", name, got, table.Headings, err)
		}
	}
}

func TestAColumnMayBeHeadedByANumberSign(t *testing.T) {
	for _, separator := range []string{" ", ",", "\t"} {
		table := mustRead(t, strings.ReplaceAll("# id site\n1 a gut;skin\n2 b skin\n", " ", separator))
		if !slices.Equal(table.Headings, []string{"#", "id", "site"}) {
			t.Errorf("separated by %q: got %q", separator, table.Headings)
		}
	}
}

func TestUnwantedCellsChangeNoRow(t *testing.T) {
	const start = "id,a,b,c,d\n" + "r,1,2,3,4\nr,1,2,3,4\n"
	shortened := 0
	var extend func(line string)
	extend = func(line string) {
		table := mustRead(t, start)
		// Only the first lines decide the layout, so the same table serves for any later one.
		table.origin = replayer([][]byte{[]byte(start + line + "\nz,1,2,3,4")})
		want, wantErr := rowsOf(table)
		var got []string
		err := table.ReadParts(1, func(_ int, part *Part) error {
			for row, err := range part.Rows(2) {
				if err != nil {
					return err
				}
				if row.Position == 4 && len(row.Cells) == 2 {
					shortened++
				}
				got = append(got, show(Row{row.Position, part.Whole(row.Cells)}))
			}
			return nil
		})
		if !slices.Equal(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
			t.Fatalf("%q: got %q, %v; want %q, %v", line, got, err, want, wantErr)
		}
		if len(line) < 7 {
			for _, c := range ",x#" {
				extend(line + string(c))
			}
		}
	}
	extend("")
	if shortened == 0 {
		t.Error("no row was shortened")
	}
}

func TestALateFaultIsNamedByItsLine(t *testing.T) {
	content, rows := numberedRows()
	for last, want := range map[string]string{"z,\x00\n": "has a zero byte", "z,\"open\n": "a cell opens a quote"} {
		_, err := rowsOf(mustRead(t, strings.ReplaceAll(content+last, "\n", "\r")))
		if want = fmt.Sprintf("meta: line %d: %s", len(rows)+2, want); err == nil || errors.Is(err, errCutRow) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
