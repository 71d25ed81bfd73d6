package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/simulate"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// generators write the synthetic data files, the same every time.
var generators = map[string]func(*bufio.Writer){
	"guides.fq":       guideReads(5_000_000, 20_000),
	"guides-tenth.fq": guideReads(500_000, 20_000),
	"library.tsv":     guideLibrary(77_000),
	"screen.fq":       guideReads(5_000_000, 77_000),
	"screen-tenth.fq": guideReads(500_000, 77_000),
	"pairs_R1.fq":     ampliconPairs(0, false),
	"pairs_R2.fq":     ampliconPairs(1, false),
	"pairs_R1.fq.gz":  ampliconPairs(0, true),
	"pairs_R2.fq.gz":  ampliconPairs(1, true),
	"random-830M.fa":  repeats(830_000_000, 830_000_000),
	"random-83M.fa":   repeats(83_000_000, 83_000_000),
	"tandem-1M.fa":    repeats(1_000_000, 171),
	"pool.csv":        poolSheet,
	"pool.fq":         poolReads,
	"hifi.fq":         hifiReads,
	"tiled.fq":        tiledReads,
	"linked.fa":       linkedTiling,
	"tiling.bed":      tiling,
	"viruses-10k.fa":  viruses(10_000),
	"viruses-1k.fa":   viruses(1_000),
	"matrices.jaspar": matrices(100),
	"words3.txt":      words(3),
	"words6.txt":      words(6),
	"tandem-10M.fa":   repeats(10_000_000, 171),
}

func init() {
	for _, array := range sweptArrays {
		generators[arraysFile(array)] = mosaic(sweepLetters, sweepUnit, array)
	}
}

// The parts of the lentiGuide vector on either side of a guide.
const (
	guideLeft  = "GTGGAAAGGACGAAACACCG"
	guideRight = "GTTTTAGAGCTAGAAATAGC"
)

func randomDNA(rng *rand.Rand, n int) string { return string(simulate.DNA(rng, n)) }

func randomGuides(rng *rand.Rand, n int) []string {
	guides := make([]string, n)
	for i := range guides {
		guides[i] = randomDNA(rng, 20)
	}
	return guides
}

// guideReads writes n reads of 100 letters, each with a guide of a library between
// the flanks at a staggered start. One read in ten has a wrong letter. Every
// 500,000 reads are the same again.
func guideReads(n, librarySize int) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		var rng *rand.Rand
		var guides []string
		for i := range n {
			if i%500_000 == 0 {
				rng = rand.New(rand.NewPCG(1, 1))
				guides = randomGuides(rng, librarySize)
			}
			read := []byte(randomDNA(rng, rng.IntN(9)) + guideLeft + guides[rng.IntN(len(guides))] + guideRight)
			read = append(read, randomDNA(rng, 100-len(read))...)
			if rng.IntN(10) == 0 {
				read[rng.IntN(len(read))] = "ACGT"[rng.IntN(4)]
			}
			fmt.Fprintf(w, "@read%d\n%s\n+\n%s\n", i, read, strings.Repeat("I", len(read)))
		}
	}
}

// matrices writes n count matrices of 7 to 16 positions, in JASPAR's format. Each position
// favours one base, some strongly and some hardly.
func matrices(n int) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		rng := rand.New(rand.NewPCG(5, 5))
		for i := range n {
			var rows [4][]int
			for range 7 + i%10 {
				favoured, weight := rng.IntN(4), 10<<rng.IntN(7)
				for base := range rows {
					count := rng.IntN(20)
					if base == favoured {
						count += weight
					}
					rows[base] = append(rows[base], count)
				}
			}
			fmt.Fprintf(w, ">M%d\nA %v\nC %v\nG %v\nT %v\n", i, rows[0], rows[1], rows[2], rows[3])
		}
	}
}

// repeats writes one record of n letters: a random unit of some length, over and over.
func repeats(n, unit int) func(*bufio.Writer) {
	return mosaic(n, unit, n)
}

// mosaic writes one record of n letters, made of tandem arrays of a length, each
// with a random unit of its own. An array no longer than its unit is just random.
func mosaic(n, unit, array int) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		source := rand.NewPCG(0, 0)
		line := []byte(">synthetic")
		for i := range n {
			if i%80 == 0 {
				fmt.Fprintf(w, "%s\n", line)
				line = line[:0]
			}
			if i%array%unit == 0 {
				source.Seed(uint64(i/array), 2)
			}
			line = append(line, "ACGT"[source.Uint64()>>62])
		}
		fmt.Fprintf(w, "%s\n", line)
	}
}

func virus() string { return randomDNA(rand.New(rand.NewPCG(3, 3)), 30_000) }

// tiling writes a primer BED of 96 amplicons of 400 letters on the virus.
func tiling(w *bufio.Writer) {
	genome := []byte(virus())
	for i := range 96 {
		left, right := 50+305*i, 425+305*i
		fmt.Fprintf(w, "virus\t%d\t%d\tv_%d_LEFT\t%d\t+\t%s\n", left, left+25, i, i%2+1, genome[left:left+25])
		fmt.Fprintf(w, "virus\t%d\t%d\tv_%d_RIGHT\t%d\t-\t%s\n", right, right+25, i, i%2+1, alphabet.AppendReverseComplement(nil, genome[right:right+25]))
	}
}

// viruses writes consensus genomes of the virus, each with 60 changed letters, three
// deletions, three runs of N and trimmed ends.
func viruses(n int) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		rng, ancestor := rand.New(rand.NewPCG(4, 4)), virus()
		for i := range n {
			genome := []byte(ancestor)
			for range 60 {
				genome[rng.IntN(len(genome))] = "ACGT"[rng.IntN(4)]
			}
			for range 3 {
				at := rng.IntN(len(genome) - 9)
				genome = slices.Delete(genome, at, at+3*(1+rng.IntN(3)))
				copy(genome[rng.IntN(len(genome)):], strings.Repeat("N", rng.IntN(600)))
			}
			fmt.Fprintf(w, ">genome%d\n%s\n", i, genome[rng.IntN(100):len(genome)-rng.IntN(300)])
		}
	}
}

// words writes every DNA word of a length, one a line.
func words(length int) func(*bufio.Writer) {
	return func(w *bufio.Writer) {
		word := make([]byte, length)
		for n := range 1 << (2 * length) {
			for i := range word {
				word[i] = "ACGT"[n>>(2*i)%4]
			}
			fmt.Fprintf(w, "%s\n", word)
		}
	}
}
