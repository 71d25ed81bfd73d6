package coverage

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// rowsOf is some equal rows of an assay whose primers are named F and R.
type rowsOf struct {
	n                        int64
	verdict                  model.Verdict
	reason, forward, reverse string
}

func usesOf(all ...rowsOf) Uses {
	binding := func(oligo, site string) model.Binding {
		return model.Binding{Oligo: oligo, Site: site, Mismatches: len(site) - strings.Count(site, ".")}
	}
	var pool Pool
	uses := Uses{}
	for _, rows := range all {
		row := model.Result{Verdict: rows.verdict, Length: 100, Forward: binding("F", rows.forward), Reverse: binding("R", rows.reverse), Probe: binding("P", "")}
		if Effects[rows.verdict].Product {
			row.Products = 1
		}
		uses = append(uses, Use{pool.Add(&row, rows.reason, "+"), rows.n})
	}
	return uses
}

var mixedUses = usesOf(
	rowsOf{10, model.Exact, "", "....", "...."},
	rowsOf{10, model.Exact, "", "....", "...."},
	rowsOf{3, model.Mismatch, "forward", ".G..", "...."},
	rowsOf{2, model.Mismatch, "forward", "T...", "...."},
	rowsOf{1, model.Mismatch, "both", "T...", "A..."},
	rowsOf{2, model.Fail, "reverse", "T...", ".--."},
	rowsOf{9, model.NoData, "forward", "NNNN", "...."},
	rowsOf{4, model.NoData, "reverse", "....", ""},
)

func TestEqualRowsShareTheirEvidence(t *testing.T) {
	if mixedUses[0].Evidence != mixedUses[1].Evidence || mixedUses[1].Evidence == mixedUses[2].Evidence {
		t.Errorf("of %v, just the first two should have one pointer", mixedUses[:3])
	}
}

func TestFiguresOfUses(t *testing.T) {
	if got, want := mixedUses.Tally(), (Tally{Counts{20, 6, 13, 2}, Counts{0, 0, 4, 0}}); got != want {
		t.Errorf("the tally is %v, want %v", got, want)
	}
	if got := mixedUses.OneMismatch(); got != 5 {
		t.Errorf("%d rows have one mismatch, want 5", got)
	}
	if got := mixedUses.Lengths(); !maps.Equal(got, map[int64]int64{100: 26}) {
		t.Errorf("the lengths are %v, want only those of the 26 products", got)
	}
	if site, rows := mixedUses.CommonestChange(); site.Site != "T..." || rows != 5 {
		t.Errorf("the commonest change is %v in %d rows, want T... in 5, and not the commoner NNNN", site, rows)
	}
}

func TestCausesShowTheSitesThatDiffer(t *testing.T) {
	var got []string
	for _, c := range mixedUses.Causes() {
		text := fmt.Sprint(c.Verdict, " ", c.Reason, " ", c.SiteRows, "/", c.Rows)
		for _, s := range c.Sites {
			if s != nil {
				text += " " + s.Oligo + ":" + s.Site
			}
		}
		got = append(got, text)
	}
	want := []string{"mismatch both 1/1 F:T... R:A...", "mismatch forward 3/5 F:.G..", "no-data forward 9/9 F:NNNN", "no-data reverse 4/4 R:", "fail reverse 2/2 F:T... R:.--."}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestRepairsAreOfOligosThatFitTheirSites(t *testing.T) {
	var warnings []string
	primers := []model.Oligo{{Name: "F", Seq: "ACGT"}, {Name: "R", Seq: "AAAA"}} // R's site A... says that it has no A there
	oligos := Repairs([]string{"a"}, []Uses{mixedUses}, primers, func(_ model.Level, message string) { warnings = append(warnings, message) })
	if got, want := fmt.Sprint(oligos), "[{0 forward F  ACGT [{degenerate WCGT 2 5 0} {degenerate ASGT 2 3 0} {spike-in TCGT 1 5 0} {spike-in AGGT 1 3 0}]}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if len(warnings) != 1 || !strings.Contains(warnings[0], `"R": the sites in the tables contradict`) {
		t.Errorf("the warnings are %q", warnings)
	}
}
