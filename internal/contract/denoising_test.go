package contract

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/simulate"
)

// denoisingRecipe finds the guide's block of commands that removes chimeras.
var denoisingRecipe = regexp.MustCompile("(?s)```sh\n([^`]*--uchime3_denovo[^`]*)```")

// testDenoising runs that recipe on simulated pairs, with errors and a chimera.
func testDenoising(t *testing.T) {
	if _, err := exec.LookPath("vsearch"); err != nil {
		t.Skip("vsearch is not installed")
	}
	recipe := denoisingRecipe.FindStringSubmatch(read(t, root+"/docs/guide.md"))
	if recipe == nil {
		t.Fatal("the guide has no recipe with --uchime3_denovo")
	}
	rng := rand.New(rand.NewPCG(1, 2))
	first, second, rare := simulate.DNA(rng, 250), simulate.DNA(rng, 250), simulate.DNA(rng, 250)
	copy(rare[100:], strings.Repeat("TG", 20)) // which vsearch would mask in lower case, and QIIME 2 then refuse
	chimera := slices.Concat(first[:125], second[125:])
	// The rare variant has vsearch's least size, 8, only in all samples together. The chimera has it in one, and so
	// outlives the denoising. Its parents are over 16 times as abundant, as uchime3 requires.
	inserts, samples := [][]byte{first, second, rare, chimera}, []string{"gut", "skin", "soil"}
	pairs := [][]int{{300, 150, 5, 12}, {100, 200, 5, 2}, {50, 0, 5, 0}} // by sample and insert
	dir := t.TempDir()
	for i, sample := range samples {
		writePairs(t, rng, filepath.Join(dir, "reads", sample), inserts, pairs[i])
	}

	shell(t, dir, "set -e\n"+recipe[1])

	sequences := map[string]string{}
	for _, record := range strings.Split(read(t, dir+"/features.fasta"), ">")[1:] {
		name, letters, _ := strings.Cut(record, "\n")
		sequences[name] = strings.ReplaceAll(letters, "\n", "")
	}
	lines := strings.Split(strings.TrimSpace(read(t, dir+"/features.tsv")), "\n")
	if lines[0] != "#OTU ID\t"+strings.Join(samples, "\t") || len(lines) != 1+3 || len(sequences) != 3 {
		t.Fatalf("want the three true variants in three samples, got %d sequences and %q", len(sequences), lines)
	}
	for _, line := range lines[1:] {
		cells := strings.Split(line, "\t")
		insert := slices.IndexFunc(inserts[:3], func(letters []byte) bool { return string(letters) == sequences[cells[0]] })
		if insert < 0 {
			t.Fatalf("%s is no true variant", cells[0])
		}
		for i, sample := range samples {
			if got, _ := strconv.Atoi(cells[1+i]); got > pairs[i][insert] || got < pairs[i][insert]*9/10 {
				t.Errorf("variant %d has %d of its %d pairs in %s", insert, got, pairs[i][insert], sample)
			}
		}
	}
}

// writePairs writes two FASTQ files with pairs[i] reads of inserts[i], each between the guide's V4 primers.
func writePairs(t *testing.T, rng *rand.Rand, prefix string, inserts [][]byte, pairs []int) {
	t.Helper()
	var files [2]bytes.Buffer
	for i, insert := range inserts {
		amplicon := slices.Concat([]byte("GTGCCAGCAGCCGCGGTAA"), insert, []byte("ATTAGATACCCTGGTAGTCC"))
		for n := range pairs[i] {
			first, second := simulate.Pair(rng, amplicon, simulate.Decaying(250, 25))
			for mate, read := range []simulate.Read{first, second} {
				fmt.Fprintf(&files[mate], "@r%d_%d\n%s\n+\n%s\n", i, n, read.Seq, read.Qual)
			}
		}
	}
	if err := os.MkdirAll(filepath.Dir(prefix), 0o777); err != nil {
		t.Fatal(err)
	}
	for mate := range files { // the content, and not the name, says whether a file is compressed
		if err := os.WriteFile(fmt.Sprintf("%s_R%d.fastq.gz", prefix, mate+1), files[mate].Bytes(), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}
