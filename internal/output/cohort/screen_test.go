package cohort

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/coverage"
	"github.com/seqaffix/seqaffix/pkg/chem"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// surveyed returns the report on a table of one assay, whose forward primer has a mismatch with the
// reference at its second base. Each of rows is "N VERDICT FORWARD_SITE MONTH TARGET", for N records.
func surveyed(t *testing.T, rows ...string) *Report {
	t.Helper()
	table := "sample record assay verdict forward_site group:date:month target forward reverse reverse_site\n"
	for i, row := range rows {
		var n int
		count, rest, _ := strings.Cut(row, " ")
		if _, err := fmt.Sscan(count, &n); err != nil {
			t.Fatal(err)
		}
		for j := range n {
			table += fmt.Sprintf("s r%d.%d a %s F R ....................\n", i, j, rest)
		}
	}
	primers := &model.Panel{Oligos: []model.Oligo{
		{Name: "F", Assay: "a", Role: model.Forward, Seq: "AGGTTGCAAGCTTGACCTGA"}, {Name: "R", Assay: "a", Role: model.Reverse, Seq: "GTCAGGATCCTAGCAATCGG"},
	}}
	r := gatherWith(t, Options{Primers: primers, Conditions: chem.Default()}, tabs(table))
	if err := r.Locate(t.Context(), &model.Input{Reader: strings.NewReader(">ref\nTTACGTTGCAAGCTTGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA\n")}); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestWhatIsNew(t *testing.T) {
	m := surveyed(t,
		"9 mismatch .C.................. 2024-09 yes", "1 mismatch .C.....T............ 2024-09 yes",
		"2 mismatch .C..A............... 2024-10 yes", "1 mismatch .C..A............... 2024-09 no",
		"5 mismatch .C.................. 2024-11 yes", "3 mismatch .C..A............... 2024-11 yes", "7 no-data NNNNNNNNNNNNNNNNNNNN 2024-11 yes",
		"4 no-data NNNNNNNNNNNNNNNNNNNN 2024-12 yes", "6 mismatch .C..A............... . yes").screen
	var got []string
	for _, h := range m.histories(m.groupings[0])[0] {
		got = append(got, fmt.Sprintf("%v %t: %d from %s, %d of %d in %s", h.Form, h.InReference, h.Rows, h.First, h.LastRows, h.LastTotal, h.Last))
	}
	want := []string{"T7A false: 5 from 2024-10, 3 of 8 in 2024-11", "A10T false: 1 from 2024-09, 0 of 8 in 2024-11", " true: 14 from 2024-09, 5 of 8 in 2024-11"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	if want := (coverage.Amplicon{Chrom: "ref", ChromLength: 56, Start: 2, End: 54, Strand: model.Plus}); m.amplicons[0] != want {
		t.Errorf("the amplicon is at %+v", m.amplicons[0])
	}
}

func TestRepairsAimAtTargetsAndCountTheRest(t *testing.T) {
	r := surveyed(t, "3 mismatch .C.................. 2024-09 yes", "2 mismatch .C.................. 2024-09 no", "4 mismatch .C.................. . .",
		"9 mismatch T................... 2024-10 no", "1 exact .................... . no")
	want := tabs("assay oligo kind sequence degeneracy gained non_targets\na F degenerate ASGTTGCAAGCTTGACCTGA 2 3 2\na F spike-in ACGTTGCAAGCTTGACCTGA 1 3 2\n")
	if got := render(t, r)["screen_repairs.tsv"]; got != want {
		t.Errorf("got:\n%swant:\n%s", got, want)
	}
	oligo := r.screen.oligos[0]
	for _, fix := range oligo.Repairs {
		var cured [model.TargetCount]int64
		for _, use := range r.screen.uses[0] {
			if oligo.Cures(fix, use.Evidence) {
				cured[use.Target] += use.Rows
			}
		}
		if cured != [...]int64{3, 2, 0} {
			t.Errorf("%s cures %v", fix.Sequence, cured)
		}
	}
	var crossing []string
	for _, c := range r.screen.crossReactions() {
		crossing = append(crossing, fmt.Sprint(c.Grouping, " ", c.Group, " ", c.Rows.Products()))
	}
	if want := []string{"date:month 2024-10 9", "date:month 2024-09 2", "sample s 1"}; !slices.Equal(crossing, want) {
		t.Errorf("got the cross-reactions %q, want %q", crossing, want)
	}
}

func TestWithoutTheColumnEveryRowIsATarget(t *testing.T) {
	files := render(t, gather(t, tabs(screenHeader+"s 1 a exact\ns 2 a no-data\ns 3 a not-found\n"), tabs("sample record assay verdict target\nh 1 a fail no\n")))
	_, got, _ := strings.Cut(files["screen_assays.tsv"], "\n")
	if want := tabs("a 3 1 1 0.5000 1 0 0 1.0000 0.0945 0.9055 0.2065 1.0000\n"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
