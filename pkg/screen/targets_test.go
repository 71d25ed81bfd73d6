package screen_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

func TestNonTargetsHaveTheVerdictsOfARunOfTheirOwn(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		q, records := drawCase(t)
		host := func() affix.Input {
			in := fasta(records[1:]...)
			in.Sample = "host"
			return in
		}
		options := func(nonTargets ...affix.Input) screen.Options {
			return screen.Options{Reference: new(fasta(records[0])), NonTargets: nonTargets}
		}
		want := run(t, q, options(), fasta(records...))
		for _, row := range run(t, q, options(), host()) {
			row.Target = screen.NonTarget
			want = append(want, row)
		}
		if got := run(t, q, options(host()), fasta(records...)); !reflect.DeepEqual(got, want) {
			t.Fatalf("got\n%+v\nwant\n%+v", got, want)
		}
	})
}

// byGenus screens records that are each "genus letters", with a target, and returns the summary.
func byGenus(t *testing.T, q affix.Query, o screen.Options, records ...string) (screen.Summary, error) {
	t.Helper()
	var text strings.Builder
	for i, record := range records {
		genus, letters, _ := strings.Cut(record, " ")
		fmt.Fprintf(&text, ">r%d d__Bacteria;g__%s\n%s\n", i, genus, letters)
	}
	by, err := group.New([]string{"genus", "taxonomy"}, group.Options{})
	if err != nil {
		t.Fatal(err)
	}
	q.GroupBy, q.Explain = by, true
	return screen.Run(t.Context(), q, o, []affix.Input{{Reader: strings.NewReader(text.String())}}, func(*screen.Result) error { return nil })
}

func TestFiguresKeepTargetsApart(t *testing.T) {
	broken, gapped := string(genome.change(3019)), string(genome.cut(3008, 3009))
	summary, err := byGenus(t, query(assay()), screen.Options{Targets: []screen.Target{{Group: "Alba"}}},
		"Alba "+string(genome), "Alba "+broken, "Alba "+string(genome.mask(3000, 3020)), "Bera "+string(genome), "Bera "+gapped, "Cola "+broken)
	if err != nil {
		t.Fatal(err)
	}
	a, want := summary.Assays[0], [2]screen.Rate{{Part: 1, Whole: 2, NoData: 1}, {Part: 2, Whole: 3}}
	if got := [2]screen.Rate{a.Sensitivity(), a.Specificity()}; got != want {
		t.Errorf("got the rates %#v, want %#v", got, want)
	}
	if worst, _ := summary.Groupings[0].Worst(9); len(worst) != 1 || worst[0].Group != "Alba" || worst[0].Tally != a.Tally {
		t.Errorf("the worst groups are %+v", worst)
	}
	var crossing []string
	for _, grouping := range []string{"genus", "taxonomy"} {
		worst, _ := summary.WorstCrossReactions(grouping, 9)
		for _, c := range worst {
			crossing = append(crossing, fmt.Sprint(c.Group, " ", c.Rows.Products(), "/", c.Rows.Total()))
		}
	}
	if want := []string{"Bera 1/2", "Bacteria;Bera 1/2"}; !slices.Equal(crossing, want) {
		t.Errorf("got the cross-reactions %q, want %q", crossing, want)
	}
	if len(summary.Hints) > 0 {
		t.Errorf("a non-target gave the hints %v", summary.Hints)
	}
}

func TestOnlyATargetShowsThatAPrimerIsTurnedRound(t *testing.T) {
	turned, unrelated := string(genome.put(3280, reverse)), randomDNA(2, 5000)
	for target, hints := range map[string]int{"Alba": 1, "Bera": 0} {
		summary, err := byGenus(t, query(assay()), screen.Options{Targets: []screen.Target{{Group: target}}}, "Alba "+turned, "Bera "+unrelated)
		if err != nil || len(summary.Hints) != hints {
			t.Errorf("for the target %s: got %v and the hints %v", target, err, summary.Hints)
		}
	}
}

func TestATaxonThatNoHeaderHasIsASlip(t *testing.T) {
	o := screen.Options{Targets: []screen.Target{{Group: "Albo"}}}
	if _, err := byGenus(t, query(assay()), o, "Alba ACGT"); err == nil || !strings.Contains(err.Error(), "use one of Alba, Bacteria") {
		t.Errorf("got %v", err)
	}
	o.TargetsMayBeAbsent = true
	if summary, err := byGenus(t, query(assay()), o, "Alba ACGT"); err != nil || summary.Assays[0].NonTargets.Rows.Total() != 1 {
		t.Errorf("got %v and %+v", err, summary.Assays)
	}
}
