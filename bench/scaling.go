package main

import (
	"fmt"
	"strings"
)

const copies = "list --all-copies --max-len 2000 "

var threadedWork = []struct{ what, args string }{
	{"V4 on 16S (220,243 records), exact", copies + "-p v4.tsv 16S.fa"},
	{"V4 on 16S, -m 2", copies + "-p v4.tsv -m 2 16S.fa"},
	{"V4 on 16S four times over, -m 2", copies + "-p v4.tsv -m 2 16S-4.fa"},
	{"V4 on bact (36 records), -m 2", copies + "-p v4.tsv -m 2 bact.fa"},
	{"V4 on bact as 20 gzip files, -m 2", copies + "-p v4.tsv -m 2 $( cat genomes.txt )"},
	{"Alu on chrX (one record), -m 2", copies + "-p alu.tsv -m 2 chrX.fa"},
	{"panel on chrX, -m 2", copies + "-p panel1000.tsv -m 2 chrX.fa"},
	{"V4 on 500,000 pairs as gzip, -m 2", copies + "-p v4.tsv -m 2 --join=false pairs_R1.fq.gz pairs_R2.fq.gz"},
	{"V4 on one record of 830 Mb, -m 2", copies + "-p v4.tsv -m 2 random-830M.fa"},
	{"counting ATG to TAA on chrX", "count -P ATG -S TAA chrX.fa"},
	{"listing 10 million rows of E. coli", "list -P ATG -S TAA --no-sequence --force --max-len 4480 ecoli.fa"},
}

// compareThreads also times two runs of one thread at once. That shows how much
// the machine's second core can give, which in a virtual machine is seldom double.
func compareThreads(l *lab) error {
	printHead("work", "one thread, seconds", "MB", "two", "MB", "speed-up", "that of two processes")
	for _, row := range threadedWork {
		if !l.only.MatchString(row.what) {
			continue
		}
		command := "seqaffix " + row.args + " -j "
		costs, err := l.measure(command+"1", command+"2", fmt.Sprintf("%[1]s1 & %[1]s1; wait $!", command))
		if err != nil {
			return err
		}
		one := costs[0].seconds
		printRow(row.what, costs[0].cells(), costs[1].cells(), fmt.Sprintf("%.2f | %.2f", one/costs[1].seconds, 2*one/costs[2].seconds))
	}
	return nil
}

// A growth is a command that is run twice, with two values for its {}.
type growth struct{ what, args, first, second string }

func (g growth) with(value string) string { return strings.Replace(g.args, "{}", value, 1) }

var growths = []growth{
	{"a tandem repeat of 10 Mb, and of 1 Mb", "count -P A -S T {}", "tandem-10M.fa", "tandem-1M.fa"},
	{"the same under --pick nearest", "count -P A -S T --pick nearest {}", "tandem-10M.fa", "tandem-1M.fa"},
	{"the same under --pick innermost", "count -P A -S T --pick innermost {}", "tandem-10M.fa", "tandem-1M.fa"},
	{"the same under --pick outermost", "count -P A -S T --pick outermost --in-frame {}", "tandem-10M.fa", "tandem-1M.fa"},
	{"the same under --pick best", "count -P AC -S TG --pick best --max-len 5000 {}", "tandem-10M.fa", "tandem-1M.fa"},
	{"the same under --pick apart", "count -P AC -S TG --pick apart --max-len 5000 {}", "tandem-10M.fa", "tandem-1M.fa"},
	{"500,000 pairs under --pick apart, and all", "count -p v4.tsv --indels -m 1 --paired --pick {} pairs_R1.fq pairs_R2.fq", "apart", "all"},
	{"one record of 830 Mb, and of 83 Mb", "count -p v4.tsv -m 2 {}", "random-830M.fa", "random-83M.fa"},
	{"4,096 prefixes under tree, and 64", "count --engine tree --prefix-file {} -S TAA ecoli.fa", "words6.txt", "words3.txt"},
	{"4,096 suffixes under tree, and 64", "count --engine tree -P ATG --suffix-file {} ecoli.fa", "words6.txt", "words3.txt"},
	{"listing 10 million rows, and 1 million", "list -P ATG -S TAA --no-sequence --force --max-len {} ecoli.fa", "4480", "460"},
	{"the same reads ten times over, and once", fmt.Sprintf("list --trim -P %s -S %s {}", guideLeft, guideRight), "guides.fq", "guides-tenth.fq"},
	{"quant on the same reads ten times over, and once", "quant --library library.tsv --library-mismatches 1 {}", "screen.fq", "screen-tenth.fq"},
	{"screening 10,000 viral genomes, and counting on them", "{} -m 2 -p tiling.bed viruses-10k.fa", "screen", "count"},
	{"screening 16S with a reference, and counting on it", "{} -m 2 -p v4.tsv 16S.fa", "screen --reference ecoli-16S.fa", "count"},
	{"screening 10,000 viral genomes, and 1,000", "screen -p tiling.bed {}", "viruses-10k.fa", "viruses-1k.fa"},
}

func compareGrowth(l *lab) error {
	printHead("work", "first, seconds", "MB", "second, seconds", "MB", "ratio")
	for _, row := range growths {
		if err := l.printRatio(row.what, "seqaffix "+row.with(row.first), "seqaffix "+row.with(row.second)); err != nil {
			return err
		}
	}
	return nil
}

// A sweepCell is one density of prefix sites on one length of repeats.
type sweepCell struct {
	array  int
	prefix string
}

const sweepLetters, sweepUnit = 2_000_000, 171

var sweptArrays = []int{sweepUnit, 3_000, 10_000, 30_000, 100_000, 300_000}

func arraysFile(array int) string { return fmt.Sprintf("arrays-%d.fa", array) }

func sweepCells() (cells []sweepCell) {
	for _, array := range sweptArrays {
		for _, prefix := range []string{"N", "A", "AS", "AC", "ACG", "ACGTA"} {
			cells = append(cells, sweepCell{array, prefix})
		}
	}
	return cells
}

func (c sweepCell) args(engine string) string {
	return fmt.Sprintf("count -P %s -S TA %s --engine %s", c.prefix, arraysFile(c.array), engine)
}

func sweepEngines(l *lab) error {
	printHead("tandem arrays of", "prefix", "scan, seconds", "tree", "auto", "auto ÷ better")
	for _, c := range sweepCells() {
		if !l.only.MatchString(arraysFile(c.array) + " " + c.prefix) {
			continue
		}
		costs, err := l.measure("seqaffix "+c.args("scan"), "seqaffix "+c.args("tree"), "seqaffix "+c.args("auto"))
		if err != nil {
			return err
		}
		scan, tree, auto := costs[0].seconds, costs[1].seconds, costs[2].seconds
		printRow(fmt.Sprint(c.array), c.prefix, fmt.Sprintf("%.3g | %.3g | %.3g | %.2f", scan, tree, auto, auto/min(scan, tree)))
	}
	return nil
}
