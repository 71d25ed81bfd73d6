package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/testenv"
)

// runTable runs a command that must succeed, and returns its rows and its messages.
func runTable(t *testing.T, args ...string) (rows [][]string, messages string) {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), "seqaffix", append(args, "--no-header")...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%q: %v\n%s", args, err, &stderr)
	}
	for line := range strings.Lines(string(out)) {
		rows = append(rows, strings.Split(line, "\t"))
	}
	return rows, stderr.String()
}

// Some columns of count.
const assayColumn, distinctColumn, copiesColumn = 2, 5, 6

// countByAssay runs count, and sums one column for each assay.
func countByAssay(t *testing.T, column int, args ...string) map[string]int {
	t.Helper()
	rows, _ := runTable(t, append([]string{"count"}, args...)...)
	sums := map[string]int{}
	for _, row := range rows {
		n, err := strconv.Atoi(row[column])
		if err != nil {
			t.Fatal(err)
		}
		sums[row[assayColumn]] += n
	}
	return sums
}

func TestARTICSchemesFindEveryAmplicon(t *testing.T) {
	genome := testenv.Data(t, "genomes/MN908947.3.fasta")
	for scheme, amplicons := range map[string]int{
		"artic-V3/nCoV-2019.bed":             98,
		"artic-V3/nCoV-2019.primer.bed":      98,
		"artic-V3/nCoV-2019.scheme.bed":      98,
		"artic-V3/nCoV-2019.tsv":             98,
		"artic-V4/SARS-CoV-2.primer.bed":     99,
		"artic-V4.1/SARS-CoV-2.primer.bed":   99,
		"artic-V4.1/SARS-CoV-2.scheme.bed":   99,
		"artic-V5.3.2/SARS-CoV-2.primer.bed": 96,
	} {
		copies := countByAssay(t, copiesColumn, "-p", testenv.Data(t, "schemes/"+scheme), "--reference", genome, genome)
		if len(copies) != amplicons {
			t.Errorf("%s has %d assays, want %d", scheme, len(copies), amplicons)
		}
		for assay, n := range copies {
			if n == 0 {
				t.Errorf("%s: %s has no copy", scheme, assay)
			}
		}
	}
}

func TestLastAmpliconOfHBVNeedsTheCircle(t *testing.T) {
	dir := testenv.Data(t, "schemes/hbv_600_v2.1.0")
	for topology, want := range map[string][]int{
		"--circular=false": {1, 1, 1, 1, 1, 0},
		"--circular":       {1, 1, 1, 1, 1, 1},
	} {
		copies := countByAssay(t, copiesColumn, topology, "-m", "1", "-p", filepath.Join(dir, "primer.bed"), filepath.Join(dir, "reference.fasta"))
		var got []int
		for _, assay := range slices.Sorted(maps.Keys(copies)) {
			got = append(got, copies[assay])
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s: got %v copies, want %v", topology, got, want)
		}
	}
}

func TestPrimersWrittenOnThePlusStrandEarnTheirHint(t *testing.T) {
	rows, messages := runTable(t, "list", "--multiplex",
		"-p", testenv.Data(t, "primer-lists/ARTIC-V5.3.2.fasta"), testenv.Data(t, "genomes/MN908947.3.fasta"))
	if len(rows) > 0 || !strings.Contains(messages, "_RIGHT would work reverse-complemented") {
		t.Errorf("got %d rows, and:\n%s", len(rows), messages)
	}
}

func TestPacBioReadsUnderEachEngine(t *testing.T) {
	const forward, reverse = "AGRGTTYGATYMTGGCTCAG", "RGYTACCTTGTTACGACTT"
	reads := testenv.Data(t, "reads/16S-pacbio.samPBprimers.fastq.gz")
	for _, engine := range []string{"auto", "tree", "scan"} {
		query := []string{"-F", forward, "-R", reverse, "-m", "2", "--engine", engine, reads}
		count := func(column int, by string) int {
			return countByAssay(t, column, append([]string{"--by", by}, query...)...)[forward+".."+reverse]
		}
		inserts, _ := runTable(t, append([]string{"list", "--trim"}, query...)...)
		got := []int{count(copiesColumn, "record"), count(distinctColumn, "record"), count(distinctColumn, "sample"), len(inserts)}
		if want := []int{45, 45, 45, 35}; !slices.Equal(got, want) {
			t.Errorf("%s: got %v copies, products by record, products and inserts; want %v", engine, got, want)
		}
	}
}

// reportOn screens a cohort's genomes, and returns the lines of some files of its report, below
// their headings. The primers' flags serve both commands.
func reportOn(t *testing.T, cohort string, primers, flags []string) func(file string) []string {
	t.Helper()
	folder, cohort := t.TempDir(), testenv.Data(t, "cohorts/"+cohort)
	table := filepath.Join(folder, "screen.tsv")
	for _, args := range [][]string{
		slices.Concat([]string{"screen", "-o", table, "--metadata", filepath.Join(cohort, "metadata.tsv")}, primers, flags, []string{filepath.Join(cohort, "genomes.fa.xz")}),
		slices.Concat([]string{"report", "-o", folder}, primers, []string{table}),
	} {
		if out, err := exec.CommandContext(t.Context(), "seqaffix", args...).CombinedOutput(); err != nil {
			t.Fatalf("%q: %v\n%s", args, err, out)
		}
	}
	return func(file string) []string {
		text, err := os.ReadFile(filepath.Join(folder, file))
		if err != nil {
			t.Fatal(err)
		}
		return strings.Split(strings.TrimSpace(strings.ReplaceAll(string(text), "\t", " ")), "\n")[1:]
	}
}

func TestDengueAssaysFindTheirOwnSerotypes(t *testing.T) {
	linesOf := reportOn(t, "arbo", []string{"-p", testenv.Data(t, "cohorts/arbo/assays.tsv")},
		strings.Fields("--group-by virus --target DENV1=denv1 --target DENV2=denv2 --target DENV3=denv3 --target DENV4=denv4 --fail-on cross-reaction"))
	var got []string
	for _, line := range linesOf("screen_assays.tsv") {
		fields := strings.Fields(line)
		got = append(got, strings.Join(slices.Concat(fields[:4], fields[5:7]), " "))
	}
	if want := []string{"DENV1 67 64 2 324 0", "DENV2 79 69 0 312 0", "DENV3 63 62 0 328 0", "DENV4 43 21 0 348 0"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	// A repair gains no more rows than there are targets whose site differs, and makes no other serotype exact.
	differing := map[string]int{}
	for _, line := range linesOf("screen_sites.tsv") {
		if fields := strings.Fields(line); strings.HasPrefix(line, "target yes ") && fields[5] != "0" {
			records, _ := strconv.Atoi(fields[6])
			differing[fields[3]] += records
		}
	}
	repairs := linesOf("screen_repairs.tsv")
	for _, line := range repairs {
		fields := strings.Fields(line)
		if gained, _ := strconv.Atoi(fields[5]); gained > differing[fields[1]] || fields[6] != "0" {
			t.Errorf("the repair %q is aimed at another serotype", line)
		}
	}
	if len(repairs) == 0 {
		t.Error("there is no repair")
	}
}

func TestChinaNMeetsThreeNamedMutations(t *testing.T) {
	primers := []string{"-p", testenv.Data(t, "cohorts/sars-cov-2/qpcr.tsv"), "--reference", testenv.Data(t, "genomes/MN908947.3.fasta")}
	lines := reportOn(t, "ncov", primers, []string{"--group-by", "date:month"})("screen_sites.tsv")
	var got []string
	for _, line := range lines {
		if strings.HasSuffix(line, " G28881A,G28882A,G28883C") {
			fields := strings.Fields(line)
			got = append(got, strings.Join([]string{fields[1], fields[3], fields[6]}, " "))
		}
	}
	want := []string{"* China_N_F 28", "2020-02 China_N_F 2", "2020-03 China_N_F 19", "2020-04 China_N_F 5", "2020-05 China_N_F 2"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
