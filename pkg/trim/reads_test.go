package trim_test

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/input/mates"
	"github.com/seqaffix/seqaffix/internal/oracle"
	"github.com/seqaffix/seqaffix/internal/simulate"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/trim"
)

const forward, reverse = "GATTACAGGCTAGCTAAGCT", "CCGGTTCAGATCGATGCATA"

func query() affix.Query {
	return affix.Query{Forward: panel.Patterns(forward), Reverse: panel.Patterns(reverse)}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func inputsOf(files ...oracle.File) (inputs []affix.Input) {
	for _, f := range files {
		inputs = append(inputs, affix.Input{Sample: f.Sample, Reader: strings.NewReader(f.String())})
	}
	return inputs
}

// recordsIn reads a file with the standard library's gzip.
func recordsIn(path string) (records []oracle.Record) {
	text := must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path)))))))
	lines := strings.Split(string(text), "\n")
	for r := range slices.Chunk(lines[:len(lines)-1], 4) {
		records = append(records, oracle.Record{Header: r[0][1:], Seq: r[1], Qual: r[3]})
	}
	return records
}

// bytesOf returns all the files of reads of a run, end to end.
func bytesOf(summary trim.Summary) (all []byte) {
	for _, output := range summary.Outputs {
		for _, path := range output.Paths {
			all = append(all, must(os.ReadFile(path))...)
		}
	}
	return all
}

// sequence returns the two mates of a molecule, with errors as their qualities say.
func sequence(rng *rand.Rand, name, molecule string, profile simulate.Profile) []oracle.Record {
	first, second := simulate.Pair(rng, []byte(molecule), profile)
	return []oracle.Record{
		{Header: name + "/1 first", Seq: string(first.Seq), Qual: string(first.Qual)},
		{Header: name + "/2 second", Seq: string(second.Seq), Qual: string(second.Qual)},
	}
}

func flawless(length int) simulate.Profile {
	return func(*rand.Rand) (_, _ []byte) {
		return bytes.Repeat([]byte{'~'}, length), bytes.Repeat([]byte{'}'}, length)
	}
}

// TestMatesKeepJustTheInsert tries every length of insert, so that the reads end at each letter of the other primer.
func TestMatesKeepJustTheInsert(t *testing.T) {
	const readLen = 80
	rng, file := rand.New(rand.NewPCG(1, 1)), oracle.File{Sample: "s", FASTQ: true}
	var want [2][]string
	for n := range 3 * readLen {
		tags := [2]string{string(simulate.DNA(rng, n%7)), string(simulate.DNA(rng, n%5))}
		insert := string(simulate.DNA(rng, n/2))
		molecule := tags[0] + forward + insert + oracle.ReverseComplement(tags[1]+reverse)
		if n%2 == 1 {
			molecule = oracle.ReverseComplement(molecule)
		}
		file.Records = append(file.Records, sequence(rng, fmt.Sprint("r", n), molecule, flawless(readLen))...)
		for mate, letters := range []string{insert, oracle.ReverseComplement(insert)} {
			if insert != "" {
				want[mate] = append(want[mate], letters[:min(len(letters), readLen-len(forward)-len(tags[mate]))])
			}
		}
	}
	summary := must(trim.Run(t.Context(), query(), trim.Options{Folder: t.TempDir()}, inputsOf(file)))
	for mate, path := range summary.Outputs[0].Paths {
		var got []string
		for _, r := range recordsIn(path) {
			got = append(got, r.Seq)
		}
		if !slices.Equal(got, want[mate]) {
			t.Errorf("%s has\n%q, want\n%q", path, got, want[mate])
		}
	}
	if total := summary.Account.Total(); summary.Dimers != 2 || total.WithoutProduct != 2 || total.Records != 3*readLen {
		t.Errorf("%d dimers in %+v", summary.Dimers, total)
	}
}

// A scenario is a query for two nested markers, one with an alternative primer, and reads of them.
type scenario struct {
	affix.Query
	files []oracle.File
}

func newScenario(rng *rand.Rand) scenario {
	dna := func(low, high int) string { return string(simulate.DNA(rng, low+rng.IntN(high-low+1))) }
	outer, inner := [2]string{dna(10, 14), dna(10, 14)}, [2]string{dna(10, 14), dna(10, 14)}
	alternative := outer[0][2:] + dna(1, 3)
	s := scenario{Query: affix.Query{
		Mismatches: rng.IntN(3), Indels: rng.IntN(2) == 0, ThreePrime: rng.IntN(2), Threads: 1,
		Strand: []affix.Strand{affix.Both, affix.Both, affix.Plus, affix.Minus}[rng.IntN(4)], MaxLen: rng.IntN(2) * 70,
		Primers: &model.Panel{Oligos: []model.Oligo{
			{Name: "oF", Assay: "outer", Role: model.Forward, Seq: outer[0]}, {Name: "oF2", Assay: "outer", Role: model.Forward, Seq: alternative},
			{Name: "oR", Assay: "outer", Role: model.Reverse, Seq: outer[1]},
			{Name: "iF", Assay: "inner", Role: model.Forward, Seq: inner[0]}, {Name: "iR", Assay: "inner", Role: model.Reverse, Seq: inner[1]},
		}},
	}}
	s.Reads = affix.ReadOptions{Pairing: affix.Interleaved, QualityOffset: 33}
	if rng.IntN(4) == 0 {
		s.Reads.Pairing, s.Optional = affix.Unpaired, model.Optional(rng.IntN(4))
	}
	amplify := func(primers [2]string, insert string) string {
		if at := rng.IntN(8 * len(primers[0])); at < len(primers[0]) {
			primers[0] = primers[0][:at] + dna(0, 2) + primers[0][at+1:]
		}
		return primers[0] + insert + oracle.ReverseComplement(primers[1])
	}
	for _, sample := range []string{"a", "b", "a"} {
		file := oracle.File{Sample: sample, FASTQ: true}
		for i := range 8 {
			molecule := dna(0, []int{2, 40, 90}[rng.IntN(3)])
			for _, primers := range [][2]string{inner, inner, outer} {
				if rng.IntN(2) == 0 {
					molecule = dna(0, 3) + amplify(primers, molecule) + dna(0, 3)
				}
			}
			if rng.IntN(2) == 0 {
				molecule = oracle.ReverseComplement(molecule)
			}
			pair := sequence(rng, fmt.Sprint("r", i), molecule, simulate.Decaying(40+rng.IntN(20), 10+rng.IntN(28)))
			if rng.IntN(4) == 0 { // so that the mates do not overlap
				pair[1].Seq = pair[1].Seq[:17] + dna(len(pair[1].Seq)-17, len(pair[1].Seq)-17)
			}
			file.Records = append(file.Records, pair...)
		}
		s.files = append(s.files, file)
	}
	return s
}

func mergedLen(first, second oracle.Record) int {
	read := func(r oracle.Record) mates.Read { return mates.Read{Seq: []byte(r.Seq), Qual: []byte(r.Qual)} }
	merged, _ := mates.NewMerger(mates.DefaultMinOverlap, false).Merge(mates.Read{}, read(first), read(second))
	return len(merged.Seq)
}

func TestFilesMatchTheOracle(t *testing.T) {
	trace, folder := oracle.Trace{}, t.TempDir()
	for seed := range uint64(120) {
		s := newScenario(rand.New(rand.NewPCG(seed, 2)))
		summary := must(trim.Run(t.Context(), s.Query, trim.Options{Folder: folder}, inputsOf(s.files...)))
		got, written := map[oracle.Trimmed][]oracle.Record{}, int64(0)
		for _, output := range summary.Outputs {
			for mate, path := range output.Paths {
				if records := recordsIn(path); int64(len(records)) != output.Reads {
					t.Errorf("seed %d: %s has %d reads, and the summary says %d", seed, path, len(records), output.Reads)
				} else if len(records) > 0 {
					got[oracle.Trimmed{Assay: output.Assay, Sample: output.Sample, Mate: mate}] = records
				}
			}
			written += output.Reads
		}
		if want := oracle.Trim(s.Query, s.files, mergedLen, trace); !maps.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("seed %d: got\n%v, want\n%v", seed, got, want)
		}
		if total := summary.Account.Total(); total.WithProduct != written || total.Records != written+total.WithoutProduct {
			t.Errorf("seed %d: %d were written, and the account is %+v", seed, written, total)
		}
		stored := bytesOf(summary)
		for threads, engine := range map[int]model.Engine{2: model.Tree, 3 + int(seed%6): model.Scan} {
			s.Threads, s.Engine = threads, engine
			if again := must(trim.Run(t.Context(), s.Query, trim.Options{Folder: folder}, inputsOf(s.files...))); !bytes.Equal(stored, bytesOf(again)) {
				t.Errorf("seed %d: the files differ on %d threads, under %v", seed, threads, engine)
			}
		}
	}
	for _, rule := range []string{
		"a mate through a site", "a mate cut by the other's site", "a mate cut by the overlap", "a mate with a site cut short",
		"a pair with nothing left", "a pair of a wrong length", "a pair the other way round", "a longer assay with more edits", "a length from the tail of read 1",
	} {
		if trace[rule] < 3 {
			t.Errorf("only %d reads tried %s", trace[rule], rule)
		}
	}
}

func TestBytesAreTheSameOnAnyThreads(t *testing.T) {
	rng, file := rand.New(rand.NewPCG(3, 3)), oracle.File{Sample: "s", FASTQ: true}
	for i := range 3000 { // several batches, and several blocks of each file
		molecule := forward + string(simulate.DNA(rng, 200)) + oracle.ReverseComplement(reverse)
		file.Records = append(file.Records, sequence(rng, fmt.Sprint("r", i), molecule, simulate.Decaying(150, 30))...)
	}
	bytesOn := func(threads, level int) []byte {
		q := query()
		q.Threads = threads
		return bytesOf(must(trim.Run(t.Context(), q, trim.Options{Folder: t.TempDir(), Level: level}, inputsOf(file))))
	}
	one := bytesOn(1, 0)
	if !bytes.Equal(one, bytesOn(2, 0)) || !bytes.Equal(one, bytesOn(7, 0)) {
		t.Error("the files differ")
	}
	if smallest := bytesOn(2, 9); len(smallest) >= len(one) {
		t.Errorf("level 9 gives %d bytes, and the default %d", len(smallest), len(one))
	}
}
