package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// The scripts run this test binary under the name seqaffix, with the flags of
// $VARIANT added to each search.
func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"seqaffix": func() {
		if len(os.Args) > 1 {
			os.Args = slices.Insert(os.Args, 2, strings.Fields(os.Getenv("VARIANT"))...)
		}
		main()
	}})
}

// TestGolden holds each engine, on one thread and on two, to the same output.
func TestGolden(t *testing.T) {
	for _, engine := range []string{"auto", "tree", "scan"} {
		for _, threads := range []string{"1", "2"} {
			t.Run(engine+"-"+threads, func(t *testing.T) {
				runScripts(t, "golden", "VARIANT=--engine "+engine+" -j "+threads)
			})
		}
	}
}

func TestScripts(t *testing.T) { runScripts(t, "script") }

// runScripts runs a folder of testdata. $SAMPLES is the project's sample data.
func runScripts(t *testing.T, dir string, env ...string) {
	samples, err := filepath.Abs("../../testdata")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", dir),
		RequireExplicitExec: true,
		Cmds:                map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
		Setup: func(e *testscript.Env) error {
			e.Vars = append(append(e.Vars, "SAMPLES="+samples, "GORACE=atexit_sleep_ms=0"), env...)
			return nil
		},
	})
}

// exits is the script command "exits CODE PROGRAM ARG...". A wrong call must
// also leave standard output empty.
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARG...")
	}
	code := exitOK
	err := ts.Exec(args[1], args[2:]...)
	if e, ok := errors.AsType[*exec.ExitError](err); ok {
		code = e.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
	if code == exitUsage && ts.ReadFile("stdout") != "" {
		ts.Fatalf("a wrong call wrote to standard output")
	}
}
