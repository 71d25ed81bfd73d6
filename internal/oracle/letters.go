package oracle

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

const (
	bases      = "ACGT"
	aminoAcids = "ACDEFGHIKLMNOPQRSTUVWY"
)

var (
	dnaCodes = map[byte]string{
		'R': "AG", 'Y': "CT", 'S': "CG", 'W': "AT", 'K': "GT", 'M': "AC",
		'B': "CGT", 'D': "AGT", 'H': "ACT", 'V': "ACG", 'N': bases, 'X': bases, 'I': bases, 'U': "T",
	}
	proteinCodes = map[byte]string{'X': aminoAcids, 'B': "DN", 'Z': "EQ", 'J': "IL"}
)

// Residues returns all that a letter, in upper case unless it is text, may stand for.
func Residues(a alphabet.Alphabet, letter byte) string {
	switch {
	case a == alphabet.DNA && dnaCodes[letter] != "":
		return dnaCodes[letter]
	case a == alphabet.Protein && proteinCodes[letter] != "":
		return proteinCodes[letter]
	}
	return string([]byte{letter})
}

// ReverseComplement returns the other strand of DNA in upper case.
func ReverseComplement(dna string) string {
	const from, to = "ACGTRYSWKMBDHVN", "TGCAYRSWMKVHDBN"
	other := []byte(reverse(dna))
	for i, letter := range other {
		other[i] = to[strings.IndexByte(from, letter)]
	}
	return string(other)
}

func reverse(s string) string {
	b := []byte(s)
	slices.Reverse(b)
	return string(b)
}

// Canonical returns a record's letters as they are matched and printed.
func Canonical(a alphabet.Alphabet, written string, fastq bool) string {
	if a == alphabet.Text {
		return written
	}
	if fastq {
		written = strings.ReplaceAll(written, ".", "N")
	}
	letters := gaps.Replace(strings.ToUpper(written))
	if a == alphabet.DNA {
		return synonyms.Replace(letters)
	}
	return letters
}

var (
	gaps     = strings.NewReplacer("-", "", ".", "")
	synonyms = strings.NewReplacer("U", "T", "X", "N")
)

// detect tells DNA from protein by the first letters of a run.
func detect(files []File) alphabet.Alphabet {
	var seen, dna int
	for _, f := range files {
		for _, r := range f.Records {
			for _, letter := range Canonical(alphabet.Protein, r.Seq, f.FASTQ) {
				if seen == 65536 {
					break
				}
				seen++
				if strings.ContainsRune("ACGTURYSWKMBDHVNX", letter) {
					dna++
				}
			}
		}
	}
	if dna*10 >= seen*9 {
		return alphabet.DNA
	}
	return alphabet.Protein
}
