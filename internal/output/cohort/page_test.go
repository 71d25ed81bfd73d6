package cohort

import (
	"encoding/json"
	"fmt"
	"maps"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/internal/output/table"
	"github.com/seqaffix/seqaffix/pkg/chem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// hostileNames would each do harm, or vanish, if taken for anything but text.
var hostileNames = []string{
	`</script><script>window.attacked=1</script>`,
	`<img src=x onerror="window.attacked=1">`,
	`"'><svg onload=window.attacked=1>`,
	`<!--<script>`,
	`{{report.css}}`,
	`=HYPERLINK("x";1),@a`,
	"__proto__",
	"constructor",
	"&amp; \\ ${x} \u202eevil",
	"hCoV-19/A/2021",
}

// hostileTables is one table of each kind, with a hostile name in every text column.
func hostileTables() []string {
	var screen, count, list, quant, stats strings.Builder
	for _, name := range hostileNames {
		names := object{"sample": name, "record": "*", "assay": name, "group:" + hostileNames[1]: name}
		for out, rest := range map[*strings.Builder]object{
			&screen: {"verdict": "fail", "contig": name, "reason": name, "forward": name, "forward_site": name, "strand": name, "start": 1, "end": 2},
			&count:  {"prefix": name, "suffix": name, "distinct": 1, "copies": int64(1<<53 + 1)},
			&list:   {"length": 1, "copies": 1, "sequence": name, "prefix_site": name, "suffix_site": name, "description": name},
			&quant:  {"name": name, "gene": name, "sequence": name, "reads": 0},
			&stats:  {"records": 1, "unmerged": 0, "filtered": 0, "without_product": 1, "with_product": 0, "joined": 0},
		} {
			maps.Copy(rest, names)
			_ = json.NewEncoder(out).Encode(rest) // plain values into memory
		}
	}
	return []string{screen.String(), count.String(), list.String(), quant.String(), stats.String()}
}

func TestPageShowsTheTables(t *testing.T) {
	r := gather(t,
		tabs(`sample record assay verdict reason products start end strand length forward forward_mismatches forward_site reverse reverse_mismatches reverse_site
set g1 a1 exact . 1 10 110 + 100 a1_F 0 ...... a1_R 0 ......
set g1 a2 exact . 1 200 300 + 100 a2_F 0 ...... a2_R 0 ......
set g1 a3 exact . 1 1000 1100 - 100 a3_F 0 ...... a3_R 0 ......
set g2 a1 mismatch forward 1 10 104 + 94 a1_F 1 ..A... a1_R 0 ......
set g2 a2 fail reverse 0 . . . . a2_F 0 ...... a2_R 2 ...--.
set g2 a3 exact . 2 994 1094 - 100 a3_F 0 ...... a3_R 0 ......
set g3 a1 mismatch forward 1 8 108 + 100 a1_F 1 ..A... a1_R 0 ......
set g3 a2 no-data a-later-reason 0 . . . . a2_F . NNN??? a2_R . .
set g3 a3 exact . 1 998 1098 - 100 a3_F 0 ...... a3_R 0 ......
`),
		tabs(countHeader+"s * a1 f r 2 7\ns * a2 f r 0 0\n"),
		tabs(listHeader+"s a1 2 1 AC\ns a1 3 3 GGT\nt a1 2 6 AC\n"))
	browse(t, pageOf(t, r), "ordinary", nil)
}

func TestProbeIsLostOnlyIfSought(t *testing.T) {
	const header = "sample record assay verdict reason probe probe_site\n"
	for row, want := range map[string]int{"s r a fail probe P .\n": 1, "s r a fail forward P .\n": 0, "s r a fail forward P ..A\n": 1} {
		shown := gather(t, tabs(header+row)).pageData()
		if len(shown.Sites) != want {
			t.Errorf("%q shows %d sites, want %d", row, len(shown.Sites), want)
		}
	}
}

func TestPageKeepsNamesText(t *testing.T) {
	o := Options{Conditions: chem.Default(), Title: "</title>" + hostileNames[0], Notes: hostileNames}
	browse(t, pageOf(t, gatherWith(t, o, hostileTables()...)), "hostile", hostileNames)
}

func TestPageGuardsCSVAsTheCommandsDo(t *testing.T) {
	names := []string{" =1", "+1", "-1", "1,5", "=1+1", "@a", `a"b`, "a;=b", "a=b", "é"}
	var want strings.Builder
	w, stats := table.NewWriter(&want, table.CSV, "Sample"), tabs(statsHeader)
	for _, name := range names {
		w.Text(name)
		_ = w.EndRow() // Flush repeats any error
		stats += name + tabs(" 0 0 0 0 0 0\n")
	}
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	got := savedTables(t, gather(t, stats), "")["reads.csv"]
	for _, field := range strings.Split(strings.TrimSpace(want.String()), "\n")[1:] {
		if !strings.Contains(got, "\n"+field+",0,") {
			t.Errorf("no row starts with %s in:\n%s", field, got)
		}
	}
}

func TestPageIsNamedAfterItsContent(t *testing.T) {
	for want, table := range map[string]string{
		"Screen of N1 and N2 on s":            screenHeader + "s * N1 exact\ns * N2 exact\n",
		"Screen of N1 on 2 records of cohort": screenHeader + "cohort a N1 exact\ncohort b N1 exact\n",
		"Counts of a in all samples":          countHeader + "* * a f r 1 1\n",
		"Products of a in 4 samples":          listHeader + "p a 1 1 A\nq a 1 1 A\nr a 1 1 A\ns a 1 1 A\n",
		"Library in s":                        quantHeader + "s g G A 1\n",
		"Reads of a&amp;b":                    statsHeader + "a&b 0 0 0 0 0 0\n",
	} {
		if page := pageOf(t, gather(t, tabs(table))); !strings.Contains(page, "<title>"+want+"</title>") {
			t.Errorf("the title is not %q: %.400s", want, page)
		}
	}
}

func TestPageWithNoRows(t *testing.T) {
	browse(t, pageOf(t, gather(t, tabs(screenHeader), tabs(countHeader), tabs(listHeader))), "empty", nil)
}

func TestPageShowsABlankSample(t *testing.T) {
	for listed, want := range map[string]int{"s a1 2 1 AC\n": 1, "": 0} {
		r := gather(t, tabs(listHeader+listed), tabs(statsHeader+"blank 7 0 0 7 0 0\n"))
		browse(t, pageOf(t, r), "blank", want)
	}
}

func TestPageShowsThatAJoinedPairHasNoLength(t *testing.T) {
	r := gather(t, tabs(listHeader+"s a1 . 5 ACNNNNNNNNNNGT\ns a2 3 2 GGT\n"))
	browse(t, pageOf(t, r), "joined", nil)
}

// largeCohort has products that move from sample to sample, a scattering of
// mismatches, fifty of them in the first assay, and one failure: the last assay
// on the last sample.
func largeCohort(samples, assays int) *Report {
	var s screens
	found := func(v model.Verdict) *coverage.Evidence {
		return s.evidence.Add(&model.Result{Verdict: v, Products: 1, End: 400, Length: 400}, "", "+")
	}
	good, odd, bad := found(model.Exact), found(model.Mismatch), found(model.Fail)
	for a := range assays {
		s.assays.add(fmt.Sprint("a", a), nil)
	}
	for i := range samples {
		genome := subject{"set", fmt.Sprint("g", i)}
		for a := range assays {
			c := screenCell{Evidence: good, start: int64(300*a + i%50)}
			if i == samples-1 && a == assays-1 {
				c.Evidence = bad
			} else if a == 0 && i < 50 || a > 0 && (i+a)%200 == 1 {
				c.Evidence = odd
			}
			s.grid.put(genome, 0, a, c)
		}
	}
	return (&Cohort{screens: &s}).Report(Options{Conditions: chem.Default()})
}

func TestLargePage(t *testing.T) {
	const samples, assays = 5000, 100
	page := pageOf(t, largeCohort(samples, assays))
	if len(page) > 3*samples*assays {
		t.Errorf("the page takes %d bytes, over 3 a cell", len(page))
	}
	browse(t, page, "large", nil)
}

func TestPageBoundsItsVariants(t *testing.T) {
	var text strings.Builder
	for i := range 3 * topVariants {
		fmt.Fprintf(&text, "s\ta\t1\t%d\t%d%s\n", i+1, i, strings.Repeat("A", letterBudget/8))
	}
	data := gather(t, tabs(listHeader)+text.String()).pageData()
	if top := decode[pageRow](t, data.List.Rows[0]).Top; len(top) != topVariants || top[0][1] != 3*topVariants {
		t.Errorf("the top variants are %v", top)
	}
	for _, encoded := range data.Variants {
		if v := decode[pageVariant](t, encoded); !v.Cut || len(v.Letters) != letterBudget/topVariants {
			t.Errorf("%s keeps %d letters, and cut is %t", v.Name, len(v.Letters), v.Cut)
		}
	}
}
