package main

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
)

type primers struct{ file, forward, reverse string }

var (
	v4  = primers{"v4.tsv", "GTGYCAGCMGCCGCGGTAA", "GGACTACNVGGGTWTCTAAT"}
	alu = primers{"alu.tsv", "GGCTCACGCCTGTAATCCCA", "CAGGCTGGAGTGCAGTGG"}
)

func (p primers) flags() string { return "-F " + p.forward + " -R " + p.reverse }

// An entrant is one tool's command for some work.
type entrant struct {
	name, command string
	needs         string // its programs, if they are not its name
	// answer is an awk program that prints a line for each thing found, as the
	// other entrants' do. It is empty if the tool gives no answer to compare.
	answer string
	// differs is the reason, if its answer is known not to be seqaffix's.
	differs string
}

// A contest is the same work, done by seqaffix and by its peers.
type contest struct {
	work         string
	args, answer string // seqaffix's
	peers        []entrant
}

// Copies are compared by record, start and end.
func amplify(work, query, data string, mismatches int, peers ...entrant) contest {
	return contest{
		work, fmt.Sprintf("list -j 2 --all-copies --max-len 2000 %s -m %d %s", query, mismatches, data),
		`NR > 1 {print $2, $3, $4}`, peers,
	}
}

func ipcr(pairs, data string, mismatches int, differs string) entrant {
	return entrant{
		name: "ipcr", answer: `NR > 1 {print $2, $4, $5}`, differs: differs,
		command: fmt.Sprintf("ipcr -p %s -m %d --max-length 2000 -t 2 --terminal-window 0 --self=false --hit-cap 0 %s", pairs, mismatches, data),
	}
}

func obipcr(p primers, data string, mismatches int, differs string) entrant {
	return entrant{
		name: "obipcr", differs: differs,
		answer: `/^>/ {split(substr($1, 2), id, /_sub\[|\.\.|\]/); print id[1], id[2] - 1, id[3]}`,
		command: fmt.Sprintf("obipcr --forward %s --reverse %s -e %d -L %d -D 0 --max-cpu 2 %s",
			p.forward, p.reverse, mismatches, 2000-len(p.forward)-len(p.reverse), data),
	}
}

const ambiguous = "no ambiguous letter matches"

// frames asks for the stretches of 100 codons or more from a start codon to a stop.
const frames = "-P ATG -S TAA -S TAG -S TGA --in-frame --min-len 303 "

// Two motifs whose sites differ in length: a regular expression, and the C2H2 finger as a pattern with ranges.
const (
	quadruplex = "(G{3,}[ACGT]{1,7}){3,}G{3,}"
	zincFinger = "C-x(2,4)-C-x(3)-[LIVMFYWC]-x(8)-H-x(3,5)-H"
)

// adapter starts Illumina's TruSeq adapters.
const adapter = "AGATCGGAAGAGC"

func seqkitAmplicon(data string) entrant {
	return entrant{
		name: "seqkit amplicon", needs: "seqkit", command: "seqkit amplicon -j 2 --bed " + v4.flags() + " " + data,
		answer: `{print $1, $2, $3}`, differs: ambiguous + "; only the longest copy of a strand",
	}
}

func amplifyPair(work string, p primers, data string, mismatches int) contest {
	return amplify(work, p.flags(), data, mismatches, ipcr(p.file, data, mismatches, ""), obipcr(p, data, mismatches, ""))
}

// amplify16S is on the one data set that has ambiguous letters and repeated ids.
func amplify16S(work, data string, mismatches int, more ...entrant) contest {
	return amplify(work, v4.flags(), data, mismatches, append([]entrant{
		ipcr(v4.file, data, mismatches, ambiguous+"; merges equal rows of records with one id"),
		obipcr(v4, data, mismatches, ambiguous),
	}, more...)...)
}

// gzipped adds to a contest the tools that only inflate its data, and only parse that.
func gzipped(c contest, data string) contest {
	c.peers = append(c.peers,
		entrant{name: "igzip -t", needs: "igzip", command: "igzip -t " + data},
		entrant{name: "seqkit stats", needs: "seqkit", command: "seqkit stats -j 2 " + data})
	return c
}

func index(work, data string) contest {
	return contest{work: work, args: "count -j 1 --engine tree --strand plus -P ATG -S TAA " + data,
		peers: []entrant{{name: "mummer", command: "mummer -maxmatch -l 20 " + data + " tiny.fa"}}}
}

var contests = []contest{
	amplify16S("V4 on 16S, exact", "16S.fa", 0, seqkitAmplicon("16S.fa")),
	amplify16S("V4 on 16S, -m 2", "16S.fa", 2),
	amplifyPair("V4 on bact, -m 2", v4, "bact.fa", 2),
	amplifyPair("Alu on chrX, -m 2", alu, "chrX.fa", 2),
	amplify("panel on bact 16 times over, exact", "-p panel1000.tsv", "bact-16.fa", 0, ipcr("panel1000.tsv", "bact-16.fa", 0, "")),
	amplify("panel on bact, -m 2", "-p panel1000.tsv", "bact.fa", 2, ipcr("panel1000.tsv", "bact.fa", 2, "")),
	{"TATAWAWR on chrX", "sites -j 2 -M TATAWAWR chrX.fa", `NR > 1 {print $3, $5}`, []entrant{
		{name: "fuzznuc", command: "fuzznuc -sequence chrX.fa -pattern TATAWAWR -complement -rformat excel -stdout -auto", answer: `NR > 1 {print $2 - 1, $5}`},
		{name: "seqkit locate", needs: "seqkit", command: "seqkit locate -j 2 -d -i -p TATAWAWR chrX.fa", answer: `NR > 1 {print $5 - 1, $4}`},
		{name: "sassy", command: "sassy search -j 2 -k 0 -p TATAWAWR chrX.fa", answer: `NR > 1 {print $(NF - 6), $(NF - 7)}`},
	}},
	{"G-quadruplexes on chrX", "sites -j 1 --regex -M '" + quadruplex + "' chrX.fa", `NR > 1 {print $3, $4}`, []entrant{{
		name: "ripgrep", needs: "rg", answer: `{split($0, found, ":"); print found[1], found[1] + length(found[2])}`,
		differs: "one expression for both strands, so a site cannot overlap one of the other strand",
		command: "rg -j 1 -o -b -e '" + quadruplex + "' -e '" + strings.ReplaceAll(quadruplex, "G{", "C{") + "' chrX.txt",
	}}},
	{"a zinc finger in proteins", "sites -j 1 -M '" + zincFinger + "' prot.fa", `NR > 1 {print $3, $4}`, []entrant{{
		name: "fuzzpro", command: "fuzzpro -sequence prot.fa -pattern '" + zincFinger + "' -rformat excel -stdout -auto",
	}}},
	{work: "100 matrices on chrX", args: "sites -j 1 --p-value 1e-4 --motif-file matrices.jaspar chrX.fa"},
	{"open reading frames of E. coli", "list -j 2 --all-copies " + frames + "--pick outermost ecoli.fa",
		`NR > 1 {print ($5 == "+" ? $3 + 1 : $4), $9 - 3}`, []entrant{{
			name: "getorf", command: "getorf -sequence ecoli.fa -find 3 -minsize 300 -stdout -auto",
			answer: `/^>/ {from = substr($2, 2) + 0; to = $4 + 0; print from, (to > from ? to - from : from - to) + 1}`,
		}}},
	gzipped(amplify16S("V4 on 16S as gzip", "16S.fa.gz", 0, seqkitAmplicon("16S.fa.gz")), "16S.fa.gz"),
	gzipped(amplifyPair("Alu on chrX as gzip, -m 2", alu, "chrX.fa.gz", 2), "chrX.fa.gz"),
	gzipped(contest{"adapters in Illumina reads as gzip", "sites -j 2 --strand plus -M " + adapter + " illumina.fq.gz", `NR > 1 {print $2, $4}`,
		[]entrant{{
			name: "seqkit locate", needs: "seqkit", command: "seqkit locate -j 2 -P -p " + adapter + " illumina.fq.gz",
			answer: `NR > 1 {print $1, $6}`,
		}}}, "illumina.fq.gz"),
	{"adapters in Illumina reads as BAM", "sites -j 2 --strand plus -M " + adapter + " illumina.bam", `NR > 1 {print $2, $4}`, []entrant{{
		name: "samtools fastq into seqaffix", needs: "samtools", answer: `NR > 1 {print $2, $4}`,
		command: "samtools fastq -@ 1 illumina.bam | seqaffix sites -j 2 --strand plus -M " + adapter + " -",
	}}},
	amplify("V4 on 16S as BGZF", v4.flags(), "16S.fa.bgz", 0,
		entrant{name: "bgzip -t", needs: "bgzip", command: "bgzip -@ 2 -t 16S.fa.bgz"},
		entrant{name: "seqkit stats", needs: "seqkit", command: "seqkit stats -j 2 16S.fa.bgz"}),
	{"guides in 5 million reads", fmt.Sprintf("list -j 2 --trim --by sample -P %s -S %s guides.fq", guideLeft, guideRight),
		`NR > 1 {print $14, $10}`, []entrant{{
			name: "cutadapt, vsearch", needs: "cutadapt vsearch", answer: `/^>/ {sub(/.*size=/, ""); size = $0; next} {print $0, size}`,
			command: fmt.Sprintf("cutadapt -j 2 --quiet -e 0 -O 20 -g %s...%s --discard-untrimmed --fasta guides.fq", guideLeft, guideRight) +
				" | vsearch --quiet --derep_fulllength - --minseqlength 1 --sizeout --output -",
		}}},
	mergeAndCount("variants in 500,000 pairs", "pairs_R1.fq", "pairs_R2.fq"),
	mergeAndCount("variants in 500,000 pairs as gzip", "pairs_R1.fq.gz", "pairs_R2.fq.gz"),
	{"77,000 guides in 5 million reads, one mismatch", "quant -j 2 --library library.tsv --library-mismatches 1 screen.fq",
		`NR > 1 {print $2, $5}`, []entrant{{
			name: "guide-counter", command: "guide-counter count -i screen.fq -l library.tsv -o counted && cat counted.counts.txt",
			answer: `NR > 1 {print $1, $3}`, differs: "only the common offsets of one strand; a read may count twice",
		}}},
	{work: "31-mers of E. coli", args: "list -j 2 --by all --force -P '' -S '' --min-len 31 --max-len 31 ecoli.fa"},
	index("suffix tree of E. coli", "ecoli.fa"),
	index("suffix tree of chrX", "chrX.fa"),
}

func comparePeers(l *lab) error {
	printHead("work", "tool", "seconds", "MB", "× seqaffix's time", "answer")
	for _, c := range slices.Concat(contests, trimContests, tagContests, indelContests) {
		if l.only.MatchString(c.work) {
			if err := l.hold(c); err != nil {
				return err
			}
		}
	}
	return nil
}

func (l *lab) hold(c contest) error {
	entrants := append([]entrant{
		{name: "seqaffix", command: "seqaffix " + c.args, answer: c.answer},
		{name: "seqaffix, plain Go", needs: "seqaffix-plain", command: "seqaffix-plain " + c.args, answer: c.answer},
	}, c.peers...)
	var names, commands, verdicts, absent []string
	for i, e := range entrants {
		if err := l.provide(e.command); err != nil {
			return err
		}
		if !e.installed() {
			absent = append(absent, e.name)
			continue
		}
		verdict, err := l.judge(e, i == 0)
		if err != nil {
			return err
		}
		names, commands, verdicts = append(names, e.name), append(commands, e.command), append(verdicts, verdict)
	}
	costs, err := l.measure(commands...)
	if err != nil {
		return err
	}
	for i, own := range costs {
		printRow(c.work, names[i], own.cells(), fmt.Sprintf("%.1f", own.seconds/costs[0].seconds), verdicts[i])
		c.work = ""
	}
	for _, name := range absent {
		printRow("", name, "", "", "", "not on PATH")
	}
	return nil
}

func (e entrant) installed() bool {
	if e.needs == "" {
		e.needs = e.name
	}
	for program := range strings.FieldsSeq(e.needs) {
		if _, err := exec.LookPath(program); err != nil {
			return false
		}
	}
	return true
}

// judge runs an entrant, which warms the cache, and compares its answer with the first one's.
func (l *lab) judge(e entrant, first bool) (string, error) {
	if e.answer == "" {
		return "", nil
	}
	file := "theirs"
	if first {
		file = "ours"
	}
	if _, err := l.shell(fmt.Sprintf("%s | awk '%s' | LC_ALL=C sort", e.command, e.answer), file); err != nil {
		return "", err
	}
	var rows, missing, extra int
	err := l.read(fmt.Sprintf("export LC_ALL=C; wc -l <%[1]s; comm -23 ours %[1]s | wc -l; comm -13 ours %[1]s | wc -l", file), &rows, &missing, &extra)
	switch {
	case first:
		return fmt.Sprint(rows, " rows"), err
	case missing+extra == 0:
		return "same", err
	case e.differs == "":
		l.wrong++
		e.differs = "NO KNOWN REASON"
	}
	return fmt.Sprintf("lacks %d, adds %d: %s", missing, extra, e.differs), err
}
