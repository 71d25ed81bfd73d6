package panel

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// roleOf returns the role that a word, in lower case, stands for.
func roleOf(word string) Role {
	switch word {
	case "f", "fw", "fwd", "for", "forw", "forward", "fp", "l", "left", "sense":
		return Forward
	case "r", "rv", "rvs", "rev", "reverse", "rp", "right", "antisense":
		return Reverse
	case "p", "prb", "probe":
		return Probe
	}
	return Unknown
}

// roleInColumn reads a cell of a column of roles or strands.
func roleInColumn(cell string) Role {
	switch cell {
	case "+":
		return Forward
	case "-":
		return Reverse
	}
	return cmp.Or(roleOf(strings.ToLower(cell)), parseName(cell).role)
}

func suffixOf(role Role) string { return [...]string{Forward: "_F", Reverse: "_R", Probe: "_P"}[role] }

func describeRole(role Role) string {
	if role == Probe {
		return "probe"
	}
	return role.String() + " primer"
}

// A parsedName is a name taken apart at the word that gives its role. That of
// x_400_3_LEFT_1 is {before: "x_400_3", word: "LEFT", number: "1"}.
type parsedName struct {
	role         Role
	before, word string
	after        string // what follows, less the marks of an alternative primer
	number       string
	apart        bool // the word is not joined to another, as it is in 515F
}

// stem returns what the oligos of one assay have in common.
func (n parsedName) stem() string {
	if n.before != "" && n.after != "" {
		return n.before + "_" + n.after
	}
	return n.before + n.after
}

// isSure reports whether the name can only be an oligo's, and not words of a title.
func (n parsedName) isSure() bool {
	return n.apart && n.before != "" && n.after == "" && !strings.Contains(n.before, " ")
}

// amplicon returns the number before _LEFT, _RIGHT or _PROBE, without leading zeros.
func (n parsedName) amplicon() (string, bool) {
	number := n.before[strings.LastIndexByte(n.before, '_')+1:]
	if !isNumber(number) || !slices.Contains([]string{"left", "right", "probe"}, strings.ToLower(n.word)) {
		return "", false
	}
	return strings.TrimLeft(number, "0"), true
}

const nameSeparators = "_-. :|/()"

// A token is a word of a name, and where it starts.
type token struct {
	text string
	at   int
}

// tokenize splits a name, and leaves out the marks of alternative primers, as in _alt2.
func tokenize(name string) []token {
	tokens := make([]token, 0, 4)
	for at := 0; at < len(name); at++ {
		n := strings.IndexAny(name[at:], nameSeparators)
		if n < 0 {
			n = len(name) - at
		}
		text := name[at : at+n]
		isMark := len(tokens) > 0 && strings.EqualFold(trimDigits(text), "alt")
		if text != "" && !isMark {
			tokens = append(tokens, token{text, at})
		}
		at += n
	}
	return tokens
}

func trimDigits(s string) string { return strings.TrimRight(s, "0123456789") }

// parseName finds the role in a name. The last word decides, if it has one,
// even at its end (515F); then the last word that is a role; then any other.
func parseName(name string) parsedName {
	tokens := tokenize(name[:min(len(name), maxName)])
	last := len(tokens) - 1
	for last > 0 && isVariant(tokens[last].text) {
		last--
	}
	for _, mayBeJoined := range []bool{false, true} {
		for i := last; i >= 0; i-- {
			role, from, to := findRole(tokens[i].text)
			// P5 is an adapter, p53 and L1 are genes.
			letter := strings.ToLower(tokens[i].text[from:to])
			isOther := letter == "p" && i == 0 && from == 0 || letter == "l" && (i != last || len(tokens[i].text) > 1)
			if role != Unknown && !isOther && (from == 0 || i == last || mayBeJoined) {
				return splitName(name, tokens, i, from, to)
			}
		}
	}
	return parsedName{}
}

// isVariant reports whether a word after the role only tells alternatives apart.
func isVariant(word string) bool {
	return slices.Contains([]string{"", "a", "b", "c", "d", "v", "primer"}, strings.ToLower(trimDigits(word)))
}

// findRole returns the role that a word is or ends with, before any number, and its place.
func findRole(word string) (role Role, from, to int) {
	word = trimDigits(word)
	for from := max(0, len(word)-len("antisense")); from < len(word); from++ {
		ending := word[from:]
		if role := roleOf(strings.ToLower(ending)); role != Unknown && (from == 0 || standsOut(rune(word[from-1]), ending)) {
			return role, from, len(word)
		}
	}
	// A letter for a revised primer, as in 806RB.
	if n := len(word); n > 2 && unicode.IsDigit(rune(word[n-3])) && strings.ContainsRune("FR", rune(word[n-2])) && unicode.IsLetter(rune(word[n-1])) {
		return roleOf(strings.ToLower(word[n-2 : n-1])), n - 2, n
	}
	return Unknown, 0, 0
}

// standsOut reports whether a role that is joined to the character before it can
// be told from it: in 27f, actinF and GAPDHfwd, but not in BRAF or primer.
func standsOut(before rune, role string) bool {
	first := rune(role[0])
	return unicode.IsDigit(before) ||
		unicode.IsLower(before) && unicode.IsUpper(first) ||
		unicode.IsUpper(before) && unicode.IsLower(first) && len(role) > 2 ||
		slices.Contains([]string{"fwd", "forward", "reverse", "probe"}, strings.ToLower(role))
}

// splitName parts a name at tokens[i].text[from:to], which is its role.
func splitName(name string, tokens []token, i, from, to int) parsedName {
	t := tokens[i]
	n := parsedName{word: t.text[from:to], number: t.text[to:], apart: from == 0}
	n.role, _, _ = findRole(t.text)
	if from > 0 {
		n.before = name[:t.at+from]
	} else if i > 0 {
		n.before = name[:tokens[i-1].at+len(tokens[i-1].text)]
	}
	var after []string
	for _, t := range tokens[i+1:] {
		switch {
		case len(after) > 0 || !isVariant(t.text) || i == 0 && from == 0 && !isNumber(t.text) && !strings.EqualFold(t.text, "primer"):
			after = append(after, t.text)
		case isNumber(t.text) && n.number == "" && !strings.Contains(strings.ToLower(name[tokens[i].at:t.at]), "alt"):
			n.number = t.text
		}
	}
	n.after = strings.Join(after, "_")
	if _, ok := n.amplicon(); ok {
		n.number = "" // the amplicon has its number, so this one is an alternative's
	}
	return n
}

// named returns the entry of an oligo whose name is all there is to pair it by.
func named(o Oligo, at place) entry {
	n := parseName(plain(o.Name))
	o.Role, o.Assay = n.role, n.stem()
	return entry{Oligo: o, place: at, byName: n.role != Unknown, number: n.number}
}

// A namer gives out distinct names. The zero value is ready for use.
type namer struct{ uses map[string]int }

// claim returns name, or if that is taken, name#2, name#3 and so on.
func (n *namer) claim(name string) string {
	if n.uses == nil {
		n.uses = map[string]int{}
	}
	distinct := name
	for n.uses[distinct] > 0 {
		n.uses[name]++
		distinct = name + "#" + strconv.Itoa(n.uses[name])
	}
	n.uses[distinct] = 1
	return distinct
}

// tellNamesApart renames the oligos that have an earlier one's name but another
// sequence, since results name an oligo and do not show it.
func (f *file) tellNamesApart() {
	type identity struct{ name, seq string }
	type use struct {
		identity
		assay, pool string
	}
	names := namer{make(map[string]int, len(f.entries))}
	given, used := make(map[identity]string, len(f.entries)), make(map[use]bool, len(f.entries))
	for i := range f.entries {
		e := &f.entries[i]
		id := identity{e.Name, e.Seq}
		if given[id] == "" {
			if given[id] = names.claim(e.Name); given[id] != e.Name {
				f.warnf(e.place, "an earlier oligo is also named %s, so this one is %s", quote(e.Name), quote(given[id]))
			}
		}
		if u := (use{id, e.Assay, e.Pool}); used[u] {
			f.warnf(e.place, "%s is in the file twice, and is used twice", quote(e.Name))
		} else {
			used[u] = true
		}
		e.Name = given[id]
	}
}
