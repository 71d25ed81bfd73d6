package contract

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "rewrite the output shown in the manual")

// TestCommands installs seqaffix as the README says, and holds the manual's commands to it.
func TestCommands(t *testing.T) {
	install(t)
	t.Run("Shown", testShownOutput)
	t.Run("Flags", testFlagsExist)
	t.Run("Tables", testTablesAreRead)
	t.Run("Denoising", testDenoising)
}

// install runs the README's "go install" line, and puts the program on the test's PATH.
func install(t *testing.T) {
	t.Helper()
	line := regexp.MustCompile(`(?m)^go install .*`).FindString(read(t, root+"/README.md"))
	if line == "" {
		t.Fatal("the README does not say how to install")
	}
	bin := t.TempDir()
	cmd := exec.Command("sh", "-c", line)
	cmd.Dir = root
	cmd.Env = append(os.Environ(), "GOBIN="+bin, "GOOS=", "GOARCH=") // for this machine, even under an emulator
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v: %s", line, err, out)
	}
	t.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
}

// shell runs a command in dir, and returns its standard output followed by its standard error.
func shell(t *testing.T, dir, command string) string {
	t.Helper()
	cmd := exec.Command("sh", "-c", command)
	var stdout, stderr strings.Builder
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	if err := cmd.Run(); err != nil {
		t.Errorf("%s: %v: %s", command, err, &stderr)
	}
	return stdout.String() + stderr.String()
}

// shownCommand matches a command after "$ ", perhaps continued with backslashes.
var shownCommand = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)\n`)

// testShownOutput runs the console blocks. Those of one page share a folder, in which testdata is the project's.
func testShownOutput(t *testing.T) {
	testdata, err := filepath.Abs(root + "/testdata")
	if err != nil {
		t.Fatal(err)
	}
	commands := 0
	for _, page := range pages(t) {
		dir, text := t.TempDir(), read(t, page)
		if err := os.Symlink(testdata, filepath.Join(dir, "testdata")); err != nil {
			t.Fatal(err)
		}
		for _, shown := range blocks(text, "console") {
			var truth strings.Builder
			for _, m := range shownCommand.FindAllStringSubmatch(shown, -1) {
				commands++
				truth.WriteString(m[0] + shell(t, dir, m[1]))
			}
			if *update {
				text = strings.Replace(text, shown+"```", truth.String()+"```", 1)
			} else if truth.String() != shown {
				t.Errorf("%s shows\n%s\nbut the truth is\n%s", filepath.Base(page), shown, &truth)
			}
		}
		if *update && !t.Failed() {
			if err := os.WriteFile(page, []byte(text), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	if commands == 0 {
		t.Error("the manual shows no command")
	}
}

func TestEveryBlockIsRunOrMarked(t *testing.T) {
	for _, page := range pages(t) {
		for _, m := range fencedBlock.FindAllStringSubmatch(read(t, page), -1) {
			if fault := faultOfBlock(m[1], m[2]); fault != "" {
				t.Errorf("%s: %s:\n%s", filepath.Base(page), fault, m[0])
			}
		}
	}
}

// faultOfBlock says how a fenced block could show a command that is neither run nor marked, or returns "".
func faultOfBlock(language, lines string) string {
	switch language {
	case "console":
		if !strings.HasPrefix(lines, "$ ") {
			return `a console block must start with "$ " and a command`
		}
	case "sh":
		if !strings.HasPrefix(lines, "# Needs ") {
			return `an sh block is not run, so it must start with a comment such as "# Needs your own files."`
		}
	case "text":
		if regexp.MustCompile(`(?m)^(\$ |seqaffix [a-z])`).MatchString(lines) {
			return "commands belong in a console or sh block"
		}
	case "go", "groovy", "json", "python", "r", "yaml":
	default:
		return "label the block console or sh if it holds commands, and text if it holds data"
	}
	return ""
}

// testFlagsExist checks the calls that are not run: those in sh blocks, and those within sentences and tables.
func testFlagsExist(t *testing.T) {
	if faults := faultsOfCalls("seqaffix list -q \\\n --trim --no-such=1 'a -b' | cut -z; seqaffix lost"); len(faults) != 2 {
		t.Errorf("a wrong flag and a wrong command gave the faults %q", faults)
	}
	for _, page := range append(pages(t), root+"/CHANGELOG.md") {
		text := read(t, page)
		scripts := blocks(text, "sh")
		for _, m := range inlineCode.FindAllStringSubmatch(prose(text), -1) {
			scripts = append(scripts, m[1])
		}
		for _, fault := range faultsOfCalls(strings.Join(scripts, "\n")) {
			t.Errorf("%s: %s", filepath.Base(page), fault)
		}
	}
}

var (
	// call matches seqaffix where a shell would run it. Its groups are the command and the arguments.
	call = regexp.MustCompile(`(?m)(?:^|[|;&(]|\bdo|\bthen) *seqaffix ([a-z]+)([^|;&)\n]*)`)
	// notFlags matches what a shell would not take for flags: quoted text, comments and continued lines' ends.
	notFlags = regexp.MustCompile(`(?m)'[^'\n]*'|"[^"\n]*"|(?:^| )#.*|\\\n`)
	usedFlag = regexp.MustCompile(` (--[a-z][\w-]*|-[a-zA-Z])`)
	// helpFlag matches a flag's line in --help. Its groups are the short name, if any, and the long one.
	helpFlag = regexp.MustCompile(`(?m)^  (?:(-\w), |    )(--[\w-]+)`)
)

// faultsOfCalls returns a message for each command or flag that a script gives seqaffix and that seqaffix lacks.
func faultsOfCalls(script string) []string {
	var faults []string
	for _, m := range call.FindAllStringSubmatch(notFlags.ReplaceAllString(script, " "), -1) {
		command, arguments := m[1], m[2]
		help, err := exec.Command("seqaffix", command, "--help").Output()
		if err != nil {
			faults = append(faults, "seqaffix has no command "+command)
			continue
		}
		var known []string
		for _, names := range helpFlag.FindAllStringSubmatch(string(help), -1) {
			known = append(known, names[1:]...)
		}
		for _, used := range usedFlag.FindAllStringSubmatch(arguments, -1) {
			if !slices.Contains(known, used[1]) {
				faults = append(faults, fmt.Sprintf("seqaffix %s has no flag %s", command, used[1]))
			}
		}
	}
	return faults
}
