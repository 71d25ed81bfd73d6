//go:build man

package main

import (
	"os"

	"github.com/spf13/cobra"
	"github.com/spf13/cobra/doc"
)

// The Markdown and YAML packages behind cobra/doc would slow the start of every
// run, so man pages come from a build of their own:
//
//	go run -tags man ./cmd/seqaffix man DIR
//
// They are dated by $SOURCE_DATE_EPOCH, if it is set.
func init() {
	devCommands = append(devCommands, &cobra.Command{
		Use:    "man DIR",
		Short:  "Write the man pages into a folder",
		Hidden: true,
		Args:   cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := os.MkdirAll(args[0], 0o777); err != nil {
				return err
			}
			cmd.Root().DisableAutoGenTag = true
			header := &doc.GenManHeader{Source: "seqaffix " + version, Manual: "seqaffix manual"}
			return doc.GenManTree(cmd.Root(), header, args[0])
		},
	})
}
