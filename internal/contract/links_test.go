package contract

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	// link matches the target of a Markdown link that is no URL. Its groups are the path and the anchor.
	link = regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]*))?\)`)
	// mention matches a page of the manual in any text, with the same groups.
	mention = regexp.MustCompile(`\b(docs/[\w-]+\.md)(?:#([\w-]+))?`)

	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	punctuation = regexp.MustCompile(`[^\w -]`)
)

// TestLinksLeadSomewhere follows the links of every Markdown file, and each mention
// of a page in the other sources: in help, messages, comments and workflows.
func TestLinksLeadSomewhere(t *testing.T) {
	sources := []string{"", ".config", ".go", ".nf", ".py", ".sh", ".smk", ".toml", ".txtar", ".yaml", ".yml", ".js", ".html"}
	links, mentions := 0, 0
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != root && isForeign(entry.Name()):
			return fs.SkipDir
		case !entry.Type().IsRegular():
		case filepath.Ext(path) == ".md":
			for _, m := range link.FindAllStringSubmatch(inlineCode.ReplaceAllString(prose(read(t, path)), ""), -1) {
				target := path
				if m[1] != "" {
					target = filepath.Join(filepath.Dir(path), m[1])
				}
				if links++; !exists(t, target, m[2]) {
					t.Errorf("%s: %s leads nowhere", path, m[0])
				}
			}
		case slices.Contains(sources, filepath.Ext(path)):
			for _, m := range mention.FindAllStringSubmatch(read(t, path), -1) {
				if mentions++; !exists(t, filepath.Join(root, m[1]), m[2]) {
					t.Errorf("%s names %s, which does not exist", path, m[0])
				}
			}
		}
		return nil
	})
	if err != nil || links == 0 || mentions == 0 {
		t.Errorf("found %d links and %d mentions: %v", links, mentions, err)
	}
}

// isForeign reports whether a folder holds what git, a workflow engine or a release leaves in a checkout.
func isForeign(folder string) bool {
	return strings.HasPrefix(folder, ".") && folder != ".ci" || slices.Contains([]string{"dist", "results", "work"}, folder)
}

// exists reports whether there is a file or folder at path and, unless anchor is empty, a heading with that anchor in it.
func exists(t *testing.T, path, anchor string) bool {
	t.Helper()
	if _, err := os.Stat(path); err != nil || anchor == "" {
		return err == nil
	}
	return slices.ContainsFunc(heading.FindAllStringSubmatch(prose(read(t, path)), -1), func(m []string) bool {
		return strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-") == anchor
	})
}
