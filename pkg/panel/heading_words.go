package panel

import (
	"slices"
	"strings"
)

// These functions read a heading that parseHeading does not know. They are
// asked only about columns whose cells are sequences.

// looseRole returns the role that some word of a heading names, as in pcr_primer_forward.
func looseRole(cell string) Role {
	var has [Probe + 1]bool
	words := headingWords(cell)
	for i, word := range words {
		for _, noun := range []string{"sequence", "seq", "primer", "oligo"} {
			word = strings.TrimPrefix(strings.TrimSuffix(word, noun), noun)
		}
		switch {
		case word == "for" && i > 0 && i < len(words)-1: // "Primer for qPCR"
		case word == "p" && len(words) > 1: // "fwd_p" and "P5"
		case word == "upstream":
			has[Forward] = true
		case word == "downstream", word == "sense" && i > 0 && words[i-1] == "anti":
			has[Reverse] = true
		case isOneOf(word, "taqman internal hyb hybridization"):
			has[Probe] = true
		default:
			has[roleOf(word)] = true
		}
	}
	switch {
	case has[Probe]:
		return Probe
	case has[Forward] == has[Reverse]:
		return Unknown
	case has[Forward]:
		return Forward
	}
	return Reverse
}

func hasWord(cell, words string) bool {
	return slices.ContainsFunc(headingWords(cell), func(word string) bool { return isOneOf(word, words) })
}

// isTagHeading reports whether a heading names the barcodes that tell samples apart.
func isTagHeading(cell string) bool {
	return hasWord(cell, "barcode barcodes barcodesequence tag tags index indexes mid umi")
}

func isComplementHeading(cell string) bool {
	return hasWord(cell, "rc revcom revcomp comp compl complement complemented")
}

// namesOtherSequence reports whether a heading names something other than an oligo as it anneals.
func namesOtherSequence(cell string) bool {
	const whole = "amplicon product insert template genomic" // unless it is that thing's primer
	return isTagHeading(cell) || isComplementHeading(cell) ||
		hasWord(cell, "adapter adaptor tail tailed overhang full flank flanking context pam arm homology linker pad spacer repeat") ||
		hasWord(cell, whole) && !hasWord(cell, "primer oligo probe")
}

// saysThreeToFive reports whether a heading gives its sequences' direction as 3' to 5'.
// Other numbers do not count, as in "35S promoter" and "Primer 3 (5'-3')".
func saysThreeToFive(cell string) bool {
	words := slices.DeleteFunc(headingWords(cell), func(word string) bool { return isOneOf(word, "to prime end") })
	for i := len(words) - 1; i > 0; i-- {
		switch words[i-1] + " " + words[i] {
		case "3 5":
			return true
		case "5 3":
			return false
		case "seq 35", "sequence 35":
			return i == len(words)-1
		}
	}
	return false
}
