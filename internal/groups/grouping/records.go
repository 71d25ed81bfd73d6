package grouping

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/groups/intern"
	"github.com/seqaffix/seqaffix/internal/groups/lineage"
	"github.com/seqaffix/seqaffix/internal/sysmem"
)

// fetchedAtOnce is how many records or rows are looked up together, so that their cache misses overlap.
const fetchedAtOnce = intern.AtOnce

// A Record is the name of a sequence, and its whole header without the > or @.
type Record struct{ Name, Header []byte }

// A Labeller finds the groups of records and samples. It holds buffers, so each
// goroutine needs its own.
type Labeller struct {
	// Gaps count what the records or samples so far have lacked.
	Gaps Gaps

	grouping *Grouping
	drafter  drafter
}

// NewLabeller returns one that has labelled nothing.
func (g *Grouping) NewLabeller() *Labeller {
	return &Labeller{grouping: g, drafter: drafter{fields: g.fields}}
}

// HasMetadata reports whether g has a table to look names up in. Without one,
// samples have no groups.
func (g *Grouping) HasMetadata() bool { return g.index != nil }

// Sample returns the labels of a sample, from the row whose key is its name.
func (l *Labeller) Sample(name string) Labels {
	o, lacksRow := outcome{}, false
	if x := l.grouping.index; x != nil {
		_, value, hasRow := x.keys.find(name)
		o, lacksRow = x.outcomes[value], !hasRow
	}
	l.Gaps.ofSamples = true
	l.Gaps.count(name, lacksRow, &o)
	return o.labels
}

// AppendRecords appends the labels of each record to dst. It keeps none of their bytes.
func (l *Labeller) AppendRecords(dst []Labels, records []Record) []Labels {
	for some := range slices.Chunk(records, fetchedAtOnce) {
		var outcomes [fetchedAtOnce]outcome
		var lacksRow [fetchedAtOnce]bool
		if l.grouping.index != nil {
			l.readRows(some, outcomes[:], lacksRow[:])
		}
		if l.grouping.needsLineage {
			l.readHeaders(some, outcomes[:])
		}
		for i := range some {
			l.Gaps.count(view(some[i].Name), lacksRow[i], &outcomes[i])
			dst = append(dst, outcomes[i].labels)
		}
	}
	return dst
}

// readRows gives up to fetchedAtOnce records the outcomes of their rows. Each step needs
// what the last one has fetched, and so is taken for all records in turn.
func (l *Labeller) readRows(records []Record, outcomes []outcome, lacksRow []bool) {
	x := l.grouping.index
	var hashes [fetchedAtOnce]uint64
	var slots [fetchedAtOnce]int
	var values [fetchedAtOnce]valueNumber
	for i := range records {
		hashes[i] = x.keys.hash(view(records[i].Name))
	}
	for i := range records {
		slots[i] = x.keys.prefetch(hashes[i])
	}
	for i := range records {
		_, value, found := x.keys.locate(view(records[i].Name), hashes[i], slots[i])
		if !found {
			value, found = x.findByOtherNames(&records[i])
		}
		values[i], lacksRow[i] = value, !found
		sysmem.Prefetch(unsafe.Pointer(&x.outcomes[value]))
	}
	for i := range records {
		outcomes[i] = x.outcomes[values[i]]
	}
}

// findByOtherNames looks for the row whose key is a record's whole header, or
// else its name up to a semicolon, as in otu7;size=3.
func (x *index) findByOtherNames(r *Record) (v valueNumber, found bool) {
	if _, v, found := x.keys.find(strings.TrimSpace(view(r.Header))); found {
		return v, true
	}
	id, _, _ := strings.Cut(view(r.Name), ";")
	_, v, found = x.keys.find(id)
	return v, found
}

// readHeaders gives the outcomes that have no lineage yet those of their records' headers.
func (l *Labeller) readHeaders(records []Record, outcomes []outcome) {
	lacking, lineages := make([]int, 0, fetchedAtOnce), make([]string, 0, fetchedAtOnce)
	for i := range records {
		if !outcomes[i].hasLineage {
			lacking, lineages = append(lacking, i), append(lineages, lineage.Find(view(records[i].Header)))
		}
	}
	if len(lacking) == 0 {
		return
	}
	l.drafter.reset()
	read := l.grouping.catalogue.resolve(lineages, func(k int) outcome { return l.drafter.draft(nil, lineages[k]) })
	hasDrafts := false
	for k, i := range lacking {
		if ofRow := outcomes[i].labels; ofRow.number != 0 {
			read[k].labels, hasDrafts = l.drafter.fill(read[k].labels, ofRow), true
		}
	}
	if hasDrafts {
		l.grouping.catalogue.enter(read[:len(lacking)])
	}
	for k, i := range lacking {
		outcomes[i] = read[k]
	}
}

// view returns b as a string, without a copy. What outlives the call that got b must be cloned.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }
