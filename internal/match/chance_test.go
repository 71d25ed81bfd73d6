package match

import (
	"math/rand/v2"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

func TestChanceRateIsThatOfRandomText(t *testing.T) {
	for _, c := range []struct {
		kind          letterKind
		needle        string
		edits, strict int
	}{
		{letterKinds[0], "GACCTTGAG", 1, 0},
		{letterKinds[0], "GACCTTGAGTCA", 2, 0},
		{letterKinds[0], "GACCTTGAGTCA", 3, 4},
		{letterKinds[0], "GTGYCAGCMGCCGCGGTAA", 5, 0},
		{letterKinds[2], "MKVLA", 2, 0},
	} {
		text := randomText(rand.New(rand.NewPCG(1, 1)), c.kind.common, 1<<20)
		needle := needleOf(c.kind.alphabet, []byte(c.needle))
		needle.StrictRight = int16(c.strict)
		s := New(c.kind.alphabet, []Needle{needle}, Rules{Mismatches: c.edits, Indels: true})
		sites, _ := s.Append(t.Context(), nil, text, 1)
		if ratio := s.ChanceRate(&s.needles[0]) * float64(len(text)) / float64(len(sites)); ratio < 0.6 || ratio > 1.6 {
			t.Errorf("%s with %d edits has %d sites; the estimate is %.2f times that", c.needle, c.edits, len(sites), ratio)
		}
	}
	needles := []Needle{needleOf(alphabet.Text, []byte("abc"))}
	if rate := New(alphabet.Text, needles, Rules{Mismatches: 1, Indels: true}).ChanceRate(&needles[0]); rate != 0 {
		t.Errorf("text has the rate %v", rate)
	}
}
