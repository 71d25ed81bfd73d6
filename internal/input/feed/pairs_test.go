package feed

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/input/seqio"
	"github.com/seqaffix/seqaffix/internal/simulate"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

func fastq(name string, seq []byte, quality string) string {
	return fmt.Sprintf("@%s\n%s\n+\n%s\n", name, seq, strings.Repeat(quality, len(seq)))
}

// perfectPairs returns the records of pairs whose mates differ in length, and what
// collect should make of them. Every seventh pair has no overlap.
func perfectPairs(n int) (firsts, seconds, merged []string) {
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range n {
		insert, second := simulate.DNA(rng, 100), 60+rng.IntN(40)
		if i%7 == 6 {
			second = 15
		} else {
			merged = append(merged, fmt.Sprintf("r%d %s", i, insert))
		}
		firsts = append(firsts, fastq(fmt.Sprintf("r%d/1", i), insert[:70], "I"))
		seconds = append(seconds, fastq(fmt.Sprintf("r%d/2", i), alphabet.AppendReverseComplement(nil, insert)[:second], "I"))
	}
	return firsts, seconds, merged
}

func interleave(firsts, seconds []string) (text string) {
	for i := range firsts {
		text += firsts[i] + seconds[i]
	}
	return text
}

func pairOptions(pairing model.Pairing, threads, window int) Options {
	return Options{Alphabet: alphabet.DNA, Threads: threads, Reads: model.ReadOptions{Pairing: pairing, DropUnmerged: true}, sizes: seqio.Sizes{Window: window}}
}

func TestPairsInEveryForm(t *testing.T) {
	firsts, seconds, want := perfectPairs(200)
	one, two := strings.Join(firsts, ""), strings.Join(seconds, "")
	plain1, plain2, gz2 := writeFile(t, "1.fq", one), writeFile(t, "2.fq", two), writeFile(t, "2.fq.gz", gzipped(t, two))
	for _, threads := range []int{1, 3} {
		for _, window := range []int{100, 1500, 0} {
			for name, inputs := range map[string][]model.Input{
				"files":                {{Path: plain1}, {Path: plain2}},
				"plain and compressed": {{Path: plain1}, {Path: gz2}},
				"pipes":                readers(gzipped(t, one), two),
				"read 2 first":         readers(two, one),
				"two lanes":            readers(strings.Join(firsts[:90], ""), strings.Join(seconds[:90], ""), strings.Join(firsts[90:], ""), strings.Join(seconds[90:], "")),
				"interleaved":          readers(interleave(firsts, seconds)),
			} {
				pairing := model.Paired
				if len(inputs) == 1 {
					pairing = model.Interleaved
				}
				got, err := collect(t, open(t, inputs, pairOptions(pairing, threads, window)))
				if err != nil || !slices.Equal(got, want) {
					t.Errorf("%s, on %d threads with windows of %d: %d records, from %q, and %v", name, threads, window, len(got), got[:min(1, len(got))], err)
				}
			}
		}
	}
}

func TestMatesOutOfStep(t *testing.T) {
	firsts, seconds, merged := perfectPairs(50)
	join := func(records ...[]string) string { return strings.Join(slices.Concat(records...), "") }
	for _, c := range []struct {
		texts   []string
		emitted int
		want    string
	}{
		{[]string{join(firsts), join(seconds[:30], seconds[31:])}, 26, `in1 and in2: record "r30/1": this is number 31 of the first file, but that of the second is "r31/2"`},
		{[]string{join(firsts), join(seconds[:30])}, 26, `in1 and in2: record "r30/1": this is number 31 of in1, but in2 ends after 30`},
		{[]string{join(firsts[:30]), join(seconds)}, 26, `in1 and in2: record "r30/2": this is number 31 of in2, but in1 ends after 30`},
		{[]string{"", join(seconds)}, 0, `in1 and in2: record "r0/2": this is number 1 of in2, but in1 ends after 0`},
		{[]string{join(firsts), join(seconds[:30]) + seconds[30][:20]}, 26, `in2: line 122: record "r30/2": the file ends before its + line; it is cut short, so download or copy it again (its mate is in1)`},
		{[]string{join(firsts), join(seconds[:30], []string{"@r30/2\nA?\n+\nII\n"}, seconds[31:])}, 26, `in2: line 122: record "r30/2": '?' is not a letter`},
		{[]string{join(firsts), join(seconds) + "@x\nA"}, 43, `in2: line 202: record "x"`},
		{[]string{join(firsts[:30]) + firsts[30][:20], join(seconds)}, 26, `(its mate is in2)`},
		{[]string{interleave(firsts[:30], seconds) + firsts[30]}, 26, `in1: record "r30/1": the file ends after this record, number 61, without its mate`},
		{[]string{interleave(firsts[:30], seconds) + join(firsts[30:])}, 26, `in1: record "r30/1": this is number 61, and the next is "r31/1"`},
		{[]string{">a\n" + strings.Repeat("A", 10_001), ">a\nT\n"}, 0, "too long to be a mate"},
	} {
		for _, o := range []Options{pairOptions(model.Paired, 1, 0), pairOptions(model.Paired, 3, 400)} {
			if len(c.texts) == 1 {
				o.Reads.Pairing = model.Interleaved
			}
			got, err := collect(t, open(t, readers(c.texts...), o))
			if _, ok := errors.AsType[*model.FileError](err); !ok || !strings.Contains(err.Error(), c.want) || !slices.Equal(got, merged[:c.emitted]) {
				t.Errorf("got %d records and %v\nwant %d and %s", len(got), err, c.emitted, c.want)
			}
		}
	}
}

func TestTheSameMateTwice(t *testing.T) {
	for _, c := range []struct{ first, second, want string }{
		{"x/1", "x/1", `record "x/1": both reads of this name are marked as read 1`},
		{"x/2 trimmed", "x/2", "marked as read 2"},
		{"x 1:N:0:ACGT", "x 1:N:0:ACGT", "marked as read 1"},
		{"SRR1.1 1/1", "SRR1.1 1/1", "marked as read 1"},
		{"x/1", "x/2", ""},
		{"x/1 1:N", "x/2 1:N", ""},
		{"run/1 1:N:0:ACGT", "run/1 2:N:0:ACGT", ""},
		{"SRR1.1 1/1", "SRR1.1 1/2", ""},
		{"SRR1.1", "SRR1.1", ""},
		{"SRR1.1 1:1101:15589:1332/1", "SRR1.1 1:1101:15589:1332/2", ""},
		{"SRR1.1 2:1101:15589:1332 length=4", "SRR1.1 2:1101:15589:1332 length=4", ""},
	} {
		one, two := fastq(c.first, []byte("ACGT"), "I"), fastq(c.second, []byte("ACGT"), "I")
		for pairing, inputs := range map[model.Pairing][]model.Input{
			model.Paired:      readers(strings.Repeat(one, 20), strings.Repeat(two, 20)),
			model.Interleaved: readers(strings.Repeat(one+two, 20)),
		} {
			f, err := Open(t.Context(), inputs, pairOptions(pairing, 2, 100))
			if err == nil {
				f.Close()
			}
			if (err == nil) != (c.want == "") || !strings.Contains(fmt.Sprint(err), c.want) {
				t.Errorf("%q and %q, under pairing %d: got %v, want %q", c.first, c.second, pairing, err, c.want)
			}
		}
	}
}

func TestTally(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	insert, other := simulate.DNA(rng, 50), simulate.DNA(rng, 50)
	back := alphabet.AppendReverseComplement(nil, insert)
	// Fifty letters of Q10 have five expected errors, and two that agree make Q24.
	text := fastq("merged;size=1", insert, "+") + fastq("merged;size=1", back, "+") +
		fastq("poor;size=10", insert[:35], "+") + fastq("poor;size=10", back[:35], "+") +
		fastq("apart;size=100", insert, "I") + fastq("apart;size=100", other, "I") +
		fastq("apart,poor;size=1000", insert, "+") + fastq("apart,poor;size=1000", other, "I")
	for o, want := range map[model.ReadOptions]Tally{
		{Pairing: model.Unpaired}:                 {Reads: 2222},
		{Pairing: model.Unpaired, MaxErrors: 3.5}: {Reads: 2222, Filtered: 1002},
		{}:                                   {Reads: 1111, Joined: 1100},
		{MaxErrors: 1}:                       {Reads: 1111, Filtered: 1010, Joined: 100},
		{DropUnmerged: true}:                 {Reads: 1111, Unmerged: 1100},
		{DropUnmerged: true, MaxErrors: 1}:   {Reads: 1111, Unmerged: 1100, Filtered: 10},
		{DropUnmerged: true, MinOverlap: 21}: {Reads: 1111, Unmerged: 1110},
	} {
		var got Tally
		var kept int64
		f := open(t, readers(text), Options{Alphabet: alphabet.DNA, Reads: o})
		err := Run(t.Context(), f, idle, func(b *Batch, _ *struct{}) error {
			got = b.Tally
			for i := range b.Records {
				kept += b.Copies(i)
			}
			return nil
		})
		if got != want || kept != want.Kept() || err != nil {
			t.Errorf("%+v: got %+v, %d kept and %v; want %+v", o, got, kept, err, want)
		}
	}
}

func TestPairNames(t *testing.T) {
	for _, c := range [][3]string{
		{"gut_R1", "gut_R2", "gut"},
		{"gut_R2", "gut_R1", "gut"},
		{"gut_S1_L001_R1_001", "gut_S1_L001_R2_001", "gut_S1_L001"},
		{"SRR1_1", "SRR1_2", "SRR1"},
		{"day_1.R1.trimmed", "day_1.R2.trimmed", "day_1.trimmed"},
		{"R1_gut", "R2_gut", "gut"},
		{"gutR1", "gutR2", "gut"},
		{"gut-fwd", "gut-rev", "gut"},
		{"gut_1P", "gut_2P", "gut"},
		{"gut_R1", "63", "gut"},
		{"R1", "R2", "R1"},
		{"gut.left", "gut.right", "gut"},
		{"one", "other", "one"},
	} {
		if got := pairName(c[0], c[1]); got != c[2] {
			t.Errorf("%s and %s give %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

// Every fifth read, and the last quarter, are of another kind.
func TestExcerptIsFair(t *testing.T) {
	var text strings.Builder
	for i := range 20_000 {
		letter := "A"
		if i%5 == 0 || i >= 15_000 {
			letter = "C"
		}
		fmt.Fprintf(&text, "@r\n%s\n+\nI\n", letter)
	}
	f := open(t, readers(text.String()), Options{})
	e := f.NewExcerpt()
	if err := Run(t.Context(), f, idle, func(b *Batch, _ *struct{}) error { e.Add(b, nil); return nil }); err != nil {
		t.Fatal(err)
	}
	excerpt, all := string(e.Letters), len(e.Records)
	if share := float64(strings.Count(excerpt, "C")) / float64(all); all < excerptRecords/2 || all > excerptRecords || share < 0.38 || share > 0.42 {
		t.Errorf("%d reads, of which %.3f are of the other kind; want 0.4", all, share)
	}
}
