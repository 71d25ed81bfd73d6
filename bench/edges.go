package main

import (
	"bufio"
	"fmt"
	"maps"
	"math/rand/v2"
	"strings"
)

// edgeCliffs are the cliffs beside the search itself: in reading, screening, hints and reports.
var edgeCliffs = []cliff{
	{
		"10,000 pairs on reads with hints, and without",
		"seqaffix count -j 1 -p scheme-10k.bed shotgun.fq",
		"seqaffix count -j 1 -q -p scheme-10k.bed shotgun.fq",
	},
	{"count on gold as xz, and xz -t", countV4 + "gold.fa.xz", "xz -t -T 1 gold.fa.xz"},
	{"primers --properties with N(1,1000), and with N(1000)", "seqaffix primers --properties -p ranged.tsv", "seqaffix primers --properties -p unranged.tsv"},
	{"report on JSONL, and on TSV", "seqaffix report -o report screened.jsonl", "seqaffix report -o report screened.tsv"},
	{"2 million tiny records with --circular, and without", countV4 + "--circular tiny-2M.fa", countV4 + "tiny-2M.fa"},
	{"20,000 small FASTA files, and one", countV4 + "--files-from small-fa.txt", countV4 + "small.fa"},
	{"20,000 small FASTA files, and cat", countV4 + "--files-from small-fa.txt", "xargs -a small-fa.txt cat"},
	{"20,000 small FASTQ files, and one", countV4 + "--files-from small-fq.txt", countV4 + "small.fq"},
	{
		"screen of 1,000 E. coli pairs on a Klebsiella with --reference, and without",
		"seqaffix screen -j 1 -p ecoli-pairs.tsv --reference ecoli.fa klebsiella.fa",
		"seqaffix screen -j 1 -p ecoli-pairs.tsv klebsiella.fa",
	},
	{
		"screen of 2,000 amplicons on 50,000 reads, and count -m 2",
		"seqaffix screen -j 1 -p scheme-2k.bed amplicons.fq",
		"seqaffix count -j 1 -m 2 -p scheme-2k.bed amplicons.fq",
	},
}

const countV4 = "seqaffix count -j 1 -p v4.tsv "

func init() {
	maps.Copy(recipes, map[string]recipe{
		"gold.fa.xz":    {"microbiomeutil-data", recipes["gold.fa"].command + " | xz"},
		"klebsiella.fa": {"kleborate-examples", "xzcat $share/doc/kleborate/examples/data/MGH78578.fna.xz"},
		// Every 57 lines of 70 letters, a primer and the reverse complement of one 6 lines on.
		"ecoli-pairs.tsv": {"ragout-examples", "zcat " + ecoli + " | sed -n '2~57p; 8~57p' | cut -c 1-20 | paste - - | sed -n 1,1000p | " +
			`while read -r f r; do printf 'p%d\t%s\t%s\n' $((++n)) $f $(rev <<<$r | tr ACGT TGCA); done`},
		"ranged.tsv":     {"", `printf 'V4\tGTGCCAGCAGCCN(1,1000)GCGGTAA\t%s\n' ` + v4.reverse},
		"unranged.tsv":   {"", `printf 'V4\tGTGCCAGCAGCCN(1000)GCGGTAA\t%s\n' ` + v4.reverse},
		"screened.tsv":   {"", "seqaffix screen -p tiling.bed viruses-1k.fa"},
		"screened.jsonl": {"", "seqaffix screen -f jsonl -p tiling.bed viruses-1k.fa"},
		"small-fa.txt":   {"", "mkdir -p small-fa; split -d -a 5 -l 2 small.fa small-fa/s; find small-fa -type f | sort"},
		"small-fq.txt":   {"", "mkdir -p small-fq; split -d -a 5 -l 40 small.fq small-fq/s; find small-fq -type f | sort"},
	})
	maps.Copy(generators, map[string]func(*bufio.Writer){
		"scheme-2k.bed":  scheme(2000),
		"scheme-10k.bed": scheme(10_000),
		"amplicons.fq":   ampliconReads(50_000, 2000),
		"shotgun.fq":     pieces(50_000, 150, writeFASTQ),
		"small.fq":       pieces(200_000, 150, writeFASTQ),
		"small.fa":       pieces(20_000, 1500, writeFASTA),
		"tiny-2M.fa":     pieces(2_000_000, 30, writeFASTA),
	})
}

// A scheme's amplicons lie evenly along a random chromosome.
const chromosomeLen, ampliconLen, primerLen = 4_000_000, 200, 22

func chromosome() string { return randomDNA(rand.New(rand.NewPCG(10, 10)), chromosomeLen) }

// scheme writes a primer BED of n amplicons.
func scheme(n int) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		letters := chromosome()
		for i := range n {
			left := chromosomeLen / n * i
			right := left + ampliconLen - primerLen
			fmt.Fprintf(w, "chr\t%d\t%d\ta_%d_LEFT\t1\t+\t%s\n", left, left+primerLen, i, letters[left:][:primerLen])
			fmt.Fprintf(w, "chr\t%d\t%d\ta_%d_RIGHT\t1\t-\t%s\n", right, right+primerLen, i, otherStrand(letters[right:][:primerLen]))
		}
	}
}

// ampliconReads writes n reads of a scheme of so many amplicons, of which every
// twentieth has dropped out. Each read has one letter drawn anew.
func ampliconReads(n, amplicons int) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		rng, letters := rand.New(rand.NewPCG(11, 11)), chromosome()
		for i := range n {
			amplicon := 20*rng.IntN(amplicons/20) + rng.IntN(19)
			read := []byte(letters[chromosomeLen/amplicons*amplicon:][:ampliconLen])
			read[rng.IntN(len(read))] = bases[rng.IntN(4)]
			writeFASTQ(w, i, string(read))
		}
	}
}

// pieces writes n records of a length, from random places of the chromosome.
func pieces(n, length int, write func(w *bufio.Writer, number int, letters string)) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		rng, letters := rand.New(rand.NewPCG(12, 12)), chromosome()
		for i := range n {
			write(w, i, letters[rng.IntN(chromosomeLen-length):][:length])
		}
	}
}

func writeFASTA(w *bufio.Writer, number int, letters string) {
	fmt.Fprintf(w, ">r%d\n%s\n", number, letters)
}

func writeFASTQ(w *bufio.Writer, number int, letters string) {
	fmt.Fprintf(w, "@r%d\n%s\n+\n%s\n", number, letters, strings.Repeat("I", len(letters)))
}
