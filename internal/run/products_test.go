package run

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/match"
	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// relatives returns records that share long stretches, with few rows or very many.
func relatives(rng *rand.Rand) []Answer {
	ancestor := make([]byte, 1500)
	for i := range ancestor {
		ancestor[i] = "ACGT"[rng.IntN(4)]
	}
	var answers []Answer
	for i := range 12 {
		letters := append([]byte(nil), ancestor[i%3*100:]...)
		letters[rng.IntN(len(letters))] = 'N'
		if i%4 == 3 {
			letters = (&engine.Text{Letters: letters}).Seq(&engine.Row{End: uint32(len(letters)), Strand: match.Minus}, new([]byte))
		}
		a := Answer{Index: i, Text: engine.Text{Letters: letters}}
		for range []int{3, 60, 5000}[rng.IntN(3)] {
			x, y := 50*rng.IntN(len(letters)/50), 50*(1+rng.IntN(len(letters)/50))
			if x != y {
				a.Rows = append(a.Rows, engine.Row{Pair: plan.PairID(rng.IntN(3) - 1), Start: uint32(min(x, y)), End: uint32(max(x, y)), Strand: match.Strand(rng.IntN(2))})
			}
		}
		answers = append(answers, a)
	}
	return answers
}

// A mapOfProducts is what Products must agree with.
type mapOfProducts struct {
	lastRecord map[string]*Answer
	order      []string
}

// visitor checks the rows of a sample against the map, and adds them to it.
func (m *mapOfProducts) visitor(sample int) Visitor[string] {
	return func(a *Answer, row *engine.Row, value *string, seen Seen) error {
		key, want := fmt.Sprint(sample, row.Pair, string(a.Text.Seq(row, new([]byte)))), InEarlierRecord
		switch m.lastRecord[key] {
		case nil:
			want, *value, m.order = Never, key, append(m.order, key)
		case a:
			want = InThisRecord
		}
		m.lastRecord[key] = a
		if seen != want || *value != key {
			return fmt.Errorf("record %d, row %+v: seen %d, want %d", a.Index, row, seen, want)
		}
		return nil
	}
}

func TestProductsMergeAsAMapDoes(t *testing.T) {
	for seed := range uint64(3) {
		rng := rand.New(rand.NewPCG(seed, 0))
		set, want := NewProducts[string](&Run{ctx: t.Context(), Query: NewQuery(model.Query{By: model.BySample})}), mapOfProducts{lastRecord: map[string]*Answer{}}
		set.record = 1<<32 - 5 // so that it wraps
		first, second := relatives(rng), relatives(rng)
		for i, answers := range [][]Answer{first, second, slices.Clone(first), slices.Clone(second)} {
			sample := min(i, 2)
			for k := range answers {
				answers[k].Sample = sample
			}
			if err := set.Add(answers, want.visitor(sample)); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
		}
		if set.Len() != len(want.order) || set.Len() < 1000 {
			t.Fatalf("seed %d: %d products, want %d", seed, set.Len(), len(want.order))
		}
		for i, key := range want.order {
			if pair, letters, _ := set.At(i); fmt.Sprint(" ", pair, string(letters)) != key[1:] {
				t.Fatalf("seed %d: product %d is not as it was added", seed, i)
			}
		}
	}
}

func TestProductsTrustNoHash(t *testing.T) {
	set := NewProducts[int](&Run{ctx: t.Context()})
	for round, want := range []Seen{Never, InEarlierRecord} {
		for i := range 40 {
			// The hash takes three values, one of which is at the last slot.
			set.queue[0] = lookUp{record: uint32(round + 1), key: keyOf(i%2, plan.PairID(i/2%2)), letters: fmt.Append(nil, i/4), hash: -uint64(i%3) << 40}
			set.queued = 1
			err := set.flush(func(_ *Answer, _ *engine.Row, value *int, seen Seen) error {
				if seen == Never {
					*value = i
				}
				if seen != want || *value != i {
					t.Errorf("round %d, key %d: seen %d, value %d", round, i, seen, *value)
				}
				return nil
			})
			if err != nil {
				t.Fatal(err)
			}
		}
	}
}

func TestOverlappingRowsShareTheirLetters(t *testing.T) {
	a := relatives(rand.New(rand.NewPCG(1, 1)))[0]
	a.Rows = nil
	for start := range uint32(500) {
		for end := uint32(1000); end < 1008; end++ {
			a.Rows = append(a.Rows, engine.Row{Start: start, End: end, Strand: match.Strand(end % 2)})
		}
	}
	set := NewProducts[struct{}](&Run{ctx: t.Context()})
	err := set.Add([]Answer{a}, func(*Answer, *engine.Row, *struct{}, Seen) error { return nil })
	if letters := rowLetters(a.Rows); err != nil || set.Len() != len(a.Rows) || set.memory.held > letters/5 {
		t.Errorf("%d products of %d letters take %d bytes, with error %v", set.Len(), letters, set.memory.held, err)
	}
}
