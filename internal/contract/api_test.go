package contract

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "add new names to api.txt, and rewrite the output shown in the manual")

const (
	module = "github.com/seqaffix/seqaffix"
	root   = "../.."
)

func load(t *testing.T, mode packages.LoadMode, pattern string) []*packages.Package {
	t.Helper()
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | mode, Dir: root}, pattern)
	if err != nil || packages.PrintErrors(loaded) > 0 {
		t.Fatal("the packages do not load: ", err)
	}
	return loaded
}

// TestExportedNamesStay holds pkg/ to api.txt. A line may be added to it, but
// one that has been released is never changed or taken out.
func TestExportedNamesStay(t *testing.T) {
	var now []string
	for _, p := range load(t, packages.NeedTypes, "./pkg/...") {
		for _, name := range p.Types.Scope().Names() {
			if object := p.Types.Scope().Lookup(name); object.Exported() {
				for _, feature := range features(object) {
					now = append(now, p.Name+": "+feature+"\n")
				}
			}
		}
	}
	listing, err := os.ReadFile(root + "/api.txt")
	if err != nil {
		t.Fatal(err)
	}
	promised := slices.Collect(strings.Lines(string(listing)))
	for _, line := range promised {
		if !slices.Contains(now, line) {
			t.Errorf("this is gone or changed, which breaks programs: %s", line)
		}
	}
	for _, line := range now {
		switch {
		case strings.Contains(line, "/internal/"):
			t.Errorf("this exposes an internal type: %s", line)
		case !*update && !slices.Contains(promised, line):
			t.Errorf("this is new; if it is meant to stay for good, run the test with -update: %s", line)
		}
	}
	if *update && !t.Failed() {
		if err := os.WriteFile(root+"/api.txt", []byte(strings.Join(now, "")), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// features returns a line for each thing about an object that a program can rely on.
func features(object types.Object) []string {
	qualify := func(p *types.Package) string {
		switch {
		case p == object.Pkg():
			return ""
		case strings.Contains(p.Path(), "/internal/"):
			return p.Path()
		}
		return p.Name()
	}
	line := types.ObjectString(object, qualify)
	if constant, ok := object.(*types.Const); ok {
		line += " = " + constant.Val().ExactString()
	}
	if _, ok := object.(*types.TypeName); !ok {
		return []string{line}
	}
	lines := []string{line}
	if fields, ok := object.Type().Underlying().(*types.Struct); ok {
		line, _, _ = strings.Cut(line, "{")
		lines[0] = line
		for field := range fields.Fields() {
			if field.Exported() {
				lines = append(lines, fmt.Sprintf("%s, %s", line, types.ObjectString(field, qualify)))
			}
		}
	}
	for method := range types.NewMethodSet(types.NewPointer(object.Type())).Methods() {
		if method.Obj().Exported() {
			lines = append(lines, fmt.Sprintf("type %s, %s", object.Name(), types.ObjectString(method.Obj(), qualify)))
		}
	}
	return lines
}
