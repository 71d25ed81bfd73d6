package seqio

import (
	"fmt"
	"hash/maphash"
	"strconv"
)

// comparedIDs is how many of a file's records are checked for a repeated id.
const comparedIDs = 100_000

var idSeed = maphash.MakeSeed()

// A Ledger follows the blocks of one file in order, and knows what no block can
// alone: the numbers of lines and records, and what has been noted already.
type Ledger struct {
	File string
	Note func(message string) // may be nil

	lines, records int64
	noted          dropped
	repeated       bool
	ids            idSet
	hashes         []uint64
}

// Reset makes l ready for another file.
func (l *Ledger) Reset(file string) {
	l.ids.clear()
	*l = Ledger{File: file, Note: l.Note, ids: l.ids, hashes: l.hashes}
}

// Records returns how many have been entered.
func (l *Ledger) Records() int64 { return l.records }

// Enter accounts for the next block, and returns the fault that follows its
// records, if any.
func (l *Ledger) Enter(b *Block) *Fault {
	if l.Note != nil {
		l.noteDropped(b.dropped)
		l.noteRepeats(b.Records)
	}
	before := l.lines
	l.lines, l.records = l.lines+b.lines, l.records+int64(len(b.Records))
	if b.fault == nil {
		return nil
	}
	fault := *b.fault
	fault.File = l.File
	if fault.Line > 0 {
		fault.Line += before
	}
	if b.inside && fault.Record == "" {
		fault.Record = strconv.FormatInt(l.records+1, 10)
	}
	return &fault
}

func (l *Ledger) noteDropped(d dropped) {
	d &^= l.noted
	l.noted |= d
	if d&droppedTitle != 0 {
		l.Note(l.File + ": the text above the first header was taken for a title, and skipped")
	}
	if d&droppedGaps != 0 {
		l.Note(l.File + ": gaps were dropped; coordinates count the letters that remain")
	}
	if d&droppedNumbers != 0 {
		l.Note(l.File + ": numbers among the letters were skipped")
	}
}

func (l *Ledger) noteRepeats(records []Record) {
	if l.repeated || l.records >= comparedIDs {
		return
	}
	// Hashing them all first lets the table's cache misses overlap.
	l.hashes = l.hashes[:0]
	for i := range min(len(records), comparedIDs-int(l.records)) {
		l.hashes = append(l.hashes, maphash.Bytes(idSeed, records[i].ID()))
	}
	for i, hash := range l.hashes {
		if !l.ids.add(hash) && len(records[i].Header) > 0 {
			l.repeated = true
			l.Note(fmt.Sprintf("%s: more than one record is named %.80q; all are kept", l.File, records[i].ID()))
			return
		}
	}
}

// An idSet holds 64-bit hashes of ids, in an open table at most half full. Two
// ids share one, and earn a needless note, in one full file in a billion.
type idSet struct {
	slots []uint64
	n     int
}

// minIDSlots grows twice, to a table that holds all the compared ids.
const minIDSlots = 256

// add reports whether hash is new.
func (s *idSet) add(hash uint64) bool {
	if 2*s.n >= len(s.slots) {
		old := s.slots
		*s = idSet{slots: make([]uint64, max(minIDSlots, 32*len(old)))}
		for _, h := range old {
			if h != 0 {
				s.add(h)
			}
		}
	}
	hash |= 1 << 63 // zero is an empty slot
	for i := hash; ; i++ {
		switch slot := &s.slots[i&uint64(len(s.slots)-1)]; *slot {
		case hash:
			return false
		case 0:
			*slot = hash
			s.n++
			return true
		}
	}
}

func (s *idSet) clear() {
	if len(s.slots) > minIDSlots {
		s.slots = nil
	}
	clear(s.slots)
	s.n = 0
}
