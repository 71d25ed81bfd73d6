package report_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/panel"
	"github.com/seqaffix/seqaffix/pkg/report"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

func ExampleCohort_Report() {
	const table = "sample,record,assay,verdict,forward,forward_mismatches,forward_site,reverse,reverse_mismatches,reverse_site\n" +
		"s,r,N,mismatch,N_F,1,....A...............,N_R,0,....................\n"
	const reference = ">ref\nTTACGTTGCAAGCTTGACCTGATTTGGGCCCAAACCGATTGCTAGGATCCTGACAA\n"
	cohort := report.Cohort{Primers: &panel.Panel{Oligos: []panel.Oligo{
		{Name: "N_F", Assay: "N", Role: panel.Forward, Seq: "ACGTTGCAAGCTTGACCTGA"},
		{Name: "N_R", Assay: "N", Role: panel.Reverse, Seq: "GTCAGGATCCTAGCAATCGG"},
	}}}
	if err := cohort.Add("screen.csv", strings.NewReader(table)); err != nil {
		log.Fatal(err)
	}
	made, err := cohort.Report(context.Background(), &affix.Input{Reader: strings.NewReader(reference)})
	if err != nil {
		log.Fatal(err)
	}
	for _, file := range made.Files {
		if file.Name == "screen_sites.tsv" {
			if err := file.Write(os.Stdout); err != nil {
				log.Fatal(err)
			}
		}
	}
	fmt.Println("below 95%:", made.Assays[0].IsSurelyBelow(95))
	// Output:
	// grouping	group	assay	oligo	site	mismatches	records	change
	// *	*	N	N_F	....A...............	1	1	T7A
	// *	*	N	N_R	....................	0	1	.
	// below 95%: false
}

func flip(s string) string { return string(alphabet.AppendReverseComplement(nil, []byte(s))) }

// changesIn screens a record, reports on that, and returns the names of the changes in its sites.
func changesIn(t *testing.T, oligos []panel.Oligo, anneal int, reference, record string) string {
	t.Helper()
	q := screen.Defaults()
	q.Primers, q.Anneal, q.Reference = &panel.Panel{Oligos: oligos}, anneal, &affix.Input{Reader: strings.NewReader(reference)}
	var table, sites strings.Builder
	w, err := report.NewScreenWriter(&table, report.Options{})
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	must(err)
	_, err = screen.Run(t.Context(), q, screen.Options{}, []affix.Input{{Reader: strings.NewReader(">r\n" + record)}}, w.Write)
	must(err)
	must(w.Close())
	cohort := report.Cohort{Primers: q.Primers}
	must(cohort.Add("screen", strings.NewReader(table.String())))
	made, err := cohort.Report(t.Context(), &affix.Input{Reader: strings.NewReader(reference)})
	must(err)
	must(made.Files[slices.IndexFunc(made.Files, func(f report.CohortFile) bool { return f.Name == "screen_sites.tsv" })].Write(&sites))
	var names []string
	for _, line := range strings.Split(strings.TrimSpace(sites.String()), "\n")[1:] {
		if name := line[strings.LastIndexByte(line, '\t')+1:]; name != "." {
			names = append(names, name)
		}
	}
	return strings.Join(names, " ")
}

func TestChangesAreNamedAlikeOnEitherStrand(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	filler := func(n int) string {
		letters := make([]byte, n)
		for i := range letters {
			letters[i] = "ACGT"[random.IntN(4)]
		}
		return string(letters)
	}
	// The site is at 301 to 328 of the reference, and its partner at 501 to 520.
	//            301      310       320
	const site, partner = "ACGTTGCATGCAAAATCGGACTGACCTA", "CCGATTGCTAGGATCCTGAC"
	before, after := filler(300), filler(172)+partner+filler(300)
	for _, c := range []struct{ name, primer, record, want string }{
		{"none", site, site, ""},
		{"substitutions", site, "TCGTTGCATGCAAAATCGGAGTGACCTA", "A301T,C321G"},
		{"unknown letters are no changes", site, "ACGTNGCRTGCAAAATCGGAKTGACCTA", "C321K"},
		{"a deletion in a repeat is moved left", site, "ACGTTGCATGCAAATCGGACTGACCTA", "del312"},
		{"a longer one", site, "ACGTTGCATGCAAAAGACTGACCTA", "del316-318"},
		{"so is an insertion", site, "ACGTTGCATGCAAAAAATCGGACTGACCTA", "ins311:AA"},
		{"one of other bases", site, "ACGTTGCATGCAAAACGTCGGACTGACCTA", "ins315:CG"},
		{"a mismatch that the reference has too", "ACGTTGCTTGCAAAATCGGACTGACCTA", site, ""},
		{"a match where the reference has none", "ACGTTGCTTGCAAAATCGGACTGACCTA", "ACGTTGCTTGCAAAATCGGACTGACCTA", "A308T"},
		{"a degenerate base hides a change", "ACGTTGCWTGCAAAATCGGACTGACCTA", "ACGTTGCTTGCAAAATCGGACTGACCTA", ""},
		{"but not one that it lacks", "ACGTTGCWTGCAAAATCGGACTGACCTA", "ACGTTGCGTGCAAAATCGGACTGACCTA", "A308G"},
		{"a primer that lacks a base of the reference", "ACGTTGCATGCAAAACGGACTGACCTA", "ACGTTGCATGCAAAACGGACTGTCCTA", "del316,A324T"},
		{"one that has a base more", "ACGTTGCATGCAAAAGTCGGACTGACCTA", "ACGTTGCATGCAAAAGTCGGACTGACCTA", "ins315:G"},
	} {
		reference, record := ">ref\n"+before+site+after+"\n", before+c.record+after
		pair := func(forward, reverse string) []panel.Oligo {
			return []panel.Oligo{{Name: "F", Assay: "a", Role: panel.Forward, Seq: forward}, {Name: "R", Assay: "a", Role: panel.Reverse, Seq: reverse}}
		}
		outer := before[100:120]
		withProbe := append(pair(outer, flip(partner)), panel.Oligo{Name: "P", Assay: "a", Role: panel.Probe, Seq: flip(c.primer)})
		inBED := pair(c.primer, flip(partner))
		inBED[0].Chrom, inBED[0].Start, inBED[0].End, inBED[1].Chrom, inBED[1].Start, inBED[1].End = "ref", 300, 328, "ref", 500, 520
		for way, got := range map[string]string{
			"forward":        changesIn(t, pair(c.primer, flip(partner)), 0, reference, record),
			"reverse":        changesIn(t, pair(outer, flip(c.primer)), 0, reference, record),
			"flipped assay":  changesIn(t, pair(flip(c.primer), outer), 0, reference, record),
			"flipped record": changesIn(t, pair(c.primer, flip(partner)), 0, reference, flip(record)),
			"probe":          changesIn(t, withProbe, 0, reference, record),
			"BED":            changesIn(t, inBED, 0, reference, record),
			"tail":           changesIn(t, pair("GGGGGGGGGG"+c.primer, flip(partner)), len(c.primer), reference, record),
		} {
			if got != c.want {
				t.Errorf("%s, %s: got %q, want %q", c.name, way, got, c.want)
			}
		}
	}

	oligos := []panel.Oligo{{Name: "F", Assay: "a", Role: panel.Forward, Seq: site}, {Name: "R", Assay: "a", Role: panel.Reverse, Seq: flip(partner)}}
	whole, changed := before+site+after, before+"TCGTTGCATGCAAAATCGGAGTGACCTA"+after
	for reference, want := range map[string]string{
		">one\n" + filler(900) + "\n>two\n" + whole:              "two:A301T,two:C321G",
		">ref [topology=circular]\n" + whole[310:] + whole[:310]: "A811T,C11G",
		">ref [topology=circular]\n" + whole[400:] + whole[:400]: "A721T,C741G",
		">minus\n" + flip(whole):                                 "G500C,T520A",
		// Of two related genomes, the one on which the assay works best gives the names.
		">kin\n" + before + "ACGTTGCTTGCAAAATCGGACTGACCTA" + after + "\n>own\n" + whole: "own:A301T,own:C321G",
	} {
		if got := changesIn(t, oligos, 0, reference, changed); got != want {
			t.Errorf("on %.30q: got %q, want %q", reference, got, want)
		}
	}
}
