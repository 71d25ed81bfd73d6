package main

import (
	"bufio"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
)

// A recipe is a command that prints a data file, and the Debian packages that it
// reads. They are unpacked, not installed, and $share is their usr/share.
type recipe struct {
	packages, command string
}

var recipes = map[string]recipe{
	"ecoli.fa": {"ragout-examples", "zcat " + ecoli},
	"ecoli-16S.fa": {"ragout-examples",
		"seqaffix list -q -f fasta --max-len 2000 -F AGAGTTTGATCATGGCTCAG -R AAGGAGGTGATCCAACCGCA " + ecoli + " | sed -n 1,2p"},
	// awk ends each file with a newline, which one of them lacks.
	"bact.fa": {"ragout-examples kleborate-examples",
		"for f in $share/doc/ragout/examples/*/references/*.gz; do zcat $f | awk 1; done; xzcat $share/doc/kleborate/examples/data/*.xz"},
	"bact-16.fa": {"", `for i in {1..16}; do sed "s/^>/>$i-/" bact.fa ; done`},
	// The paths of the same genomes, each in a gzip file of its own.
	"genomes.txt": {"ragout-examples kleborate-examples", "ls $share/doc/ragout/examples/*/references/*.gz; " +
		"for f in $share/doc/kleborate/examples/data/*.xz; do xzcat $f | gzip >${f%xz}gz; echo ${f%xz}gz; done"},
	"chrX.fa":        {"smalt-examples", "zcat $share/doc/smalt/test/data/hs37chrXtrunc.fa.gz"},
	"chrX.txt":       {"smalt-examples", `zcat $share/doc/smalt/test/data/hs37chrXtrunc.fa.gz | sed 1d | tr -d '\n' | tr a-z A-Z`},
	"chrX.fa.gz":     {"smalt-examples", "cat $share/doc/smalt/test/data/hs37chrXtrunc.fa.gz"},
	"illumina.fq.gz": {"seqprep-data", illumina},
	// samtools refuses the dots that these reads have for N.
	"illumina.bam": {"seqprep-data", illumina + " | zcat | sed '2~4y/./N/' | samtools import -0 - -O bam"},
	"gold.fa":      {"microbiomeutil-data", "cat $share/microbiomeutil-data/RESOURCES/rRNA16S.gold.fasta"},
	"aligned.fa":   {"microbiomeutil-data", "cat $share/microbiomeutil-data/RESOURCES/rRNA16S.gold.NAST_ALIGNED.fasta"},
	"prot.fa":      {"mmseqs2-examples", "zcat $share/doc/mmseqs2/example-data/DB.fasta.gz"},
	// These need blastdbcmd (Debian's ncbi-blast+) and bgzip (tabix) on PATH.
	"16S.fa":           {"ncbi-rrna-data", sixteenS},
	"16S-4.fa":         {"", "cat 16S.fa 16S.fa 16S.fa 16S.fa"},
	"16S.fa.gz":        {"ncbi-rrna-data", sixteenS + " | gzip"},
	"16S.fa.bgz":       {"ncbi-rrna-data", sixteenS + " | bgzip"},
	"16S-taxa.fa":      {"ncbi-rrna-data", sixteenS + " | " + inventLineages},
	"16S-taxa.tsv":     {"ncbi-rrna-data", lineageTable},
	"16S-shuffled.tsv": {"ncbi-rrna-data", lineageTable + " | shuf --random-source=<(yes)"},
	"16S-wide.tsv":     {"ncbi-rrna-data", lineageTable + " | " + widen},

	"v4.tsv":        {"", fmt.Sprintf(`printf 'V4\t%s\t%s\n'`, v4.forward, v4.reverse)},
	"alu.tsv":       {"", fmt.Sprintf(`printf 'Alu\t%s\t%s\n'`, alu.forward, alu.reverse)},
	"16S-panel.tsv": {"", `printf '%s\t%s\t%s\n' ` + sixteenSPanel},
	"pool.fq.gz":    {"", "gzip -c pool.fq"},
	"tiny.fa":       {"", `printf '>tiny\nGATTACAGATTACAGATTACAGATTACA\n'`},
}

const (
	ecoli    = "$share/doc/ragout/examples/E.Coli/references/MG1655-K12.fasta.gz"
	sixteenS = "blastdbcmd -entry all -db $share/ncbi/data/Combined16SrRNA"
	// Both mates of 100,000 Illumina pairs, four times over.
	illumina = "for i in 1 2 3 4; do cat $share/doc/seqprep/examples/data/multiplex_bad_contam_[12].fq.gz; done"
)

// inventLineages gives each record a new name and one of 40,000 lineages. Four
// records in five share the first 1,000, since a database has few common taxa.
const inventLineages = `awk '/^>/ { i++; n = (i % 5 ? i % 1000 : i / 5 % 40000) * 7919 % 40000
	printf ">r%d k__Bacteria; p__Phylum%d; c__Class%d; o__Order%d; f__Family%d; g__Genus%d; s__species%d\n", i, n%40, n%200, n%1000, n%2000, n%8000, n; next } 1'`

const lineageTable = sixteenS + " | " + inventLineages + ` | sed -n 's/^>\([^ ]*\) /\1\t/p'`

// widen makes the lineages the 20th of 50 columns, as in a database's full metadata.
const widen = `awk -F '\t' 'function others(n, s) { for (; n; n--) s = s "\t" substr("0.9812345678901234", 1, 1 + (NR * 7 + n * n) % 17); return s }
	NR == 1 { printf "id"; for (c = 2; c <= 50; c++) printf "\t%s", (c == 20 ? "taxonomy" : "column" c); print "" }
	{ print $1 others(18) "\t" $2 others(30) }'`

// sixteenSPanel is the names and primers of six common amplicons.
const sixteenSPanel = "V1-V2 AGAGTTTGATCMTGGCTCAG TGCTGCCTCCCGTAGGAGT V3-V4 CCTACGGGNGGCWGCAG GACTACHVGGGTATCTAATCC " +
	"V4 GTGYCAGCMGCCGCGGTAA GGACTACNVGGGTWTCTAAT V4-2011 GTGCCAGCMGCCGCGGTAA GGACTACHVGGGTWTCTAAT " +
	"V4-V5 GTGYCAGCMGCCGCGGTAA CCGYCAATTYMTTTRAGTTT V1-V9 AGAGTTTGATCMTGGCTCAG TACGGYTACCTTGTTACGACTT"

// provide makes the data files that the commands name, unless they are there.
func (l *lab) provide(commands ...string) error {
	for word := range strings.FieldsSeq(strings.ReplaceAll(strings.Join(commands, " "), "file:", "")) {
		if r, ok := recipes[word]; ok {
			if err := l.provide(r.command); err != nil { // it may read other data files
				return err
			}
			if err := l.produce(word, func(draft string) error { return l.follow(r, draft) }); err != nil {
				return err
			}
		}
		if c, ok := cuttings[word]; ok {
			if err := l.cut(word, c); err != nil {
				return err
			}
		}
		if write, ok := generators[word]; ok {
			if err := l.generate(word, write); err != nil {
				return err
			}
		}
	}
	return nil
}

// produce has a file written under another name, so that one that is there is whole.
func (l *lab) produce(name string, write func(draft string) error) error {
	path := filepath.Join(l.dir, name)
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	log.Print("making ", name)
	if err := write("draft"); err != nil {
		return fmt.Errorf("making %s: %w", name, err)
	}
	return os.Rename(filepath.Join(l.dir, "draft"), path)
}

func (l *lab) follow(r recipe, output string) error {
	for name := range strings.FieldsSeq(r.packages) {
		unpack := fmt.Sprintf("apt-get download %[1]s; dpkg -x %[1]s_*.deb debian; rm %[1]s_*.deb", name)
		if err := l.produce(name+".log", func(log string) error { _, err := l.shell(unpack, log); return err }); err != nil {
			return err
		}
	}
	_, err := l.shell("share=debian/usr/share; "+r.command, output)
	return err
}

func (l *lab) generate(name string, write func(*bufio.Writer)) error {
	return l.produce(name, func(draft string) error {
		f, err := os.Create(filepath.Join(l.dir, draft))
		if err != nil {
			return err
		}
		w := bufio.NewWriter(f)
		write(w)
		return errors.Join(w.Flush(), f.Close())
	})
}
