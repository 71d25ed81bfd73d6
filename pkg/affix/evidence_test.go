package affix_test

import (
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/internal/oracle"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// probeScenario returns a scenario of any pick, in which some assay has a probe, perhaps with a limit of its own.
func (g *generator) probeScenario() scenario {
	for {
		*g = generator{Rand: g.Rand, shortest: 99}
		s := g.pickScenario(affix.PickByInput, affix.PickAll, affix.PickBest, affix.PickBest, affix.PickApart, affix.PickNearest, affix.PickOutermost)
		if s.Primers != nil && slices.ContainsFunc(s.Primers.Oligos, func(o panel.Oligo) bool { return o.Role == panel.Probe }) {
			s.ProbeMismatches = oneOf(g, 0, 0, affix.ExactProbes, min(1, g.shortest-1), min(2, g.shortest-1))
			return s
		}
	}
}

func TestRequiredProbesMatchTheOracle(t *testing.T) {
	checkRules(t, 200, func(g *generator) scenario {
		s := g.probeScenario()
		s.RequireProbe, s.SiteLengths = true, true
		return s
	}, "a copy with its probe", "a copy without its probe", "a choice by the probe", "a concatemer", "an open end")
}

// checkEvidence holds a list with evidence against the oracle, under every engine, on one thread and on several.
func checkEvidence(t *testing.T, s scenario) (first []affix.Product) {
	t.Helper()
	s.Evidence = true
	products, evidence := oracle.List(s.Query, s.ListOptions, s.files), oracle.EvidenceOf(s.Query, s.ListOptions, s.files)
	for i, engine := range []model.Engine{affix.Scan, affix.Tree, affix.Auto} {
		s.Engine, s.Threads = engine, 1+(i+len(products))%3
		rows := rowsOf(t, s, scenario.list)
		if i == 0 {
			first = rows
		}
		same(t, s, rows, first)
	}
	bare := slices.Clone(first)
	for i := range bare {
		bare[i].Evidence = nil
	}
	same(t, s, bare, products)
	for i, row := range first {
		// The oracle does not know how a site that the record's end cuts off is drawn.
		if e := row.Evidence; !evidence[i].Allows(e) && !strings.Contains(e.PrefixSite+e.SuffixSite+e.ProbeSite, "?") {
			t.Fatalf("row %d, %+v:\n got %+v\nwant %+v\n%v", i, row, *e, evidence[i], s)
		}
	}
	return first
}

func hasGap(marks string) bool { return strings.ContainsAny(marks, "-acgt") }

func TestEvidenceMatchesTheOracle(t *testing.T) {
	seen := census{}
	forSeeds(t, 300, func(t *testing.T, g *generator) {
		s := g.pickScenario(affix.PickAll, affix.PickAll, affix.PickApart, affix.PickNearest)
		if g.alphabet != alphabet.DNA || g.oneIn(3) {
			s = g.probeScenario()
			s.RequireProbe = g.oneIn(3)
		}
		for _, row := range checkEvidence(t, s) {
			e := row.Evidence
			seen.note("a gap in a primer", hasGap(e.PrefixSite+e.SuffixSite))
			seen.note("a probe across the origin", row.Circle > 0 && row.End > row.Circle && e.ProbeSite != "")
			seen.note("a mismatch in a trimmed circle", s.Trim && row.Circle > 0 && row.PrefixMismatches > 0)
			seen.note("a suffix on the minus strand", s.Suffixes != nil && row.Strand == affix.Minus && row.SuffixMismatches > 0)
			seen.note("a range", g.ranged && row.SuffixMismatches > 0)
			seen.note("a tail", !s.Trim && e.Band > row.End-row.Start)
			seen.note("a probe in a joined pair", row.SpansJoin && e.ProbeSite != "")
			seen.note("a merged product", row.Records > 1)
		}
	})
	seen.require(t, 2)
}

func TestAssaysWithTheSamePrimersAreToldApartByTheirProbes(t *testing.T) {
	const forward, reverse = "GATTACAGGCTAGCTAAGCT", "CCGGTTCAGATCGATGCATA"
	wild, mutant := assayOf(forward, reverse, "TTCTTAAAAGTTATTG"), assayOf(forward, reverse, "TTCTTAACAGTTATTG")
	for _, o := range mutant.Oligos {
		o.Assay, o.Name = "mutant", o.Name+"2"
		wild.Oligos = append(wild.Oligos, o)
	}
	s := scenario{Query: affix.Query{Primers: wild, RequireProbe: true, Mismatches: 1, ProbeMismatches: affix.ExactProbes, Pick: affix.PickApart}}
	for _, probe := range []string{"TTCTTAAAAGTTATTG", "TTCTTAACAGTTATTG"} {
		s.files = append(s.files, fasta(forward+probe+oracle.ReverseComplement(reverse))...)
	}
	if rows := checkPairs(t, s); len(rows) != 2 || rows[0].Assay != "a" || rows[1].Assay != "mutant" {
		t.Errorf("want a copy of each assay, got %+v", rows)
	}
}

func assayOf(forward, reverse, probe string) *panel.Panel {
	return &panel.Panel{Oligos: []panel.Oligo{
		{Name: "f", Seq: forward, Assay: "a", Role: panel.Forward}, {Name: "r", Seq: reverse, Assay: "a", Role: panel.Reverse},
		{Name: "p", Seq: probe, Assay: "a", Role: panel.Probe},
	}}
}

// edit substitutes, or with indels perhaps inserts or deletes, up to two letters.
func (g *generator) edit(seq string, indels bool) string {
	for range g.IntN(3) {
		at, removed, added := g.IntN(len(seq)), 1, 1
		if indels {
			removed, added = g.IntN(2), g.IntN(2)
		}
		seq = seq[:at] + g.from("ACGT", added) + seq[at+removed:]
	}
	return seq
}

func TestEvidenceIsDrawnAsScreenDrawsIt(t *testing.T) {
	seen := census{}
	forSeeds(t, 80, func(t *testing.T, g *generator) {
		g.alphabet = alphabet.DNA
		random := func(n int) string { return g.from("ACGT", n) }
		forward, reverse, probe, indels := random(20), random(22), random(24), g.oneIn(2)
		seq := g.either(random(30) + g.edit(forward, indels) + random(9) + g.either(g.edit(probe, indels)) + random(9) +
			oracle.ReverseComplement(g.edit(reverse, indels)) + random(30))
		s := scenario{Query: affix.Query{Primers: assayOf(forward, reverse, probe), Mismatches: 2, Indels: indels, Anneal: oneOf(g, 0, 0, 17)}}
		if turn := g.IntN(len(seq)); g.oneIn(2) {
			s.Topology, seq = affix.Circular, seq[turn:]+seq[:turn]
		}
		s.files, s.Trim, s.By = fasta(seq), g.oneIn(2), oneOf(g, affix.ByRecord, affix.BySample)
		rows := checkEvidence(t, s)
		_, err := screen.Run(t.Context(), s.Query, screen.Options{}, s.inputs(), func(r *screen.Result) error {
			want := affix.Evidence{PrefixSite: r.Forward.Site, SuffixSite: r.Reverse.Site, ProbeSite: r.Probe.Site, Band: r.Length}
			if s.Anneal > 0 {
				want.Band += len(forward) + len(reverse) - 2*s.Anneal
			}
			if got := rows[0].Evidence.ProbeSite; hasGap(got) && hasGap(want.ProbeSite) && oracle.EvidenceOf(s.Query, s.ListOptions, s.files)[0].Allows(&want) {
				want.ProbeSite = got // an insertion and a deletion can tie
			}
			if len(rows) != 1 || *rows[0].Evidence != want {
				return fmt.Errorf("got %d rows, the first with %+v, want %+v", len(rows), rows[0].Evidence, want)
			}
			seen.note("a gap in the probe", hasGap(want.ProbeSite))
			seen.note("a gap in a primer", hasGap(want.SuffixSite))
			return nil
		})
		if err != nil {
			t.Fatalf("%v\n%v", err, s)
		}
	})
	seen.require(t, 5)
}

func TestEvidenceOfUnusualCopies(t *testing.T) {
	const forward, reverse, nextera = "GATTACAGGCTAGCTAAGCT", "CCGGTTCAGATCGATGCATA", "TCGTCGGCAGCGTCAGATGTGTATAAGAGACAG"
	dots, amplicon := strings.Repeat(".", 20), forward+"ACACACACAC"+oracle.ReverseComplement(reverse)
	open, suffixes := primers(forward, reverse), affixes("GATTACA", "GAACCTG")
	open.Optional, suffixes.Mismatches = affix.OptionalEnd, 1
	for name, c := range map[string]struct {
		query affix.Query
		seq   string
		want  affix.Evidence
	}{
		"a well-known tail":            {primers(nextera+forward, reverse), amplicon, affix.Evidence{PrefixSite: dots, SuffixSite: dots, Band: 50 + len(nextera)}},
		"an open end":                  {open, amplicon[:40], affix.Evidence{PrefixSite: dots}},
		"a suffix, as it is written":   {suffixes, oracle.ReverseComplement(amplicon), affix.Evidence{PrefixSite: ".......", SuffixSite: ".....G.", Band: 50}},
		"a range, at its filled width": {affixes("GATN(1,4)GGC", "CCGG"), amplicon, affix.Evidence{PrefixSite: "..........", SuffixSite: "....", Band: 50}},
		"a whole record":               {affix.Query{Whole: true}, amplicon, affix.Evidence{Band: 50}},
	} {
		s := scenario{Query: c.query, ListOptions: affix.ListOptions{Evidence: true, Trim: true}, files: fasta(c.seq)}
		s.files[0].Records[0].Header, c.want.Description = "r0\t its  description ", "its  description"
		if rows := rowsOf(t, s, scenario.list); len(rows) != 1 || !reflect.DeepEqual(rows[0].Evidence, &c.want) {
			t.Errorf("%s: got %d rows, the first with %+v, want %+v", name, len(rows), rows[0].Evidence, c.want)
		}
	}
}

func TestEvidenceNeedsDNA(t *testing.T) {
	s := scenario{Query: affixes("MEL", "LEQ"), ListOptions: affix.ListOptions{Evidence: true}, files: fasta("MELPPQFFLEQ")}
	if _, _, err := s.list(t.Context()); !errors.Is(err, model.ErrQuery) || !strings.Contains(err.Error(), "--evidence") {
		t.Errorf("got %v", err)
	}
}
