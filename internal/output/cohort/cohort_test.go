package cohort

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/chem"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// Headers with only the columns that a report cannot do without.
const (
	screenHeader = "sample record assay verdict\n"
	countHeader  = "sample record assay prefix suffix distinct copies\n"
	listHeader   = "sample assay length copies sequence\n"
	quantHeader  = "sample name gene sequence reads\n"
	statsHeader  = "sample records unmerged filtered without_product with_product joined\n"
	quantColumns = "sample records assigned entries never_seen median gini skew\n"
)

func tabs(s string) string { return strings.ReplaceAll(s, " ", "\t") }

func gather(t testing.TB, tables ...string) *Report {
	t.Helper()
	return gatherWith(t, Options{Conditions: chem.Default()}, tables...)
}

func gatherWith(t testing.TB, o Options, tables ...string) *Report {
	t.Helper()
	var c Cohort
	for i, text := range tables {
		if err := c.Add(fmt.Sprint("input", i), strings.NewReader(text)); err != nil {
			t.Fatal(err)
		}
	}
	return c.Report(o)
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
		"a sample that has an account and no product has zeros",
		[]string{"sample assay length copies sequence\ngut a 4 5 ACGT\n", statsHeader + "gut 9 0 0 4 5 0\nblank 7 0 0 7 0 0\nother 7 0 0 6 1 0\n"},
		"list_variants.tsv", "variant assay sequence blank gut\nv1 a ACGT 0 5\n", "",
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
	{
		"mismatches are those of all oligos together, and unknown is a group",
		[]string{"sample record assay verdict forward_mismatches forward_site probe_mismatches probe_site group:host\n" +
			"s a x exact 0 .. 0 .. 10\ns b x mismatch 1 .A 0 .. 10\ns c x mismatch 1 .A 1 C. 10\ns d x no-data 1 .N . . .\ns a x fail 3 AA . . 9\n"},
		"screen_groups.tsv", "grouping group assay records exact one_mismatch more_mismatches no_data fail not_found\n" +
			"host 9 x 1 0 0 0 0 1 0\nhost 10 x 3 1 1 1 0 0 0\nhost . x 1 0 0 0 1 0 0\n", "1 numbered row",
	},
	{
		"a taxonomy has a group for each named node, and a table without it is in none",
		[]string{"sample record assay verdict group:taxonomy\ns a x exact B;P;.;G\ns b x fail B;P\ns c x not-found B;Q;.\n", screenHeader + "t d x fail\n"},
		"screen_groups.tsv", "grouping group assay records exact one_mismatch more_mismatches no_data fail not_found\n" +
			"taxonomy B x 3 1 0 0 0 1 1\ntaxonomy B;P x 2 1 0 0 0 1 0\ntaxonomy B;P;.;G x 1 1 0 0 0 0 0\ntaxonomy B;Q x 1 0 0 0 0 0 1\n", "",
	},
	{
		"a record counts once however many products it has, and a row of --by sample for all its records",
		[]string{"sample record assay length copies records sequence group:g\n" +
			"s r1 a 1 1 1 A x\ns r1 a 1 1 1 C x\ns r2 a 1 1 1 C y\ns r3 a 1 1 1 G z\ns r4 a 1 1 1 G .\nt r5 a 1 9 9 A w\n"},
		"list_resolution.tsv", "grouping group assay records variants shared_with\ng w a 9 1 x\ng x a 1 2 w,y\ng y a 1 1 x\ng z a 1 1 .\n", "",
	},
	{
		// log(1 + reads) is in the ratio 0:1:3:3, so the Gini index is (−1 + 3 + 9) / (3 × 7).
		"entries with one sequence are assigned its reads once",
		[]string{quantHeader + "s g1 . AC 7\ns g2 . AC 7\ns g3 . GG 1\ns g4 . TT 0\n", statsHeader + "s 10 0 0 2 8 0\n"},
		"quant_samples.tsv", quantColumns + "s 10 8 4 1 1 0.5238 .\n", "",
	},
	{
		"a matrix has no sequences, so --stats says what was assigned",
		[]string{"sgRNA Gene verdict b\ng1 G 5 0\ng2 G 5 0\n", statsHeader + "verdict 10 0 0 5 5 0\n"},
		"quant_samples.tsv", quantColumns + "b . 0 2 2 0 . .\nverdict 10 5 2 0 5 0.0000 1.00\n", "",
	},
	{
		"a matrix has an underscore for a space in a sample's name",
		[]string{"sgRNA Gene day_0\ng1 G 5\n", statsHeader + "day\u00a00 10 0 0 5 5 0\n"},
		"quant_samples.tsv", quantColumns + "day_0 10 5 1 0 5 . 1.00\n", "",
	},
	{
		"the --stats of another run give no share",
		[]string{quantHeader + "s g1 . AC 7\n", statsHeader + "s 10 0 0 4 6 0\n"},
		"quant_samples.tsv", quantColumns + "s . 7 1 0 7 . 1.00\n", "not of the same run",
	},
	{
		"a sample quantified twice stays apart",
		[]string{quantHeader + "s g1 . AC 7\n", "sgRNA Gene s\ng1 G 2\n"},
		"quant_samples.tsv", quantColumns + "s . 7 1 0 7 . 1.00\ns~#2 . 2 1 0 2 . 1.00\n", "1 numbered row",
	},
	{"UTF-16", []string{"\xff\xfe" + strings.Join(strings.Split(screenHeader+"s r a fail\n", ""), "\x00") + "\x00"}, "screen_verdicts.tsv", "sample a\ns fail\n", ""},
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
		statsHeader + "s 10 1 2 3 5 0\n":                                "t: line 2: records is 10, but the columns that say what became of them add up to 11",
		quantHeader + "s g1 . A 1\ns g2 . C 1\nt g1 . A 1\n":            `"s" has 2 rows and "t" has 1`,
		"sgRNA Gene s\ng G 1\nTotal  1\n":                               "t: line 3: Gene is empty",
		countHeader + "s r a f r 1 2\nTotal     1 2\n":                  "t: line 3: assay is empty",
		listHeader + "s a 1 2 A\nTotal  1 2 \n":                         "t: line 3: assay is empty",
		statsHeader + "s 5 0 0 1 4 0\nTotal 5 0 0 1 4 0\n":              "t: line 3: the row adds up those above it",
		"sgRNA Gene s\ng G 1.5\n":                                       `t: line 2: s is "1.5"`,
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
	for _, table := range groupedTables(rand.New(rand.NewPCG(1, 2)), "u", "v") {
		tables = append(tables, table.text)
	}
	forward := render(t, gather(t, tables...))
	slices.Reverse(tables)
	if !maps.Equal(forward, render(t, gather(t, tables...))) {
		t.Error("the files differ")
	}
	for name, content := range forward {
		if strings.Contains(content, "input0") != (name == "report.html") {
			t.Errorf("%s: the page should name the inputs, and no other file", name)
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
	if h := c.lists.grid.rows[0].cells[0].value; len(h) != 2 || h.copies() != 2000 {
		t.Errorf("two variants take room for %d, with %d copies", len(h), h.copies())
	}
	if rows := c.screens.grid.rows; len(rows) != 1000 || rows[0].cells[0].value.Evidence != rows[999].cells[0].value.Evidence {
		t.Errorf("want 1000 rows that share their evidence, of %d rows", len(rows))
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

func FuzzReport(f *testing.F) {
	for _, c := range matrixCases {
		f.Add(tabs(c.tables[0]))
	}
	f.Add(tabs(repairHeader + strings.Repeat("s r a mismatch ACGTACGTACGT 2 ..-..a...T...\n", 2)))
	for _, text := range hostileTables() {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var c Cohort
		if c.Add("t", strings.NewReader(text)) != nil {
			return
		}
		for name, content := range render(t, c.Report(Options{Primers: new(panel.Panel), Conditions: chem.Default()})) {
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
