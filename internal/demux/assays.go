package demux

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/words"
)

// This file tells which rows of a sheet hold for which assays of a call.

// An assay has what the rows of a sheet are matched against: the name and the primers of one assay of the plan.
type assay struct {
	name      string
	primers   [2][]string // by side, as plain letters
	symmetric bool        // one primer is at both ends, so that neither is known to be the forward one
}

func assaysOf(p *plan.Plan) (assays []assay) {
	for _, name := range p.AssayNames() {
		assays = append(assays, assay{name: name})
	}
	for id := range plan.PairID(p.Intended()) {
		pair := p.Pair(id)
		a := &assays[pair.Assay]
		a.symmetric = a.symmetric || pair.Symmetric
		for side, pattern := range [...]*plan.Pattern{forward: pair.Prefix, reverse: pair.Suffix} {
			if !pattern.Missing() {
				a.primers[side] = append(a.primers[side], plain(p.Oligos[pattern.Oligo].Seq))
			}
		}
	}
	return assays
}

var sameBases = strings.NewReplacer("U", "T", "I", "N")

// plain returns a primer in the one spelling in which primers are compared.
func plain(primer string) string { return sameBases.Replace(strings.ToUpper(primer)) }

// arrangements returns the ways in which a read of the assay may show the tags of a row.
func (a *assay) arrangements(tags [2]string) [][2]string {
	if !a.symmetric {
		return [][2]string{tags}
	}
	both := [][2]string{tags, {tags[reverse], tags[forward]}}
	if tags[forward] == "" || tags[reverse] == "" { // a tag on the one oligo is at both ends
		only := tags[forward] + tags[reverse]
		return append(both, [2]string{only, only})
	}
	return both
}

// hasPrimers reports whether the assay has one of the listed primers on each side, by some test of sameness.
// A side for which either lists none is not compared, but one side must be.
func (a *assay) hasPrimers(listed [2][]string, same func(a, b string) bool) (has bool) {
	for side, own := range a.primers {
		if len(own) == 0 || len(listed[side]) == 0 {
			continue
		}
		isOwn := func(primer string) bool {
			return slices.ContainsFunc(own, func(own string) bool { return same(own, primer) })
		}
		if has = slices.ContainsFunc(listed[side], isOwn); !has {
			break
		}
	}
	return has
}

// primerTests are the tests of sameness to try in turn. The second lets either primer have a linker or a tail.
var primerTests = []func(a, b string) bool{
	func(a, b string) bool { return a == b },
	func(a, b string) bool { return strings.HasSuffix(a, b) || strings.HasSuffix(b, a) },
}

// A kind is the rows of a sheet that name the same assay and list the same primers.
type kind []*row

// A use says that the rows of a kind hold for an assay.
type use struct {
	assay   int
	swapped bool // the assay's forward primer is the rows' reverse one
}

// usesByName returns the assays of a kind that lists no primers: the one that it names, or else all.
func (k kind) usesByName(assays []assay) (uses []use, err error) {
	var names []string
	for i, a := range assays {
		if names = append(names, a.name); k[0].Assay == "" || k[0].Assay == a.name {
			uses = append(uses, use{assay: i})
		}
	}
	if uses == nil {
		const mostNamed = 10
		return nil, fmt.Errorf("%s: there is no assay %q, only %s: name it as the file of -p does, or leave out the column",
			k[0].origin, k[0].Assay, words.Some(names, mostNamed))
	}
	return uses, nil
}

// usesByPrimers returns the assays that have a kind's primers, either way round.
func (k kind) usesByPrimers(assays []assay) (uses []use) {
	var listed [2][]string
	for side, primers := range [...][]string{forward: k[0].ForwardPrimers, reverse: k[0].ReversePrimers} {
		for _, primer := range primers {
			listed[side] = append(listed[side], plain(primer))
		}
	}
	for _, same := range primerTests {
		for i := range assays {
			if assays[i].hasPrimers(listed, same) {
				uses = append(uses, use{assay: i})
			} else if assays[i].hasPrimers([2][]string{forward: listed[reverse], reverse: listed[forward]}, same) {
				uses = append(uses, use{assay: i, swapped: true})
			}
		}
		if uses != nil {
			break
		}
	}
	return uses
}

// uses returns the assays for which a kind's rows hold. A sheet's only kind holds for every assay if none
// has its primers, since the user may have given improved primers in the call and left the sheet as it was.
func (k kind) uses(assays []assay, isOnlyKind bool) (uses []use, err error) {
	if len(k[0].ForwardPrimers)+len(k[0].ReversePrimers) == 0 {
		return k.usesByName(assays)
	}
	if uses = k.usesByPrimers(assays); uses == nil && isOnlyKind {
		for i := range assays {
			uses = append(uses, use{assay: i})
		}
	}
	return uses, nil
}

// A part is the rows of one kind in the table of an assay.
type part struct {
	kind    int
	swapped bool
}

// makeTables gives each assay its table. Assays that the sheet does not tell apart share one.
func (s *Sorter) makeTables(rows []*row, assays []assay) error {
	kinds := lex.GroupBy(rows, func(r *row) [3]string {
		return [3]string{r.Assay, plain(strings.Join(r.ForwardPrimers, ",")), plain(strings.Join(r.ReversePrimers, ","))}
	})
	parts := make([][]part, len(assays))
	for i, alike := range kinds {
		uses, err := kind(alike).uses(assays, len(kinds) == 1)
		if err != nil {
			return err
		}
		for _, u := range uses {
			parts[u.assay] = append(parts[u.assay], part{i, u.swapped})
		}
		if uses == nil {
			s.unused = append(s.unused, alike...)
		}
	}
	if len(s.unused) == len(rows) {
		return fmt.Errorf("%s: no row has the primers of any assay of the call: give this sheet to -p too", rows[0].origin)
	}
	made := map[string]*table{}
	for i := range assays {
		a := &assays[i]
		key := fmt.Sprint(parts[i], a.symmetric, a.primers[forward] == nil, a.primers[reverse] == nil)
		if made[key] == nil {
			t, err := s.newTable(rowsOf(parts[i], kinds), a)
			if err != nil {
				return err
			}
			made[key], s.distinct = t, append(s.distinct, t)
		}
		s.tables = append(s.tables, made[key])
	}
	return nil
}

func rowsOf(parts []part, kinds [][]*row) (rows []*row) {
	for _, p := range parts {
		for _, r := range kinds[p.kind] {
			if p.swapped {
				r = r.swapped()
			}
			rows = append(rows, r)
		}
	}
	return rows
}
