package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// compareRelease holds the checkout against an earlier revision, in time and in bytes.
func compareRelease(l *lab) error {
	if err := l.buildRelease(); err != nil {
		return err
	}
	printHead("command", l.release+", seconds", "MB", "checkout, seconds", "MB", "ratio", "95% interval", "output")
	for _, args := range allWork() {
		if !l.only.MatchString(args) {
			continue
		}
		if err := l.provide(args); err != nil {
			return err
		}
		released, own := "seqaffix-release "+args, "seqaffix "+args
		var theirSum, ourSum string
		if l.read(released+" | cksum", &theirSum) != nil {
			printRow("`"+args+"`", "", "", "", "", "", "", "the release refuses it")
			continue
		}
		if err := l.read(own+" | cksum", &ourSum); err != nil {
			return err
		}
		p, err := l.pair(released, own)
		if err != nil {
			return err
		}
		printRow("`"+args+"`", p.cells(), l.compareOutput(args, theirSum == ourSum))
	}
	return nil
}

// compareOutput allows only screen's output to differ, since its verdicts may be corrected.
func (l *lab) compareOutput(args string, same bool) string {
	switch {
	case same:
		return "same"
	case strings.HasPrefix(args, "screen "):
		return "differs"
	}
	l.wrong++
	return "DIFFERS"
}

func (l *lab) buildRelease() (err error) {
	source, err := os.MkdirTemp(l.dir, "release")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(source)) }()
	unpack := exec.Command("bash", "-o", "pipefail", "-c", `git archive "$0" | tar -x -C "$1"`, l.release, source)
	unpack.Stderr = os.Stderr
	if err := unpack.Run(); err != nil {
		return fmt.Errorf("unpacking %s: %w", l.release, err)
	}
	return l.build("seqaffix-release", source, "")
}

// allWork returns the arguments of seqaffix in the suites that time it.
func allWork() (all []string) {
	add := func(several ...string) {
		for _, args := range several {
			if !slices.Contains(all, args) {
				all = append(all, args)
			}
		}
	}
	for _, c := range slices.Concat(contests, indelContests) {
		add(c.args)
	}
	for _, row := range threadedWork {
		add(row.args+" -j 1", row.args+" -j 2")
	}
	for _, g := range growths {
		add(g.with(g.first), g.with(g.second))
	}
	for _, c := range sweepCells() {
		add(c.args("auto"))
	}
	return all
}
