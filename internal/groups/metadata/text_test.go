package metadata

import (
	"slices"
	"strings"
	"testing"
)

func checkPlainlyQuoted(t *testing.T, line string, separator byte) (isPlain bool) {
	t.Helper()
	source := &text{rest: line + "\n", separator: separator}
	got, isPlain := source.plainlyQuoted(nil, line)
	if !isPlain {
		return false
	}
	want, err := source.quotedRow(nil)
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("%q at %q: got %q, want %q, %v", line, separator, got, want, err)
	}
	return true
}

func TestThePlainPathReadsQuotesAsTheFullOneDoes(t *testing.T) {
	plain := 0
	var extend func(line string)
	extend = func(line string) {
		for _, separator := range []byte(",\t ") {
			if strings.Contains(line, `"`) && checkPlainlyQuoted(t, line, separator) {
				plain++
			}
		}
		if len(line) < 7 {
			for _, c := range "\",\t 1(#" {
				extend(line + string(c))
			}
		}
	}
	extend("")
	if plain == 0 {
		t.Error("no line took the plain path")
	}
	checkPlainlyQuoted(t, `"a",x(2,4),"b"`, ',')
}
