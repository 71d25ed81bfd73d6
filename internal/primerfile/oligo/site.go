package oligo

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// Lists of restriction enzymes write a site with marks where it is cut, and count its Ns:
//
//	G^AATTC   G^AATT_C   G/AATTC   G|AATTC   G↓AATTC   GGTCTC(1/5)   (10/12)CGAN6TGC(12/10)

const (
	sureCuts = "^↓↑▼▲∧"
	// Other texts use these too: GAT|GTG may be a choice, and CAT_R a name.
	unsureCuts  = "_/|'%"
	longestSite = 80 // bytes, marks included
)

var (
	cutDistances = lex.Pattern(`^\([-?\d]+/[-?\d]+\) ?| ?\([-?\d]+/[-?\d]+\)$`)
	countedNs    = lex.Pattern(`\([Nn]\)(\d+)|\([Nn](\d+)\)|[Nn](\d+)`)
	subscripts   = strings.NewReplacer("₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9")
	// A name such as GCN4 or ACTN1R ends too soon after its number to be a site.
	endsAsName = lex.Pattern(`^[A-Za-z]{0,5}\d+[A-Za-z]?$`)
)

// plainSite returns a site without its cut marks, and with N5 written N(5). It returns
// text itself, and false, if that has neither or is no site.
func plainSite(text string) (string, bool) {
	if len(text) > longestSite || !strings.ContainsAny(text, sureCuts+unsureCuts+"123456789₁₂₃₄₅₆₇₈₉") || strings.ContainsFunc(text, isNeverInSite) || endsAsName().MatchString(text) {
		return text, false
	}
	marked := cutDistances().ReplaceAllString(subscripts.Replace(text), "")
	joined := strings.Map(without(sureCuts+unsureCuts+" "), marked)
	letters := countedNs().ReplaceAllString(joined, "N")
	if !IsBases(letters) || len(letters) < 3 && !strings.Contains(text, "(") {
		return text, false
	}
	// A leading ^ is also the anchor of regular expressions and of cutadapt.
	isSure := !strings.ContainsAny(marked, sureCuts+unsureCuts) || strings.ContainsAny(strings.TrimPrefix(marked, "^"), sureCuts)
	if !isSure && !looksCut(strings.ToUpper(marked), strings.ToUpper(letters)) {
		return text, false
	}
	return countedNs().ReplaceAllString(joined, "N($1$2$3)"), true
}

// isNeverInSite spares most names the search for a site's marks.
func isNeverInSite(r rune) bool {
	return r > '9' && r <= 'z' && !strings.ContainsRune("^_?", r) && !IsBases(string(r))
}

// looksCut reports whether a site with unsure marks is cut as enzymes cut: within a
// palindrome, among the Ns beside the site, or at one bar close to an end.
func looksCut(marked, letters string) bool {
	const closeToEnd = 2
	pieces := strings.FieldsFunc(marked, func(r rune) bool { return strings.ContainsRune(sureCuts+unsureCuts, r) })
	isNs := func(piece string) bool { return strings.Trim(piece, "N0123456789() ") == "" }
	left, right, hasBar := strings.Cut(marked, "|")
	return len(letters) > 3 && (string(alphabet.AppendReverseComplement(nil, []byte(letters))) == letters ||
		len(pieces) > 1 && slices.ContainsFunc(pieces, isNs) ||
		hasBar && len(pieces) == 2 && min(len(left), len(right)) <= closeToEnd)
}

// An enzyme's name is three letters for the species, perhaps a strain, and a Roman numeral.
var (
	enzymeName = lex.Pattern(`^(?:N[bt]\.|M\.|P?I-)?[A-Z][a-z]{2} ?[A-Za-z0-9]{0,6} ?(?:I|I?VI*|IX)(?:-HF\S*|-?v2)?$`)
	// In one case only a last I tells, which as inosine would do nothing there.
	enzymeInOneCase = lex.Pattern(`(?i)^[a-z]{3}[a-z0-9]{0,4}IV?$`)
)

// IsEnzyme reports whether text is written as a restriction enzyme's name is: BamHI, Sau3AI, Nt.BspQI.
// A motif of proteins, such as YxxI or CaaX, is not.
func IsEnzyme(text string) bool {
	const longestName = 20
	return len(text) <= longestName && strings.ContainsAny(text, "IVX") && enzymeName().MatchString(text) &&
		!strings.Contains(text, "xx") && longestRun(text, "ACGTacgt") < len("AatGC")
}

// isEnzymeInDNA is IsEnzyme for a text that is no protein, and so may also be BAMHI or smai.
func isEnzymeInDNA(text string) bool {
	if !strings.ContainsAny(text, "IiVX") {
		return false
	}
	return IsEnzyme(text) || enzymeInOneCase().MatchString(text) &&
		(strings.Trim(text[:3], "ACGTUNacgtun") != "" || strings.EqualFold(text[3:], "II"))
}

// IsInCapitals reports whether a cell is one word in capitals, as sequences mostly are.
// The wildcard of RRxS is small by custom.
func IsInCapitals(cell string) bool {
	fixed := strings.ReplaceAll(cell, "x", "")
	return fixed == strings.ToUpper(fixed) && fixed != strings.ToLower(fixed) && !strings.Contains(cell, " ")
}

// IsSite reports whether a cell was surely meant as DNA, however short or badly marked:
// its letters are IUPAC codes in one case, and at least half of them plain bases.
func IsSite(cell string) bool {
	const shortest = 4
	letters := strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z' {
			return r
		}
		return -1
	}, cell)
	upper := strings.ToUpper(letters)
	return len(letters) >= shortest && IsBases(letters) && (letters == upper || letters == strings.ToLower(letters)) &&
		2*len(strings.Map(without("ACGTUN"), upper)) <= len(letters)
}
