// Package heading tells what a column holds from its heading, or from the user's list of [Columns].
package heading

import (
	"cmp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/primerfile/naming"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// MostColumns is how many columns may have a meaning.
const MostColumns = 256

// A Subject is what a heading says that its column holds.
type Subject uint8

// The subjects.
const (
	Other    Subject = iota
	Sequence         // "Sequence (5'-3')"
	Either           // "Primer": sequences or their names, as the cells will show
	Name             // "Oligo name"
	ID               // "ID", which is often a mere number
	Target           // "Gene"
	Assay
	Pool
	Direction
)

// A Meaning is one cell of a header.
type Meaning struct {
	Subject Subject
	Role    model.Role // as in "Forward primer" and "Probe name"
}

// MayHoldSequences reports whether the heading can be that of a column of oligos.
func (h Meaning) MayHoldSequences() bool { return h.Subject == Sequence || h.Subject == Either }

// terms are the words for each subject. In a heading that has several subjects, the first here wins.
var terms = []struct {
	subject Subject
	words   string
}{
	{Pool, "pool"},
	{Direction, "role direction orientation strand type"},
	{Assay, "assay amplicon pair set amlicon"}, // the last is varVAMP's spelling
	{Target, "gene target locus marker region"},
	{Name, "name names label enzyme enzymes nuclease"},
	{ID, "id code"},
	{Sequence, "sequence sequences seq pattern patterns regex consensus recognition specificity"},
	{Either, "primer primers oligo oligos oligonucleotide oligonucleotides motif motifs peptide peptides epitope iupac barcode barcodes site sites pam"},
}

// Parse knows a heading only if it knows every word of it, so that
// "Sequence notes" and "Forward Tm" are not taken for sequences.
func Parse(cell string) (h Meaning) {
	words := Words(cell)
	if isChoiceOfRoles(words) {
		return Meaning{Subject: Direction}
	}
	var has [Direction + 1]bool
	for _, term := range terms {
		n := len(words)
		words = slices.DeleteFunc(words, func(word string) bool { return lex.IsOneOf(word, term.words) })
		if has[term.subject] = len(words) < n; has[term.subject] {
			h.Subject = cmp.Or(h.Subject, term.subject)
		}
	}
	numbered := false
	for _, word := range words {
		switch role := naming.RoleOf(word); {
		case role != model.UnknownRole && h.Role == model.UnknownRole:
			h = Meaning{cmp.Or(h.Subject, Either), role}
		case lex.IsOneOf(word, "5 3 53 to prime dna string restriction binding"), (has[Pool] || has[Assay]) && lex.IsOneOf(word, "number no num nr"):
		case lex.IsNumber(word):
			numbered = true
		default:
			return Meaning{}
		}
	}
	if numbered && h.Role == model.UnknownRole { // "seq1" is a name
		return Meaning{}
	}
	if has[Sequence] && (has[Assay] || has[Target]) {
		h.Subject = Other // the amplicon's or the gene's, not an oligo's
	}
	return h
}

// isChoiceOfRoles reports whether a heading is like "Left_or_right" or "F/R".
func isChoiceOfRoles(words []string) bool {
	return (len(words) == 2 || len(words) == 3 && words[1] == "or") && naming.RoleOf(words[0]) == model.Forward && naming.RoleOf(words[len(words)-1]) == model.Reverse
}

var wordSyntax = lex.Pattern(`\p{Nd}+|\p{Lu}*[\p{Ll}\p{Lo}]+|\p{Lu}+`)

// Words splits "FwdPrimer_2" into fwd, primer and 2. It also parts a side from its tag, as in "FWINDEX".
func Words(cell string) []string {
	const longestHeading = 60
	if len(cell) > longestHeading {
		return nil
	}
	var words []string
	for _, word := range wordSyntax().FindAllString(cell, -1) {
		word = strings.ToLower(word)
		for _, noun := range [...]string{"tag", "index", "barcode"} {
			if side, found := strings.CutSuffix(word, noun); found && len(side) > 1 && naming.RoleOf(side) != model.UnknownRole {
				words, word = append(words, side), noun
			}
		}
		words = append(words, word)
	}
	return words
}

// ParseAll parses the cells of a header, up to [MostColumns] of them.
func ParseAll(cells []string) []Meaning {
	headings := make([]Meaning, min(len(cells), MostColumns))
	for i := range headings {
		headings[i] = Parse(cells[i])
	}
	return headings
}

// Key returns a heading's letters and digits, in lower case.
func Key(cell string) string { return strings.Join(Words(cell), "") }

// These functions read a heading that [Parse] does not know. They are
// asked only about columns whose cells are sequences.

// LooseRole returns the role that some word of a heading names, as in pcr_primer_forward.
func LooseRole(cell string) model.Role {
	var has [model.Probe + 1]bool
	words := Words(cell)
	for i, word := range words {
		for _, noun := range []string{"sequence", "seq", "primer", "oligo"} {
			word = strings.TrimPrefix(strings.TrimSuffix(word, noun), noun)
		}
		switch {
		case word == "for" && i > 0 && i < len(words)-1: // "Primer for qPCR"
		case word == "p" && len(words) > 1: // "fwd_p" and "P5"
		case word == "upstream":
			has[model.Forward] = true
		case word == "downstream", word == "sense" && i > 0 && words[i-1] == "anti":
			has[model.Reverse] = true
		case lex.IsOneOf(word, "taq internal hyb hybridization hydrolysis beacon"):
			has[model.Probe] = true
		default:
			has[naming.RoleOf(word)] = true
		}
	}
	switch {
	case has[model.Probe]:
		return model.Probe
	case has[model.Forward] == has[model.Reverse]:
		return model.UnknownRole
	case has[model.Forward]:
		return model.Forward
	}
	return model.Reverse
}

// HasWord reports whether a heading has any in a list of words with spaces between.
func HasWord(cell, words string) bool {
	return slices.ContainsFunc(Words(cell), func(word string) bool { return lex.IsOneOf(word, words) })
}

// NamesTags reports whether a heading names the barcodes that tell samples apart.
func NamesTags(cell string) bool {
	return HasWord(cell, "barcode barcodes barcodesequence tag tags index indexes mid umi")
}

// NamesComplement reports whether a heading names reverse complements.
func NamesComplement(cell string) bool {
	return HasWord(cell, "rc revcom revcomp comp compl complement complemented partner")
}

// NamesOtherSequence reports whether a heading names something other than an oligo as it anneals.
func NamesOtherSequence(cell string) bool {
	const whole = "amplicon product insert template genomic target reference standard gblock" // unless it is that thing's primer
	return NamesTags(cell) || NamesComplement(cell) ||
		HasWord(cell, "adapter adaptor tail tailed overhang full flank flanking context pam arm homology linker pad spacer repeat guide") ||
		HasWord(cell, whole) && !HasWord(cell, "primer oligo probe")
}

// SaysThreeToFive reports whether a heading gives its sequences' direction as 3' to 5'.
// Other numbers do not count, as in "35S promoter" and "Primer 3 (5'-3')".
func SaysThreeToFive(cell string) bool {
	m := lastDirection().FindStringSubmatch(" " + strings.Join(Words(cell), " ") + " ")
	return m != nil && m[1] == ""
}

// lastDirection finds the last direction among a heading's words. Its group is a direction from 5' to 3'.
var lastDirection = lex.Pattern(`.* (?:(5 (?:to |prime |end )*3 )|3 (?:to |prime |end )*5 |seq(?:uence)? 35 $)`)
