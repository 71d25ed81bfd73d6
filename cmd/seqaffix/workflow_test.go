package main

import (
	"encoding/json"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/workflow"
)

func TestPlanRefuses(t *testing.T) {
	const genomes, reads = "sample,path,site\na,a.fa,gut\n", "sample,fastq_1\na,a.fq\n"
	type settings = map[string]any
	for _, c := range []struct {
		sheet    string
		settings settings
		want     string
	}{
		{"name,file\na,a.fa\n", nil, "the header needs the columns sample and path"},
		{"sample,path,path\na,a.fa,a.fq\n", nil, "two columns are headed path"},
		{"sample\tpath\n\n", nil, "no samples below the header"},
		{"sample,path\na,a.fa\n\"b,a.fa\n", nil, "line 3: a cell opens a quote"},
		{"sample,path\n\xe9,a.fa\n", nil, "UTF-8"},
		{"sample,path\n" + strings.Repeat("x,lost.fa\n", 23), nil, "line 21: lost.fa is not a file; a relative path starts at the sheet's folder\nand 3 more"},
		{"sample,path\na,a.fq,b.fq\n", nil, "line 2: more cells than the header has"},
		{"sample,path,note\na,a.fa,\"5 inch\nb,a.fq,6 inch\"\n", nil, "line 2: a quoted cell runs on"},
		{genomes + "r,a.fq\n", settings{"by": "record"}, "each read of r would weigh as much as a genome of a"},
		{genomes, settings{"non_targets": "a.fq"}, "non_targets: the file is named as the sample a is"},
		{genomes, settings{"target": "gut"}, "target: it is a group"},
		{genomes, settings{"minCoverage": 95}, "minCoverage: there is no such parameter"},
		{genomes, settings{"non_tragets": "b.fq"}, "non_tragets: there is no such parameter"},
		{genomes, settings{"failOn": "fail"}, "put --fail-on in screen_args"},
		{genomes, settings{"by": nil}, "by=record"},
		{genomes, settings{"samples": "lost.csv"}, "lost.csv: no such file"},
		{genomes, settings{"reference": "lost.fa"}, "reference: lost.fa is not a file"},
		{genomes, settings{"primers": []string{"p.tsv", "p.tsv"}}, "primers: give one value"},
		{genomes, settings{"list_args": "-m 1 --by=all"}, "list_args: the pipeline sets --by itself"},
		{genomes, settings{"args": "-qo x"}, "args: the pipeline sets --output itself"},
		{genomes, settings{"args": "--mismatch 2"}, "args: unknown flag: --mismatch"},
		{genomes, settings{"args": "-m two"}, `args: invalid argument "two"`},
		{genomes, settings{"args": "-m 2 extra.fa"}, `"extra.fa" is no flag`},
		{genomes, settings{"args": true}, "write --args=FLAGS"},
		{genomes, settings{"count_args": "-m 0"}, "count, list and screen match by one rule; put --mismatches in args"},
		{genomes, settings{"list_args": "--max-len 300"}, "put --max-len in args"},
		{genomes, settings{"group_by": "city"}, "group_by: the sheet has no column city"},
		{genomes, settings{"group_by": "sample"}, "every table has the column sample already"},
		{genomes, settings{"group_by": "site", "by": "record"}, "set by to sample"},
		{genomes + "a,a.fq,skin\n", settings{"group_by": "site"}, "line 3: the sample has another site in line 2"},
		{genomes, settings{"min_coverage": "most"}, "min_coverage: invalid argument"},
		{genomes, settings{"primers": nil, "motifs": "p.tsv", "min_coverage": 90}, "min_coverage: it needs the verdicts of screen"},
		{genomes, settings{"trim": true}, "trim: a holds no reads"},
		{reads, settings{"tags": "p.tsv", "screen_args": "--fail-on fail"}, "--fail-on needs the verdicts of screen"},
		{reads, settings{"tags": "p.tsv", "group_by": "site"}, "the sheet's rows are pools"},
		{"sample,fastq_1,tag_file\na,a.fq,p.tsv\nb,a.fq,\n", nil, "line 3: the pool needs a tag_file"},
		{"sample,fastq_1,fastq_2\na,a.fq,b.fq\nb,a.fq,\n", settings{"tags": "p.tsv"}, "line 3: one pool cannot have both"},
		{"sample,fastq_1,fastq_2\na,a.fq,b.fq\nb,a.fq,\n", settings{"trim": true}, "trim: a has mates and b has none"},
	} {
		o := planOptions(newConsole(os.Stderr))
		o.Folder = t.TempDir()
		for name, text := range map[string]string{"s.csv": c.sheet, "p.tsv": "", "a.fa": "", "a.fq": "@r\nA\n+\nI\n", "b.fq": "@r\nC\n+\nI\n"} {
			if err := os.WriteFile(filepath.Join(o.Folder, name), []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
		all := settings{"samples": "s.csv", "primers": "p.tsv", "by": "sample"}
		maps.Copy(all, c.settings)
		text, err := json.Marshal(all)
		if err == nil {
			_, err = workflow.NewPlan(t.Context(), strings.NewReader(string(text)), o)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q with %v: got %v, want %q", c.sheet, c.settings, err, c.want)
		}
	}
}
