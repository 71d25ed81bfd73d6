package affix_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/oracle"
	"github.com/seqaffix/seqaffix/internal/testenv"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// lower sets a limit until the test ends.
func lower[T any](t *testing.T, limit *T, to T) {
	was := *limit
	t.Cleanup(func() { *limit = was })
	*limit = to
}

// tandem returns a query with gaps on n units of a repeat, which has n(n+1)/2 copies.
func tandem(n int) scenario {
	s := scenario{Query: affixes("GACCTTGAGT", "CCATTGTACG"), files: fasta(strings.Repeat("GACCTGAGTAAACCATTGTACGTT", n))}
	s.Indels, s.Mismatches = true, 1
	return s
}

func TestTooManyCopiesWithGapsAreRefused(t *testing.T) {
	s := tandem(10)
	lower(t, &engine.SitesAtOnce, 16) // so that the copies are counted in several prefixes
	lower(t, &engine.MostGappedCopies, 55)
	checkPairs(t, s)
	lower(t, &engine.MostGappedCopies, 54)
	for _, s.By = range []model.Scope{affix.ByRecord, affix.ByAll} {
		_, _, err := s.count(t.Context())
		wantError(t, err, affix.ErrTooMany, "r0", "--indels", "--max-len")
		_, _, err = s.list(t.Context())
		wantError(t, err, affix.ErrTooMany, "r0", "--indels", "--max-len")
	}
	s.Force = true
	same(t, s, rowsOf(t, s, scenario.list), oracle.List(s.Query, s.ListOptions, s.files))
}

func TestALongRepeatWithGapsIsRefused(t *testing.T) {
	lower(t, &engine.MostCompared, 0)
	s := tandem(150)
	_, _, err := s.count(t.Context())
	wantError(t, err, affix.ErrTooMany, "repeat", "--max-len")
	_, _, err = s.list(t.Context())
	wantError(t, err, affix.ErrTooMany, "repeat", "--max-len")
	s.MaxLen = 100
	if rows := rowsOf(t, s, scenario.count); rows[0].Distinct != 4 {
		t.Errorf("with a length limit: %+v", rows)
	}
}

func TestChanceSitesEarnAWarning(t *testing.T) {
	reads := slices.Repeat([]string{newGenerator(1).from("ACGT", 1500)}, 100)
	for name, c := range map[string]struct {
		edits, threePrime int
		indels            bool
		reads             []string
		warns             bool
	}{
		"four edits":           {4, 0, true, reads, true},
		"three edits":          {3, 0, true, reads, false},
		"a protected end":      {4, 8, true, reads, false},
		"one read":             {4, 0, true, reads[:1], false},
		"five substitutions":   {5, 0, false, reads, true},
		"four substitutions":   {4, 0, false, reads, false},
		"three edits, genomes": {3, 0, true, []string{strings.Repeat(reads[0], 400)}, true},
	} {
		s := scenario{Query: primers("GTGYCAGCMGCCGCGGTAA", "GACCTTGAGTCAAGGCTATCAGT"), files: fasta(c.reads...)}
		s.Mismatches, s.ThreePrime, s.Indels = c.edits, c.threePrime, c.indels
		warnings := ""
		s.Log = func(_ model.Level, message string) { warnings += message }
		rowsOf(t, s, scenario.count)
		if (warnings != "") != c.warns || c.warns && !strings.Contains(warnings, "for GTGYCAGCMGCCGCGGTAA;") {
			t.Errorf("%s: warnings %q", name, warnings)
		}
	}
}

// The edit distances behind these figures were checked with edlib.
func TestRealLongReads(t *testing.T) {
	artic, err := panel.ReadFile(testenv.Data(t, "schemes/artic-V3/nCoV-2019.scheme.bed"), panel.Options{Reference: testenv.Data(t, "genomes/MN908947.3.fasta")})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		file           string
		q              affix.Query
		minLen, maxLen int
		withProduct    [3]int // at 1, 2 and 3 edits
	}{
		{"hifi-16S.fastq.gz", primers("AGRGTTYGATYMTGGCTCAG", "RGYTACCTTGTTACGACTT"), 1000, 1800, [3]int{947, 982, 985}},
		{"nanopore-rDNA.fasta.gz", primers("GGCTACCACATCYAARGAAGGCAGCAG", "TCGGCAGGTGAGTYGTTRCACAYTCCT"), 2500, 5000, [3]int{104, 223, 370}},
		{"nanopore-artic-V3.fastq.gz", affix.Query{Primers: artic}, 300, 500, [3]int{96, 128, 154}},
	} {
		for i, want := range c.withProduct {
			c.q.Indels, c.q.Mismatches, c.q.MinLen, c.q.MaxLen = true, i+1, c.minLen, c.maxLen
			reads := map[int64]bool{}
			_, err := affix.List(t.Context(), c.q, affix.ListOptions{AllCopies: true}, affix.Files(testenv.Data(t, "reads/"+c.file)),
				func(p *affix.Product) error { reads[p.Serial] = true; return nil })
			if err != nil || len(reads) != want {
				t.Errorf("%s at %d edits: %d reads, %v; want %d", c.file, i+1, len(reads), err, want)
			}
		}
	}
}
