package cohort

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// label gives each row the shortest name that tells it from the others: its
// sample's if that has one record, or else its record's. Where a record's name
// is not enough, as with contig_1 of many assemblies, all the records of its
// sample become sample/record. What still collides is numbered.
func label[V any](rows []*row[V]) {
	records := map[string]int{}
	for _, r := range rows {
		if r.repeat == 0 {
			records[r.sample]++
		}
	}
	isSample := func(r *row[V]) bool { return r.record == wholeSample || records[r.sample] == 1 }

	names := make([]string, len(rows))
	uses := map[string]int{}
	for i, r := range rows {
		if names[i] = r.record; isSample(r) {
			names[i] = r.sample
		}
		if r.repeat == 0 {
			uses[names[i]]++
		}
	}
	unclear := map[string]bool{}
	for i, r := range rows {
		if uses[names[i]] > 1 {
			unclear[r.sample] = true
		}
	}
	for i, r := range rows {
		if unclear[r.sample] && !isSample(r) {
			names[i] = r.sample + "/" + r.record
		}
	}
	for i, name := range distinctNames(names, printable) {
		rows[i].label = name
	}
}

// distinctNames returns clean of each name. Of results that would be equal, all
// but the first get a number, "x #2", that no other name has.
func distinctNames(names []string, clean func(string) string) []string {
	result := make([]string, len(names))
	taken := make(map[string]bool, len(names))
	for i, name := range names {
		result[i] = clean(name)
		taken[result[i]] = true
	}
	last := make(map[string]int, len(names))
	for i, name := range result {
		if last[name]++; last[name] == 1 {
			continue
		}
		for taken[name+" #"+strconv.Itoa(last[name])] {
			last[name]++
		}
		result[i] = name + " #" + strconv.Itoa(last[name])
	}
	return result
}

// printable returns s as valid UTF-8 on one line, with no tab. Stray bytes are
// read as Latin-1, which is what they are in most old headers.
func printable(s string) string {
	var b strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 {
			r = rune(s[0])
		}
		if unicode.IsControl(r) {
			r = ' '
		}
		b.WriteRune(r)
		s = s[size:]
	}
	return b.String()
}

// natural compares names as people do, amplicon_9 before amplicon_10. Only
// equal strings compare as equal.
func natural(a, b string) int {
	for x, y := a, b; ; {
		if x == "" || y == "" {
			return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(a, b))
		}
		i, j := leadingDigits(x), leadingDigits(y)
		order := cmp.Compare(x[0], y[0])
		if i > 0 && j > 0 {
			m, n := strings.TrimLeft(x[:i], "0"), strings.TrimLeft(y[:j], "0")
			order = cmp.Or(cmp.Compare(len(m), len(n)), strings.Compare(m, n))
		}
		if order != 0 {
			return order
		}
		x, y = x[max(i, 1):], y[max(j, 1):]
	}
}

func leadingDigits(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}
