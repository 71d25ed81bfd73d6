package workflow

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"
)

// reservedFlags would make results depend on the batches, name files that no job is
// given, or break the joining of tables.
var reservedFlags = strings.Fields(`by alphabet sample files-from format output no-header stats library
	group-by metadata metadata-key tags targets non-targets`)

// A flag is one that a command is given, by its long name.
type flag struct {
	name, value string
	isMatching  bool // it decides what a site or a product is
}

type flags []flag

// where returns the flags that keep accepts.
func (fs flags) where(keep func(flag) bool) flags {
	return slices.DeleteFunc(slices.Clone(fs), func(f flag) bool { return !keep(f) })
}

func (fs flags) without(names ...string) flags {
	return fs.where(func(f flag) bool { return !slices.Contains(names, f.name) })
}

// last returns the value that a flag was last given, or "".
func (fs flags) last(name string) (value string) {
	for _, f := range fs {
		if f.name == name {
			value = f.value
		}
	}
	return value
}

// words returns the flags as a command takes them, one word each.
func (fs flags) words() (words []string) {
	for _, f := range fs {
		words = append(words, "--"+f.name+"="+f.value)
	}
	return words
}

// parseFlags reads a setting such as list_args, whose flags must each be known to one of commands.
func (p *planner) parseFlags(setting string, commands ...string) (parsed flags, err error) {
	text := p.settings.get(setting)
	if text == "true" { // Nextflow reads "--list_args --trim" as two switches
		return nil, fmt.Errorf("%s: write --%[1]s=FLAGS, with the equals sign", setting)
	}
	known := pflag.NewFlagSet("", pflag.ContinueOnError)
	known.Usage = func() {}
	for _, command := range commands {
		known.AddFlagSet(p.Flags(command))
	}
	err = known.ParseAll(strings.Fields(text), func(f *pflag.Flag, value string) error {
		if slices.Contains(reservedFlags, f.Name) {
			return fmt.Errorf("the pipeline sets --%s itself, from the sheet and the parameters", f.Name)
		}
		parsed = append(parsed, flag{f.Name, value, p.IsMatching(f)})
		return known.Set(f.Name, value)
	})
	if err == nil && known.NArg() > 0 {
		err = fmt.Errorf("%q is no flag; flags are split at spaces, and quotes mean nothing", known.Arg(0))
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", setting, err)
	}
	return parsed, nil
}
