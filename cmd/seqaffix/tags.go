package main

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/affix"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// tagFlags are the flags that sort the reads of a pool into samples.
type tagFlags struct {
	sheet              string
	spacer, mismatches int
	oneTag             bool
}

func (t *tagFlags) add(cmd *cobra.Command) {
	addFlags(cmd, tagHeading, func(f *pflag.FlagSet) {
		f.StringVar(&t.sheet, "tags", "", "give each read to a sample by the tags outside its primers, which this `FILE` lists: a table of sample, "+
			"forward_tag and reverse_tag, FASTA, or a sheet of OBITools, QIIME, mothur or minibar; implies --pick best")
		f.Var(natural{to: &t.spacer}, "tag-spacer", "allow up to N bases between a tag and its primer's site (default: the sheet's, else 0)")
		f.Var(natural{to: &t.mismatches}, "tag-mismatches", "substitutions allowed in each tag, or edits where primers may have them (default: the sheet's, else 0)")
		f.BoolVar(&t.oneTag, "one-tag", false, "let one readable tag be enough, if it belongs to one sample only")
	})
}

// load returns the tags that the flags ask for, or nil if they ask for none.
func (t *tagFlags) load(cmd *cobra.Command, log model.Logger) (*affix.Tags, error) {
	given := cmd.Flags().Changed
	switch {
	case !given("tags") && (given("tag-spacer") || given("tag-mismatches") || t.oneTag):
		return nil, usagef("--tag-spacer, --tag-mismatches and --one-tag say how tags are read: give their sheet with --tags")
	case !given("tags"):
		return nil, nil
	case t.sheet == "":
		return nil, usagef("--tags needs the name of a file")
	}
	file, err := openFile(t.sheet)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // it is only read
	tags, err := panel.ReadTags(file, tableName(t.sheet), log)
	if err != nil {
		return nil, err
	}
	if given("tag-spacer") {
		tags.Spacer = t.spacer
	}
	if given("tag-mismatches") {
		tags.Mismatches = t.mismatches
	}
	tags.OneTag = t.oneTag
	return tags, nil
}

// tagOutcomes returns the outcomes that only a run with tags has, or nil for any other run.
func tagOutcomes(account affix.Account) []outcome {
	if len(account.Unassigned) == 0 {
		return nil
	}
	total := account.Total()
	return []outcome{{total.WithoutTag, "without a tag"}, {total.UnlistedTags, "with unlisted tags"}}
}

// summarizeTags names the commonest pairs of tags that no sample has. One that stands
// out is a row missing from the sheet, and an even spread comes from tags that jumped.
func (s *search) summarizeTags(account affix.Account) {
	const mostNamed = 3
	var pairs []string
	for _, pair := range account.Unlisted[:min(len(account.Unlisted), mostNamed)] {
		pairs = append(pairs, fmt.Sprintf("%s:%s (%s)", cmp.Or(pair.Forward, "-"), cmp.Or(pair.Reverse, "-"), words.Number(pair.Reads)))
	}
	if pairs != nil {
		s.console.info("the commonest unlisted tags, as forward:reverse, are " + strings.Join(pairs, ", "))
	}
}
