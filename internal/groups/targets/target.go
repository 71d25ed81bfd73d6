// Package targets says which records and samples each assay of a screen should amplify.
//
// A user names groups, on the command line ([Parse]) or in a table ([Read]). A [Set] ties those
// names to a panel's assays and a run's grouping, and then answers for any record's labels.
package targets

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/metadata"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Target says that an assay should amplify a group.
type Target struct {
	// Assay is the assay's name, or empty for every assay.
	Assay string
	// Group is a value of any of the run's groupings. In a taxonomy it is the name of a
	// taxon, or its lineage from the top.
	Group string

	isTyped bool   // Group is still all of [ASSAY=]GROUP
	where   string // the file and line that it was read from, if any
}

// Parse returns the target that is written as GROUP or ASSAY=GROUP. Either name may hold
// an = itself, so the text is cut only when the assays are known, after the longest name
// of one that it starts with. =GROUP is for every assay, whatever GROUP starts with.
func Parse(text string) Target { return Target{Group: text, isTyped: true} }

// cut returns the assay and the group of a target from [Parse]. If no assay's name fits, a text
// with an = is one group only if the metadata has it. Otherwise the assay's name has a slip.
func (t Target) cut(assays map[string]int, listed map[string]groupings) Target {
	text := t.Group
	for at := strings.LastIndexByte(text, '='); at >= 0; at = strings.LastIndexByte(text[:at], '=') {
		if _, isAssay := assays[text[:at]]; isAssay || at == 0 {
			return Target{Assay: text[:at], Group: text[at+1:]}
		}
	}
	if assay, group, found := strings.Cut(text, "="); found && listed[text] == 0 {
		return Target{Assay: assay, Group: group}
	}
	return Target{Group: text}
}

// check returns an error if t names no group, or an assay that is not in the panel. Numbers has the index of each of assays.
func (t Target) check(numbers map[string]int, assays []string) (err error) {
	switch _, isAssay := numbers[t.Assay]; {
	case t.Assay != "" && !isAssay:
		err = fmt.Errorf("there is no assay %q to give the target %q: %s", t.Assay, t.Group, instead(t.Assay, assays))
	case t.Group == "." || t.Group == "" && t.where == "":
		err = errors.New("a target needs the name of a group")
	default:
		return nil
	}
	if t.where != "" {
		return fmt.Errorf("%s: %w", t.where, err)
	}
	return callError{err}
}

// A callError is a [model.ErrQuery] that reads as its cause.
type callError struct{ error }

func (callError) Is(target error) bool { return target == model.ErrQuery }

// Read returns the targets in a table with the columns assay and group. It may be text or a
// workbook, and errors call it name. A row with no group gives its assay none.
func Read(file io.Reader, name string) (targets []Target, err error) {
	err = metadata.Read(file, name, []string{"assay", "group"}, func(table *metadata.Table) error {
		assay, err := columnOf(table, "assay")
		if err != nil {
			return err
		}
		group, err := columnOf(table, "group")
		if err != nil {
			return err
		}
		return table.EachRow(func(row metadata.Row) error {
			t := Target{Assay: strings.Clone(row.Cells[assay]), Group: strings.Clone(row.Cells[group]), where: table.Name + ": " + table.Where(row.Line)}
			switch {
			case t.Assay == "" && t.Group != "": // which may mean every assay, or the one above
				return fmt.Errorf("%s: the group %q has no assay: name one in each row", t.where, t.Group)
			case t.Assay == "", t.Assay == table.Headings[assay] && t.Group == table.Headings[group]: // where tables were joined
			default:
				targets = append(targets, t)
			}
			return nil
		})
	})
	if err == nil && len(targets) == 0 {
		err = fmt.Errorf("%s has no row under its headings: give each assay's group in one", name)
	}
	return targets, err
}

func columnOf(table *metadata.Table, heading string) (int, error) {
	column, err := table.Column(heading)
	if err == nil && column < 0 {
		err = fmt.Errorf("%s has no column %q: a table of targets needs the headings assay and group, and its first row has %s",
			table.Name, heading, words.Some(table.Headings, mostNamed))
	}
	return column, err
}

// mostNamed is how many names a message lists.
const mostNamed = 12
