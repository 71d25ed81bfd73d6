package demux

import (
	"fmt"
	"slices"
	"strings"
)

// A table leads from the tags of a read of one assay to its sample.
type table struct {
	rows     map[TagPair]*row
	samples  map[int]*row // the first row of each
	repeats  []*row       // the rows that give a sample more tags than its first did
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
	t.rows[tags] = r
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
	t := &table{rows: make(map[TagPair]*row, len(rows)), samples: map[int]*row{}, owners: [2]map[int32]*row{{}, {}}}
	for _, r := range rows {
		if r.tags == [2]string{} && len(rows) > 1 { // an assay's only row needs none
			return nil, fmt.Errorf("%s: %s has no tag: fill one in, or remove the row", r.origin, r.name())
		}
		if first := t.samples[r.sample]; first == nil {
			t.samples[r.sample] = r
		} else if first.tags != r.tags && r.sample != Unlisted {
			t.repeats = append(t.repeats, r)
		}
		for _, tags := range a.arrangements(r.tags) {
			if err := t.add(s.number(tags), r); err != nil {
				return nil, err
			}
		}
	}
	for _, r := range rows {
		if err := s.checkReadable(r, t, a); err != nil {
			return nil, fmt.Errorf("%s: %w", r.origin, err)
		}
	}
	return t, nil
}

// checkReadable refuses a row of an assay's table that would get no reads, or those of another row.
func (s *Sorter) checkReadable(r *row, t *table, a *assay) error {
	numbers := s.number(r.tags)
	for side, tag := range r.tags {
		switch other := 1 - side; {
		case tag == "":
		case r.tags[other] == "" && t.owners[side][numbers[side]] == nil:
			return fmt.Errorf("%s has only the %s tag %s, which another sample has too, so it would get those of that sample's reads "+
				"whose %s tag cannot be read: give it both tags, or remove the row", r.name(), sideNames[side], tag, sideNames[other])
		case len(a.primers[side]) == 0 && (r.tags[other] == "" || !s.oneTag):
			return fmt.Errorf("%s has a %s tag, but assay %s has no %[2]s primer to find it by: give that primer, "+
				"or if the other tag alone tells the samples apart, --one-tag", r.name(), sideNames[side], a.name)
		case slices.ContainsFunc(a.primers[side], func(primer string) bool { return strings.HasSuffix(tag, primer) }):
			return fmt.Errorf("the %s tag of %s ends with its primer: give the tag alone", sideNames[side], r.name())
		}
	}
	return nil
}

// number returns the numbers of two tags, and adds those that are new to their sides.
func (s *Sorter) number(tags [2]string) TagPair {
	return TagPair{s.sides[forward].add(tags[forward]), s.sides[reverse].add(tags[reverse])}
}
