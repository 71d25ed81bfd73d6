package panel

import (
	"slices"
	"strings"
	"unicode"

	"github.com/seqaffix/seqaffix/internal/oligo"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// A subject is what a heading says that its column holds.
type subject uint8

const (
	other    subject = iota
	sequence         // "Sequence (5'-3')"
	either           // "Primer": sequences or their names, as the cells will show
	name             // "Oligo name"
	id               // "ID", which is often a mere number
	target           // "Gene"
	assay
	pool
	direction
)

// A heading is one cell of a header.
type heading struct {
	subject subject
	role    Role // as in "Forward primer" and "Probe name"
}

func (h heading) mayHoldSequences() bool { return h.subject == sequence || h.subject == either }

func subjectOf(word string) subject {
	switch word {
	case "sequence", "sequences", "seq", "pattern", "patterns", "regex", "consensus":
		return sequence
	case "primer", "primers", "oligo", "oligos", "oligonucleotide", "oligonucleotides", "motif", "motifs",
		"peptide", "peptides", "barcode", "barcodes":
		return either
	case "name", "names", "label":
		return name
	case "id":
		return id
	case "gene", "target", "locus", "marker", "region":
		return target
	case "assay", "amplicon", "pair", "set":
		return assay
	case "pool":
		return pool
	case "role", "direction", "orientation", "strand", "type":
		return direction
	}
	return other
}

// parseHeading knows a heading only if it knows every word of it, so that
// "Sequence notes" and "Forward Tm" are not taken for sequences.
func parseHeading(cell string) heading {
	var h heading
	var subjects []subject
	numbered := false
	for _, word := range headingWords(cell) {
		switch s, role := subjectOf(word), roleOf(word); {
		case s != other:
			subjects = append(subjects, s)
		case role != Unknown && h.role == Unknown:
			h.role = role
		case word == "5" || word == "3" || word == "53" || word == "to" || word == "prime" || word == "dna":
		case isNumber(word):
			numbered = true
		default:
			return heading{}
		}
	}
	if h.subject = subjectOfAll(subjects); len(subjects) == 0 && h.role != Unknown {
		h.subject = either
	}
	if numbered && h.role == Unknown { // "seq1" is a name
		return heading{}
	}
	return h
}

// subjectOfAll returns the subject of a heading with several words.
func subjectOfAll(subjects []subject) subject {
	if slices.Contains(subjects, sequence) && (slices.Contains(subjects, assay) || slices.Contains(subjects, target)) {
		return other // the amplicon's or the gene's, not an oligo's
	}
	for _, s := range []subject{pool, direction, assay, target, name, id, sequence, either} {
		if slices.Contains(subjects, s) {
			return s
		}
	}
	return other
}

// headingWords splits "FwdPrimer_2" into fwd, primer and 2.
func headingWords(cell string) []string {
	const longestHeading = 60
	if len(cell) > longestHeading {
		return nil
	}
	var spaced []rune
	last := ' '
	for _, r := range cell {
		if unicode.IsLower(last) && unicode.IsUpper(r) || unicode.IsDigit(last) != unicode.IsDigit(r) {
			spaced = append(spaced, ' ')
		}
		spaced, last = append(spaced, unicode.ToLower(r)), r
	}
	return strings.FieldsFunc(string(spaced), func(r rune) bool {
		return !unicode.In(r, unicode.Ll, unicode.Lo, unicode.Nd)
	})
}

func parseHeadings(cells []string) []heading {
	headings := make([]heading, min(len(cells), mostColumns))
	for i := range headings {
		headings[i] = parseHeading(cells[i])
	}
	return headings
}

// mayBeHeader reports whether a row names a column of sequences, and is no row
// of data that happens to have such a name.
func (f *file) mayBeHeader(r row) bool {
	if r.hasSequence() {
		return false
	}
	known, sequences := 0, 0
	for _, h := range parseHeadings(r.Cells) {
		if h.subject != other {
			known++
		}
		if h.mayHoldSequences() {
			sequences++
		}
	}
	if len(r.Cells) == 1 {
		// Any word is a pattern in text, and a short one, such as SEQ, may be a peptide.
		return sequences == 1 && f.Alphabet != alphabet.Text && (len(r.Cells[0]) > 4 || r.grades[0] == oligo.No)
	}
	// Without a word of some length, this could be a motif named F1 that is R.
	return sequences > 0 && known > 1 && (len(r.String()) > len("F1 R1") || f.Alphabet == alphabet.DNA)
}

// headerLayout returns the layout that header gives to the rows below it, unless
// it is no header after all.
func (f *file) headerLayout(header row, below []row) (layout, bool) {
	below = withoutComments(below[:min(len(below), sampleRows)])
	if i := slices.IndexFunc(below, f.mayBeHeader); i >= 0 {
		below = below[:i]
	}
	if len(below) == 0 && (header.comment || header.Spaced) {
		return layout{}, false
	}
	if !header.Spaced && !header.comment && len(header.Cells) > 1 {
		return layoutOf(parseHeadings(header.Cells), below), true
	}
	// A comment, a lone cell or a line of words may as well be a title, and a
	// heading of two words shifts the rest. The first row has to bear it out.
	words := header.Cells
	if header.comment && header.Spaced && len(words[0]) == 1 {
		words = words[1:]
	}
	for _, cells := range [][]string{words, joinHeadings(words)} {
		if l := layoutOf(parseHeadings(cells), below); len(below) > 0 && l.fits(below[0], len(cells)) {
			l.bare = len(cells) == 1
			return l, true
		}
	}
	return layout{}, false
}

// joinHeadings puts "Forward primer" and "Primer name" back together.
func joinHeadings(words []string) []string {
	var cells []string
	var last heading
	for _, word := range words {
		h := parseHeading(word)
		if last.subject == either && h.role == Unknown && h.subject >= sequence && h.subject <= id {
			cells[len(cells)-1] += " " + word
		} else {
			cells = append(cells, word)
		}
		last = parseHeading(cells[len(cells)-1])
	}
	return cells
}

// layoutOf settles, with the help of some rows, which column is which.
func layoutOf(headings []heading, rows []row) layout {
	l := layout{oligos: oligoColumns(headings, rows)}
	find := func(subjects ...subject) int {
		for _, s := range subjects {
			for i, h := range headings {
				if h == (heading{subject: s}) && !l.isSequence(i) {
					return i
				}
			}
		}
		return none
	}
	l.pool, l.role, l.assay = find(pool), find(direction), find(assay)
	if l.name = find(name, either, id, assay, target); l.isPairs() {
		l.name = find(name, assay, either, id, target)
	}
	if l.name == none {
		l.name = l.guessName(rows)
	}
	return l
}

// oligoColumns returns the columns of a pair, or else the one column of sequences.
func oligoColumns(headings []heading, rows []row) []oligoColumn {
	// rank orders the columns that may hold sequences: by their cells, then by their heading.
	rank := func(i int) int {
		n := 1
		if headings[i].subject == sequence {
			n = 2
		}
		if slices.ContainsFunc(rows, func(r row) bool { return r.grade(i) == oligo.Evident }) {
			n += 2
		}
		return n
	}
	const evident = 3
	var ranks [Probe + 1]int
	var byRole [Probe + 1][]oligoColumn
	for i, h := range headings {
		if !h.mayHoldSequences() {
			continue
		}
		// In "Forward primer, Sequence" the role is that of the names on the left.
		if i > 0 && h == (heading{subject: sequence}) && headings[i-1].subject != sequence && rank(i-1) < evident {
			h.role = headings[i-1].role
		}
		column := oligoColumn{seq: i, role: h.role, name: none}
		if i > 0 && h.role != Unknown && headings[i-1].role == h.role && rank(i-1) < evident {
			column.name = i - 1
		}
		switch n := rank(i); {
		case n >= evident && ranks[h.role] >= evident && h.role != Unknown:
			byRole[h.role] = append(byRole[h.role], column)
		case n > ranks[h.role] || n == ranks[h.role] && n < evident:
			byRole[h.role], ranks[h.role] = []oligoColumn{column}, n
		}
	}
	withRoles := slices.Concat(byRole[Forward:]...)
	if primers := max(ranks[Forward], ranks[Reverse]); primers >= evident || primers >= ranks[Unknown] && len(withRoles) > 0 {
		return withRoles
	}
	return byRole[Unknown]
}
