package grouping

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/input/decompress"
)

const largeRows = 20_000

// largeTable has enough rows to be read in parts. Change may replace each.
func largeTable(change func(i int, row string) string) string {
	var table strings.Builder
	table.WriteString("id,date,note\n")
	for i := range largeRows {
		table.WriteString(change(i, fmt.Sprintf("r%d,%d/03/2024,of no use to anyone\n", i, 1+i%12)))
	}
	return table.String()
}

func replacing(rows map[int]string) func(int, string) string {
	return func(i int, row string) string {
		if other, ok := rows[i]; ok {
			return other
		}
		return row
	}
}

func TestALargeTableReadsAlikeOnAnyThreads(t *testing.T) {
	const dayFirst = "r19000,25/03/2024,\n" // only a late row shows how to read the dates
	manyLines := func(i int, row string) string {
		// The lines inside a cell look like rows of their own, with other dates.
		row = strings.Replace(row, "of no use to anyone", "\"\n"+strings.Repeat("x,2001-01-01\n", 8)+fmt.Sprintf("y%d,,end\"", i), 1)
		return replacing(map[int]string{19_000: dayFirst})(i, row)
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for name, c := range map[string]struct{ table, says string }{
		"plain":          {largeTable(replacing(map[int]string{19_000: dayFirst})), ""},
		"quoted lines":   {largeTable(manyLines), ""},
		"equal rows":     {largeTable(replacing(map[int]string{19_000: dayFirst + "r0,1/03/2024,of no use to anyone\n" + dayFirst})), ""},
		"a late heading": {largeTable(replacing(map[int]string{19_000: dayFirst + "id,,site\n"})), `line 19003: the key "id" is also a heading`},
		"two repeats": {
			largeTable(replacing(map[int]string{9000: "r7,,\n", 19_000: "r18999,,\n"})),
			"r7 has two different rows; remove one, or name another column with --metadata-key:\n  line 9: r7 | 8/03/2024 | of no use to anyone\n  line 9002: r7 |",
		},
		"a late wide row": {largeTable(replacing(map[int]string{19_000: "a,b,c,d\n"})), "line 19002: does not fit"},
	} {
		for _, threads := range []int{1, 2, 5} {
			runtime.GOMAXPROCS(threads)
			said := ""
			g, err := New([]string{"date:month"}, Options{Metadata: strings.NewReader(c.table), Warn: func(message string) { said += message }})
			if err != nil {
				said = err.Error()
			} else if problem := checkMonths(g); problem != "" {
				t.Errorf("%s, %d threads: %s", name, threads, problem)
			}
			if !strings.Contains(said, c.says) || c.says == "" && said != "" {
				t.Errorf("%s, %d threads: said %q, want %q", name, threads, said, c.says)
			}
		}
	}
}

func TestADamagedFileIsNotBlamedOnItsRows(t *testing.T) {
	const trailer = 8 // gzip's checksum and length
	for name, c := range map[string]struct{ table, by string }{
		"a late row":  {largeTable(replacing(map[int]string{9000: "a,b,c,d\n"})), "note"},
		"a first row": {largeTable(replacing(map[int]string{1: "a,\"b\n"})), "note"},
		"a heading":   {largeTable(replacing(nil)), "site"},
		"of no use":   {largeTable(replacing(nil)), "genus"},
	} {
		var packed bytes.Buffer
		z := gzip.NewWriter(&packed)
		_, err := z.Write([]byte(c.table))
		if err := errors.Join(err, z.Close()); err != nil {
			t.Fatal(err)
		}
		packed.Bytes()[packed.Len()-trailer]++
		if _, err := New([]string{c.by}, Options{Metadata: &packed}); !errors.Is(err, decompress.ErrCorrupt) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

// checkMonths returns what is wrong, unless just the rows of a largeTable are in March.
func checkMonths(g *Grouping) string {
	records := []Record{{Name: []byte("x")}}
	for i := range largeRows {
		records = append(records, Record{Name: fmt.Appendf(nil, "r%d", i)})
	}
	for i, labels := range g.NewLabeller().AppendRecords(nil, records) {
		if month := labels.At(0); i == 0 && month != "" || i > 0 && month != "2024-03" {
			return fmt.Sprintf("%s is in %q", records[i].Name, month)
		}
	}
	return ""
}

func TestKeysWithOneHashStayApart(t *testing.T) {
	var block keyBlock
	for i, key := range []string{"a", "b", "c", "a"} {
		offset := len(block)
		block = block.add(key)
		block.setValue(offset, valueNumber(1+i))
	}
	k, err := newKeyTable([]keyBlock{block}, 4)
	if err != nil {
		t.Fatal(err)
	}
	const hash = 1<<64 - 1 // its search begins at the last slot, and goes round
	var isNew []bool
	for offset := range block.keys() {
		_, entered := k.enter(hash, place(offset))
		isNew = append(isNew, entered)
	}
	if !slices.Equal(isNew, []bool{true, true, true, false}) {
		t.Errorf("the new keys are %v", isNew)
	}
	for key, want := range map[string]valueNumber{"a": 1, "b": 2, "c": 3, "d": 0} {
		if _, got, found := k.locate(key, hash, k.prefetch(hash)); found != (want != 0) || got != want {
			t.Errorf("%s: got %d, %v", key, got, found)
		}
	}
}

func TestLabelsOutlastTheLineagesThatAreRemembered(t *testing.T) {
	g, err := New([]string{"genus"}, Options{})
	if err != nil {
		t.Fatal(err)
	}
	records := make([]Record, mostRemembered+1000)
	for i := range records {
		records[i].Header = fmt.Appendf(nil, "r g__G%d;s__s%d", i%3, i)
	}
	all := g.NewLabeller().AppendRecords(nil, records)
	for i, labels := range all {
		if labels != all[i%3] || labels.At(0) != fmt.Sprint("G", i%3) || labels.Number() != 1+i%3 {
			t.Fatalf("record %d has %v", i, labels)
		}
	}
	if n := g.catalogue.outcomes.Len(); n > 2000 {
		t.Errorf("%d lineages are remembered", n)
	}
}
