package quant

import (
	"encoding/binary"
	"slices"

	"github.com/seqaffix/seqaffix/internal/assign"
	"github.com/seqaffix/seqaffix/internal/input/feed"
)

// Two guides that are one base apart along the vector are both in the reads of either:
//
//	read   …CACCG GTGGAGACCACACGCTCGGA GTTTT…
//	g0            GTGGAGACCACACGCTCGGA           between ACCG and GTTT
//	g1             TGGAGACCACACGCTCGGA G         between CCGG and TTTT
//
// So are two that are each other's reverse complement. But only the true one has the
// vector's flanks, and the sample's untied reads show what those are.

// A flank is up to flankLen bases on one side of an entry, with that side and the entry's
// strand. Its bits are a 1, then two for each base, then one each for the side and the strand.
type flank uint16

const (
	flankLen   = 4
	flankKinds = 1 << (1 + 2*flankLen + 2)
	// A flank that under one in rareFlank of the untied reads have is not the vector's.
	rareFlank = 20
)

// A setting is the flanks to the left and to the right of an entry.
type setting [2]flank

// settingOf returns that of a hit in a batch's read. A flank ends where its mate does.
func settingOf(b *feed.Batch, read int, hit assign.Hit) setting {
	r, start, end := &b.Records[read], int(hit.Start), int(hit.End())
	if start >= r.End {
		r = b.Mate(read)
	}
	return setting{
		newFlank(b.Letters[max(r.Start, start-flankLen):start], 0, hit.Strand),
		newFlank(b.Letters[end:min(r.End, end+flankLen)], 1, hit.Strand),
	}
}

func newFlank(letters []byte, side flank, strand assign.Strands) flank {
	f := flank(1)
	for _, letter := range letters {
		f = f<<2 | flank(letter>>1&3) // these two bits tell A, C, G and T apart
	}
	return f<<2 | side<<1 | flank(strand/assign.Minus)
}

// A tie is the sequences that one stretch of a read may be, each with its setting. It is
// a string, so that equal ties share a count: 4 bytes for a sequence, and 2 for each flank.
type tie string

const tieEntryLen = 8

// newTie returns the tie between a read's hits, or "" if the read holds two entries
// apart from each other, between which flanks cannot decide.
func newTie(b *feed.Batch, read int, hits []assign.Hit) tie {
	best := slices.DeleteFunc(slices.Clone(hits), func(h assign.Hit) bool { return h.Sequence != hits[0].Sequence })
	touchesBest := map[assign.Result]bool{}
	var text []byte
	for _, h := range hits {
		touchesBest[h.Sequence] = touchesBest[h.Sequence] ||
			slices.ContainsFunc(best, func(other assign.Hit) bool { return h.Start < other.End() && other.Start < h.End() })
		flanks := settingOf(b, read, h)
		text = binary.LittleEndian.AppendUint64(text, uint64(h.Sequence)|uint64(flanks[0])<<32|uint64(flanks[1])<<48)
	}
	for _, touches := range touchesBest {
		if !touches {
			return ""
		}
	}
	return tie(text)
}

// A sampleCounts is what is known of a sample from its first batch until its rows.
type sampleCounts struct {
	reads  []int64 // by sequence
	untied int64
	flanks [flankKinds]int64 // of the untied reads
	ties   map[tie]int64     // the reads of each
	// Of the pairs, how many hold an entry, and how many hold two apart from each other.
	pairs, dualPairs int64
}

func (s *sampleCounts) addUntied(sequence assign.Result, flanks setting, copies int64) {
	s.reads[sequence] += copies
	s.untied += copies
	s.flanks[flanks[0]] += copies
	s.flanks[flanks[1]] += copies
}

// breakTies gives the reads of each tie to its winner, and returns how many had one.
func (s *sampleCounts) breakTies() (assigned int64) {
	for t, reads := range s.ties {
		if winner := s.winner(t); winner != assign.Tied {
			s.reads[winner] += reads
			assigned += reads
		}
	}
	return assigned
}

// winner returns the one sequence of a tie whose flanks are commonest, or else [assign.Tied].
func (s *sampleCounts) winner(t tie) assign.Result {
	winner, most := assign.Tied, uint64(0)
	for entries := []byte(t); len(entries) > 0; entries = entries[tieEntryLen:] {
		entry := binary.LittleEndian.Uint64(entries)
		sequence, support := assign.Result(uint32(entry)), s.support(flank(entry>>32))+s.support(flank(entry>>48))
		switch {
		case support > most:
			winner, most = sequence, support
		case support == most && sequence != winner:
			winner = assign.Tied
		}
	}
	return winner
}

// support returns how many untied reads have a flank, or 0 if it is rare.
func (s *sampleCounts) support(f flank) uint64 {
	if s.flanks[f] < s.untied/rareFlank {
		return 0
	}
	return uint64(s.flanks[f])
}
