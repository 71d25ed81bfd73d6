package panel_test

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

var update = flag.Bool("update", false, "rewrite what testdata/*.txtar want; read the difference before keeping it")

const reference = "testdata/reference.fa"

// understand returns all that comes of reading a file: warnings, then an error or
// the oligos, and then, for DNA, what is wrong with its pairs.
func understand(data []byte, o panel.Options) string {
	var out strings.Builder
	o.Log = func(level model.Level, message string) { fmt.Fprintf(&out, "%v: %s\n", level, message) }
	p, err := panel.Read(strings.NewReader(string(data)), "in", o)
	if err != nil {
		return fmt.Sprintf("%serror: %v\n", out.String(), err)
	}
	for _, o := range p.Oligos {
		fmt.Fprintf(&out, "%s | %v | %s | %s", cmp.Or(o.Assay, "."), o.Role, o.Name, o.Seq)
		if o.Pool != "" {
			fmt.Fprintf(&out, " | pool %s", o.Pool)
		}
		if o.Chrom != "" {
			fmt.Fprintf(&out, " | %s:%d-%d", o.Chrom, o.Start, o.End)
		}
		if o.MinLen+o.MaxLen > 0 {
			fmt.Fprintf(&out, " | %d to %d long", o.MinLen, o.MaxLen)
		}
		out.WriteByte('\n')
	}
	if err := p.CheckPairs(); err != nil && o.Alphabet == alphabet.DNA {
		cause, _, _ := strings.Cut(err.Error(), ": name partners")
		fmt.Fprintln(&out, "pairs:", cause)
	}
	return out.String()
}

// understandCase is understand for a case of testdata. One whose title starts with
// "library" or "tags" is read as such, and one with "form" also shows what it was read as.
func understandCase(title string, data []byte) string {
	o := optionsOf(title)
	if strings.HasPrefix(title, "library") {
		return understandLibrary(data, o)
	}
	if strings.HasPrefix(title, "tags:") {
		return understandTags(data)
	}
	got := understand(data, o)
	if p, err := panel.Read(bytes.NewReader(data), "in", o); err == nil && strings.HasPrefix(title, "form:") {
		got += fmt.Sprintf("read as %s, without %q\n", p.Form, p.Unread)
	}
	return got
}

func understandLibrary(data []byte, o panel.Options) string {
	var out strings.Builder
	o.Log = func(level model.Level, message string) { fmt.Fprintf(&out, "%v: %s\n", level, message) }
	entries, err := panel.ReadLibrary(bytes.NewReader(data), "in", o)
	if err != nil {
		fmt.Fprintln(&out, "error:", err)
	}
	for _, e := range entries {
		fmt.Fprintf(&out, "%s | %s | %s\n", e.Name, cmp.Or(e.Gene, "."), e.Seq)
	}
	return out.String()
}

func understandTags(data []byte) string {
	var out strings.Builder
	tags, err := panel.ReadTags(bytes.NewReader(data), "in", func(level model.Level, message string) { fmt.Fprintf(&out, "%v: %s\n", level, message) })
	if err != nil {
		return fmt.Sprintf("%serror: %v\n", out.String(), err)
	}
	for _, row := range tags.Rows {
		fmt.Fprintf(&out, "%s | %s | %s | %s", row.Origin, cmp.Or(row.Sample, "."), cmp.Or(row.Forward, "."), cmp.Or(row.Reverse, "."))
		if row.Assay != "" {
			fmt.Fprintf(&out, " | assay %s", row.Assay)
		}
		if row.ForwardPrimers != nil {
			fmt.Fprintf(&out, " | %v %v", row.ForwardPrimers, row.ReversePrimers)
		}
		out.WriteByte('\n')
	}
	if tags.Spacer+tags.Mismatches > 0 || tags.PrimerEdits != nil {
		fmt.Fprintf(&out, "spacer %d, mismatches %d, primers %+v\n", tags.Spacer, tags.Mismatches, tags.PrimerEdits)
	}
	return out.String()
}

// optionsOf reads the title of a case, which may start with an alphabet or a list of columns, and a colon.
func optionsOf(title string) panel.Options {
	o := panel.Options{Alphabet: alphabet.DNA, Reference: reference}
	prefix, _, _ := strings.Cut(title, ":")
	for a := range alphabet.Text + 1 {
		if strings.EqualFold(prefix, a.String()) {
			o.Alphabet = a
		}
	}
	if strings.Contains(prefix, "=") {
		o.Columns = must(panel.ParseColumns(strings.TrimPrefix(prefix, "library ")))
	}
	if prefix == "no reference" {
		o.Reference = ""
	}
	return o
}

// archives returns the files of cases, by path. In each, an input is followed by what it should give.
func archives(t testing.TB) map[string]*txtar.Archive {
	t.Helper()
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	found := map[string]*txtar.Archive{}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		found[path] = archive
	}
	return found
}

func TestCases(t *testing.T) {
	for path, archive := range archives(t) {
		for i := 0; i < len(archive.Files); i += 2 {
			in, want := archive.Files[i], &archive.Files[i+1]
			if got := understandCase(in.Name, in.Data); *update {
				want.Data = []byte(got)
			} else if got != string(want.Data) {
				t.Errorf("%s, %s: got\n%swant\n%s", path, in.Name, got, want.Data)
			}
		}
		if *update {
			if err := os.WriteFile(path, txtar.Format(archive), 0o644); err != nil {
				t.Fatal(err)
			}
		}
	}
}
