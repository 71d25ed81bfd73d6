package main

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/seqaffix/seqaffix/internal/simulate"
)

// trimCommand returns a trim into the folder out, under the shell's limits.
func trimCommand(t *testing.T, limits, args string) (*exec.Cmd, *strings.Builder) {
	cmd := exec.CommandContext(t.Context(), "sh", "-c", limits+" && exec seqaffix trim -q -j 2 -F GATTACAGGC -R CCGGTTCAGA -o out "+args)
	stderr := new(strings.Builder)
	cmd.Stderr = stderr
	return cmd, stderr
}

// ampliconReads returns n reads that have the primers of trimCommand.
func ampliconReads(n int) string {
	var reads strings.Builder
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range n {
		letters := fmt.Sprintf("GATTACAGGC%sTCTGAACCGG", simulate.DNA(rng, 100))
		fmt.Fprintf(&reads, "@r%d\n%s\n+\n%s\n", i, letters, strings.Repeat("5", len(letters)))
	}
	return reads.String()
}

// filesIn returns what each file in the folder out holds, hidden ones too.
func filesIn(t *testing.T) map[string]string {
	t.Helper()
	paths, err := filepath.Glob("out/*")
	files := map[string]string{}
	for _, path := range paths {
		text, readErr := os.ReadFile(path)
		files[path], err = string(text), errors.Join(err, readErr)
	}
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestTrimWritesMoreSamplesThanMayBeOpen(t *testing.T) {
	const samples = 300
	t.Chdir(t.TempDir())
	for i := range samples {
		if err := os.WriteFile(fmt.Sprintf("s%d.fq", i), []byte(ampliconReads(2)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	cmd, stderr := trimCommand(t, "ulimit -n 100", "s*.fq")
	if err := cmd.Run(); err != nil || stderr.Len() > 0 || len(filesIn(t)) != samples+1 {
		t.Errorf("%v, and %d files\n%s", err, len(filesIn(t)), stderr)
	}
}

func TestTrimThatIsStoppedLeavesTheEarlierRun(t *testing.T) {
	t.Chdir(t.TempDir())
	reads := ampliconReads(1000)
	earlier, stderr := trimCommand(t, "true", "--sample gut")
	earlier.Stdin = strings.NewReader(reads)
	if err := earlier.Run(); err != nil {
		t.Fatal(err, stderr)
	}
	before := filesIn(t)
	for _, c := range []struct {
		limits string
		signal syscall.Signal
		code   int
		says   string
	}{
		{"true", syscall.SIGINT, 130, ""},
		{"true", syscall.SIGTERM, 143, ""},
		{"ulimit -f 100", 0, exitFailure, "cannot write out/gut.fastq.gz"}, // as on a full disk
	} {
		cmd, stderr := trimCommand(t, c.limits, "--sample gut --stats out/stats.tsv")
		cmd.Stdin = &endless{text: reads}
		err := cmd.Start()
		if err == nil && c.signal != 0 {
			awaitDraft(t, "out")
			err = cmd.Process.Signal(c.signal)
		}
		if err != nil {
			t.Fatal(err)
		}
		if err := cmd.Wait(); cmd.ProcessState.ExitCode() != c.code || !strings.Contains(stderr.String(), c.says) || !maps.Equal(before, filesIn(t)) {
			t.Errorf("%+v: %v, and %d files are left\n%s", c, err, len(filesIn(t)), stderr)
		}
	}
}
