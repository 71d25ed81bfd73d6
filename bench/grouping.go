package main

import "fmt"

// compareGrouping screens the 16S genes with and without groups. One exact pair is the
// hardest case, since the screen itself then costs least.
func compareGrouping(l *lab) error {
	printHead("primers", "by", "lineages from", "ungrouped, seconds", "MB", "grouped, seconds", "MB", "ratio", "95% interval")
	for _, primers := range []string{"v4.tsv", "16S-panel.tsv"} {
		ungrouped := "seqaffix screen -p " + primers + " 16S-taxa.fa"
		for _, by := range []string{"genus", "taxonomy"} {
			for _, source := range []struct{ name, flags string }{
				{"headers", ""},
				{"a table", "--metadata 16S-taxa.tsv"},
				{"a shuffled table", "--metadata 16S-shuffled.tsv"},
				{"a wide table", "--metadata 16S-wide.tsv"},
			} {
				if !l.only.MatchString(primers + " " + by + " " + source.name) {
					continue
				}
				p, err := l.pair(ungrouped, fmt.Sprint(ungrouped, " --group-by ", by, " ", source.flags))
				if err != nil {
					return err
				}
				printRow(primers, by, source.name, p.cells())
			}
		}
	}
	return nil
}
