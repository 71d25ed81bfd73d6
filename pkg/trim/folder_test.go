package trim_test

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/oracle"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/trim"
)

// oneRead is a file of FASTQ whose read has the insert ACGT.
var oneRead = "@r\n" + forward + "ACGT" + oracle.ReverseComplement(reverse) + "\n+\n" + strings.Repeat("I", 44) + "\n"

func samples(names ...string) (inputs []affix.Input) {
	for _, name := range names {
		inputs = append(inputs, affix.Input{Sample: name, Reader: strings.NewReader(oneRead)})
	}
	return inputs
}

// trimInto runs a query, and returns its warnings.
func trimInto(t *testing.T, folder string, q affix.Query, inputs []affix.Input) (warnings string, err error) {
	t.Helper()
	q.Log = func(level model.Level, message string) {
		if level == model.Warning {
			warnings += message + "\n"
		}
	}
	_, err = trim.Run(t.Context(), q, trim.Options{Folder: folder}, inputs)
	return warnings, err
}

// tree returns what each file below the working folder holds. A folder's name ends with a slash.
func tree(t *testing.T) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			files[name+"/"] = ""
		} else if err == nil {
			files[name] = string(must(os.ReadFile(name)))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	delete(files, "./")
	return files
}

func wantTree(t *testing.T, names ...string) {
	t.Helper()
	if got := slices.Sorted(maps.Keys(tree(t))); !slices.Equal(got, slices.Sorted(slices.Values(names))) {
		t.Errorf("the folder holds %q, want %q", got, names)
	}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

func twoAssays() affix.Query {
	return affix.Query{Primers: &model.Panel{Oligos: []model.Oligo{
		{Name: "aF", Assay: "A", Role: model.Forward, Seq: forward}, {Name: "aR", Assay: "A", Role: model.Reverse, Seq: reverse},
		{Name: "bF", Assay: "..", Role: model.Forward, Seq: "TTGACCAGTCAG"}, {Name: "bR", Assay: "..", Role: model.Reverse, Seq: "GGCATCATCGAC"},
	}}}
}

func TestNamesStayInTheFolderAndFitTheManifest(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("more is escaped there")
	}
	t.Chdir(t.TempDir())
	want, files := "sample-id\tabsolute-filepath\n", []string{"out/", "out/manifest.tsv"}
	var names []string
	for _, c := range []struct{ sample, id, file string }{
		{"pond 1", "pond 1", "pond 1"}, {"50%", "50%", "50%25"}, {"süd", "süd", "süd"},
		{"../up", "..%2Fup", "%2E.%2Fup"}, {"#3", "%233", "%233"}, {"$HOME", "$HOME", "%24HOME"},
		{"a\tb\n", "a%09b%0A", "a%09b%0A"}, {"s\xfcd", "s%FCd", "s%FCd"}, {"end ", "end%20", "end "},
		{"ID", "%49%44", "ID"}, {"NA", "%4E%41", "NA"}, {"NAT", "NAT", "NAT"}, {"CON", "CON", "CON"}, {`..\up`, `..\up`, `%2E.\up`},
		{`5"`, `"5"""`, "5%22"},
	} {
		names, files = append(names, c.sample), append(files, "out/"+c.file+".fastq.gz")
		want += c.id + "\t" + must(filepath.Abs(files[len(files)-1])) + "\n"
	}
	warnings := must(trimInto(t, "out", query(), samples(names...)))
	wantTree(t, files...)
	if got := tree(t)["out/manifest.tsv"]; got != want || !strings.Contains(warnings, `"#3" as %233`) {
		t.Errorf("the manifest is\n%s\nwant\n%s\nwith the warnings %s", got, want, warnings)
	}
	if _, err := trimInto(t, "out", query(), samples("a/b", "a%2Fb")); err == nil || !strings.Contains(err.Error(), "would both be a%2Fb") {
		t.Errorf("two samples with one id: %v", err)
	}
}

func TestManifestFindsAFolderBesideALinkedOne(t *testing.T) {
	dir := t.TempDir()
	if err := errors.Join(os.MkdirAll(dir+"/deep/here", 0o777), os.Symlink(dir+"/deep/here", dir+"/link")); err != nil || runtime.GOOS == "windows" {
		t.Skip("there are no such links here: ", err)
	}
	t.Chdir(dir + "/link")
	must(trimInto(t, "../out", query(), samples("a")))
	cells := strings.Fields(string(must(os.ReadFile(dir + "/deep/out/manifest.tsv"))))
	if records := recordsIn(cells[3]); len(records) != 1 {
		t.Errorf("%s holds %v", cells[3], records)
	}
}

func TestARunTakesThePlaceOfAnEarlierOne(t *testing.T) {
	t.Chdir(t.TempDir())
	must(trimInto(t, "own", query(), samples("a"))) // another call's folder, which looks like an assay's
	warnings := must(trimInto(t, ".", twoAssays(), samples("a", "b")))
	if !strings.Contains(warnings, "no read is left of a in .., b in ..;") || len(recordsIn("%2E%2E/a.fastq.gz")) != 0 {
		t.Errorf("the warnings are %s", warnings)
	}
	save(t, "A/notes.txt", "mine")
	save(t, "raw.fastq.gz", oneRead)
	if err := os.Rename("A/b.fastq.gz", "A/kept.fastq.gz"); err != nil {
		t.Fatal(err)
	}
	others := []string{"own/", "own/a.fastq.gz", "own/manifest.tsv", "A/", "A/notes.txt", "A/kept.fastq.gz", "raw.fastq.gz", "manifest.tsv"}

	warnings = must(trimInto(t, ".", query(), samples("a", "c")))
	wantTree(t, append(others, "a.fastq.gz", "c.fastq.gz")...)
	if !strings.Contains(warnings, "removes 3 files") || !strings.Contains(warnings, "nor in its manifest: raw.fastq.gz") {
		t.Errorf("the warnings are %s", warnings)
	}
	must(trimInto(t, ".", query(), samples("C")))
	wantTree(t, append(others, "C.fastq.gz")...)

	if err := os.Remove("C.fastq.gz"); err != nil {
		t.Fatal(err)
	}
	must(trimInto(t, ".", query(), samples("e"))) // the manifest is all that is left
	wantTree(t, append(others, "e.fastq.gz")...)

	if err := os.CopyFS("copy", os.DirFS("own")); err != nil {
		t.Fatal(err)
	}
	must(trimInto(t, "copy", query(), samples("a"))) // its manifest still lists the files in own
}

func TestARunThatFailsLeavesAllAsItWas(t *testing.T) {
	t.Chdir(t.TempDir())
	must(trimInto(t, "out", query(), samples("a", "b")))
	save(t, "out/raw.fastq.gz", oneRead)
	save(t, "manifest.tsv", "sample-id\tabsolute-filepath\nraw\t"+must(filepath.Abs("out/raw.fastq.gz"))+"\n")
	must(trimInto(t, "edited", query(), samples("a")))
	save(t, "edited/manifest.tsv", tree(t)["manifest.tsv"])
	twice := query()
	twice.Forward = panel.Patterns(forward, forward)
	cutShort := func() []affix.Input {
		return append(samples("a", "c"), affix.Input{Sample: "d", Reader: strings.NewReader(oneRead + oneRead[:20])})
	}
	before := tree(t)
	for _, c := range []struct {
		says, folder string
		query        affix.Query
		inputs       []affix.Input
	}{
		{"line", "out", query(), cutShort()},
		{"line", "new/deep", twoAssays(), cutShort()},
		{"is also the input", "out", query(), affix.Files("out/a.fastq.gz")},
		{"is also the input", "out", query(), []affix.Input{{Path: "out", Sample: "b"}}},
		{"raw.fastq.gz would be lost", "out", query(), samples("a", "raw")},
		{"manifest.tsv would be lost", ".", query(), samples("a")},
		{"manifest.tsv would be lost", "edited", query(), samples("a")},
		{"manifest.tsv would be lost", "out", query(), []affix.Input{{Path: "out/a.fastq.gz", Sample: "b"}}},
		{"holds a run of other samples (a.fastq.gz", "out", query(), samples("c")},
		{"cannot write", "out", query(), samples("a", strings.Repeat("long", 100))},
		{"also writes it", "out", twice, samples("a")},
		{"cannot make the folder", "manifest.tsv", query(), samples("a")},
		{"no qualities", "out", query(), []affix.Input{{Reader: strings.NewReader(">r\nACGT\n")}}},
		{"takes pairs of primers", "out", affix.Query{Whole: true}, samples("a")},
	} {
		if _, err := trimInto(t, c.folder, c.query, c.inputs); err == nil || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %v, want %q", err, c.says)
		}
		if after := tree(t); !maps.Equal(before, after) {
			t.Fatalf("%s: the folder holds %q", c.says, slices.Sorted(maps.Keys(after)))
		}
	}

	ctx, cancel := context.WithCancel(t.Context())
	q := query()
	q.Progress = func(int64) { cancel() }
	if _, err := trim.Run(ctx, q, trim.Options{Folder: "out"}, samples("a")); !errors.Is(err, context.Canceled) || !maps.Equal(before, tree(t)) {
		t.Errorf("a cancelled run gives %v, and leaves %q", err, slices.Sorted(maps.Keys(tree(t))))
	}
}
