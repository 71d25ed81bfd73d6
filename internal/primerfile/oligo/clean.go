// Package oligo reads sequences as they are written in papers and order sheets,
// and tells them from the other words of a table.
//
// No word may become bases. A word that stands apart and is mostly not plain bases, as in
// KSM-GATTACAGGT, may be an unknown dye, and is refused; triplets (GTG-YCA-GCM) are bases.
// A small r, m or d is a mark beside other marks, and a code beside other small codes. A ^
// or | marks a cut only in a palindrome, among Ns, or as one bar within two bases of an end.
// Elsewhere it may belong to a regular expression.
package oligo

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/pattern"
)

// Clean returns the pattern that text stands for. It does not check the result, which
// package pattern does. Cleaning the result again changes nothing.
//
// In DNA it removes 5' and 3' marks, labels, modifications, cut marks, spaces, * and +, and
// writes what is left as upper-case IUPAC codes, unless that has repeats, negations or
// anchors. It refuses a word that would pass for bases, such as BamHI. Protein and text
// are left as written. So is any protein pattern under Auto, until the run knows its alphabet,
// except that a choice such as (A/T) becomes a class, which both alphabets have.
func Clean(text string, a alphabet.Alphabet) (string, error) {
	if a == alphabet.Protein || a == alphabet.Text || isClean(text) && !endsAsLabel(text) {
		return text, nil
	}
	if a == alphabet.Auto && isCapitals(text) && !IsEnzyme(text) { // a peptide, which needs no search for marks
		return text, nil
	}
	seq, err := cleanDNA(text)
	if a == alphabet.DNA || IsEnzyme(text) {
		return seq, err
	}
	// Stars between bases are phosphorothioate bonds; a last one may be a protein's stop.
	hasBonds := strings.Contains(strings.TrimRight(text, "* "), "*") && gradeLetters(text) >= Likely
	isUnclear := errors.Is(err, errSmallLetter) && GradeOf(strings.Map(without(sugars), text), alphabet.DNA) >= Likely
	if _, notProtein := pattern.Read(text, alphabet.Protein); hasBonds || isUnclear || notProtein != nil && GradeOf(text, alphabet.DNA) >= Likely {
		return seq, err
	}
	return choicesAsClasses(text), nil
}

func isCapitals(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r < 'A' || r > 'Z' })
}

func cleanDNA(text string) (string, error) {
	if isEnzymeInDNA(text) {
		return "", errors.New("it is an enzyme's name; give the site that the enzyme cuts, such as GAATTC for EcoRI")
	}
	typed := strings.Map(plainPunctuation, text)
	bare, err := undecorate(typed)
	if err != nil {
		return "", err
	}
	if gradeLetters(bare) == Evident && (strings.HasPrefix(bare, "^") || strings.HasSuffix(bare, "$") || strings.Contains(bare, "...")) {
		return "", errors.New("^, $ and ... are cutadapt's marks for anchored and linked adapters; " +
			"write each primer alone, from 5' to 3' as it is ordered")
	}
	if err := checkEnds(bare); err != nil {
		return "", err
	}
	if bare == typed && strings.ContainsAny(bare, "*+") && (repeatMark().MatchString(bare) || gradeLetters(bare) < Evident && strings.Contains(bare, "+")) {
		return text, nil // a regular expression, which the parser refuses
	}
	return canonical(strings.Map(without(" *+"), bare)), nil
}

// repeatMark matches a + or * that can mark no locked base or bond.
var repeatMark = lex.Pattern(`[\])N][+*]$|\][+*]|\+$`)

// CleanAll returns DNA oligos without their marks, for a search. It changes neither the names,
// nor a pattern that has no marks, nor the caller's slice. Outside primers, a + or * is a
// mark only beside others, since it may as well be a regular expression's.
func CleanAll(oligos []model.Oligo, arePrimers bool) ([]model.Oligo, error) {
	cleaned, isCopy := oligos, false
	for i, o := range oligos {
		seq, err := Clean(o.Seq, alphabet.DNA)
		if err != nil && o.Name != o.Seq {
			return nil, fmt.Errorf("%s: pattern %s: %w", o.Name, lex.Quote(o.Seq), err)
		} else if err != nil {
			return nil, fmt.Errorf("pattern %s: %w", lex.Quote(o.Seq), err)
		}
		noMarks := " "
		if !arePrimers {
			noMarks = " *+"
		}
		// An empty pattern would match everywhere.
		if seq == o.Seq || seq == "" || seq == canonical(strings.Map(without(noMarks), o.Seq)) {
			continue
		}
		if !isCopy {
			cleaned, isCopy = slices.Clone(oligos), true
		}
		cleaned[i].Seq, cleaned[i].Modified = seq, o.Modified || IsModified(o.Seq)
	}
	return cleaned, nil
}

// endsAsLabel reports whether text ends in one of the labels that are IUPAC codes alone.
func endsAsLabel(text string) bool {
	return strings.HasSuffix(text, "MGB") || strings.HasSuffix(text, "TAMRA")
}

// TurnRound returns, from 5' to 3', the bases of a cell that is written from 3' to 5'.
// A cell that says itself that it starts at 5' is returned as it is.
func TurnRound(cell string) (string, error) {
	text := strings.Map(plainPunctuation, cell)
	if strings.HasPrefix(text, "5") || strings.HasPrefix(text, "/5") {
		return cell, nil
	}
	seq, err := cleanDNA(strings.TrimRight(strings.TrimLeft(text, "3' -"), "5' -"))
	if err == nil && !IsBases(seq) {
		err = errors.New("its heading says 3' to 5', and only plain bases can be turned round; write it from 5' to 3'")
	}
	bases := []byte(seq)
	slices.Reverse(bases)
	return string(bases), err
}

// isClean reports whether text is only IUPAC codes as they are printed, as most primers are.
func isClean(text string) bool {
	for _, b := range []byte(text) {
		if canonical, ok := alphabet.DNA.Canonical(b); !ok || canonical != b {
			return false
		}
	}
	return true
}

// plainPunctuation undoes a word processor's quotes, dashes and spaces.
func plainPunctuation(r rune) rune {
	switch {
	case strings.ContainsRune("\"`´‘’‛“”′″‵ʹʼˈ΄＇", r):
		return '\''
	case r == '−' || unicode.Is(unicode.Pd, r):
		return '-'
	case unicode.IsSpace(r):
		return ' '
	case unicode.Is(unicode.Cf, r):
		return -1
	}
	return r
}

func without(chars string) func(rune) rune {
	return func(r rune) rune {
		if strings.ContainsRune(chars, r) {
			return -1
		}
		return r
	}
}

var (
	fivePrime  = lex.Pattern(`^[' ]*(?:5 ?(?:'+[ .…-]*|-+ *))?`)
	threePrime = lex.Pattern(`(?:[ .…-]*3 ?'+|-+ *3)?[' ]*$`)
	choice     = lex.Pattern(`[\[(] ?[A-Za-z](?: ?/ ?[A-Za-z])+ ?[\])]`)
)

// undecorate removes the marks that only DNA has, and changes nothing else. With
// an error it returns as much as it made out.
func undecorate(s string) (string, error) {
	if strings.HasPrefix(s, "3'") {
		return s, errors.New("it is written from 3' to 5'; write it from 5' to 3'")
	}
	if strings.Trim(s, "ACGTacgtNRYSWKnyswk ") == "" {
		return s, nil
	}
	if strings.HasPrefix(s, "(5'") { // as in a paper's methods
		s = strings.TrimSuffix(strings.TrimRight(s[1:], ",.;"), ")")
	}
	s = threePrime().ReplaceAllString(fivePrime().ReplaceAllString(s, ""), "")
	s, _ = plainSite(choicesAsClasses(s))
	bare, err := replaceModifications(s)
	bare = removeLabels(bare)
	bare, unclear := removeSugars(bare, bare != s)
	return bare, cmp.Or(err, unclear)
}

// choicesAsClasses writes each (A/T) or [A/T] as [AT].
func choicesAsClasses(s string) string {
	if !strings.Contains(s, "/") {
		return s
	}
	return choice().ReplaceAllStringFunc(s, func(choice string) string {
		return "[" + strings.Map(without("[(/ )]"), choice) + "]"
	})
}

// canonical writes a DNA pattern of letters and classes with one IUPAC code for
// each position. Any other is returned as it is.
func canonical(s string) string {
	const letters = "-ACMGRSVTWYHKDBN" // by their codes
	out := make([]byte, 0, len(s))
	var class alphabet.Code
	inClass := false
	for _, b := range []byte(s) {
		if b == 'I' || b == 'i' {
			b = 'N'
		}
		switch code := alphabet.DNA.Code(b); {
		case b == '-' && !inClass:
		case b == '[' && !inClass:
			inClass, class = true, 0
		case b == ']' && inClass && class != 0:
			inClass, out = false, append(out, letters[class])
		case code == 0:
			return s
		case inClass:
			class |= code
		default:
			out = append(out, letters[code])
		}
	}
	if inClass {
		return s
	}
	return string(out)
}
