package cohort

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func wantFile(t *testing.T, r *Report, name, want string) {
	t.Helper()
	if got, _ := fileOf(t, r, name); got != want {
		t.Errorf("%s is\n%s\nwant\n%s", name, got, want)
	}
}

// The names are from md5sum.
const (
	md5OfACGT = "f1f8f4bf413b16ad135722aa4591043e"
	md5OfAAAA = "098890dde069e9abad63f19a0d9e1f32"
)

func TestFeaturesAreSummedOverAssays(t *testing.T) {
	table := "sample\tassay\tlength\tcopies\tsequence\n" +
		"s1\ta\t4\t3\tACGT\ns1\tb\t4\t2\tACGT\ns2\tb\t4\t1\tACGT\ns2\ta\t4\t5\tAAAA\n"
	r := gatherWith(t, Options{}, table)
	wantFile(t, r, "list_features.tsv", "#OTU ID\ts1\ts2\n"+md5OfACGT+"\t5\t1\n"+md5OfAAAA+"\t0\t5\n")
	wantFile(t, r, "list_features.fasta", ">"+md5OfACGT+"\nACGT\n>"+md5OfAAAA+"\nAAAA\n")

	r = gatherWith(t, Options{MinCount: 6}, table) // which no assay reaches alone
	wantFile(t, r, "list_features.tsv", "#OTU ID\ts1\ts2\n"+md5OfACGT+"\t5\t1\n")
	wantFile(t, r, "list_features.fasta", ">"+md5OfACGT+"\nACGT\n")
}

func TestFeaturesHaveDistinctSamplesThatAreNoFormulas(t *testing.T) {
	table := "sample,assay,length,copies,sequence\n"
	for _, sample := range []string{"007", "=x", `"a""b"`, "a'b", `"c "`, "c"} {
		table += sample + ",a,4,1,ACGT\n"
	}
	got, _ := fileOf(t, gatherWith(t, Options{}, table), "list_features.tsv")
	header, _, _ := strings.Cut(got, "\n")
	want := []string{"#OTU ID", "'=x", "007", "a'b", "a'b #2", "c", "c #2"}
	if columns := slices.Sorted(strings.SplitSeq(header, "\t")); !slices.Equal(columns, want) {
		t.Errorf("got %q, want %q", columns, want)
	}
}

func TestRareVariantsAreCountedNowhere(t *testing.T) {
	r := gatherWith(t, Options{MinCount: 3}, "sample\trecord\tassay\tlength\tcopies\tsequence\tgroup:genus\n"+
		"s1\tr\tV4\t4\t9\tACGT\tg1\ns1\tr\tV4\t4\t1\tAAAA\tg1\ns2\tr\tV4\t4\t1\tAAAA\tg2\n")
	wantFile(t, r, "list_resolution.tsv", "grouping\tgroup\tassay\trecords\tvariants\tshared_with\ngenus\tg1\tV4\t1\t1\t.\n")
	wantFile(t, r, "list_copies.tsv", "sample\tV4\ns1\t10\ns2\t1\n")
	if shown := r.list.variantsIn(r.list.rows[0].cells[0].value); len(shown) != 1 {
		t.Errorf("s1 has %d variants, want 1", len(shown))
	}
}

func TestBandsAreTheTenCommonestLengths(t *testing.T) {
	plain := "sample\trecord\tassay\tlength\tcopies\n" + "joined\tr\tb\t.\t4\n"
	for length := 112; length > 100; length-- {
		plain += fmt.Sprintf("many\tr\tb\t%d\t%d\n", length, 1+length/112)
	}
	tailed := "sample\trecord\tassay\tlength\tcopies\tband\n" + "tailed\tr\ta\t100\t1\t140\ntailed\tr\ta\t100\t2\t140\ntailed\tr\ta\t50\t1\t.\n"
	r := gatherWith(t, Options{}, plain, tailed, "sample\trecords\tunmerged\tfiltered\twithout_product\twith_product\tjoined\nblank\t1\t0\t0\t1\t0\t0\n")
	wantFile(t, r, "list_bands.tsv", "sample\ta\tb\nblank\t.\t.\njoined\t.\t.\nmany\t.\t101,102,103,104,105,106,107,108,109,112\ntailed\t140\t.\n")
	if got := r.list.bandsOf(3, 0); !slices.Equal(got, []band{{140, 3}}) || r.list.bandsOf(3, 1) != nil {
		t.Errorf("the tailed sample has the bands %v", got)
	}
}

const evidenceHeader = "sample\trecord\tstart\tend\tstrand\tassay\tprefix\tsuffix\tlength\tcopies\tprefix_mismatches\tsuffix_mismatches\t" +
	"prefix_site\tsuffix_site\tprobe_site\tband\tdescription\n"

func TestEvidenceIsReadClosestFirst(t *testing.T) {
	m := gatherWith(t, Options{}, evidenceHeader+
		"host\tchr1\t5\t55\t+\tz\tF\tR\t50\t1\t2\t1\tA.T.\t..-.\t.\t50\t.\n"+
		"host\tchr2\t0\t60\t+\tz\tF\tR\t60\t1\t1\t0\tA...\t....\t.\t60\t.\n"+
		"host\tchr3\t7\t97\t-\ta\tF\tR\t90\t2\t0\t1\t....\t.G..\t..C\t99\t"+strings.Repeat("€", 100)+"\n").list
	want := evidenceRow{
		Sample: "host", Record: "chr3", Description: strings.Repeat("€", 66), Strand: "-", Prefix: "F", Suffix: "R",
		PrefixSite: "....", SuffixSite: ".G..", ProbeSite: "..C", Start: 7, End: 97, Band: 99, Copies: 2, Mismatches: 1,
	}
	if len(m.evidence) != 3 || m.evidence[0] != want || m.evidence[1].Record != "chr2" || m.evidence[1].Assay != 1 || m.evidence[1].ProbeSite != "" {
		t.Errorf("got %+v", m.evidence)
	}
	if !slices.Equal(m.evidenceRows, []int64{1, 2}) {
		t.Errorf("the assays had %v rows", m.evidenceRows)
	}
}

func TestEvidenceIsBoundedAndKeepsEachAssaysClosest(t *testing.T) {
	const assays, rows = 30, 300
	tables := []string{evidenceHeader, evidenceHeader}
	for i := range tables {
		var table strings.Builder
		for n := range assays * rows {
			assay, row := n/rows, n%rows
			fmt.Fprintf(&table, "s%d\tr\t%d\t999\t+\ta%d\tF\tR\t9\t1\t%d\t0\t..\t..\t.\t9\t.\n", i, row, assay, assay+(rows-row)/100)
		}
		tables[i] += table.String()
	}
	m := gatherWith(t, Options{}, tables...).list
	last := m.evidence[len(m.evidence)-1]
	if len(m.evidence) != mostEvidence || last.Assay != assays-1 || last.Mismatches != assays-1 || m.evidenceRows[0] != 2*rows {
		t.Errorf("%d rows of %v, the last %+v", len(m.evidence), m.evidenceRows, last)
	}
	if other := gatherWith(t, Options{}, tables[1], tables[0]).list; !reflect.DeepEqual(m.evidence, other.evidence) {
		t.Error("the rows depend on the order of the tables")
	}
}
