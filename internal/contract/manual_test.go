package contract

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const (
	module = "github.com/seqaffix/seqaffix"
	root   = "../.."
)

// pages returns the paths of the manual's pages, the README among them.
func pages(t *testing.T) []string {
	t.Helper()
	pages, err := filepath.Glob(root + "/docs/*.md")
	if err != nil {
		t.Fatal(err)
	}
	return append(pages, root+"/README.md")
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

var (
	// fencedBlock matches a block of code. Its groups are the language and the lines.
	fencedBlock = regexp.MustCompile("(?ms)^ *```(\\w*)\n(.*?)^ *```\n")
	inlineCode  = regexp.MustCompile("`([^`\n]+)`")
)

// blocks returns the lines of each of a page's fenced blocks in a language.
func blocks(page, language string) []string {
	var found []string
	for _, m := range fencedBlock.FindAllStringSubmatch(page, -1) {
		if m[1] == language {
			found = append(found, m[2])
		}
	}
	return found
}

// prose returns a page without its fenced blocks.
func prose(page string) string { return fencedBlock.ReplaceAllString(page, "") }

// TestManualShowsOnlyExamples holds the manual's Go to code that is compiled.
func TestManualShowsOnlyExamples(t *testing.T) {
	unindented := func(path string) string { return strings.ReplaceAll(read(t, path), "\t", "") }
	examples, shown := unindented(root+"/pkg/affix/example_test.go"), 0
	for _, page := range pages(t) {
		for _, block := range blocks(unindented(page), "go") {
			if shown++; !strings.Contains(examples, block) {
				t.Errorf("%s shows Go that is in no Example of pkg/affix:\n%s", filepath.Base(page), block)
			}
		}
	}
	if shown == 0 {
		t.Error("the manual shows no Go")
	}
}
