package scan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// naive tries every probe at every position.
func naive(a alphabet.Alphabet, probes []Probe, t Tolerance, text []byte) []Site {
	var sites []Site
	for pos := range text {
		for i, p := range probes {
			if len(p.Codes) == 0 || pos+len(p.Codes) > len(text) {
				continue
			}
			var all, strict [3]int
			for k, allowed := range p.Codes {
				fit := a.Fit(allowed, text[pos+k])
				all[fit]++
				if p.StrictFrom <= k && k < p.StrictTo {
					strict[fit]++
				}
			}
			if all[alphabet.Mismatch]+max(0, all[alphabet.Ambiguous]-t.Ambiguous) <= t.Mismatches &&
				strict[alphabet.Mismatch] == 0 && strict[alphabet.Ambiguous] <= t.Ambiguous {
				sites = append(sites, newSite(pos, i))
			}
		}
	}
	return sites
}

func randomText(rng *rand.Rand, letters string, n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = letters[rng.IntN(len(letters))]
	}
	return text
}

func probeOf(a alphabet.Alphabet, letters []byte) (p Probe) {
	for _, b := range letters {
		p.Codes = append(p.Codes, a.Code(b))
	}
	return p
}

// eachKernel runs f with the vector kernels, if there are any, and without.
func eachKernel(f func(name string)) {
	defer func(was bool) { vector = was }(vector)
	if vector {
		f("vector")
	}
	vector = false
	f("plain")
}

// plant returns probes cut from the text and changed a little, favouring the edges of blocks and of the text.
func plant(rng *rand.Rand, a alphabet.Alphabet, text []byte, rare string, shortest int) []Probe {
	probes := []Probe{{}}
	for range 1 + rng.IntN(8) {
		n := min(len(text), shortest+rng.IntN([]int{4, 25, 90}[rng.IntN(3)]))
		at := []int{0, len(text), blockLen - rng.IntN(n+1), rng.IntN(len(text))}[rng.IntN(4)]
		at = min(at, len(text)-n)
		letters := slices.Clone(text[at : at+n])
		for range rng.IntN(min(shortest, 4) + 2) {
			letters[rng.IntN(n)] = rare[rng.IntN(len(rare))]
		}
		p := probeOf(a, letters)
		switch strict := min(n, rng.IntN(6)); rng.IntN(3) {
		case 0:
			p.StrictTo = strict
		case 1:
			p.StrictFrom, p.StrictTo = n-strict, n
		}
		probes = append(probes, p)
	}
	return probes
}

func TestEverySieveAndKernelAgreesWithNaive(t *testing.T) {
	kinds := []struct {
		alphabet     alphabet.Alphabet
		common, rare string
	}{
		{alphabet.DNA, "ACGT", "ACGTNNRYSWKMBDHV"},
		{alphabet.DNA, "AAAAAAAT", "ACGTN"},
		{alphabet.Protein, "ACDEFGHIKLMNPQRSTVWY", "XBZJUO*AL"},
		{alphabet.Text, "aA!\x01\xe1b", "\xff\x00N"},
	}
	found := 0
	for seed := range uint64(400) {
		rng := rand.New(rand.NewPCG(seed, 0))
		kind := kinds[seed%4]
		text := randomText(rng, kind.common, 1+rng.IntN([]int{70, 700, 700, 700, 700, 2 * blockLen}[rng.IntN(6)]))
		for range len(text) / 60 {
			text[rng.IntN(len(text))] = kind.rare[rng.IntN(len(kind.rare))]
		}
		for i := rng.IntN(len(text)); i < len(text) && rng.IntN(80) > 0; i++ {
			text[i] = 'N'
		}
		tolerance := Tolerance{Mismatches: []int{0, 0, 1, 2, 2, 3, 4, 7, 9}[rng.IntN(9)], Ambiguous: rng.IntN(5) / 2 * rng.IntN(2)}
		probes := plant(rng, kind.alphabet, text, kind.rare, tolerance.Mismatches+1+rng.IntN(2)*rng.IntN(20))
		want := naive(kind.alphabet, probes, tolerance, text)
		found += len(want)
		eachKernel(func(kernel string) {
			for _, tableCost := range []float64{math.Inf(1), math.Inf(-1)} {
				if tableCost < 0 && tolerance.budget() > 3 && seed%64 != 0 {
					continue // forced on such a budget, tables take long to build
				}
				got, _ := newScanner(kind.alphabet, probes, tolerance, tableCost).Append(t.Context(), nil, text, 1)
				if !slices.Equal(got, want) {
					t.Fatalf("seed %d, %s kernel, table cost %v: got %d sites, want %d", seed, kernel, tableCost, len(got), len(want))
				}
			}
		})
	}
	if found < 10000 {
		t.Errorf("only %d sites were compared", found)
	}
}

func TestThreadsShareALongText(t *testing.T) {
	text := randomText(rand.New(rand.NewPCG(1, 1)), "ACGT", 2*taskLen+999)
	probes := []Probe{probeOf(alphabet.DNA, text[taskLen-3:taskLen+4]), probeOf(alphabet.DNA, text[len(text)-6:])}
	want := naive(alphabet.DNA, probes, Tolerance{}, text)
	s := New(alphabet.DNA, probes, Tolerance{})
	for _, threads := range []int{1, 3} {
		if got, err := s.Append(t.Context(), nil, text, threads); err != nil || !slices.Equal(got, want) {
			t.Errorf("%d threads: %d sites, %v; want %d", threads, len(got), err, len(want))
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Append(ctx, nil, text, 2); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func panelOf(rng *rand.Rand, n int) []Probe {
	probes := make([]Probe, n)
	for i := range probes {
		probes[i] = probeOf(alphabet.DNA, randomText(rng, "ACGT", 18+rng.IntN(8)))
	}
	return probes
}

func TestAPanelTakesOneTable(t *testing.T) {
	s := New(alphabet.DNA, panelOf(rand.New(rand.NewPCG(1, 1)), 1000), Tolerance{Mismatches: 2})
	if len(s.tables) != 1 || len(s.filters) != 0 {
		t.Errorf("got %d tables and %d filters", len(s.tables), len(s.filters))
	}
}

func BenchmarkAppend(b *testing.B) {
	rng := rand.New(rand.NewPCG(1, 1))
	text := randomText(rng, "ACGT", taskLen)
	for _, n := range []int{1, 4, 16, 64, 400, 4000, 100000} {
		for _, m := range []int{0, 2} {
			probes := panelOf(rng, n)
			eachKernel(func(kernel string) {
				b.Run(fmt.Sprintf("probes=%d/m=%d/%s", n, m, kernel), func(b *testing.B) {
					s := New(alphabet.DNA, probes, Tolerance{Mismatches: m})
					var sites []Site
					for b.Loop() {
						sites = s.appendRange(sites[:0], text, 0, len(text))
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(text)), "ns/letter")
				})
			})
		}
	}
}
