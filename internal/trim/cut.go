package trim

import (
	"bytes"
	"cmp"
	"encoding/binary"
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
		row := rows[first]
		keep, insert := c.cutMates(record, &row)
		fits, rows = insert == unknown || isAllowed(record, &row, insert), rows[:first]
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

// isAllowed reports whether a row's copy is within the length limits, if its insert has so many letters.
func isAllowed(record *engine.Cursor, row *engine.Row, insert int) bool {
	pair, length := &record.Hits[0].Pair, int(row.Prefix.Len)+insert+int(row.Suffix.Len)
	return pair.MinLen <= length && length <= pair.MaxLen
}

// unknown is the length of an insert that no mate reads through, and in which the mates do not overlap.
const unknown = math.MinInt32

// cutMates returns the letters of each mate that lie between the primers, and the length of the insert.
//
// A mate that reads through ends at the other primer's site. That site often has too many errors, being in a poor
// tail, or too few letters to be recognised. The insert's length then comes from the other mate, or from the overlap.
// Failing both, a site that the mate's end cuts short is taken off if its letters match.
func (c *cutter) cutMates(record *engine.Cursor, row *engine.Row) (keep [2]engine.Interval, insert int) {
	starts, reach := [2]int{int(row.Start), len(record.Letters) - int(row.End)}, record.ReachOf(row)
	switch {
	case reach[0].Through:
		insert = reach[0].Letters
	case reach[1].Through:
		insert = reach[1].Letters
	default:
		// Merging costs a tenth of a run. The quicker way is less sure, and so may only say that all of a pair stays.
		insert = insertByTail(record.Letters[row.Start:][:reach[0].Letters], record.Letters[int(row.End)-reach[1].Letters:row.End])
		if insert < reach[1].Letters || !isAllowed(record, row, insert) {
			insert = c.insertByOverlap(record, starts)
		}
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

// insertByTail returns the length of an insert, given its start and its end, if the
// last letters of the start are found in the end. Otherwise it returns unknown.
//
//	start   ==========TAIL
//	end         ======TAIL=======
func insertByTail(start, end []byte) int {
	const tailLen = 16
	tail := start[max(0, len(start)-tailLen):]
	if len(tail) < tailLen || bytes.IndexByte(tail, 'N') >= 0 {
		return unknown
	}
	word := binary.LittleEndian.Uint64(tail) // bytes.LastIndex takes three times as long
	for at := len(end) - tailLen; at >= 0; at-- {
		if here := end[at : at+tailLen : at+tailLen]; binary.LittleEndian.Uint64(here) == word && bytes.Equal(here, tail) {
			return len(start) + len(end) - at - tailLen
		}
	}
	return unknown
}

// insertByOverlap returns the length of a pair's insert, or unknown, given where it starts in each mate.
//
//	read 1   --[forward]==========[re
//	read 2         ward]==========[reverse]--
//	         |<---------- merged ---------->|
func (c *cutter) insertByOverlap(record *engine.Cursor, starts [2]int) int {
	_, first := record.Batch.AsRead(record.Index, 0)
	_, second := record.Batch.AsRead(record.Index, 1)
	c.merged, _ = c.merger.Merge(mates.Read{Seq: c.merged.Seq[:0]}, first, second)
	// It is empty if the mates do not merge, and shorter than a primer if their starts only happen to be complementary.
	if len(c.merged.Seq) <= max(starts[0], starts[1]) {
		return unknown
	}
	return len(c.merged.Seq) - starts[0] - starts[1]
}
