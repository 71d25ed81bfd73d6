package outfile

import (
	"errors"
	"io/fs"
	"os"
	"strings"
	"testing"
)

func TestNamesFitEachSystem(t *testing.T) {
	for _, c := range []struct{ sample, unix, windows string }{
		{"plain.1 é", "plain.1 é", "plain.1 é"},
		{"a/b%2F", "a%2Fb%252F", "a%2Fb%252F"},
		{".", "%2E", "%2E"},
		{"..", "%2E%2E", "%2E%2E"},
		{`..\up`, `..\up`, "..%5Cup"},
		{"gi|7:1<2>\"?*\t", "gi|7:1<2>\"?*\t", "gi%7C7%3A1%3C2%3E%22%3F%2A%09"},
		{"sp. ", "sp. ", "sp%2E%20"},
		{"Con", "Con", "%43%6F%6E"},
		{"COM1.a", "COM1.a", "%43%4F%4D%31%2Ea"},
		{"control", "control", "control"},
	} {
		if unix, windows := Escape(c.sample, unfitOnUnix), Escape(c.sample, unfitOnWindows); unix != c.unix || windows != c.windows {
			t.Errorf("%q became %q and %q, want %q and %q", c.sample, unix, windows, c.unix, c.windows)
		}
	}
}

func TestNamesThatDifferInCaseAreKeptOrRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("probe", nil, 0o666))
	_, err := os.Stat("PROBE")
	heedsCase := errors.Is(err, fs.ErrNotExist)

	var set Set
	defer set.Discard()
	must(must(set.Create("a", 1)).Write([]byte("small")))
	capital, err := set.Create("A", 1)
	if !heedsCase {
		if err == nil || !strings.Contains(err.Error(), "cannot write A: it would replace a,") {
			t.Errorf("got %v", err)
		}
		return
	}
	must(must(capital, err).Write([]byte("capital")))
	check(t, set.Commit())
	wantFile(t, "a", "small")
	wantFile(t, "A", "capital")
}
