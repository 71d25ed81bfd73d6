package grouping

import (
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/groups/lineage"
)

// A Record is the name of a sequence, and its whole header without the > or @.
type Record struct{ Name, Header []byte }

// A Labeller finds the groups of records and samples. It holds buffers, so each
// goroutine needs its own.
type Labeller struct {
	// Gaps count what the records or samples so far have lacked.
	Gaps Gaps

	grouping *Grouping
	drafter  drafter
	cursor   cursor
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
	var o outcome
	lacksRow := false
	if x := l.grouping.index; x != nil {
		n := x.keys.find(name)
		lacksRow = n == absent
		if !lacksRow {
			o = x.profiles[x.profileOf[n]].outcome
		}
	}
	l.Gaps.ofSamples = true
	l.Gaps.count(name, lacksRow, &o)
	return o.labels
}

// AppendRecords appends the labels of each record to dst. It keeps none of their bytes.
func (l *Labeller) AppendRecords(dst []Labels, records []Record) []Labels {
	g := l.grouping
	for some := range slices.Chunk(records, fetchedAtOnce) {
		var outcomes [fetchedAtOnce]outcome
		var lacksRow [fetchedAtOnce]bool
		if g.index != nil {
			for i, n := range g.index.findAll(some, &l.cursor) {
				lacksRow[i] = n == absent
				if i < len(some) && n != absent {
					outcomes[i] = g.index.profiles[g.index.profileOf[n]].outcome
				}
			}
		}
		if g.needsLineage {
			l.readHeaders(some, outcomes[:len(some)])
		}
		for i := range some {
			l.Gaps.count(view(some[i].Name), lacksRow[i], &outcomes[i])
			dst = append(dst, outcomes[i].labels)
		}
	}
	return dst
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
	read := make([]outcome, fetchedAtOnce)[:len(lacking)]
	l.readLineages(lineages, read)
	l.drafter.reset()
	hasDrafts := false
	for k, i := range lacking {
		if fromRow := outcomes[i].labels; fromRow.number != 0 {
			read[k].labels, hasDrafts = l.drafter.fill(read[k].labels, fromRow), true
		}
	}
	if hasDrafts {
		l.grouping.catalogue.enter(read)
	}
	for k, i := range lacking {
		outcomes[i] = read[k]
	}
}

// readLineages sets the outcome of each lineage. It parses only those that are new.
func (l *Labeller) readLineages(lineages []string, outcomes []outcome) {
	c := l.grouping.catalogue
	unknown := c.recall(lineages, outcomes, make([]int, 0, fetchedAtOnce))
	if len(unknown) == 0 {
		return
	}
	l.drafter.reset()
	var texts [fetchedAtOnce]string
	var drafts [fetchedAtOnce]outcome
	for k, i := range unknown {
		texts[k] = lineages[i]
		if k > 0 && texts[k] == texts[k-1] { // as in a database that is sorted by taxon
			drafts[k] = drafts[k-1]
		} else {
			drafts[k] = l.drafter.draft(nil, texts[k])
		}
	}
	c.remember(texts[:len(unknown)], drafts[:len(unknown)])
	for k, i := range unknown {
		outcomes[i] = drafts[k]
	}
}

// A cursor is the number of the key after the last that was found in an index.
type cursor int

// findAll returns the numbers of the keys of up to fetchedAtOnce records. A record's
// key is its name, or else its whole header, or else its name up to a semicolon, as in otu7;size=3.
//
// A database's table is mostly in the order of its sequences, so the keys after the
// last one found are tried first, which saves the cache misses.
func (x *index) findAll(records []Record, next *cursor) (numbers [fetchedAtOnce]int) {
	inOrder := 0
	for _, key := range x.keys.members[*next:] {
		if inOrder == len(records) || key != view(records[inOrder].Name) {
			break
		}
		numbers[inOrder] = int(*next)
		inOrder, *next = inOrder+1, *next+1
	}
	rest := records[inOrder:]
	if len(rest) == 0 {
		return numbers
	}
	var names [fetchedAtOnce]string
	for i := range rest {
		names[i] = view(rest[i].Name)
	}
	found := x.keys.findAll(names[:len(rest)])
	for i, n := range found[:len(rest)] {
		if n == absent {
			n = x.keys.find(strings.TrimSpace(view(rest[i].Header)))
		}
		if n == absent {
			id, _, _ := strings.Cut(names[i], ";")
			n = x.keys.find(id)
		}
		numbers[inOrder+i] = n
		if n != absent {
			*next = cursor(n + 1)
		}
	}
	return numbers
}
