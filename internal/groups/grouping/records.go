package grouping

import (
	"slices"
	"strings"
	"unsafe"

	"github.com/seqaffix/seqaffix/internal/groups/intern"
	"github.com/seqaffix/seqaffix/internal/groups/lineage"
	"github.com/seqaffix/seqaffix/internal/groups/metadata"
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
	rows     rowFinder
	texts    []byte // of rows in which several cells matter
}

// NewLabeller returns one that has labelled nothing.
func (g *Grouping) NewLabeller() *Labeller {
	return &Labeller{grouping: g, drafter: drafter{fields: g.fields}, rows: rowFinder{index: g.index}}
}

// HasMetadata reports whether g has a table to look names up in. Without one,
// samples have no groups.
func (g *Grouping) HasMetadata() bool { return g.index != nil }

// Sample returns the labels of a sample, from the row whose key is its name.
func (l *Labeller) Sample(name string) Labels {
	var o [1]outcome
	x := l.grouping.index
	hasRow := x != nil && l.rows.find(name, x.hash(name))
	if hasRow {
		l.drafter.reset()
		o[0] = x.draft(&l.drafter, l.rows.cells)
		l.grouping.catalogue.enter(o[:])
	}
	l.Gaps.ofSamples = true
	l.Gaps.count(name, x != nil && !hasRow, &o[0])
	return o[0].labels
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
			sysmem.PrefetchString(outcomes[i].labels.joined) // for when the row is written
		}
	}
	return dst
}

// readRows gives up to fetchedAtOnce records the outcomes of their rows.
func (l *Labeller) readRows(records []Record, outcomes []outcome, lacksRow []bool) {
	x := l.grouping.index
	var hashes [fetchedAtOnce]uint64
	for i := range records {
		hashes[i] = x.hash(view(records[i].Name))
	}
	for _, hash := range hashes[:len(records)] {
		l.rows.prefetch(hash)
	}
	withRow, texts := make([]int, 0, fetchedAtOnce), make([]string, 0, fetchedAtOnce)
	positions := make([]metadata.Position, 0, fetchedAtOnce)
	l.texts = l.texts[:0]
	for i := range records {
		lacksRow[i] = !l.findRow(&records[i], hashes[i])
		if !lacksRow[i] {
			withRow, texts, positions = append(withRow, i), append(texts, l.usedCells()), append(positions, l.rows.position)
		}
	}
	l.drafter.reset()
	read := l.grouping.catalogue.resolve(fromRow, texts, func(k int) outcome { return x.draft(&l.drafter, l.rows.read(positions[k])) })
	for k, i := range withRow {
		outcomes[i] = read[k]
	}
}

// findRow looks for the row whose key is a record's name, or else its whole header, or
// else its name up to a semicolon, as in otu7;size=3.
func (l *Labeller) findRow(r *Record, hashOfName uint64) bool {
	if l.rows.find(view(r.Name), hashOfName) {
		return true
	}
	x, header := l.grouping.index, strings.TrimSpace(view(r.Header))
	id, _, _ := strings.Cut(view(r.Name), ";")
	return l.rows.find(header, x.hash(header)) || l.rows.find(id, x.hash(id))
}

// usedCells returns, as one text, the cells that decide the labels of the row last found.
func (l *Labeller) usedCells() string {
	used := l.grouping.index.used
	if len(used) == 1 {
		return l.rows.cells[used[0]]
	}
	start := len(l.texts)
	for _, column := range used {
		l.texts = append(append(l.texts, l.rows.cells[column]...), labelSeparator...)
	}
	return view(l.texts[start:])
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
	read := l.grouping.catalogue.resolve(fromHeader, lineages, func(k int) outcome { return l.drafter.draft(nil, lineages[k]) })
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
