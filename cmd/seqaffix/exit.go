package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/pkg/affix"
)

// The exit codes.
const (
	exitOK      = 0
	exitFailure = 1   // bad data, or failed I/O
	exitUsage   = 2   // a wrong call
	exitGate    = 3   // screen --fail-on or report --min-coverage tripped
	exitSignal  = 128 // plus the signal's number, as shells have it
)

// An exitError is a failure that has an exit code of its own.
type exitError struct {
	code int
	error
}

func (e *exitError) Unwrap() error { return e.error }

// usagef returns the error of a wrong call.
func usagef(format string, args ...any) error {
	return &exitError{exitUsage, fmt.Errorf(format, args...)}
}

func exitCode(err error) int {
	if e, ok := errors.AsType[*exitError](err); ok {
		return e.code
	}
	switch {
	case err == nil, errors.Is(err, syscall.EPIPE): // the reader, such as head, has all it wants
		return exitOK
	case errors.Is(err, affix.ErrQuery):
		return exitUsage
	}
	return exitFailure
}

// finish tells the user of err, which ended cmd, and returns the exit code.
func finish(console *console, cmd *cobra.Command, err error) int {
	console.stopProgress()
	code := exitCode(err)
	if code != exitOK {
		console.print("error: " + err.Error())
	}
	if code == exitUsage {
		console.print(fmt.Sprintf("see '%s --help'", cmd.CommandPath()))
	}
	return code
}

// handleSignals makes an interrupt remove unfinished output and exit. It does
// not wait for the run to wind down, which may be stuck reading a pipe.
func handleSignals(console *console) {
	// A closed pipe is then an error like any other, and deferred clean-up runs.
	signal.Ignore(syscall.SIGPIPE)

	signals := stopSignals()
	go func() {
		sig := (<-signals).(syscall.Signal)
		outfile.Abandon()
		console.interrupt(sig)
		os.Exit(exitSignal + int(sig))
	}()
}

// stopSignals returns a channel for the signals that stop a run.
func stopSignals() chan os.Signal {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM, syscall.SIGQUIT)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(signals, syscall.SIGHUP)
	}
	return signals
}
