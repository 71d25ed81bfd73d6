package cohort

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
)

// Headers with only the columns that a report cannot do without.
const (
	screenHeader = "sample record assay verdict\n"
	countHeader  = "sample record assay prefix suffix distinct copies\n"
	listHeader   = "sample assay length copies sequence\n"
)

func tabs(s string) string { return strings.ReplaceAll(s, " ", "\t") }

func gather(t testing.TB, tables ...string) *Report {
	t.Helper()
	var c Cohort
	for i, text := range tables {
		if err := c.Add(fmt.Sprint("input", i), strings.NewReader(text)); err != nil {
			t.Fatal(err)
		}
	}
	return c.Report()
}

func render(t testing.TB, r *Report) map[string]string {
	t.Helper()
	files := map[string]string{}
	for _, f := range r.Files() {
		var b strings.Builder
		if err := f.Write(&b); err != nil {
			t.Fatal(err)
		}
		files[f.Name] = b.String()
	}
	return files
}

// In the cases a space stands for a tab, and ~ for a space.
var matrixCases = []struct {
	name    string
	tables  []string
	file    string
	want    string
	warning string
}{
	{
		"one record or * is the sample, and more are records",
		[]string{screenHeader + "s10 * a exact\ns9 chr a fail\nmany y a mismatch\nmany x a no-data\n"},
		"screen_verdicts.tsv", "sample a\ny mismatch\nx no-data\ns9 fail\ns10 exact\n", "",
	},
	{
		"records that share a name take their sample's",
		[]string{screenHeader + "p c1 a exact\np c2 a fail\nq c1 a fail\nq c3 a exact\n"},
		"screen_verdicts.tsv", "sample a\np/c1 exact\np/c2 fail\nq/c1 fail\nq/c3 exact\n", "",
	},
	{
		"a repeated id stays apart, and takes nobody's name",
		[]string{screenHeader + "s x a exact\ns x b exact\ns x a fail\ns x b mismatch\ns x~#2 a no-data\ns x~#2 b no-data\n"},
		"screen_verdicts.tsv", "sample a b\nx exact exact\nx~#3 fail mismatch\nx~#2 no-data no-data\n", `1 numbered row, such as "x #3"`,
	},
	{
		"two panels on one sample share its row",
		[]string{screenHeader + "s r a10 exact\nt r a10 fail\n", screenHeader + "s r a9 mismatch\n"},
		"screen_verdicts.tsv", "sample a9 a10\ns mismatch exact\nt . fail\n", `lack some assays for 1 sample, such as "t"`,
	},
	{
		"names that differ only in what cannot be printed",
		[]string{"sample,record,assay,verdict\n\"a\nb\",*,caf\xe9,exact\n\"a\tb\",*,caf\xe9,fail\n"},
		"screen_verdicts.tsv", "sample café\na~b fail\na~b~#2 exact\n", "",
	},
	{
		"an assay's pairs add up, and skipped zeros return",
		[]string{countHeader + "s * a f1 r 1 10\ns * a f2 r 2 20\nt * b f r 3 9007199254740993\n"},
		"count_copies.tsv", "sample a b\ns 30 0\nt 0 9007199254740993\n", "",
	},
	{
		"a counted id that returns is another record",
		[]string{countHeader + "s x a f r 1 1\ns y a f r 2 2\ns x b f r 3 3\ns x b f r 4 4\ns x c f r 5 5\n"},
		"count_distinct.tsv", "sample a b c\nx 1 0 0\ny 2 0 0\nx~#2 0 3 0\nx~#3 0 4 5\n", "2 numbered rows",
	},
	{
		"equal letters of one assay are one variant",
		[]string{listHeader + "s a 2 1 AC\ns a 2 2 GT\ns b 2 1 AC\ns a 2 4 AC\n", listHeader + "t a 2 9 GT\n"},
		"list_variants.tsv", "variant assay sequence s t\nv1 a GT 2 9\nv2 a AC 5 0\nv3 b AC 1 0\n", "",
	},
	{
		"a list given twice is not doubled",
		[]string{listHeader + "s a 2 3 AC\n", listHeader + "s a 2 3 AC\n"},
		"list_copies.tsv", "sample a\ns 3\ns~#2 3\n", "1 numbered row",
	},
	{
		"a list without sequences has copies",
		[]string{"sample assay length copies\ns a 2 3\ns a 5 4\n"},
		"list_copies.tsv", "sample a\ns 7\n", "no sequence column",
	},
	{
		"a list without sequences has no variants",
		[]string{"sample assay length copies\ns a 2 3\n"},
		"list_variants.tsv", "variant assay sequence s\n", "no sequence column",
	},
	{"a header alone", []string{screenHeader}, "screen_verdicts.tsv", "sample\n", ""},
	{"not even a header", []string{"", countHeader}, "count_copies.tsv", "sample\n", "1 table had neither header nor rows"},
}

func TestMatrices(t *testing.T) {
	expand := strings.NewReplacer(" ", "\t", "~", " ").Replace
	for _, c := range matrixCases {
		t.Run(c.name, func(t *testing.T) {
			var tables []string
			for _, text := range c.tables {
				tables = append(tables, expand(text))
			}
			r := gather(t, tables...)
			if got := render(t, r)[c.file]; got != expand(c.want) {
				t.Errorf("%s:\n%swant:\n%s", c.file, got, expand(c.want))
			}
			if got := strings.Join(r.Warnings, "\n"); !strings.Contains(got, c.warning) || c.warning == "" && got != "" {
				t.Errorf("warnings are %q, want %q", got, c.warning)
			}
		})
	}
}

func TestRefuses(t *testing.T) {
	for text, want := range map[string]string{
		">genome\nACGT\n":  "t: line 1: this is not the header of a screen, count or list table",
		"s r a exact\n":    "without --no-header",
		"sample verdict\n": "t: line 1: this screen table lacks columns that a report needs: record, assay",
		"sample record start end strand pattern mismatches sequence\n":  "t: line 1: this is not the header",
		screenHeader + "s r a exact\ns r b good\n":                      `t: line 3: verdict is "good"`,
		"sample record assay verdict start end\ns r a exact 9 5\n":      "t: line 2: end is 5",
		countHeader + "s r a f r 1 .\n":                                 `t: line 2: copies is "."`,
		listHeader + strings.Repeat("s a 1 5000000000000000000 A\n", 2): "t: line 3: the copies add up to more than",
	} {
		if err := new(Cohort).Add("t", strings.NewReader(tabs(text))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestOrderOfTablesChangesNothing(t *testing.T) {
	const placed = "sample record assay verdict start end\n"
	tables := []string{
		tabs(placed + "s2 r b fail . .\ns2 r a exact 5 9\n"), tabs(placed + "s1 r a mismatch 7 11\ns1 r b exact 1 2\n"),
		tabs(countHeader + "s2 * b f r 1 2\n"), tabs(countHeader + "s1 * a f r 3 4\n"),
		tabs(listHeader + "s2 b 1 5 A\ns2 a 1 5 C\n"), tabs(listHeader + "s1 a 1 5 G\ns1 a 1 5 A\n"),
	}
	forward := render(t, gather(t, tables...))
	slices.Reverse(tables)
	if !maps.Equal(forward, render(t, gather(t, tables...))) {
		t.Error("the files differ")
	}
	for name, content := range forward {
		if strings.Contains(content, "input0") {
			t.Errorf("%s names an input", name)
		}
	}
}

func TestMemoryFollowsWhatIsDistinct(t *testing.T) {
	var c Cohort
	for _, text := range []string{
		listHeader + strings.Repeat("s a 1 1 A\ns a 1 1 C\n", 1000),
		screenHeader + strings.Repeat("s r a exact\n", 1000),
	} {
		if err := c.Add("t", strings.NewReader(tabs(text))); err != nil {
			t.Fatal(err)
		}
	}
	if h := c.lists.grid.rows[0].cells[0].value; cap(h.shares) > 8 || h.copies() != 2000 {
		t.Errorf("two variants take room for %d, with %d copies", cap(h.shares), h.copies())
	}
	if rows, kinds := len(c.screens.grid.rows), len(c.screens.evidence); rows != 1000 || kinds != 1 {
		t.Errorf("%d rows share %d pieces of evidence, want 1000 and 1", rows, kinds)
	}
}

func TestWriteErrorsAreReturned(t *testing.T) {
	_, closed := io.Pipe()
	_ = closed.Close()
	for _, f := range gather(t, hostileTables()...).Files() {
		if err := f.Write(closed); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", f.Name, err)
		}
	}
}

func TestNaturalOrder(t *testing.T) {
	sorted := []string{"", "-", "1", "a", "a-1", "a01", "a1", "a1b", "a2", "a10", "a99999999999999999999", "aa", "b"}
	for i, a := range sorted {
		for j, b := range sorted {
			if got := natural(a, b); got < 0 != (i < j) || got == 0 != (i == j) {
				t.Errorf("natural(%q, %q) = %d", a, b, got)
			}
		}
	}
}

func FuzzReport(f *testing.F) {
	for _, c := range matrixCases {
		f.Add(tabs(c.tables[0]))
	}
	for _, text := range hostileTables() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var c Cohort
		if c.Add("t", strings.NewReader(text)) != nil {
			return
		}
		for name, content := range render(t, c.Report()) {
			if name == "report.html" && strings.Count(strings.ToLower(content), "</script") != 2 {
				t.Error("a name ends a script")
			}
			if !strings.HasSuffix(name, ".tsv") {
				continue
			}
			header, _, _ := strings.Cut(content, "\n")
			for line := range strings.Lines(content) {
				if strings.Count(line, "\t") != strings.Count(header, "\t") {
					t.Errorf("%s is ragged at %q", name, line)
				}
			}
		}
	})
}
