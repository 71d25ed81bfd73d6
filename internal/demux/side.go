package demux

import (
	"slices"
)

// This file finds the best of one side's tags in the letters before a primer's site. Tags and
// letters are both read outward from the primer, so that all tags start at the same few places:
//
//	letters   C C A A C C G G T G | primer
//	offset    9 8 7 6 5 4 3 2 1 0
//	tag           A A C C G G T      at offset 1, which a spacer of 1 allows

const bases = "ACGT"

// notBase is the code of every letter but the four bases. It matches no letter of a tag.
const notBase = len(bases)

var codes = func() (codes [256]uint8) {
	for letter := range codes {
		codes[letter] = uint8(notBase)
	}
	for code, base := range []byte(bases) {
		codes[base] = uint8(code)
	}
	return codes
}()

// rules say where a tag may lie, and how far it may differ.
type rules struct {
	spacer, edits int
	indels        bool
}

// A side is the distinct tags of one end, in a trie of their letters from last to first.
type side struct {
	tags    []string
	longest int
	nodes   []node // the first is the root
}

type node struct {
	children [notBase + 1]int32 // by code; 0 if there is none
	tag      int32              // that ends here, or noTag
}

// add returns the number of a tag, which it adds if it is new. An empty one is noTag.
func (s *side) add(tag string) int32 {
	if s.nodes == nil {
		s.nodes = []node{{tag: noTag}}
	}
	at := int32(0)
	for _, letter := range slices.Backward([]byte(tag)) {
		if s.nodes[at].children[codes[letter]] == 0 {
			s.nodes[at].children[codes[letter]] = int32(len(s.nodes))
			s.nodes = append(s.nodes, node{tag: noTag})
		}
		at = s.nodes[at].children[codes[letter]]
	}
	if tag != "" && s.nodes[at].tag == noTag {
		s.nodes[at].tag, s.tags, s.longest = int32(len(s.tags)), append(s.tags, tag), max(s.longest, len(tag))
	}
	return s.nodes[at].tag
}

func (s *side) letters(tag int32) string {
	if tag == noTag {
		return ""
	}
	return s.tags[tag]
}

// A contest keeps the best of the tags that are offered to it.
type contest struct {
	tag           int32
	edits, length int
	tied          bool
}

// newContest returns one that any tag with at most so many edits can win.
func newContest(edits int) contest { return contest{tag: noTag, edits: edits} }

func (c *contest) offer(tag int32, edits, length int) {
	switch {
	case edits < c.edits || edits == c.edits && length > c.length:
		*c = contest{tag: tag, edits: edits, length: length}
	case edits == c.edits && length == c.length && tag != c.tag:
		c.tied = true
	}
}

// read returns the tag with the fewest edits in the letters before a site, then the longer.
// It returns noTag if there is none, or if two tie.
func (s *side) read(before []byte, r rules) int32 {
	best := s.findExact(before, r.spacer)
	if best.tag == noTag && r.edits > 0 {
		best = s.findInexact(before, r, noTag)
	}
	if best.tied {
		return noTag
	}
	return best.tag
}

// findExact follows the letters down the trie from each offset. Most reads need no more.
func (s *side) findExact(before []byte, spacer int) contest {
	best := newContest(0)
	for end := len(before); end >= max(1, len(before)-spacer); end-- {
		at := int32(0)
		for i := end - 1; i >= 0; i-- {
			if at = s.nodes[at].children[codes[before[i]]]; at == 0 {
				break
			}
			if tag := s.nodes[at].tag; tag != noTag {
				best.offer(tag, 0, end-i)
			}
		}
	}
	return best
}

// wordLetters is how many letters one search looks at. A word has a bit for each, and one for their start.
const wordLetters = 63

// findInexact returns the best tag within r.edits, other than except. A long spacer takes several searches.
func (s *side) findInexact(before []byte, r rules, except int32) contest {
	w := walk{side: s, indels: r.indels, except: except, best: newContest(r.edits)}
	offsetsAtOnce := max(1, wordLetters+1-s.longest-r.edits)
	for offset := 0; offset <= min(r.spacer, len(before)); offset += offsetsAtOnce {
		offsets := min(offsetsAtOnce, r.spacer-offset+1)
		w.search(before[:len(before)-offset], offsets, min(wordLetters, offsets+s.longest+r.edits))
	}
	return w.best
}

// A walk runs Wu and Manber's automaton down the trie, and leaves a branch once it has more edits than
// the best tag so far. At a node, bit j of ends[e] says that the node's letters match, with at most e
// edits, the letters from an allowed offset up to offset j.
type walk struct {
	*side
	indels bool
	except int32
	best   contest

	has    [notBase + 1]uint64 // bit j of has[code] says that the letter at offset j has that code
	within uint64              // the bits from 0 to the number of letters
}

// search tries the first offsets of the letters before a site, and looks at up to reach of those letters.
func (w *walk) search(before []byte, offsets, reach int) {
	n := min(len(before), reach)
	w.has, w.within = [notBase + 1]uint64{}, 1<<(n+1)-1
	for offset := range n {
		w.has[codes[before[len(before)-1-offset]]] |= 1 << offset
	}
	var ends [2*maxMismatches + 1]uint64 // twice as many edits are tried between two tags
	for edits := range w.best.edits + 1 {
		ends[edits] = (1<<offsets - 1) & w.within
		if w.indels {
			offsets++ // a letter is inserted after the tag's last
		}
	}
	w.descend(0, 1, ends[:w.best.edits+1])
}

// descend visits the children of a node, whose tags have the given length.
func (w *walk) descend(parent int32, length int, above []uint64) {
	var room [2*maxMismatches + 1]uint64
	for code, child := range &w.nodes[parent].children {
		if child == 0 {
			continue
		}
		ends, has := room[:w.best.edits+1], w.has[code]
		ends[0] = (above[0] & has) << 1
		for e := 1; e < len(ends); e++ {
			matched, substituted := (above[e]&has)<<1, above[e-1]<<1
			ends[e] = matched | substituted
			if w.indels {
				deleted, inserted := above[e-1], ends[e-1]<<1
				ends[e] |= deleted | inserted
			}
			ends[e] &= w.within
		}
		if ends[len(ends)-1] == 0 {
			continue
		}
		if tag := w.nodes[child].tag; tag != noTag && tag != w.except {
			w.best.offer(tag, slices.IndexFunc(ends, func(word uint64) bool { return word != 0 }), length)
		}
		w.descend(child, length+1, ends)
	}
}

// closest returns the two tags of which one is found in the letters of the other with the fewest
// edits, if those are at most r.edits.
func (s *side) closest(r rules) (tags [2]string, edits int, found bool) {
	for tag, letters := range s.tags {
		if best := s.findInexact([]byte(letters), r, int32(tag)); best.tag != noTag {
			tags, edits, found = [2]string{letters, s.tags[best.tag]}, best.edits, true
			if r.edits = edits - 1; r.edits < 0 {
				break
			}
		}
	}
	return tags, edits, found
}
