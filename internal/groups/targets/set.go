package targets

import (
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/pkg/model"
)

// A Set is the targets of one run. It is not safe for concurrent use.
//
// A record is an assay's target if it is in one of the assay's groups. It is a non-target only
// if its labels rule out each of those. So under --group-by virus --group-by country, with the
// target denv1, which the metadata has as a virus:
//
//	virus  country
//	denv1  .        target
//	zika   .        non-target
//	.      Peru     unknown, since a country says nothing of the virus
type Set struct {
	assays    []string
	groupings []string
	groups    []*group // in the order in which they were given
	byName    map[string]*group
	// needs has, for each assay, the distinct values of [group.in] among its groups.
	needs [][]groupings
	// met has the names of the groups in the metadata and the records so far, for messages.
	met map[string]bool

	last    model.Labels
	answers []model.Target // for last, by assay
}

// groupings is a set of a run's groupings, a bit for each.
type groupings uint64

func only(grouping int) groupings { return 1 << min(grouping, 63) }

type group struct {
	name   string
	assays []int
	in     groupings // those that it may be a value of
	isMet  bool      // the metadata or some record has it
}

// New returns the Set for a panel's assays, in a run that is grouped by by, which may be nil. The error
// for a target that is wrong whatever the data is a [model.ErrQuery], unless the target came from a table.
func New(targets []Target, assays []string, by model.Grouping) (*Set, error) {
	s := &Set{
		assays: assays, byName: map[string]*group{}, met: map[string]bool{},
		needs: make([][]groupings, len(assays)), answers: make([]model.Target, len(assays)),
	}
	if len(targets) == 0 {
		return s, nil
	}
	if by == nil {
		return nil, callError{errors.New("a target is a group, and there are none: give --group-by, with a rank, taxonomy or a column of --metadata")}
	}
	s.groupings = by.Names()
	listed := map[string]groupings{}
	for labels := range by.Listed() {
		for grouping, name := range s.namesIn(labels) {
			listed[name] |= only(grouping)
			s.met[name] = true
		}
	}
	numbers := make(map[string]int, len(assays))
	for i, name := range assays {
		numbers[name] = i
	}
	for _, t := range targets {
		if t.isTyped {
			t = t.cut(numbers, listed)
		}
		if err := t.check(numbers, assays); err != nil {
			return nil, err
		}
		if t.Group == "" {
			continue
		}
		g := s.group(t.Group, listed[t.Group], by)
		first, end := 0, len(assays)
		if t.Assay != "" {
			first, end = numbers[t.Assay], numbers[t.Assay]+1
		}
		for assay := first; assay < end; assay++ {
			g.assays = append(g.assays, assay)
			if !slices.Contains(s.needs[assay], g.in) {
				s.needs[assay] = append(s.needs[assay], g.in)
			}
		}
	}
	s.answer(model.Labels{})
	return s, nil
}

// group returns the group of that name, which it adds if it is new. Listed says where the metadata has it.
func (s *Set) group(name string, listed groupings, by model.Grouping) *group {
	if g := s.byName[name]; g != nil {
		return g
	}
	g := &group{name: name, in: listed, isMet: listed != 0}
	for i := range s.groupings {
		if !g.isMet && by.ReadsHeaders(i) {
			g.in |= only(i)
		}
	}
	if g.in == 0 { // it is absent, so any known group rules it out
		g.in = ^g.in
	}
	s.byName[name], s.groups = g, append(s.groups, g)
	return g
}

// namesIn yields each grouping's number with the groups that labels have under it. Those of
// the lineage A;B;C are A, B, C, A;B and A;B;C.
func (s *Set) namesIn(labels model.Labels) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for i, grouping := range s.groupings {
			label := labels.At(i)
			if label != "" && !yield(i, label) {
				return
			}
			if label == "" || !strings.EqualFold(grouping, "taxonomy") {
				continue
			}
			end := -1
			for name := range strings.SplitSeq(label, ";") {
				end += 1 + len(name)
				if !yield(i, strings.TrimSpace(name)) || !yield(i, label[:end]) {
					return
				}
			}
		}
	}
}

// Of returns what a record or sample with those labels is to each assay. The result is
// valid until the next call.
func (s *Set) Of(labels model.Labels) []model.Target {
	if len(s.groups) > 0 && labels != s.last {
		s.answer(labels)
	}
	return s.answers
}

func (s *Set) answer(labels model.Labels) {
	var known groupings
	for i := range s.groupings {
		if labels.At(i) != "" {
			known |= only(i)
		}
	}
	for assay, needs := range s.needs {
		switch {
		case len(needs) == 0:
			s.answers[assay] = model.IsTarget
		case slices.ContainsFunc(needs, func(in groupings) bool { return in&known == 0 }):
			s.answers[assay] = model.UnknownTarget
		default:
			s.answers[assay] = model.NonTarget
		}
	}
	const mostMet = 1 << 16
	for _, name := range s.namesIn(labels) {
		if len(s.met) < mostMet {
			s.met[name] = true
		}
		if g := s.byName[name]; g != nil {
			g.isMet = true
			for _, assay := range g.assays {
				s.answers[assay] = model.IsTarget
			}
		}
	}
	s.last = labels
}

// WithoutGroup returns the assays that were given no group.
func (s *Set) WithoutGroup() (assays []string) {
	for assay, needs := range s.needs {
		if len(needs) == 0 {
			assays = append(assays, s.assays[assay])
		}
	}
	return assays
}
