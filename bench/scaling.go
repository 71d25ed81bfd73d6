package main

import (
	"fmt"
	"strings"
)

// A ratio compares two runs of seqaffix.
type ratio struct {
	what, first, second string
}

func (l *lab) printRatios(ratios []ratio, first, second string) error {
	printHead("work", first+", seconds", "MB", second+", seconds", "MB", "ratio")
	for _, r := range ratios {
		if !l.only.MatchString(r.what) {
			continue
		}
		if err := l.provide(r.first, r.second); err != nil {
			return err
		}
		costs, err := l.measure("seqaffix "+r.first, "seqaffix "+r.second)
		if err != nil {
			return err
		}
		printRow(r.what, costs[0].cells(), costs[1].cells(), fmt.Sprintf("%.2f", costs[0].seconds/costs[1].seconds))
	}
	return nil
}

func compareThreads(l *lab) error {
	threads := func(what, args string) ratio {
		return ratio{what, "list -j 1 --all-copies --max-len 2000 " + args, "list -j 2 --all-copies --max-len 2000 " + args}
	}
	return l.printRatios([]ratio{
		threads("V4 on 16S (220,243 records), exact", "-p v4.tsv 16S.fa"),
		threads("V4 on 16S, -m 2", "-p v4.tsv -m 2 16S.fa"),
		threads("V4 on bact (36 records), -m 2", "-p v4.tsv -m 2 bact.fa"),
		threads("Alu on chrX (one record), -m 2", "-p alu.tsv -m 2 chrX.fa"),
		threads("panel on chrX, -m 2", "-p panel1000.tsv -m 2 chrX.fa"),
		threads("V4 on one record of 830 Mb, -m 2", "-p v4.tsv -m 2 random-830M.fa"),
	}, "one thread", "two")
}

func compareGrowth(l *lab) error {
	vary := func(what, args, more, less string) ratio {
		return ratio{what, strings.Replace(args, "{}", more, 1), strings.Replace(args, "{}", less, 1)}
	}
	return l.printRatios([]ratio{
		vary("a tandem repeat of 10 Mb, and of 1 Mb", "count -P A -S T {}", "tandem-10M.fa", "tandem-1M.fa"),
		vary("one record of 830 Mb, and of 83 Mb", "count -p v4.tsv -m 2 {}", "random-830M.fa", "random-83M.fa"),
		vary("4,096 prefixes under tree, and 64", "count --engine tree --prefix-file {} -S TAA ecoli.fa", "words6.txt", "words3.txt"),
		vary("4,096 suffixes under tree, and 64", "count --engine tree -P ATG --suffix-file {} ecoli.fa", "words6.txt", "words3.txt"),
		vary("listing 10 million rows, and 1 million", "list -P ATG -S TAA --no-sequence --force --max-len {} ecoli.fa", "4480", "460"),
		vary("the same reads ten times over, and once", fmt.Sprintf("list --trim -P %s -S %s {}", guideLeft, guideRight), "guides.fq", "guides-tenth.fq"),
		vary("screening 10,000 viral genomes, and counting on them", "{} -m 2 -p tiling.bed viruses-10k.fa", "screen", "count"),
		vary("screening 10,000 viral genomes, and 1,000", "screen -p tiling.bed {}", "viruses-10k.fa", "viruses-1k.fa"),
	}, "first", "second")
}

// sweepEngines crosses how dense the prefix sites are with how long the repeats are.
func sweepEngines(l *lab) error {
	const letters, unit = 2_000_000, 171
	printHead("tandem arrays of", "prefix", "scan, seconds", "tree", "auto", "auto ÷ better")
	for _, array := range []int{unit, 3_000, 10_000, 30_000, 100_000, 300_000} {
		data := fmt.Sprintf("arrays-%d.fa", array)
		if err := l.generate(data, mosaic(letters, unit, array)); err != nil {
			return err
		}
		for _, prefix := range []string{"N", "A", "AS", "AC", "ACG", "ACGTA"} {
			if !l.only.MatchString(data + " " + prefix) {
				continue
			}
			command := fmt.Sprintf("seqaffix count -P %s -S TA %s --engine ", prefix, data)
			costs, err := l.measure(command+"scan", command+"tree", command+"auto")
			if err != nil {
				return err
			}
			scan, tree, auto := costs[0].seconds, costs[1].seconds, costs[2].seconds
			printRow(fmt.Sprint(array), prefix, fmt.Sprintf("%.3g | %.3g | %.3g | %.2f", scan, tree, auto, auto/min(scan, tree)))
		}
	}
	return nil
}
