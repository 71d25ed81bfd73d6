package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/seqaffix/seqaffix/internal/simulate"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// The pool has a sample for each of 24 forward tags with each of 16 reverse tags.
const (
	forwardTags, reverseTags = 24, 16
	pooledReads              = 500_000
)

// poolTags returns tags of eight bases, of which any two differ in three or more.
func poolTags() (tags [][]byte) {
	rng := rand.New(rand.NewPCG(8, 8))
	for len(tags) < forwardTags+reverseTags {
		tag := simulate.DNA(rng, 8)
		isClose := func(other []byte) bool {
			differences := 0
			for i := range tag {
				if tag[i] != other[i] {
					differences++
				}
			}
			return differences < 3
		}
		if !slices.ContainsFunc(tags, isClose) {
			tags = append(tags, tag)
		}
	}
	return tags
}

// poolSheet writes the samples in OBITools' form, which both tools read.
func poolSheet(w *bufio.Writer) {
	fmt.Fprintln(w, "@param,primer_mismatches,2\nexperiment,sample,sample_tag,forward_primer,reverse_primer")
	tags := poolTags()
	for i := range forwardTags * reverseTags {
		fmt.Fprintf(w, "V4,s%d,%s:%s,%s,%s\n", i, tags[i/reverseTags], tags[forwardTags+i%reverseTags], v4.forward, v4.reverse)
	}
}

// poolReads writes whole reads of 50 variants between the V4 primers, from either strand and with a sequencer's substitutions.
func poolReads(w *bufio.Writer) {
	rng, tags := rand.New(rand.NewPCG(9, 9)), poolTags()
	for i := range pooledReads {
		variant := simulate.DNA(rand.New(rand.NewPCG(rng.Uint64N(50), 6)), 253)
		start := slices.Concat(simulate.DNA(rng, 2), tags[rng.IntN(forwardTags)], []byte("GTGCCAGCAGCCGCGGTAA"), variant)
		end := slices.Concat(simulate.DNA(rng, 2), tags[forwardTags+rng.IntN(reverseTags)], []byte("GGACTACCAGGGTATCTAAT"))
		molecule := alphabet.AppendReverseComplement(start, end)
		first, second := simulate.Pair(rng, molecule, simulate.Decaying(len(molecule), 25))
		read := [2]simulate.Read{first, second}[rng.IntN(2)]
		fmt.Fprintf(w, "@read%d\n%s\n+\n%s\n", i, read.Seq, read.Qual)
	}
}

// demultiplex takes a pool to trimmed reads with their samples, in files: seqaffix writes one for each
// sample, and obimultiplex one for all. Reads are compared by name, sample and trimmed length.
func demultiplex(work, reads string) contest {
	const eachLine = `END {while (("grep -H ^ %s" | getline) > 0) if (++n %% 4 == 1) {%s} else if (n %% 4 == 2) {sub(/^[^:]*:/, ""); print read, sample, length}}`
	return contest{
		work:   work,
		args:   "list -j 2 --trim -p pool.csv --tags pool.csv -o 'pool/{sample}.fq' " + reads,
		answer: fmt.Sprintf(eachLine, "pool/*.fq", `split($0, part, /[\/.@]/); sample = part[2]; read = part[4]`),
		peers: []entrant{{
			name: "obimultiplex", command: "obimultiplex --max-cpu 2 --no-progressbar -s pool.csv -o pool-obi.fq " + reads,
			answer: fmt.Sprintf(eachLine, "pool-obi.fq", `split($1, part, /[@_]/); read = part[2]; sub(/.*"sample":"/, ""); sub(/".*/, ""); sample = $0`),
		}},
	}
}

var tagContests = []contest{
	demultiplex("tags of 384 samples in 500,000 reads", "pool.fq"),
	demultiplex("tags of 384 samples in 500,000 reads as gzip", "pool.fq.gz"),
}
