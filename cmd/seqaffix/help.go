package main

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// suffixOrReverse is in every command's help, being the mistake that users make most.
const suffixOrReverse = `-S and -R differ. A suffix (-S) is written as it reads at the end of the product.
A reverse primer (-R) is written 5'→3' as it was ordered, so the product ends with
its reverse complement: -R AACC finds the same end as -S GGTT.`

// The headings under which help lists flags.
const (
	patternHeading   = "Patterns"
	productHeading   = "Products"
	matchHeading     = "Matching"
	chemistryHeading = "Chemistry"
	groupHeading     = "Groups"
	targetHeading    = "Targets"
	inputHeading     = "Input"
	readHeading      = "Reads"
	tagHeading       = "Pooled reads"
	outputHeading    = "Output"
	runHeading       = "Running"
	otherHeading     = "Flags"
)

var headings = []string{
	patternHeading, productHeading, matchHeading, chemistryHeading, groupHeading, targetHeading,
	inputHeading, readHeading, tagHeading, outputHeading, runHeading, otherHeading,
}

const headingKey = "heading" // among a flag's annotations

// addFlags gives cmd the flags that define declares, listed in that order under heading.
func addFlags(cmd *cobra.Command, heading string, define func(*pflag.FlagSet)) {
	group := newFlagSet()
	define(group)
	cmd.Flags().SortFlags = false
	group.VisitAll(func(f *pflag.Flag) {
		f.Annotations = map[string][]string{headingKey: {heading}}
		if f.Value.Type() == "string" {
			f.Value = once{f.Value}
		}
		cmd.Flags().AddFlag(f)
		if c, ok := f.Value.(completer); ok {
			// This fails only for a flag that is missing or already has completions.
			_ = cmd.RegisterFlagCompletionFunc(f.Name, cobra.FixedCompletions(c.completions(), cobra.ShellCompDirectiveNoFileComp))
		}
	})
}

func newFlagSet() *pflag.FlagSet {
	set := pflag.NewFlagSet("", pflag.ContinueOnError)
	set.SortFlags = false
	return set
}

// printUsage is cobra's usage, with the flags under their headings.
func printUsage(cmd *cobra.Command) error {
	var b strings.Builder
	fmt.Fprintf(&b, "Usage:\n  %s\n", synopsis(cmd))
	if cmd.HasAvailableSubCommands() {
		b.WriteString("\nCommands:\n")
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				fmt.Fprintf(&b, "  %-*s  %s\n", sub.NamePadding(), sub.Name(), sub.Short)
			}
		}
	}
	if cmd.HasExample() {
		fmt.Fprintf(&b, "\nExamples:\n%s\n", cmd.Example)
	}
	for _, heading := range headings {
		if flags := flagsUnder(cmd, heading); flags.HasAvailableFlags() {
			const width = 100
			fmt.Fprintf(&b, "\n%s:\n%s", heading, flags.FlagUsagesWrapped(width))
		}
	}
	_, err := io.WriteString(cmd.OutOrStderr(), b.String())
	return err
}

func synopsis(cmd *cobra.Command) string {
	if cmd.HasAvailableSubCommands() {
		return cmd.CommandPath() + " COMMAND [flags]"
	}
	return cmd.UseLine()
}

func flagsUnder(cmd *cobra.Command, heading string) *pflag.FlagSet {
	set := newFlagSet()
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		own := f.Annotations[headingKey]
		if slices.Contains(own, heading) || own == nil && heading == otherHeading {
			set.AddFlag(f)
		}
	})
	return set
}
