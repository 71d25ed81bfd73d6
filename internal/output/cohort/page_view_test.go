package cohort

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/chem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// The primers of surveillance. The reference has the forward primers' sites as they are, and
// differs from the reverse primer of Old in one base.
const (
	driftForward, driftReverse = "ACGTTGCAAGCTTGACCTGA", "GTCAGGATCCTAGCAATCGG"
	oldForward, oldReverse     = "TGGCATCGTACCGATAGCTTAGGCATCGAT", "CATGCTAGTCGGATTCAGCAGTTACGCATG"
	surveillanceReference      = ">ref\nTT" + driftForward + "TTTGGGCCCAAA" + "CCGATTGCTAGGATCCTGAC" + "AAAAAA" +
		oldForward + "GGGTTTAAACCC" + "CATGCGTAACTGCTGAATCCGACTAGCTTG" + "AA\n"
)

// surveillance reports on tables of every kind, about the samples that keep accepts. Each month of
// 2021 and 2022 has a sample of a virus from Peru, one from Chad, and one of a cousin that is no target.
//
// The assay Drift meets T7A in Peru from 2022-03 on, and in Chad only once, with another change.
// One sample of Chad has no data for it. It amplifies the cousins of 2021. The assay Old has the reference's mismatch in every target.
func surveillance(t *testing.T, keep func(sample string) bool) *Report {
	t.Helper()
	screen := "sample record assay verdict reason products start end strand length forward forward_mismatches forward_site " +
		"reverse reverse_mismatches reverse_site target group:origin group:date:month\n"
	count := "sample record assay prefix suffix distinct copies group:origin group:date:month\n"
	list := "sample record start end strand assay length copies sequence prefix_mismatches suffix_mismatches prefix_site suffix_site probe_site band description\n"
	stats := "sample records unmerged filtered without_product with_product joined without_tag unlisted_tags\n"
	quant := quantHeader
	// site returns the mismatches and the letters of a primer's site that starts with those given.
	site := func(primer, start string) string {
		return fmt.Sprint(len(strings.ReplaceAll(start, ".", "")), " ", start, strings.Repeat(".", len(primer)-len(start)))
	}
	for month := range 24 {
		date := fmt.Sprintf("%d-%02d", 2021+month/12, 1+month%12)
		for _, origin := range []string{"peru", "chad", "cousin"} {
			sample, target := origin+"_"+date, "yes"
			drift, change, old := "exact . 1", "", "mismatch reverse 1"
			switch {
			case !keep(sample):
				continue
			case origin == "cousin" && month < 12:
				target, drift, change, old = "no", "mismatch forward 1", "GG", "fail reverse 0"
			case origin == "cousin":
				target, drift, change, old = "no", "fail forward 0", "GGA", "fail reverse 0"
			case origin == "peru" && date >= "2022-03":
				drift, change = "mismatch forward 1", "....A"
			case origin == "chad" && date == "2021-02":
				drift, change = "no-data forward 0", "NNNN"
			case origin == "chad" && date == "2021-06":
				drift, change = "mismatch forward 1", ".T"
			}
			groups := origin + " " + date
			screen += fmt.Sprintf("%s * Drift %s 2 54 + %d Drift_F %s Drift_R %s %s %s\n", sample, drift, 52+month%2, site(driftForward, change), site(driftReverse, ""), target, groups)
			screen += fmt.Sprintf("%s * Old %s 60 132 + 72 Old_F %s Old_R %s %s %s\n", sample, old, site(oldForward, ""), site(oldReverse, "..A"), target, groups)
			count += fmt.Sprintf("%s * Drift f r 1 %d %s\n", sample, 1-min(len(change), 1), groups)
			list += fmt.Sprintf("%s chr 2 54 + Drift 52 1 ACGT%s 0 0 .... .... . 52 the~gene\n", sample, strings.Repeat("A", 48))
			if origin == "cousin" {
				list += fmt.Sprintf("%s plasmid 100 700 - Drift 600 1 AC 2 1 .GG. A... . 600 an~off-target\n", sample)
			}
			stats += fmt.Sprintf("%s %d 0 0 0 %[2]d 0 0 0\n", sample, month+1)
			quant += fmt.Sprintf("%s g1 TP53 AA %d\n%[1]s g2 KRAS CC 5\n", sample, len(change))
		}
	}
	stats += "pool 50 0 0 5 0 0 40 5\n"
	primers := &model.Panel{Oligos: []model.Oligo{
		{Name: "Drift_F", Assay: "Drift", Role: model.Forward, Seq: driftForward}, {Name: "Drift_R", Assay: "Drift", Role: model.Reverse, Seq: driftReverse},
		{Name: "Old_F", Assay: "Old", Role: model.Forward, Seq: oldForward}, {Name: "Old_R", Assay: "Old", Role: model.Reverse, Seq: oldReverse},
	}}
	tables := mapSlice([]string{screen, count, list, stats, quant}, func(table string) string { return strings.ReplaceAll(tabs(table), "~", " ") })
	r := gatherWith(t, Options{Primers: primers, Conditions: chem.Default(), Notes: []string{"screen -m 2"}}, tables...)
	if err := r.Locate(t.Context(), &model.Input{Reader: strings.NewReader(surveillanceReference)}); err != nil {
		t.Fatal(err)
	}
	return r
}

func everySample(string) bool { return true }

func TestPageServesSurveillance(t *testing.T) {
	page := pageOf(t, surveillance(t, everySample))
	for _, v := range []visit{
		{scenario: "answers"},
		{scenario: "saving", flags: []string{"--force-dark-mode"}},
		{scenario: "backAndForth"},
		{scenario: "linked", view: "?assay=Drift&grouping=origin&group=peru&sites.all=yes&verdicts.row=peru_2021-05&verdicts.column=Drift&at=verdicts"},
		{scenario: "filtering"},
		{scenario: "byKeyboard"},
		{scenario: "narrow", flags: []string{"--window-size=500,900"}}, // the least that Chromium allows
	} {
		t.Run(v.scenario, func(t *testing.T) {
			v.page = page
			v.run(t)
		})
	}
}

func TestFilteredPageIsThatOfFewerSamples(t *testing.T) {
	whole := surveillance(t, everySample)
	for view, keep := range map[string]func(string) bool{
		"samples=2021-0,2022-0":      func(sample string) bool { return strings.Contains(sample, "-0") },
		"grouping=origin&group=peru": func(sample string) bool { return strings.HasPrefix(sample, "peru") },
	} {
		// Both pages get the view, which also hides the row of the pool.
		got, want := savedTables(t, whole, "?assay=Drift&"+view), savedTables(t, surveillance(t, keep), "?assay=Drift&"+view)
		if len(got) != len(want) || len(want) < 15 {
			t.Errorf("%s: the page has %d tables, and that of its samples %d", view, len(got), len(want))
		}
		for name := range want {
			if name != "variants.csv" { // variants are named and counted in the whole cohort
				wantSameRows(t, view+": "+name, got[name], want[name])
			}
		}
	}
}

// withoutSpaces lets text be found wherever its lines were broken.
func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

func TestPrintedPageHasEveryColumn(t *testing.T) {
	pdftotext := findProgram(t, "pdftotext")
	lineages := "sample record assay length copies sequence group:taxonomy\ns a V4 1 1 A Bacteria;Firmicutes\ns b V4 1 1 A Bacteria;Proteobacteria\n"
	for name, c := range map[string]struct {
		report    *Report
		view      string
		sections  int
		sentences []string
	}{
		"every kind of table": {surveillance(t, everySample), "", 24, []string{"screen -m 2", "Assay Old (not printed: 1 other)", "Only the start of a long sequence is printed."}},
		"shared products":     {gather(t, tabs(lineages)), "?samples=s", 5, []string{"Filtered to samples matching “s”. The rest are not printed."}},
		"a wide screen":       {largeCohort(60, 120), "", 5, []string{"100 of 120 rows. The rest are not printed.", "Only the first 48 of 60 samples are printed.", "a119"}},
	} {
		t.Run(name, func(t *testing.T) {
			pdf := filepath.Join(t.TempDir(), "page.pdf")
			v := visit{page: pageOf(t, c.report), scenario: "onScreen", view: c.view, flags: []string{"--print-to-pdf=" + pdf, "--no-pdf-header-footer"}}
			onScreen := decode[struct{ Sections, Rows []string }](t, v.run(t))
			text, err := exec.CommandContext(t.Context(), pdftotext, "-raw", pdf, "-").Output()
			if err != nil {
				t.Fatal(err)
			}
			if len(onScreen.Sections) != c.sections {
				t.Errorf("the sections are %q, want %d", onScreen.Sections, c.sections)
			}
			onPaper := withoutSpaces(string(text))
			for _, want := range slices.Concat(onScreen.Sections, onScreen.Rows, c.sentences) {
				if !strings.Contains(onPaper, withoutSpaces(want)) {
					t.Errorf("the paper lacks %q", want)
				}
			}
		})
	}
}
