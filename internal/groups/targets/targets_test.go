package targets

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/groups/grouping"
	"github.com/seqaffix/seqaffix/pkg/model"
)

func setOf(t *testing.T, typed ...string) *Set {
	t.Helper()
	const table = "name,virus,country\nr1,denv1,Peru\nr2,a=x,Chad\n"
	by, err := grouping.New([]string{"virus", "country", "taxonomy"}, grouping.Options{Metadata: strings.NewReader(table)})
	if err != nil {
		t.Fatal(err)
	}
	var targets []Target
	for _, text := range typed {
		targets = append(targets, Parse(text))
	}
	s, err := New(targets, []string{"a", "a=b", "c"}, by)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestWhatARecordIsToEachAssay(t *testing.T) {
	for _, c := range []struct{ targets, labels, want string }{
		{"denv1", "denv1||", "[yes yes yes]"},
		{"denv1", "zika||", "[no no no]"},
		{"denv1", "|Peru|Viruses", "[. . .]"},
		{"a=denv1", "||", "[. yes yes]"},
		{"a=b=denv1", "zika||", "[yes no yes]"},
		{"=a=x", "a=x||", "[yes yes yes]"},
		{"a=denv1 Chad", "denv1|Peru|", "[yes no no]"},
		{"a=denv1 Chad", "|Peru|", "[. no no]"},
		{"Bacillus", "||Bacteria;.;Bacillus", "[yes yes yes]"},
		{"Bacillus", "||Bacteria;Lactobacillus", "[no no no]"},
		{"Bacillus", "denv1|Peru|", "[. . .]"},
		{"a=Bacteria;Bacillota c=Archaea;Bacillota", "||Bacteria;Bacillota;Bacilli", "[yes yes no]"},
	} {
		s := setOf(t, strings.Fields(c.targets)...)
		if got := fmt.Sprintf("%v", s.Of(model.NewLabels(strings.Split(c.labels, "|")...))); got != c.want {
			t.Errorf("%s for %s: got %s, want %s", c.targets, c.labels, got, c.want)
		}
	}
}

func TestAGroupIsAbsentUntilTheMetadataOrARecordHasIt(t *testing.T) {
	s := setOf(t, "Peru", "Bacillus", "bacteria")
	s.Of(model.NewLabels("", "", "Bacteria;Bacillus"))
	if got := s.absent(); !slices.Equal(got, []string{"bacteria"}) {
		t.Errorf("absent are %q", got)
	}
	if err := s.CheckAbsent(); err == nil || !strings.Contains(err.Error(), `write it as "Bacteria"`) {
		t.Errorf("got %v", err)
	}
}

func TestASlipAmongManyNamesGetsTheNearestFirst(t *testing.T) {
	names := strings.Fields("02d06 3BR-5F Acari Actinobacteria Archaea Bacillaceae Bacilli Bacillus Bacteria Crenarchaea Firmicutes Lactobacillus Zea")
	for slip, want := range map[string]string{"Bacilus": "Bacillus", "k__Archaea": "Archaea", "firmicute": "Firmicutes"} {
		if got := instead(slip, names); !strings.HasPrefix(got, "use one of "+want+",") {
			t.Errorf("for %s: %s", slip, got)
		}
	}
}

func TestRead(t *testing.T) {
	for table, want := range map[string]string{
		"Our assays\n\nGroup;note;ASSAY\nx;;a\n;all;b\nGroup;note;ASSAY\ny z;;a\n": "a=x b= a=y z ",
		"assay\tgroup\na\tx\n\ty\n": `t: line 3: the group "y" has no assay`,
		"assay\tgroup\n":            "t has no row",
		"a\tx\nb\ty\n":              `t has no column "assay"`,
	} {
		targets, err := Read(strings.NewReader(table), "t")
		got := ""
		for _, target := range targets {
			got += target.Assay + "=" + target.Group + " "
		}
		if err == nil && got != want || err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %q and %v, want %q", table, got, err, want)
		}
	}
}
