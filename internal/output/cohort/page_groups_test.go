package cohort

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/chem"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

func TestPageShowsGroupsAndRepairs(t *testing.T) {
	screen := "sample record assay verdict reason products forward forward_mismatches forward_site reverse_mismatches reverse_site group:taxonomy group:date:week\n"
	for i, row := range []struct{ result, groups string }{
		{"exact . 1 V4_F 0 ............ 0 ....", "Bacteria;Proteobacteria;Escherichia 2020-W52"},
		{"mismatch forward 1 V4_F 1 ...T........ 0 ....", "Bacteria;Proteobacteria;Pelagibacter 2020-W52"},
		{"mismatch forward 1 V4_F 1 ...T........ 1 A...", "Bacteria;Firmicutes 2020-W53"},
		{"fail reverse 0 V4_F 0 ............ 3 .--A", "Bacteria;Firmicutes 2021-W02"},
		{"mismatch forward 1 V4_F 1 ...T........ 0 ....", "Archaea 2021-W02"},
		{"no-data both 0 V4_F . . . .", ". ."},
	} {
		screen += fmt.Sprintf("s r%d V4 %s %s\ns r%[1]d other exact . 1 . . . . . %[3]s\n", i, row.result, row.groups)
	}
	primers := &panel.Panel{Oligos: []panel.Oligo{{Name: "V4_F", Seq: "GTGCCAGCMGCC"}}}
	r := gatherWith(t, Options{Primers: primers, Conditions: chem.Default(), Version: "v9.9"}, tabs(screen),
		tabs("sample record assay prefix suffix distinct copies group:country\ns a V4 f r 1 2 Peru\ns b V4 f r 0 0 Peru\ns c V4 f r 1 1 Chad\n"),
		tabs("sample record assay length copies sequence group:genus\n"+
			"s a V4 1 1 A Escherichia\ns b V4 1 1 C Escherichia\ns c V4 1 1 A Shigella\ns d V4 1 1 G Bacillus\n"))
	browse(t, pageOf(t, r), "grouped", nil)
}

func TestPageShowsReads(t *testing.T) {
	r := gather(t, tabs(statsHeader+"a 10 0 0 2 8 0\nb 100 20 10 50 20 5\n"), tabs("sgRNA Gene a c\ng1 G 0 4\ng2 G 1 4\ng3 H 7 4\n"))
	browse(t, pageOf(t, r), "reads", nil)
}

func TestLevelsAreNamedByTheirRanks(t *testing.T) {
	for lineage, want := range map[string]string{
		"Bacteria;Proteobacteria;Gammaproteobacteria;Enterobacterales;Enterobacteriaceae;Escherichia": "domain phylum class order family genus",
		"Some;Other": "level 1, as Some level 2, as Other",
	} {
		r := gather(t, tabs("sample record assay length copies sequence group:taxonomy\ns a V4 1 1 A "+lineage+"\n"))
		if got := strings.ReplaceAll(strings.Join(levelNames(r.list.groupings[0]), " "), "taxonomy: ", ""); got != want {
			t.Errorf("%s: got %q, want %q", lineage, got, want)
		}
	}
}

// tallTables has a screen, a count and a list table of n samples, in n/2 groups.
func tallTables(n int) []string {
	var screen, count, list strings.Builder
	screen.WriteString("sample record assay verdict reason products length forward forward_site reverse reverse_site group:g\n")
	count.WriteString(countHeader)
	list.WriteString(listHeader)
	results := []string{
		"exact . 1 100 F .... R ....", "exact . 1 103 F .... R ....", "exact . 2 100 F .... R ....", "fail reverse 0 90 F .... R .--.",
		"mismatch forward 1 100 F .A.. R ....", "mismatch forward 1 99 F .A.. R ....", "mismatch forward 1 100 F ..C. R ....",
		"no-data both 0 . F . R .",
	}
	for i := range n {
		for step, assay := range []string{"a", "b"} {
			fmt.Fprintf(&screen, "s%d * %s %s g%d\n", i, assay, results[i*(step+1)%len(results)], i/2)
			fmt.Fprintf(&count, "s%d * %s f r 1 %d\n", i, assay, i%(3+step))
			fmt.Fprintf(&list, "s%d %s %d 2 A\n", i, assay, 50+i%3*i%2)
		}
	}
	return []string{tabs(screen.String()), tabs(count.String()), tabs(list.String())}
}

func TestPageOverBudgetKeepsItsFigures(t *testing.T) {
	r := gather(t, tallTables(400)...)
	whole := savedTables(t, r, "")
	r.pageBudget = 6000
	partial := savedTables(t, r, "")
	for _, name := range []string{"assays.csv", "sites.csv", "lengths.csv", "presence.csv", "variant-lengths.csv"} {
		wantSameRows(t, name, partial[name], whole[name])
	}
	browse(t, pageOf(t, r), "partial", nil)
}

func TestScriptWorksOutTheFiguresThatThePageIsGiven(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	results := []string{
		"exact . 1 F 0 .... R .... c", "mismatch forward 1 F 1 .A.. R .... c", "fail reverse 0 F 0 .... R .--. c", "fail both 0 F . . R . .",
		"no-data both 0 F . . R . .", "no-data reverse 0 F 0 .... R . c", "no-data forward 0 F . NNNN R .... c",
	}
	oneOf := func(words string) string { return strings.Fields(words)[rng.IntN(len(strings.Fields(words)))] }
	groups := make([]string, 60)
	for i := range groups {
		groups[i] = oneOf("A;x A;y B . ") + " " + oneOf("2020 2021 2023 .")
	}
	table := "sample record assay verdict reason products forward forward_mismatches forward_site reverse reverse_site contig target group:taxonomy group:date:year\n"
	const assays = 1<<7 - 1 // one for each set of those results
	for assay := range assays {
		for sample := range 1 + rng.IntN(len(groups)) {
			if i := rng.IntN(len(results)); (assay+1)>>i&1 == 1 {
				table += fmt.Sprintf("s%d * a%d %s %s %s\n", sample, assay, results[i], oneOf("yes yes yes no no ."), groups[sample])
			}
		}
	}
	browse(t, pageOf(t, gather(t, tabs(table))), "recomputed", nil)
}

func TestPageStopsGrowing(t *testing.T) {
	size := func(samples int) int {
		r := gather(t, tallTables(samples)...)
		r.pageBudget = 10_000
		return len(pageOf(t, r))
	}
	if small, large := size(1000), size(4000); large > small+500 {
		t.Errorf("four times the samples make the page grow from %d bytes to %d", small, large)
	}
}
