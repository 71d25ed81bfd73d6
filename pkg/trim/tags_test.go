package trim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/seqaffix/seqaffix/internal/oracle"
	"github.com/seqaffix/seqaffix/internal/simulate"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/trim"
)

// A pool must give the files that its reads give when each sample's come in an input of their own.
// The inserts are of every length, so that mates read through to each letter of the other tag.
func TestAPoolIsTrimmedAsItsSamplesAre(t *testing.T) {
	const a, b, c, unknown = "AACCGGT", "CTAGTCA", "GGATACC", "TTTTTTT"
	tags := &affix.Tags{Rows: []affix.TagRow{{Sample: "pond", Forward: a, Reverse: b}, {Sample: "lake", Forward: b, Reverse: a}, {Sample: "soil", Forward: a, Reverse: c}}}
	kinds := append(slices.Clone(tags.Rows), affix.TagRow{Forward: b, Reverse: c}, affix.TagRow{Forward: a, Reverse: unknown})
	for pairing, readLen := range map[model.Pairing]int{affix.Interleaved: 80, affix.Unpaired: 200} {
		const each = 120
		rng, pool := rand.New(rand.NewPCG(4, 4)), oracle.File{Sample: "pool", FASTQ: true}
		apart := make([]oracle.File, len(kinds))
		for n := range each {
			for i, kind := range kinds {
				molecule := kind.Forward + forward + string(simulate.DNA(rng, 1+n)) + oracle.ReverseComplement(kind.Reverse+reverse)
				if rng.IntN(2) == 0 {
					molecule = oracle.ReverseComplement(molecule)
				}
				reads := sequence(rng, fmt.Sprint("r", n, "_", i), molecule, flawless(readLen))
				if pairing == affix.Unpaired {
					reads = reads[:1]
				}
				pool.Records = append(pool.Records, reads...)
				apart[i] = oracle.File{Sample: kind.Sample, FASTQ: true, Records: append(apart[i].Records, reads...)}
			}
		}
		q := query()
		q.Reads.Pairing = pairing
		want := must(trim.Run(t.Context(), q, trim.Options{Folder: t.TempDir()}, inputsOf(apart[:len(tags.Rows)]...)))
		q.Tags = tags
		got := must(trim.Run(t.Context(), q, trim.Options{Folder: t.TempDir()}, inputsOf(pool)))
		isSame := func(got, want trim.Output) bool {
			return got.Sample == want.Sample && got.Reads == each &&
				slices.EqualFunc(got.Paths, want.Paths, func(got, want string) bool { return slices.Equal(recordsIn(got), recordsIn(want)) })
		}
		if !slices.EqualFunc(got.Outputs, want.Outputs, isSame) {
			t.Errorf("reads of %d: the files of %v are not those of %v", readLen, got.Outputs, want.Outputs)
		}
		if !slices.Equal(got.Account.Samples, want.Account.Samples) {
			t.Errorf("reads of %d: the samples' accounts are %+v, want %+v", readLen, got.Account.Samples, want.Account.Samples)
		}
		if rest := got.Account.Unassigned[0]; rest != (affix.SampleAccount{Sample: "pool", Records: 2 * each, UnlistedTags: each, WithoutTag: each}) {
			t.Errorf("reads of %d: the reads that reached no sample are %+v", readLen, rest)
		}
	}
}
