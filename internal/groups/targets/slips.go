package targets

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

// This file words the messages about a name that may have been mistyped.

// absent returns the groups that neither the metadata nor any labels given to [Set.Of] have.
func (s *Set) absent() (names []string) {
	for _, g := range s.groups {
		if !g.isMet {
			names = append(names, g.name)
		}
	}
	return names
}

// present returns the names of the groups that the metadata or some labels have, without lineages.
func (s *Set) present() []string {
	return slices.DeleteFunc(slices.SortedFunc(maps.Keys(s.met), words.Natural), func(name string) bool { return name == "." || strings.Contains(name, ";") })
}

// CheckAbsent returns an error if neither the metadata nor any labels given to [Set.Of] have some target group.
func (s *Set) CheckAbsent() error {
	absent := s.absent()
	if len(absent) == 0 {
		return nil
	}
	others := ""
	if len(absent) > 1 {
		others = " (nor in " + words.Count(len(absent)-1, "other") + ")"
	}
	return fmt.Errorf("no record is in the target group %q%s under --group-by %s: %s; or if this batch may lack it, give --target-may-be-absent",
		absent[0], others, words.And(s.groupings), instead(absent[0], s.present()))
}

// NoteAbsent logs the groups that [Set.CheckAbsent] would refuse. It warns of one that is present in another case.
func (s *Set) NoteAbsent(log model.Logger) {
	present := s.present()
	for _, name := range s.absent() {
		if twin := inOtherCase(name, present); twin != "" {
			log.Warnf("no record is in the target group %q, and those in %q are not its targets: if you mean those, write it so", name, twin)
		} else {
			log.Notef("no record is in the target group %q", name)
		}
	}
}

// inOtherCase returns the first of names that equals name but for its case, or "".
func inOtherCase(name string, names []string) string {
	if i := slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) }); i >= 0 {
		return names[i]
	}
	return ""
}

// instead returns the end of a message about a name that is none of names. If those are
// too many to list, it lists the ones that are most like name.
func instead(name string, names []string) string {
	switch twin := inOtherCase(name, names); {
	case twin != "":
		return fmt.Sprintf("write it as %q", twin)
	case len(names) == 0:
		return "no record has any group"
	case len(names) > mostNamed:
		likeness := func(other string) int { return words.SharedEnds(strings.ToLower(name), strings.ToLower(other)) }
		names = slices.SortedStableFunc(slices.Values(names), func(a, b string) int { return cmp.Or(likeness(b)-likeness(a), len(a)-len(b)) })
	}
	return "use one of " + words.Some(names, mostNamed)
}
