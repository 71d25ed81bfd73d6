package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// The shell turns -o *.fq into -o a.fq b.fq c.fq, which makes the first input the output.
// This file recognises such arguments.

// nextOfGlob returns the argument after output, if the two are as a shell would expand a
// pattern, and otherwise "". That argument is an input with the same ending, which sorts
// after output, and the folders fit one of these:
//
//	raw/*.fq       raw/a.fq raw/b.fq                 one folder
//	run*/*.fq      run1/a.fq run2/b.fq               folders that differ only in their numbers
//	*/reads.fq     a/reads.fq b/reads.fq c/reads.fq  one name in three folders
//
// One name in just two folders is as likely to be meant: -o cut/a.fq raw/a.fq.
func (g guard) nextOfGlob(output string, args []string) string {
	at := slices.Index(args, output)
	if at < 0 {
		return ""
	}
	next, third := g.inputAt(args, at+1), g.inputAt(args, at+2)
	if next == "" || ending(next) != ending(output) || !sortsAfter(next, output) {
		return ""
	}
	name := filepath.Base(output)
	if withoutDigits(filepath.Dir(next)) == withoutDigits(filepath.Dir(output)) || filepath.Base(next) == name && filepath.Base(third) == name {
		return next
	}
	return ""
}

// inputAt returns args[i] if that is a file which the call reads, and otherwise "".
func (g guard) inputAt(args []string, i int) string {
	if i < len(args) {
		if info, err := os.Stat(args[i]); err == nil && g.PathOf(info) != "" {
			return args[i]
		}
	}
	return ""
}

// sortsAfter reports whether a shell may put path a after b. It sorts by bytes
// or, in most locales, with no regard to case and punctuation.
func sortsAfter(a, b string) bool { return a > b || lettersAndDigits(a) > lettersAndDigits(b) }

func lettersAndDigits(path string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, path)
}

func withoutDigits(path string) string {
	return strings.Join(strings.FieldsFunc(path, unicode.IsDigit), "")
}
