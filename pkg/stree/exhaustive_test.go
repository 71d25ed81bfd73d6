package stree

import (
	"bytes"
	"testing"
)

// allStrings returns every string over the letters up to a length, shortest first.
func allStrings(letters string, maxLen int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < maxLen; i++ {
		for _, b := range []byte(letters) {
			all = append(all, all[i]+string([]byte{b}))
		}
	}
	return all
}

// shortQueries pairs all short patterns, and some sets, under several bounds.
func shortQueries(letters string, maxLen int) []Query {
	patterns := append(Patterns(allStrings(letters, maxLen)...),
		Pattern{}, Pattern{{}, {}}, Pattern{[]byte("ab"), []byte("ba"), []byte("ab"), []byte("zz")})
	return []Query{
		{Prefixes: patterns, Suffixes: patterns},
		{Prefixes: patterns[1:], Suffixes: patterns[1:], MinLen: 2, MaxLen: 4},
	}
}

func TestEveryShortText(t *testing.T) {
	for _, c := range []struct {
		letters             string
		textLen, patternLen int
	}{{"ab", 8, 3}, {"abc", 6, 2}} {
		queries := shortQueries(c.letters, c.patternLen)
		for _, text := range allStrings(c.letters, c.textLen) {
			checkAgainstOracle(t, [][]byte{[]byte(text)}, queries...)
		}
	}
}

func TestEveryFewShortTexts(t *testing.T) {
	queries := shortQueries("ab", 2)
	checkAgainstOracle(t, nil, queries...)
	for _, a := range allStrings("ab", 4) {
		for _, b := range allStrings("ab", 4) {
			checkAgainstOracle(t, [][]byte{[]byte(a), []byte(b)}, queries...)
		}
	}
	for _, a := range allStrings("ab", 3) {
		for _, b := range allStrings("ab", 2) {
			for _, c := range allStrings("ab", 2) {
				checkAgainstOracle(t, [][]byte{[]byte(a), []byte(b), []byte(c)}, queries...)
			}
		}
	}
}

// unroll repeats a circle up to a length.
func unroll(circle []byte, length int) []byte {
	return bytes.Repeat(circle, length/len(circle)+1)[:length]
}

func TestEveryShortCircle(t *testing.T) {
	patterns := Patterns(allStrings("ab", 2)...)
	for _, circle := range allStrings("ab", 6)[1:] {
		period := len(circle)
		for maxLen := 1; maxLen <= period; maxLen++ {
			texts := [][]byte{unroll([]byte(circle), period+maxLen-1), unroll([]byte("b"+circle[1:]), 2*period)}
			checkAgainstOracle(t, texts, Query{Prefixes: patterns, Suffixes: patterns, MaxLen: maxLen, Period: period})
		}
	}
}
