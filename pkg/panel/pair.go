package panel

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// pair settles the assays of the entries that are paired by name. Equal stems are
// one assay already; each further step only joins what those before left alone.
func pair(entries []entry) {
	if slices.ContainsFunc(entries, func(e entry) bool { return e.byName && e.number != "" }) {
		separateNumbered(entries)
	}
	if slices.ContainsFunc(entries, func(e entry) bool { return e.byName }) {
		s := sides{}
		for _, e := range entries {
			s.add(e.Assay, e.Role)
		}
		s.regroup(entries, func(e *entry) (key, name string) { return foldStem(e.Assay), e.Assay })
		s.regroup(entries, func(e *entry) (key, name string) { return e.group, e.group })
	}
	pairTheOnlyTwo(entries)
}

// separateNumbered makes two assays of gene_F1, gene_R1, gene_F2 and gene_R2.
// Where the forward and reverse numbers are not the same, they are alternatives.
func separateNumbered(entries []entry) {
	type side struct {
		stem string
		role Role
	}
	numbers, taken := map[side]map[string]bool{}, map[string]bool{}
	for _, e := range entries {
		taken[e.Assay] = true
		if s := (side{e.Assay, e.Role}); e.byName {
			if numbers[s] == nil {
				numbers[s] = map[string]bool{}
			}
			numbers[s][e.number] = true
		}
	}
	separate := map[string]bool{}
	for s, forward := range numbers {
		if s.role == Forward && len(forward) > 1 && maps.Equal(forward, numbers[side{s.stem, Reverse}]) {
			separate[s.stem] = true
		}
	}
	for i, e := range entries {
		if !e.byName || !separate[e.Assay] || e.number == "" {
			continue
		}
		name := strings.TrimPrefix(e.Assay+"_"+e.number, "_")
		for taken[name] {
			name += "'"
		}
		entries[i].Assay = name
	}
}

// foldStem drops what people vary without meaning to: case, and the kind of separator.
func foldStem(stem string) string {
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(nameSeparators, r) {
			return '_'
		}
		return r
	}, strings.ToLower(stem))
}

// sides says, of each assay, which roles it has.
type sides map[string][Probe + 1]bool

func (s sides) add(assay string, role Role) {
	roles := s[assay]
	roles[role] = true
	s[assay] = roles
}

func (s sides) isWhole(assay string) bool {
	roles := s[assay]
	return assay != "" && roles[Forward] && roles[Reverse]
}

// regroup makes an assay of the unpaired entries that have one key, if they then
// have a pair. It takes the name that the first of them gives.
func (s sides) regroup(entries []entry, keyOf func(*entry) (key, name string)) {
	byKey := sides{}
	var loose []*entry
	for i := range entries {
		if e := &entries[i]; e.byName && !s.isWhole(e.Assay) {
			key, _ := keyOf(e)
			byKey.add(key, e.Role)
			loose = append(loose, e)
		}
	}
	names := map[string]string{}
	for _, e := range loose {
		key, name := keyOf(e)
		if !byKey.isWhole(key) {
			continue
		}
		if names[key] == "" {
			for s.isWhole(name) {
				name += "'"
			}
			names[key] = name
		}
		e.Assay = names[key]
		s.add(e.Assay, e.Role)
	}
}

// pairTheOnlyTwo pairs a file's only forward and only reverse, whatever their
// names, and gives them its probes.
func pairTheOnlyTwo(entries []entry) {
	var byRole [Probe + 1][]*entry
	for i, e := range entries {
		byRole[e.Role] = append(byRole[e.Role], &entries[i])
	}
	if len(byRole[Forward]) != 1 || len(byRole[Reverse]) != 1 {
		return
	}
	forward, reverse := byRole[Forward][0], byRole[Reverse][0]
	if forward.Assay == reverse.Assay && forward.Assay != "" || forward.Chrom != reverse.Chrom {
		return
	}
	name := forward.Name + ".." + reverse.Name
	for _, e := range append(byRole[Probe], forward, reverse) {
		e.Assay = name
	}
}

// CheckPairs returns an error if a primer has no partner, which it lists, or if
// there is no pair at all. Probes with no pair are no error; [Panel.Unpaired] has them.
func (p *Panel) CheckPairs() error {
	const (
		mostListed = 20
		advice     = `name partners alike (x_F and x_R, or x_1_LEFT and x_1_RIGHT), give rows of "name forward reverse", ` +
			"or use --multiplex to pair every two"
	)
	var names []string
	for _, o := range p.Unpaired() {
		if o.Role != Probe {
			names = append(names, o.Name)
		}
	}
	list := strings.Join(names[:min(len(names), mostListed)], ", ")
	if len(names) > mostListed {
		list += fmt.Sprintf(" and %d more", len(names)-mostListed)
	}
	switch hasPairs := len(p.Assays()) > 0; {
	case !hasPairs && len(names) == 0:
		return errors.New("there is no pair of primers: " + advice)
	case !hasPairs:
		return fmt.Errorf("there is no pair of primers, and no partner for %s: %s", list, advice)
	case len(names) > 0:
		return fmt.Errorf("there is no partner for %s: %s", list, advice)
	}
	return nil
}
