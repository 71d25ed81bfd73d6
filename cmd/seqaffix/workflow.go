package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/workflow"
)

// newWorkflow returns the commands that the pipelines in workflows/ call. They are hidden,
// since they change together with those.
func newWorkflow(console *console) *cobra.Command {
	cmd := &cobra.Command{Use: "workflow", Short: "Plan and join the jobs of the Snakemake and Nextflow pipelines", Hidden: true}
	cmd.AddCommand(newPlan(console), newJoin())
	return cmd
}

// planOptions lets a plan check a pipeline's flags against those of the commands.
func planOptions(console *console) workflow.Options {
	return workflow.Options{
		Flags: func(name string) *pflag.FlagSet {
			commands := newRoot(console).Commands()
			return commands[slices.IndexFunc(commands, func(cmd *cobra.Command) bool { return cmd.Name() == name })].Flags()
		},
		IsMatching: func(f *pflag.Flag) bool {
			return slices.Contains(f.Annotations[headingKey], matchHeading) || f.Name == "min-len" || f.Name == "max-len"
		},
	}
}

func newPlan(console *console) *cobra.Command {
	o := planOptions(console)
	cmd := &cobra.Command{
		Use:   "plan [flags] < SETTINGS",
		Short: "Check a pipeline's settings and its sample sheet, and write its jobs; both are JSON",
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) (err error) {
			if o.Folder, err = filepath.Abs(o.Folder); err != nil {
				return err
			}
			plan, err := workflow.NewPlan(cmd.Context(), os.Stdin, o)
			if err != nil {
				return err
			}
			return json.NewEncoder(os.Stdout).Encode(plan)
		},
	}
	cmd.Flags().StringVar(&o.Folder, "folder", ".", "the `FOLDER` in which the settings' relative paths start")
	cmd.Flags().StringVar(&o.SheetCopy, "sheet", "", "read the sample sheet from this `FILE`, which is a copy of it")
	cmd.Flags().BoolVar(&o.MayBeHidden, "may-be-hidden", false, "allow files that cannot be seen from here, as in a container")
	return cmd
}

func newJoin() *cobra.Command {
	var o workflow.JoinOptions
	cmd := &cobra.Command{
		Use:   "join [flags] RESULT JOB...",
		Short: "Make one of a pipeline's results from the folders of its jobs",
		Args:  cobra.MinimumNArgs(2),
		RunE:  func(_ *cobra.Command, args []string) error { return workflow.Join(args[0], args[1:], o) },
	}
	cmd.Flags().StringVar(&o.Published, "published", "", "the absolute path of the `FOLDER` of results, for manifests")
	cmd.Flags().BoolVar(&o.TargetMayBeAbsent, "target-may-be-absent", false, "allow a target group that no job has found")
	return cmd
}
