package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/alphabet"
)

// This file guesses what the user meant, to add a line to an error.

func withHint(err error, hint string) error {
	if hint == "" {
		return err
	}
	return fmt.Errorf("%w\n%s", err, hint)
}

// checkDashes refuses a long flag that has one dash, as EMBOSS and Go write
// them. Left to pflag, -output would be -o with the file name "utput". It
// also refuses a flag before the command, and returns the command that args are for.
func checkDashes(root *cobra.Command, args []string) (*cobra.Command, error) {
	if len(args) > 1 && strings.HasPrefix(args[0], "-") && !slices.Contains([]string{"-h", "--help", "-v", "--version"}, args[0]) {
		return root, fmt.Errorf("the command comes before its flags, as in: %s count %s", root.Name(), args[0])
	}
	if slices.Equal(args, []string{"version"}) {
		return root, errors.New("version needs two dashes: --version")
	}
	cmd, args, err := root.Find(args)
	if err != nil {
		return root, nil //nolint:nilerr // cobra finds it again, and adds suggestions
	}
	cmd.InitDefaultHelpFlag()
	cmd.InitDefaultVersionFlag()
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		word, _, hasValue := strings.Cut(args[i], "=")
		name := strings.TrimLeft(word, "-")
		var flag *pflag.Flag
		switch dashes := len(word) - len(name); {
		case dashes == 1 && len(name) == 1:
			flag = cmd.Flags().ShorthandLookup(name)
		case dashes == 1 && cmd.Flags().Lookup(name) != nil:
			return cmd, fmt.Errorf("%s needs two dashes: -%s", word, word)
		case dashes == 2:
			flag = cmd.Flags().Lookup(name)
		}
		if flag != nil && flag.NoOptDefVal == "" && !hasValue {
			i++ // its value may look like anything
		}
	}
	return cmd, nil
}

// explainFlagError adds a hint to an error in parsing cmd's flags.
func explainFlagError(cmd *cobra.Command, err error) error {
	if e, ok := errors.AsType[*pflag.NotExistError](err); ok {
		return withHint(err, unknownFlagHint(cmd, e.GetSpecifiedName()))
	}
	if e, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return withHint(err, wrongValueHint(cmd, e.GetFlag(), e.GetValue()))
	}
	return err
}

func wrongValueHint(cmd *cobra.Command, flag *pflag.Flag, value string) string {
	if flag.Name == "format" && strings.EqualFold(value, "matrix") && lookup(cmd, "by") != nil {
		return "'seqaffix report' makes matrices from this command's table."
	}
	if looksLikeDNA(value) {
		return didYouMean(lookup(cmd, strings.ToUpper(flag.Shorthand)))
	}
	return ""
}

func unknownFlagHint(cmd *cobra.Command, name string) string {
	switch {
	case (name == "p" || name == "primers") && lookup(cmd, "library") != nil:
		return "A file of guides or barcodes goes after --library."
	case name == "taxonomy" && lookup(cmd, "metadata") != nil:
		return "For a database's taxonomy file, give --metadata FILE --group-by taxonomy."
	}
	if format := cmd.Flags().Lookup("format"); format != nil {
		if c, ok := format.Value.(completer); ok && slices.Contains(c.completions(), name) {
			return "Did you mean -f " + name + "?"
		}
	}
	var owners []string
	for _, other := range cmd.Root().Commands() {
		if lookup(other, name) != nil {
			owners = append(owners, "'"+other.CommandPath()+"'")
		}
	}
	if len(owners) > 0 {
		return "That flag goes with " + words.Or(owners) + "."
	}
	var best *pflag.Flag
	longest := 2 // fewer letters in common are chance
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if n := words.SharedEnds(strings.ReplaceAll(name, "_", "-"), flag.Name); n > longest && 2*n > len(name) {
			best, longest = flag, n
		}
	})
	return didYouMean(cmp.Or(lookup(cmd, strings.ToUpper(name)), best))
}

// lookup finds a flag by its long name or its letter.
func lookup(cmd *cobra.Command, name string) *pflag.Flag {
	if len(name) == 1 {
		return cmd.Flags().ShorthandLookup(name)
	}
	return cmd.Flags().Lookup(name)
}

func didYouMean(flag *pflag.Flag) string {
	switch {
	case flag == nil:
		return ""
	case flag.Shorthand == "":
		return fmt.Sprintf("Did you mean --%s?", flag.Name)
	}
	return fmt.Sprintf("Did you mean -%s (--%s)?", flag.Shorthand, flag.Name)
}

// endingHint is for an output whose name promises a format that no command writes.
func endingHint(ext string) string {
	switch ext {
	case ".xlsx", ".xls", ".ods":
		return "For a spreadsheet, end it with .csv."
	case ".html", ".htm", ".pdf":
		return "'seqaffix report' makes a web page from the table."
	}
	return ""
}

// inputHint is for a sequence file that is not there.
func inputHint(path string) string {
	if _, err := strconv.ParseBool(path); err == nil && len(path) > 1 {
		return "A switch takes its value after an equals sign, as in --circular=" + path + "."
	}
	if looksLikeDNA(path) {
		return "If it is a pattern, give each pattern a flag of its own. To search a sequence, put it in a FASTA file."
	}
	return ""
}

// patternFileHint is for a primer or motif file that is not there.
func patternFileHint(path string) string {
	if looksLikeDNA(path) {
		return "That flag takes a file. A pattern itself goes after a capital: -F, -R, -P, -S or -M."
	}
	return ""
}

// typedPatternHint is for a query that package affix has refused.
func typedPatternHint(patterns sources) string {
	for _, p := range patterns {
		if p.isFile {
			continue
		}
		if info, err := os.Stat(p.text); err == nil && !info.IsDir() {
			return p.text + " is a file. Files of patterns go after -p, --prefix-file, --suffix-file or --motif-file."
		}
		// A comma is in its place only within a range, as in x(2,4).
		if strings.Count(p.text, ",") > strings.Count(p.text, "(") {
			return "Patterns are not split at commas: repeat the flag for each."
		}
	}
	return ""
}

func looksLikeDNA(text string) bool {
	return len(text) >= 3 && strings.Trim(strings.ToUpper(text), alphabet.IUPAC+"UI") == ""
}
