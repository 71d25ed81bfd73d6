package affix_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/oracle"
	"github.com/seqaffix/seqaffix/internal/simulate"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

var twoAssays = &panel.Panel{Oligos: []panel.Oligo{
	{Name: "aF", Assay: "a", Role: panel.Forward, Seq: "GATTACAGGC"}, {Name: "aR", Assay: "a", Role: panel.Reverse, Seq: "CCGGTTCAGA"},
	{Name: "bF", Assay: "b", Role: panel.Forward, Seq: "TGACCATGCA"}, {Name: "bR", Assay: "b", Role: panel.Reverse, Seq: "AGTCGGATAC"},
}}

func randomDNA(rng *rand.Rand, shortest, longest int) string {
	return string(simulate.DNA(rng, shortest+rng.IntN(longest-shortest+1)))
}

// randomTags returns a sheet whose tags are so short that they often tie, or end alike. Some sheets
// have long tags and spacers instead. Each assay is tagged on one side or on both.
func randomTags(rng *rand.Rand) *affix.Tags {
	tags, longest := &affix.Tags{Spacer: rng.IntN(4), Mismatches: rng.IntN(3), OneTag: rng.IntN(2) == 0}, 6
	if rng.IntN(5) == 0 {
		tags.Spacer, longest = 20+rng.IntN(30), 40
	}
	var stock [5]string
	for i := range stock {
		stock[i] = randomDNA(rng, longest-2, longest)
	}
	taken := map[[3]string]bool{}
	for _, assay := range [][]string{{""}, {"a", "b"}, {"b"}}[rng.IntN(3)] {
		sides := rng.IntN(4)
		for range 6 {
			row := affix.TagRow{Assay: assay, Forward: stock[rng.IntN(len(stock))], Reverse: stock[rng.IntN(len(stock))]}
			switch sides {
			case 0:
				row.Forward = ""
			case 1:
				row.Reverse = ""
			}
			if key := [3]string{assay, row.Forward, row.Reverse}; !taken[key] {
				taken[key], row.Sample = true, fmt.Sprint("s", rng.IntN(8))
				tags.Rows = append(tags.Rows, row)
			}
		}
	}
	return tags
}

// misread returns letters with up to two edits, of which one may be an N.
func misread(rng *rand.Rand, letters string) string {
	for range max(0, rng.IntN(6)-3) {
		at := rng.IntN(len(letters))
		letters = letters[:at] + []string{"", "A", "C", "G", "T", "N"}[rng.IntN(6)] + letters[at+rng.IntN(2):]
	}
	return letters
}

// pooledRead returns a read of either assay and strand, with errors, jumped tags and lost ends.
func pooledRead(rng *rand.Rand, tags *affix.Tags) string {
	end := func(tag string, primer panel.Oligo) string {
		letters := randomDNA(rng, 0, 2) + misread(rng, tag+randomDNA(rng, 0, tags.Spacer+1)+primer.Seq)
		if rng.IntN(8) == 0 {
			return letters[rng.IntN(len(letters)):]
		}
		return letters
	}
	row, assay := tags.Rows[rng.IntN(len(tags.Rows))], twoAssays.Oligos[2*rng.IntN(2):]
	if rng.IntN(5) == 0 {
		row.Reverse = tags.Rows[rng.IntN(len(tags.Rows))].Reverse
	}
	read := end(row.Forward, assay[0]) + randomDNA(rng, 1, 2) + oracle.ReverseComplement(end(row.Reverse, assay[1]))
	if rng.IntN(2) == 0 {
		return oracle.ReverseComplement(read)
	}
	return read
}

// sortByOracle returns the reads of each sample and of each other fate, as the oracle sorts them.
func sortByOracle(s scenario) map[string][]oracle.Record {
	q := s.Query
	q.Tags, q.Pick, q.By, q.Flank = nil, affix.PickBest, affix.ByRecord, 1000
	reads := map[string][]oracle.Record{}
	for _, p := range oracle.List(q, affix.ListOptions{AllCopies: true}, s.files) {
		sample := oracle.SampleOf(s.Tags, s.Indels, p.Assay, string(p.Before), string(p.After))
		reads[sample] = append(reads[sample], s.files[0].Records[p.Serial])
	}
	return reads
}

// A pool must give what its reads give when the oracle has sorted them into a file for each sample.
func TestTagsSortAsTheOracleDoes(t *testing.T) {
	fates := map[string]int{}
	for seed := range uint64(60 * *effort) {
		rng := rand.New(rand.NewPCG(seed, 30))
		pool := scenario{Query: affix.Query{
			Primers: twoAssays, Tags: randomTags(rng), Mismatches: rng.IntN(2), Indels: rng.IntN(2) == 0, Optional: model.Optional(rng.IntN(4)),
			Engine: model.Engine(rng.IntN(3)), Threads: 1 + rng.IntN(4),
		}}
		pool.Trim = rng.IntN(2) == 0
		var reads []string
		for range 40 {
			reads = append(reads, pooledRead(rng, pool.Tags))
		}
		pool.files = fasta(reads...)
		sorted, bySample := pool, sortByOracle(pool)
		sorted.Tags, sorted.Pick, sorted.By, sorted.files = nil, affix.PickBest, affix.BySample, nil
		want := model.Account{Reads: true, Unassigned: []affix.SampleAccount{{
			Sample: "in", Records: int64(len(reads)), WithoutTag: int64(len(bySample[oracle.WithoutTag])), UnlistedTags: int64(len(bySample[oracle.Unlisted])),
		}}}
		rest := &want.Unassigned[0]
		for _, row := range pool.Tags.Rows {
			if n := int64(len(bySample[row.Sample])); !slices.ContainsFunc(sorted.files, func(f oracle.File) bool { return f.Sample == row.Sample }) {
				sorted.files = append(sorted.files, oracle.File{Sample: row.Sample, Records: bySample[row.Sample]})
				want.Samples, rest.Records = append(want.Samples, affix.SampleAccount{Sample: row.Sample, Records: n, WithProduct: n}), rest.Records-n
			}
		}
		rest.WithoutProduct = rest.Records - rest.WithoutTag - rest.UnlistedTags
		fates["assigned"] += len(reads) - int(rest.Records)
		fates["without a tag"] += int(rest.WithoutTag)
		fates["unlisted"] += int(rest.UnlistedTags)

		got, account := poolRows(t, pool)
		if wantRows, _ := poolRows(t, sorted); !slices.Equal(got, wantRows) {
			t.Fatalf("seed %d: %+v\n%v\ngot\n%s\nwant\n%s", seed, pool.Tags, pool, strings.Join(got, "\n"), strings.Join(wantRows, "\n"))
		}
		if account.Unlisted = nil; !reflect.DeepEqual(account, want) {
			t.Fatalf("seed %d: %+v\n%v\nthe account is %+v, want %+v", seed, pool.Tags, pool, account, want)
		}
	}
	for fate, n := range fates {
		if n < 50 {
			t.Errorf("only %d reads are %s", n, fate)
		}
	}
}

// poolRows returns the rows of count and then of list, and the account.
func poolRows(t *testing.T, s scenario) (rows []string, _ affix.Account) {
	t.Helper()
	_, countErr := affix.Count(t.Context(), s.Query, s.inputs(), func(row *affix.Tally) error {
		rows = append(rows, fmt.Sprint(*row))
		return nil
	})
	summary, listErr := affix.List(t.Context(), s.Query, s.ListOptions, s.inputs(), func(p *affix.Product) error {
		rows = append(rows, fmt.Sprintln(p.Sample, p.Record, p.Start, p.End, p.Strand, p.Pair, p.Copies, p.Records, string(p.Seq)))
		return nil
	})
	if err := errors.Join(countErr, listErr); err != nil {
		t.Fatalf("%+v\n%v\n%v", s.Tags, s, err)
	}
	return rows, summary.Account
}

func TestManyBatchesOfAPoolGiveTheSameOnAnyThreads(t *testing.T) {
	const distinct, times = 500, 40
	rng := rand.New(rand.NewPCG(1, 30))
	pool := scenario{Query: affix.Query{Primers: twoAssays, Tags: &affix.Tags{Mismatches: 1, Spacer: 1}}}
	for i := range 50 {
		pool.Tags.Rows = append(pool.Tags.Rows, affix.TagRow{Sample: fmt.Sprint("s", i), Forward: randomDNA(rng, 8, 8), Reverse: randomDNA(rng, 8, 8)})
	}
	var reads []string
	for range distinct {
		reads = append(reads, pooledRead(rng, pool.Tags))
	}
	pool.files = fasta(reads...)
	bySample := sortByOracle(pool)
	pool.files = fasta(slices.Repeat(reads, times)...)
	var want []string
	var wantAccount affix.Account
	for _, pool.Threads = range []int{1, 2, 3, 8} {
		rows, account := poolRows(t, pool)
		for _, sample := range account.Samples {
			if n := times * len(bySample[sample.Sample]); sample.WithProduct != int64(n) {
				t.Errorf("on %d threads %s has %d reads, want %d", pool.Threads, sample.Sample, sample.WithProduct, n)
			}
		}
		if want == nil {
			want, wantAccount = rows, account
		}
		if account.Total().Records != distinct*times || len(account.Unlisted) != 10 || !slices.Equal(rows, want) || !reflect.DeepEqual(account, wantAccount) {
			t.Errorf("%d rows and %v on %d threads, %d and %v on one", len(rows), account.Total(), pool.Threads, len(want), wantAccount.Total())
		}
	}
}
