package stree

import (
	"slices"
	"testing"
)

const barbarian = "barbarian"

// withPass calls f with the pass for a suffix over the paper's text.
func withPass(t *testing.T, suffix string, f func(*pass)) {
	t.Helper()
	tree, called := bothTrees(t, []byte(barbarian))[0], false
	tree.eachPass(tree.orient(Query{Prefixes: Patterns(""), Suffixes: Patterns(suffix)}), func(p *pass) bool {
		f(p)
		called = true
		return true
	})
	if !called {
		t.Fatalf("no pass for the suffix %q", suffix)
	}
}

func letters(m Match) string {
	return barbarian[m.First.Start:m.First.End]
}

func TestPaperArrays(t *testing.T) {
	for _, c := range []struct {
		suffix      string
		cso, nextSO []int
	}{
		{"ba", []int{0, 1, 1, 1, 2, 2, 2, 2, 2}, []int{1, 4, 4, 4, -1, -1, -1, -1, -1}},
		{"a", []int{0, 1, 1, 1, 2, 2, 2, 3, 3}, []int{1, 4, 4, 4, 7, 7, 7, -1, -1}},
	} {
		var cso, nextSO []int
		withPass(t, c.suffix, func(p *pass) {
			for i := range len(barbarian) {
				next := p.nextSO(i + 1)
				if next == noMember {
					next = -1
				}
				cso, nextSO = append(cso, p.countSO(0, i)), append(nextSO, next)
			}
		})
		if !slices.Equal(cso, c.cso) || !slices.Equal(nextSO, c.nextSO) {
			t.Errorf("S=%s: CSO %v and NextSO %v, want %v and %v", c.suffix, cso, nextSO, c.cso, c.nextSO)
		}
	}
}

func TestPaperValues(t *testing.T) {
	withPass(t, "a", func(p *pass) {
		barba, _ := p.locate(p.appendCodes(nil, []byte("barba")))
		if got := p.evaluateEdge(edge{depth: 3, dest: barba}); got != 2 {
			t.Errorf("edge(barba) has the value %d, want 2", got)
		}
		bar, _ := p.locate(p.appendCodes(nil, []byte("ba")))
		if got := p.evaluateNode(bar, nil); got != 3 {
			t.Errorf("the node bar has the value %d, want 3", got)
		}
	})
}

func TestPaperGetSO(t *testing.T) {
	for _, c := range []struct {
		suffix string
		seg    segment
		want   []string
	}{
		{"ba", segment{0, 0, 2}, []string{"ba"}},
		{"a", segment{2, 3, 8}, []string{"rba", "rbaria"}},
	} {
		var got []string
		withPass(t, c.suffix, func(p *pass) {
			l := lister{pass: p, yield: func(m Match) bool {
				got = append(got, letters(m))
				return true
			}}
			l.getSO(c.seg, []int{0}, occurrences{})
		})
		if !slices.Equal(got, c.want) {
			t.Errorf("S=%s: getSO%v = %q, want %q", c.suffix, c.seg, got, c.want)
		}
	}
}

func TestPaperAnswers(t *testing.T) {
	q := Query{Prefixes: Patterns("ba", "bar", "rb", "a", "ar"), Suffixes: Patterns("a")}
	want := [][]string{
		{"ba", "barba", "barbaria", "baria"},
		{"barba", "barbaria", "baria"},
		{"rba", "rbaria"},
		{"a", "arba", "arbaria", "aria"},
		{"arba", "arbaria", "aria"},
	}
	for _, tree := range bothTrees(t, []byte(barbarian)) {
		got := make([][]string, len(want))
		for m := range tree.List(q) {
			got[m.Prefix] = append(got[m.Prefix], letters(m))
		}
		for i, counts := range tree.Count(q) {
			if slices.Sort(got[i]); !slices.Equal(got[i], want[i]) || counts[0] != int64(len(want[i])) {
				t.Errorf("prefix %s: %d answers, %q; want %q", q.Prefixes[i][0], counts[0], got[i], want[i])
			}
		}
	}
}
