package main

import "fmt"

// keptMates returns an awk program that waits for a command to end, and then prints each read of its two files.
func keptMates(files string) string {
	return `END {while (("gzip -dc ` + files + `" | getline) > 0) if (++n % 4 == 1) name = $0; else if (n % 4 == 2) print name, $0}`
}

// trimPairs has each tool take the V4 primers, with one edit, off pairs that are gzip on the way in and out.
// cutadapt is told that the primers start the reads. Its least overlap is 12, so that it cuts no read by chance.
func trimPairs(level int) contest {
	const data = "pairs_R1.fq.gz pairs_R2.fq.gz"
	cutadapt := func(name, adapters string) entrant {
		return entrant{
			name: name, needs: "cutadapt", answer: keptMates("cut_R1.fastq.gz cut_R2.fastq.gz"),
			command: fmt.Sprintf("cutadapt -j 2 --quiet -e 1 -O 12 -m 1 --discard-untrimmed --compression-level %d %s -o cut_R1.fastq.gz -p cut_R2.fastq.gz %s",
				level, adapters, data),
		}
	}
	return contest{
		work:   fmt.Sprintf("trim 500,000 pairs, at level %d of gzip", level),
		args:   fmt.Sprintf("trim -j 2 --compression-level %d %s -o trimmed %s", level, v4.flags(), data),
		answer: keptMates("trimmed/pairs_R1.fastq.gz trimmed/pairs_R2.fastq.gz"),
		peers: []entrant{
			cutadapt("cutadapt", fmt.Sprintf("-a ^%s...%s -A ^%s...%s", v4.forward, otherStrand(v4.reverse), v4.reverse, otherStrand(v4.forward))),
			cutadapt("cutadapt, leaving read-through on", fmt.Sprintf("-g ^%s -G ^%s", v4.forward, v4.reverse)),
		},
	}
}

var trimContests = []contest{trimPairs(1), trimPairs(6)}
