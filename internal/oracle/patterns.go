package oracle

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/alphabet"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A pattern is an oligo as it is sought.
type pattern struct {
	name           string
	allowed        []string // the residues of each position, sorted; with ranges, of the shortest filling
	spelling       string   // equal for oligos that are the same sequence, however they are written
	atStart, atEnd bool
	tail           int        // how many letters Anneal left out
	fillings       []pattern  // one for each choice of its ranges, if it has any
	expression     expression // in place of all but the name, under Regex

	// If it is a matrix: its second name, and the words that are its sites. Nothing is then allowed.
	factor string
	scores map[string]model.Score
}

// read returns the pattern of a well-formed oligo.
func read(q *model.Query, o model.Oligo) pattern {
	if o.Matrix != nil {
		return matrixPattern(q.Scoring, o)
	}
	a := q.Alphabet
	if q.Regex {
		return pattern{name: o.Name, expression: readExpression(a, o.Seq)}
	}
	if a == alphabet.Text {
		p := pattern{name: o.Name}
		for i := range len(o.Seq) {
			p.allowed = append(p.allowed, o.Seq[i:i+1])
		}
		return p
	}
	fillings := extend(a, pattern{}, o.Seq)
	for i, p := range fillings {
		if tail := len(p.allowed) - q.Anneal; q.Anneal > 0 && tail > 0 && o.Role != model.Probe {
			fillings[i].allowed, fillings[i].atStart, fillings[i].tail = p.allowed[tail:], false, tail
		}
		fillings[i].spelling = strings.Join(fillings[i].allowed, " ")
	}
	slices.SortFunc(fillings, func(p, q pattern) int {
		return cmp.Or(len(p.allowed)-len(q.allowed), cmp.Compare(p.spelling, q.spelling))
	})
	fillings = slices.CompactFunc(fillings, func(p, q pattern) bool { return p.spelling == q.spelling })
	p := fillings[0]
	p.name = o.Name
	if len(fillings) > 1 {
		p.fillings = fillings
		for _, filling := range fillings {
			p.spelling += "/" + filling.spelling
		}
	}
	return p
}

// extend returns every pattern that p, followed by text, may be.
func extend(a alphabet.Alphabet, p pattern, text string) []pattern {
	if text == "" {
		return []pattern{p}
	}
	token := text[:1]
	if i := strings.Index("[{(", token); i >= 0 {
		token = text[:strings.IndexByte(text, "]})"[i])+1]
	}
	rest := text[len(token):]
	switch token[0] {
	case '(':
		return repeat(a, p, strings.Trim(token, "()"), rest)
	case '<':
		p.atStart = true
	case '>':
		p.atEnd = true
	case '-', '.':
	default:
		p.allowed = append(slices.Clip(p.allowed), class(a, strings.ToUpper(token)))
	}
	return extend(a, p, rest)
}

// repeat is extend for a count such as "3" or "2,4" that follows p's last position.
func repeat(a alphabet.Alphabet, p pattern, count, rest string) []pattern {
	from, to, isRange := strings.Cut(count, ",")
	if !isRange {
		to = from
	}
	var patterns []pattern
	last := len(p.allowed) - 1
	for n := number(from); n <= number(to); n++ {
		q := p
		q.allowed = slices.Concat(p.allowed[:last], slices.Repeat(p.allowed[last:], n))
		patterns = append(patterns, extend(a, q, rest)...)
	}
	return patterns
}

func number(digits string) int {
	n, err := strconv.Atoi(digits)
	if err != nil {
		panic(err)
	}
	return n
}

// class returns the residues that a letter, [letters] or {letters} allows.
func class(a alphabet.Alphabet, token string) string {
	var named []byte
	for _, letter := range []byte(strings.Trim(token, "[]{}")) {
		named = append(named, Residues(a, letter)...)
	}
	if token[0] == '{' {
		return strings.Map(func(r rune) rune {
			if slices.Contains(named, byte(r)) {
				return -1
			}
			return r
		}, Residues(a, 'X'))
	}
	return sorted(string(named))
}

func sorted(residues string) string {
	b := []byte(residues)
	slices.Sort(b)
	return string(slices.Compact(b))
}

// otherStrand returns the reverse complement of a primer, under the same name and spelling.
func (p pattern) otherStrand() pattern {
	q := pattern{name: p.name, spelling: p.spelling, tail: p.tail}
	for _, residues := range slices.Backward(p.allowed) {
		q.allowed = append(q.allowed, sorted(ReverseComplement(residues)))
	}
	for _, filling := range p.fillings {
		q.fillings = append(q.fillings, filling.otherStrand())
	}
	return q
}
