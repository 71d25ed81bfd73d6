package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/screen"
)

// This file has the flags that turn a result into exit code 3.

// A gate is the flag --fail-on: the words that it was given. If there are none, it is off.
type gate []string

const crossReaction = "cross-reaction"

// flag returns the flag's value, which adds to g each time that it is set.
func (g *gate) flag() funcFlag {
	var options []option[string]
	for _, word := range []string{screen.Fail.String(), screen.NotFound.String(), screen.Mismatch.String(), screen.NoData.String(), crossReaction} {
		options = append(options, option[string]{word, word})
	}
	var chosen string
	f := newChoice(&chosen, options)
	choose := f.set
	f.set = func(word string) error {
		err := choose(word)
		if err == nil && !slices.Contains(*g, chosen) {
			*g = append(*g, chosen)
		}
		return err
	}
	return f
}

func (g *gate) String() string { return words.And(*g) }

// rowsOf returns how many rows trip the gate. A target with no product trips it for any word but cross-reaction.
func (g *gate) rowsOf(targets, nonTargets screen.Tally) (rows int64) {
	if slices.Contains(*g, crossReaction) {
		rows += nonTargets.Rows.Products()
	}
	if slices.ContainsFunc(*g, func(word string) bool { return word != crossReaction }) {
		rows += targets.Rows.Failures()
	}
	for _, verdict := range []screen.Verdict{screen.Mismatch, screen.NoData} {
		if slices.Contains(*g, verdict.String()) {
			rows += targets.Rows[verdict]
		}
	}
	return rows
}

// check returns the command's error, given the run's. It warns if rows whose group is unknown might have tripped the gate.
func (g *gate) check(summary screen.Summary, err error, console *console) error {
	cutShort := errors.Is(err, syscall.EPIPE)
	if len(*g) == 0 || err != nil && !cutShort {
		return err
	}
	var rows int64
	var assays []string
	var undecided screen.Tally
	for _, assay := range summary.Assays {
		undecided.Merge(assay.Undecided)
		if n := g.rowsOf(assay.Tally, assay.NonTargets); n > 0 {
			rows, assays = rows+n, append(assays, assay.Name)
		}
	}
	nonTargets := summary.NonTargetAccount.Samples
	empty := slices.IndexFunc(nonTargets, func(a model.SampleAccount) bool { return a.Records == 0 })
	switch {
	case len(assays) == 1:
		return &exitError{exitGate, fmt.Errorf("--fail-on %s: tripped by %s of %s", g, words.Count(rows, "row"), assays[0])}
	case len(assays) > 1:
		return &exitError{exitGate, fmt.Errorf("--fail-on %s: tripped by %s of %s, such as %s", g, words.Count(rows, "row"), words.Count(len(assays), "assay"), assays[0])}
	case cutShort: // which would otherwise pass for success
		return fmt.Errorf("--fail-on %s: the output was closed before all the input was screened", g)
	case empty >= 0 && slices.Contains(*g, crossReaction): // as a failed download of the host would be
		return fmt.Errorf("--fail-on %s: the non-target %s has no record, so it cannot be cleared; mend its file, or leave it out", g, nonTargets[empty].Sample)
	case g.rowsOf(undecided, undecided) > 0:
		console.warn(fmt.Sprintf("--fail-on %s passes over %s whose group is unknown, and which could trip it: give their groups in --metadata",
			g, words.Count(undecided.Rows.Total(), "row")))
	}
	return nil
}

// A coverageGate is the flag --min-coverage: a percentage. At 0 it is off.
type coverageGate float64

func (g *coverageGate) flag() funcFlag {
	return funcFlag{kind: "PERCENT", set: func(text string) error {
		percent, err := strconv.ParseFloat(strings.TrimSuffix(text, "%"), 64)
		switch inRange := 0 <= percent && percent <= 100; {
		case err != nil || !inRange:
			return errors.New("use a percentage from 0 to 100, such as 95")
		case 0 < percent && percent < 1 && !strings.HasSuffix(text, "%"): // as a percentage it would hardly ever trip
			return fmt.Errorf("it is a percentage: write %.4g, or if you mean under one in a hundred, %s%%", 100*percent, text)
		}
		*g = coverageGate(percent)
		return nil
	}}
}

// check returns an error if the coverage of some assay is surely below g. It warns of those that it cannot tell.
func (g coverageGate) check(assays []screen.Coverage, console *console) error {
	const mostNamed = 20
	var low, unsure, unknown []string
	for _, assay := range assays {
		switch coverage := assay.Coverage(); {
		case g > 0 && !coverage.Known:
			unknown = append(unknown, assay.Name)
		case assay.IsSurelyBelow(float64(g)):
			low = append(low, fmt.Sprintf("%s (%v)", assay.Name, coverage))
		case coverage.Low < coverage.High && float64(coverage.Low) < 10*float64(g):
			unsure = append(unsure, fmt.Sprintf("%s (%v)", assay.Name, coverage))
		}
	}
	if len(unsure) > 0 {
		console.warn("--min-coverage may not be met by " + words.Some(unsure, mostNamed) + "; to tell, screen with a --reference")
	}
	if len(unknown) > 0 {
		console.warn("--min-coverage cannot judge " + words.Some(unknown, mostNamed) + ", for want of a target with data")
	}
	if len(low) == 0 {
		return nil
	}
	return &exitError{exitGate, fmt.Errorf("--min-coverage %v: tripped by %s", float64(g), words.Some(low, mostNamed))}
}
