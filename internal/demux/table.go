package demux

import (
	"fmt"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/primerfile/lex"
	"github.com/seqaffix/seqaffix/internal/words"
)

// A table leads from the tags of a read of one assay to its sample.
type table struct {
	rows     map[TagPair]*row
	samples  map[int]bool // those of the rows
	isTagged [2]bool      // by side: some row has a tag there
	// owners holds, by side and tag, a row that has the tag, or nil if rows of several samples do.
	owners [2]map[int32]*row
}

// sampleOf returns the [Call.Sample] of a read with some tags.
func (t *table) sampleOf(tags TagPair, oneTag bool) int {
	if r := t.rows[tags]; r != nil {
		return r.sample
	}
	side := forward // one whose tag was read, if any was
	if tags[forward] == noTag {
		side = reverse
	}
	switch other := 1 - side; {
	case tags[side] == noTag:
		return WithoutTag
	case tags[other] != noTag || !t.isTagged[other]:
		return Unlisted
	case oneTag && t.owners[side][tags[side]] != nil:
		return t.owners[side][tags[side]].sample
	}
	return WithoutTag
}

// add gives a pair of tags to the sample of a row.
func (t *table) add(tags TagPair, r *row) error {
	if earlier := t.rows[tags]; earlier != nil && earlier.sample != r.sample {
		return fmt.Errorf("%s: %s has the same tags as %s (%s), so their reads cannot be told apart: correct one, "+
			"or if they are from different pools, give each pool a sheet and a call of its own", r.origin, r.name(), earlier.name(), earlier.origin)
	}
	t.rows[tags], t.samples[r.sample] = r, true
	for side, tag := range tags {
		if tag == noTag {
			continue
		}
		t.isTagged[side] = true
		if owner, seen := t.owners[side][tag]; !seen {
			t.owners[side][tag] = r
		} else if owner != nil && owner.sample != r.sample {
			t.owners[side][tag] = nil
		}
	}
	return nil
}

// newTable returns the table of the rows that hold for an assay.
func (s *Sorter) newTable(rows []*row, a *assay) (*table, error) {
	t := &table{rows: make(map[TagPair]*row, len(rows)), samples: map[int]bool{}, owners: [2]map[int32]*row{{}, {}}}
	for _, r := range rows {
		for _, tags := range a.arrangements(r.tags) {
			if err := t.add(s.number(tags), r); err != nil {
				return nil, err
			}
		}
	}
	for _, r := range rows {
		tags := s.number(r.tags)
		for side, tag := range r.tags {
			switch other := 1 - side; {
			case tag == "":
			case r.tags[other] == "" && t.owners[side][tags[side]] == nil:
				return nil, fmt.Errorf("%s: %s has only the %s tag %s, which another sample has too, so it would get those of that sample's reads "+
					"whose %s tag cannot be read: give it both tags, or remove the row", r.origin, r.name(), sideNames[side], tag, sideNames[other])
			case len(a.primers[side]) == 0 && (r.tags[other] == "" || !s.oneTag):
				return nil, fmt.Errorf("%s: %s has a %s tag, but assay %s has no %[3]s primer to find it by: give that primer, "+
					"or if the other tag alone tells the samples apart, --one-tag", r.origin, r.name(), sideNames[side], a.name)
			}
		}
	}
	return t, nil
}

// number returns the numbers of two tags, and adds those that are new to their sides.
func (s *Sorter) number(tags [2]string) TagPair {
	return TagPair{s.sides[forward].add(tags[forward]), s.sides[reverse].add(tags[reverse])}
}

// An assay is what the rows of a sheet can say of one of a plan's.
type assay struct {
	name      string
	primers   [2][]string // by side, as plain letters
	symmetric bool        // one primer is at both ends, so that neither is known to be the forward one
}

func assaysOf(p *plan.Plan) (assays []assay) {
	for id := range plan.PairID(p.Intended()) {
		pair := p.Pair(id)
		if pair.Assay == len(assays) {
			assays = append(assays, assay{name: p.Assay(id)})
		}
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
// A side for which either lists none is not compared.
func (a *assay) hasPrimers(listed [2][]string, same func(a, b string) bool) bool {
	for side, own := range a.primers {
		isOwn := func(primer string) bool {
			return slices.ContainsFunc(own, func(own string) bool { return same(own, plain(primer)) })
		}
		if len(own) > 0 && len(listed[side]) > 0 && !slices.ContainsFunc(listed[side], isOwn) {
			return false
		}
	}
	return true
}

// primerTests are the tests of sameness to try in turn. The second lets either primer have a linker or a tail.
var primerTests = []func(a, b string) bool{
	func(a, b string) bool { return a == b },
	func(a, b string) bool { return strings.HasSuffix(a, b) || strings.HasSuffix(b, a) },
}

// assaysFor returns the indices of the assays for which a row holds. If it is the sheet's only kind
// of row, its primers need not be those of the call, which may have been mended since.
func assaysFor(r *row, assays []assay, isOnlyKind bool) (found []int, err error) {
	where := func(holds func(*assay) bool) (indices []int) {
		for i := range assays {
			if holds(&assays[i]) {
				indices = append(indices, i)
			}
		}
		return indices
	}
	if len(r.ForwardPrimers)+len(r.ReversePrimers) == 0 {
		if found = where(func(a *assay) bool { return r.Assay == "" || r.Assay == a.name }); found == nil {
			var names []string
			for i := range assays {
				names = append(names, assays[i].name)
			}
			return nil, fmt.Errorf("%s: there is no assay %q, only %s: name it as the file of -p does, or leave out the column",
				r.origin, r.Assay, words.Some(names, mostNamed))
		}
		return found, nil
	}
	for _, same := range primerTests {
		if found = where(func(a *assay) bool { return a.hasPrimers([2][]string{r.ForwardPrimers, r.ReversePrimers}, same) }); found != nil {
			return found, nil
		}
	}
	return where(func(*assay) bool { return isOnlyKind }), nil
}

// mostNamed is how many assays or samples a message names.
const mostNamed = 10

// makeTables gives each assay its table. Assays for which the same rows hold share one.
func (s *Sorter) makeTables(rows []*row, assays []assay) error {
	kinds := lex.GroupBy(rows, func(r *row) [3]string {
		return [3]string{r.Assay, plain(strings.Join(r.ForwardPrimers, ",")), plain(strings.Join(r.ReversePrimers, ","))}
	})
	kindsOf := make([][]int, len(assays))
	for kind, alike := range kinds {
		found, err := assaysFor(alike[0], assays, len(kinds) == 1)
		if err != nil {
			return err
		}
		for _, a := range found {
			kindsOf[a] = append(kindsOf[a], kind)
		}
		if found == nil {
			s.unused = append(s.unused, alike...)
		}
	}
	if len(s.unused) == len(rows) {
		return fmt.Errorf("%s: no row has the primers of any assay of the call: give this sheet to -p too", rows[0].origin)
	}
	made := map[string]*table{}
	for i := range assays {
		a := &assays[i]
		key := fmt.Sprint(kindsOf[i], a.symmetric, a.primers[forward] == nil, a.primers[reverse] == nil)
		if made[key] == nil {
			var own []*row
			for _, kind := range kindsOf[i] {
				own = append(own, kinds[kind]...)
			}
			t, err := s.newTable(own, a)
			if err != nil {
				return err
			}
			made[key], s.distinct = t, append(s.distinct, t)
		}
		s.tables = append(s.tables, made[key])
	}
	return nil
}
