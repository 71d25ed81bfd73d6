package cohort

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
)

// TestStoredTables holds that tables written by earlier releases still open.
// Each folder of testdata/stored is frozen: a release that changes the columns
// adds a folder. One holds the same three tables in each format, and the
// matrices that they give.
func TestStoredTables(t *testing.T) {
	releases, err := filepath.Glob("testdata/stored/*")
	if err != nil || len(releases) == 0 {
		t.Fatalf("no stored tables: %v", err)
	}
	for _, release := range releases {
		read := func(name string) string {
			content, err := os.ReadFile(filepath.Join(release, name))
			if err != nil {
				t.Fatal(err)
			}
			return string(content)
		}
		from := func(ending string) map[string]string {
			return render(t, gather(t, read("screen."+ending), read("count."+ending), read("list."+ending)))
		}
		files := from("tsv")
		for _, name := range []string{"screen_verdicts.tsv", "count_copies.tsv", "list_variants.tsv"} {
			if want := read(name); files[name] != want {
				t.Errorf("%s: %s:\n%swant:\n%s", release, name, files[name], want)
			}
		}
		for _, ending := range []string{"csv", "jsonl"} {
			if !maps.Equal(from(ending), files) {
				t.Errorf("%s: %s gives another report than tsv", release, ending)
			}
		}
	}
}
