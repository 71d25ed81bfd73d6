package cohort

import (
	"context"
	"encoding/json"
	"fmt"
	"html"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func pageOf(t *testing.T, r *Report) string {
	t.Helper()
	var page strings.Builder
	if err := r.writePage(&page); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

// findProgram returns the path of the first of the programs that is installed, or skips the test.
func findProgram(t *testing.T, names ...string) string {
	t.Helper()
	for _, name := range names {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skipf("%s is not on PATH", names[0])
	return ""
}

// A visit opens a page in headless Chromium, and runs a scenario of testdata/browser in it.
type visit struct {
	page, scenario string
	argument       any      // of the scenario
	view           string   // the address after its #
	flags          []string // of Chromium
}

// browse fails the test if a scenario's checks do.
func browse(t *testing.T, page, scenario string, argument any) {
	t.Helper()
	visit{page: page, scenario: scenario, argument: argument}.run(t)
}

// run fails the test if the scenario's checks do, and returns what the scenario did, as JSON.
func (v visit) run(t *testing.T) json.RawMessage {
	t.Helper()
	chromium, dir := findProgram(t, "chromium", "chromium-browser", "google-chrome"), t.TempDir()
	path := filepath.Join(dir, "page.html")
	if err := os.WriteFile(path, []byte(v.pageWithChecks(t)), 0o600); err != nil {
		t.Fatal(err)
	}
	args := slices.Concat([]string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"),
		"--window-size=1024,900", "--virtual-time-budget=60000", "--dump-dom",
	}, v.flags, []string{(&url.URL{Scheme: "file", Path: path, Fragment: v.view}).String()})
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it will not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute) // only against a hang
	defer cancel()
	cmd := exec.CommandContext(ctx, chromium, args...)
	var log strings.Builder
	cmd.Stderr, cmd.WaitDelay = &log, time.Minute
	dom, err := cmd.Output()
	if err != nil {
		t.Fatalf("chromium: %v\n%s", err, &log)
	}

	_, text, _ := strings.Cut(string(dom), `<output hidden="">`)
	text, _, isDone := strings.Cut(text, "</output>")
	if !isDone {
		t.Fatalf("the scenario %s did not end\n%s", v.scenario, &log)
	}
	outcome := decode[struct {
		Faults []string
		Result json.RawMessage
	}](t, []byte(html.UnescapeString(text)))
	if len(outcome.Faults) > 0 {
		t.Fatalf("the scenario %s found:\n%s", v.scenario, strings.Join(outcome.Faults, "\n"))
	}
	return outcome.Result
}

// pageWithChecks adds the scenarios in a block, where their names cannot clash with the page's own.
func (v visit) pageWithChecks(t *testing.T) string {
	t.Helper()
	paths, _ := filepath.Glob("testdata/browser/*.js") // the pattern is well formed
	var scripts []byte
	for _, path := range paths {
		script, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		scripts = append(scripts, script...)
	}
	argument, err := json.Marshal(v.argument)
	if err != nil {
		t.Fatal(err)
	}
	const watch = `<script>const faults = []; onerror = (message) => faults.push(message);
addEventListener("securitypolicyviolation", (event) => faults.push("asked for " + event.blockedURI));</script>`
	return strings.Replace(v.page, "<style>", watch+"<style>", 1) + fmt.Sprintf(`<script>"use strict"; { %s run(%s, %s); }</script>`, scripts, v.scenario, argument)
}

// savedTables returns the CSV files of all tables in a view of a report's page, by name.
func savedTables(t *testing.T, r *Report, view string) map[string]string {
	t.Helper()
	return decode[map[string]string](t, visit{page: pageOf(t, r), scenario: "everyTable", view: view}.run(t))
}

// wantSameRows compares two CSV files, whose rows may be in any order.
func wantSameRows(t *testing.T, name, got, want string) {
	t.Helper()
	rows := func(text string) []string { return slices.Sorted(strings.Lines(text)) }
	if len(rows(want)) < 2 || !slices.Equal(rows(got), rows(want)) {
		t.Errorf("%s is:\n%s\nwant some rows, and these:\n%s", name, got, want)
	}
}

func decode[T any](t *testing.T, encoded []byte) (v T) {
	t.Helper()
	if err := json.Unmarshal(encoded, &v); err != nil {
		t.Fatal(err)
	}
	return v
}
