package contract

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// TestImportsRunOneWay holds the code to the table of packages in the design
// page: each is listed, and imports only those above it.
func TestImportsRunOneWay(t *testing.T) {
	design, err := os.ReadFile(root + "/docs/design.md")
	if err != nil {
		t.Fatal(err)
	}
	var order []string
	for _, m := range regexp.MustCompile("(?m)^\\| `((?:pkg|internal|cmd)/[\\w/]+)` \\|").FindAllStringSubmatch(string(design), -1) {
		order = append(order, module+"/"+m[1])
	}
	for _, p := range load(t, packages.NeedImports, "./...") {
		rank := slices.Index(order, p.PkgPath)
		if rank < 0 && (strings.Contains(p.PkgPath, "/pkg/") || strings.Contains(p.PkgPath, "/internal/")) {
			t.Errorf("the design page does not list %s", p.PkgPath)
		}
		for path := range p.Imports {
			if rank >= 0 && slices.Index(order, path) > rank {
				t.Errorf("%s imports %s, which is listed below it", p.PkgPath, path)
			}
		}
	}
}
