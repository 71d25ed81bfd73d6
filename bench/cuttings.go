package main

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
)

// A cutting is a list of distinct patterns that are cut at random from a FASTA file,
// the same every time.
type cutting struct {
	from              string
	n                 int
	shortest, longest int
	letters           string // a piece with any other letter is passed over
	mirrored          bool   // each piece is written as its reverse complement
}

const bases, aminoAcids = "ACGT", "ACDEFGHIKLMNPQRSTVWY"

var cuttings = map[string]cutting{
	"prefixes-1M.txt":   {"ecoli.fa", 999_999, 12, 20, bases, false},
	"prefixes-100k.txt": {"ecoli.fa", 100_000, 12, 20, bases, false},
	"suffixes-10k.txt":  {"chrX.fa", 10_000, 12, 20, bases, false},
	"mirrored-10k.txt":  {"chrX.fa", 10_000, 12, 20, bases, true},
	"peptides-100k.txt": {"prot.fa", 100_000, 8, 20, aminoAcids, false},
	"peptides-10k.txt":  {"prot.fa", 10_000, 8, 20, aminoAcids, false},
}

// cut makes the data file of a cutting, unless it is there.
func (l *lab) cut(name string, c cutting) error {
	if _, err := os.Stat(filepath.Join(l.dir, name)); err == nil {
		return nil
	}
	defer forgetOwnPeak()
	if err := l.provide(c.from); err != nil {
		return err
	}
	fasta, err := os.ReadFile(filepath.Join(l.dir, c.from))
	if err != nil {
		return err
	}
	return l.generate(name, func(w *bufio.Writer) { c.write(w, string(fasta)) })
}

// forgetOwnPeak resets this program's peak memory on Linux, where that of each command that it starts counts it.
func forgetOwnPeak() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // other systems have no such file
}

func (c cutting) write(w *bufio.Writer, fasta string) {
	var joined strings.Builder
	for line := range strings.Lines(fasta) {
		if line[0] == '>' {
			line = ">" // so that no piece spans two records
		}
		joined.WriteString(strings.ToUpper(strings.TrimSpace(line)))
	}
	text, rng, seen := joined.String(), rand.New(rand.NewPCG(9, 9)), map[string]bool{}
	for len(seen) < c.n {
		piece := text[rng.IntN(len(text)-c.longest):][:c.shortest+rng.IntN(c.longest-c.shortest+1)]
		if seen[piece] || strings.Trim(piece, c.letters) != "" {
			continue
		}
		seen[piece] = true
		if c.mirrored {
			piece = otherStrand(piece)
		}
		fmt.Fprintln(w, piece)
	}
}
