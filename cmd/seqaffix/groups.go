package main

import (
	"errors"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/pkg/group"
	"github.com/seqaffix/seqaffix/pkg/report"
)

// groupFlags are the flags that put rows in groups.
type groupFlags struct {
	names         []string
	metadata, key string
}

func (g *groupFlags) add(cmd *cobra.Command) {
	addFlags(cmd, groupHeading, func(f *pflag.FlagSet) {
		f.StringArrayVar(&g.names, "group-by", nil, "add the column group:`NAME`: a rank such as genus, level:N, taxonomy, "+
			"a column of --metadata, or COLUMN:year, :month or :week; repeat for more")
		f.StringVar(&g.metadata, "metadata", "", "a table `FILE` with a row for each record or sample, or a database's taxonomy file")
		f.StringVar(&g.key, "metadata-key", "", "the `COLUMN` that holds the names of the records or samples (default: the first)")
	})
}

// load returns the grouping that the flags ask for, or nil if they ask for none.
func (g *groupFlags) load(format report.Format, console *console) (*group.Grouping, error) {
	switch {
	case g.key != "" && g.metadata == "":
		return nil, usagef("--metadata-key names a column of a table: give that with --metadata")
	case len(g.names) == 0 && g.metadata == "":
		return nil, nil
	case !format.IsTable():
		return nil, usagef("%s has no columns for groups: use -f tsv, csv or jsonl", format)
	}
	options := group.Options{MetadataName: tableName(g.metadata), Key: g.key, Log: console.log}
	if g.metadata != "" {
		file, err := openFile(g.metadata)
		if err != nil {
			return nil, err
		}
		defer file.Close() //nolint:errcheck // it is only read
		options.Metadata = file
	}
	grouping, err := group.New(g.names, options)
	if errors.Is(err, group.ErrName) {
		return nil, usagef("%w", err)
	}
	return grouping, err
}
