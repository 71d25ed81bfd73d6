package feed

import (
	"bytes"
	"slices"
	"strings"
)

// This file reads the marks of mates in the headers of reads: the /1 and /2 of r7/1 and r7/2.

// A kinship is what the names of two reads say of them.
type kinship uint8

const (
	notMates     kinship = iota
	sameName             // they may be mates
	markedMates          // they differ in their marks, such as /1 and /2, or .1 and .3
	swappedMates         // the same, but read 2 comes first
)

func compareMates(first, second []byte) kinship {
	at := sharedLen(first, second)
	switch {
	case at == len(first) && at == len(second):
		return sameName
	case !isMark(first, at) || !isMark(second, at):
		return notMates
	case first[at] < second[at]:
		return markedMates
	}
	return swappedMates
}

// sharedLen returns the length of the start that two names share.
func sharedLen(a, b []byte) (n int) {
	if last := len(a) - 1; last > 0 && len(b) == len(a) && bytes.Equal(a[:last], b[:last]) { // as with most mates
		n = last
	}
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// isMark reports whether name[at] may be the number of a read within its cluster: 1 to 4, since index reads
// are numbered too, after a slash or a dot. Text such as a UMI may follow it, as in r7/1_ACGT, but no further number as in SRR1.2.1.
// After an underscore, which is common within names, only a last digit may be a mark: r7_1.
func isMark(name []byte, at int) bool {
	if at == 0 || at >= len(name) || name[at] < '1' || name[at] > '4' {
		return false
	}
	isLast := at+1 == len(name)
	switch name[at-1] {
	case '/', '.':
		return isLast || strings.IndexByte("_-:;#|+,=", name[at+1]) >= 0
	case '_':
		return isLast
	}
	return false
}

// markOf returns the index of the last byte of a name that may be its mark, or -1.
func markOf(name []byte) int {
	at := len(name) - 1
	for at >= 0 && !isMark(name, at) {
		at--
	}
	return at
}

// kinshipOf is compareMates for a name and a read, whose own name it seldom has to find.
func kinshipOf(first []byte, second *read) kinship {
	if rest, found := bytes.CutPrefix(second.Header, first); found && len(first) > 0 && (len(rest) == 0 || rest[0] == ' ') {
		return sameName
	}
	return compareMates(first, second.ID())
}

// mayBeMates reports whether nothing in two headers speaks against their being mates.
func mayBeMates(a, b *Record) bool {
	return len(a.ID()) > 0 && compareMates(a.ID(), b.ID()) != notMates && !markedAlike(a, b)
}

// markedAlike reports whether two reads have one name, and are both marked as read 1 or both as read 2.
func markedAlike(a, b *Record) bool {
	return bytes.Equal(a.ID(), b.ID()) && mateNumber(a) != 0 && mateNumber(a) == mateNumber(b)
}

// markedAsMates reports whether two headers say that their reads are mates, in either
// order: by /1 and /2, by one name with Illumina's 1: and 2: after it, or as SRR1.7.1 and
// SRR1.7.2 do. SRR1.1 and SRR1.2 only count up.
func markedAsMates(first, second *Record) bool {
	a, b := first.ID(), second.ID()
	switch compareMates(a, b) {
	case markedMates, swappedMates:
		at := sharedLen(a, b)
		return a[at-1] == '/' || a[at-1] == '.' && bytes.Count(a[:at], []byte{'.'}) > 1
	case sameName:
		return markedApart(first, second)
	}
	return false
}

// markedApart reports whether two headers both say which read of a pair they are, and differ in that.
func markedApart(a, b *Record) bool {
	x, y := mateNumber(a), mateNumber(b)
	return x != 0 && y != 0 && x != y
}

// pairID returns a read's name up to what may be its mark. Mates have the same.
func pairID(r *Record) string {
	id := r.ID()
	if at := markOf(id); at > 1 {
		id = id[:at]
	}
	return string(id)
}

// mateNumber returns the digit by which a header says which read of a pair it is, or else 0.
// After a slash only 1 and 2 do, since x/3 may just count up.
func mateNumber(r *Record) byte {
	for _, mate := range []byte("1234") {
		// Illumina's mark goes on with N or Y, which tells it from a lane's number.
		if _, rest, _ := bytes.Cut(r.Header, []byte{' ', mate, ':'}); len(rest) > 0 && (rest[0] == 'N' || rest[0] == 'Y') {
			return mate
		}
	}
	id := r.ID()
	at := markOf(id)
	for _, mate := range []byte("12") {
		if bytes.HasSuffix(r.Header, []byte{'/', mate}) || at > 0 && id[at-1] == '/' && id[at] == mate {
			return mate
		}
	}
	return 0
}

// A layout is where a file has the mates of its first reads, as far as their names tell.
type layout uint8

const (
	noMates     layout = iota // not in this file
	alternating               // side by side
	scattered                 // in this file, but some not side by side
)

// layoutOf judges the headers of a file's first reads.
func layoutOf(reads []Record) layout {
	if alternate(reads) {
		return alternating
	}
	if len(reads) == 0 || !slices.ContainsFunc(reads, func(r Record) bool { return mateNumber(&r) != mateNumber(&reads[0]) }) {
		return noMates
	}
	marks, found := map[string]byte{}, false
	for i := range reads {
		mark := mateNumber(&reads[i])
		if mark == 0 {
			return noMates
		}
		name := pairID(&reads[i])
		found = found || marks[name] != 0 && marks[name] != mark
		marks[name] = mark
	}
	if found {
		return scattered
	}
	return noMates
}

// alternate reports whether reads are mates two by two. The last may lack its mate.
// Reads that all have one name do not alternate, nor do those that count up: x/1, x/2, x/3.
func alternate(reads []Record) bool {
	for i := 0; i+1 < len(reads); i += 2 {
		first, second := &reads[i], &reads[i+1]
		if !mayBeMates(first, second) {
			return false
		}
		if i+2 < len(reads) {
			id, next := first.ID(), reads[i+2].ID()
			shared := sharedLen(id, second.ID()) // how much of the name is the pair's
			if len(next) == len(id) && bytes.Equal(next[:shared], id[:shared]) {
				return false
			}
		}
	}
	return len(reads) >= 4 || len(reads) >= 2 && markedAsMates(&reads[0], &reads[1])
}
