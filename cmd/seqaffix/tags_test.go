package main

import (
	"compress/gzip"
	"io"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/testenv"
)

// sortPool runs list, and returns the sample of each read that reached one.
func sortPool(t *testing.T, flags string, files ...string) map[string]string {
	t.Helper()
	rows, _ := runTable(t, slices.Concat([]string{"list", "--all-copies"}, strings.Fields(flags), files)...)
	samples := map[string]string{}
	for _, row := range rows {
		samples[row[1]] = row[0]
	}
	return samples
}

func checkAbout(t *testing.T, what string, got, want int) {
	t.Helper()
	if 50*max(got-want, want-got) > want {
		t.Errorf("%d %s, want %d within 2%%", got, what, want)
	}
}

// cutadapt gives 1,409 of these reads to 19 samples.
func TestIonTorrentPool(t *testing.T) {
	samples := sortPool(t, "-F GTGARTCATCGAATCTTTG -R TCCTCCGCTTATTGATATGC -m 2 --indels --optional end --tag-spacer 1 --tags",
		testenv.Data(t, "reads/tags/ion-tags.fa"), testenv.Data(t, "reads/tags/ion.fastq.gz"))
	distinct := map[string]bool{}
	for _, sample := range samples {
		distinct[sample] = true
	}
	checkAbout(t, "reads", len(samples), 1408)
	checkAbout(t, "samples", len(distinct), 19)
}

func TestNanoporePoolAgreesWithMinibar(t *testing.T) {
	sheet, reads := testenv.Data(t, "reads/tags/nanopore-rDNA-tags.txt"), testenv.Data(t, "reads/nanopore-rDNA.fasta.gz")
	minibar := map[string]string{}
	for line := range strings.Lines(readGzip(t, testenv.Data(t, "reads/tags/nanopore-rDNA-minibar.tsv.gz"))) {
		read, sample, _ := strings.Cut(strings.TrimSpace(line), "\t")
		minibar[read] = sample
	}
	for more, want := range map[string]int{"": 656, "--one-tag": 708} {
		samples := sortPool(t, "--indels -m 7 --min-len 2500 --tag-mismatches 4 --tag-spacer 3 "+more, "-p", sheet, "--tags", sheet, reads)
		checkAbout(t, "reads "+more, len(samples), want)
		for read, sample := range samples {
			if theirs := minibar[read]; theirs != sample && strings.HasPrefix(theirs, "Jun_") {
				t.Errorf("%s: read %s is in %s, and by minibar in %s", more, read, sample, theirs)
			}
		}
	}
}

func readGzip(t *testing.T, path string) string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close() //nolint:errcheck // it is only read
	unpacked, err := gzip.NewReader(file)
	if err != nil {
		t.Fatal(err)
	}
	text, err := io.ReadAll(unpacked)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
