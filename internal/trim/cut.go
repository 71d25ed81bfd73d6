package trim

import (
	"cmp"
	"math"

	"github.com/seqaffix/seqaffix/internal/engine"
	"github.com/seqaffix/seqaffix/internal/input/mates"
)

// A cutter decides which letters of a batch's reads stay.
type cutter struct {
	dimers int64 // how many reads had nothing between their primers
	merger *mates.Merger
	merged mates.Read
}

var inserts = engine.Listing{AllCopies: true, Trim: true, MaxRows: math.MaxInt64, MaxLetters: math.MaxInt64}

// cut appends to rows what stays of the cursor's record. For a single read that is its insert. For a pair it is a
// row for read 1 and one for read 2, whose Start and End count in that mate as it was read. If nothing stays,
// cut clears the record's hits, so that the account has it as one without a product.
func (t *trimmer) cut(c *cutter, record *engine.Cursor, rows []engine.Row) ([]engine.Row, error) {
	first := len(rows)
	rows, err := record.AppendProducts(rows, inserts)
	if err != nil || len(record.Hits) == 0 {
		return rows, err
	}
	isDimer, fits := len(rows) == first, true
	if record.Batch.Paired() {
		if c.merger == nil {
			c.merger = mates.NewMerger(cmp.Or(t.Query.Reads.MinOverlap, mates.DefaultMinOverlap), false)
		}
		row, pair := rows[first], &record.Hits[0].Pair
		keep, insert := c.cutMates(record, &row)
		length := int(row.Prefix.Len) + insert + int(row.Suffix.Len)
		fits, rows = insert == unknown || pair.MinLen <= length && length <= pair.MaxLen, rows[:first]
		for _, letters := range keep {
			row.Start, row.End = uint32(letters.Start), uint32(letters.End)
			rows, isDimer = append(rows, row), isDimer || letters.End <= letters.Start
		}
	}
	if isDimer {
		c.dimers++
	}
	if isDimer || !fits {
		record.Hits, rows = record.Hits[:0], rows[:first]
	}
	return rows, nil
}

// unknown is the length of an insert that no mate reads through, and in which the mates do not overlap.
const unknown = math.MinInt32

// cutMates returns the letters of each mate that lie between the primers, and the length of the insert.
//
// A mate that reads through ends at the other primer's site. That site often has too many errors, being in a poor
// tail, or too few letters to be recognised. The insert's length then comes from the other mate, or from the overlap.
// Failing both, a site that the mate's end cuts short is taken off if its letters match.
func (c *cutter) cutMates(record *engine.Cursor, row *engine.Row) (keep [2]engine.Interval, insert int) {
	var reads [2]mates.Read
	for mate := range reads {
		_, reads[mate] = record.Batch.AsRead(record.Index, mate)
	}
	starts, reach := [2]int{int(row.Start), len(record.Letters) - int(row.End)}, record.ReachOf(row)
	switch {
	case reach[0].Through:
		insert = reach[0].Letters
	case reach[1].Through:
		insert = reach[1].Letters
	default:
		insert = c.insertByOverlap(reads, starts)
	}
	var cutSites [2]int
	if insert == unknown {
		cutSites = record.CutSitesOf(row)
	}
	for mate, start := range starts {
		letters := reach[mate].Letters - cutSites[mate]
		if !reach[mate].Through && insert != unknown {
			letters = min(letters, insert)
		}
		keep[mate] = engine.Interval{Start: start, End: start + letters}
	}
	return keep, insert
}

// insertByOverlap returns the length of a pair's insert, or unknown, given where it starts in each mate.
//
//	read 1   --[forward]==========[re
//	read 2         ward]==========[reverse]--
//	         |<---------- merged ---------->|
func (c *cutter) insertByOverlap(reads [2]mates.Read, starts [2]int) int {
	c.merged, _ = c.merger.Merge(mates.Read{Seq: c.merged.Seq[:0]}, reads[0], reads[1])
	// It is empty if the mates do not merge, and shorter than a primer if their starts only happen to be complementary.
	if len(c.merged.Seq) <= max(starts[0], starts[1]) {
		return unknown
	}
	return len(c.merged.Seq) - starts[0] - starts[1]
}
