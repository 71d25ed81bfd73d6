// Package deflate compresses blocks of amplicon reads in the format of RFC 1951, several
// times as fast as a general compressor does at its lowest level.
//
// A general compressor looks for a repeat at every byte. In FASTQ it spends most of its time
// on the qualities, whose short repeats save nothing over a Huffman code. The repeats that pay are
// long, and keep their column: reads of one amplicon start at the same base, and their headers
// start alike. So a repeat is sought only at every 16th column, and then grown both ways:
//
//	earlier read   TACGGAGGGTGCAAGC GTTAATCGGAATTACT GGGCGTAAAGCGCACG
//	this read      TACGTAGGGTGCAAGC GTTAATCGGAATTACT GGGCGTAAAGCGTGCG
//	                    <---------- ^ found here --- ----------->
//
// Any other bytes are compressed correctly too, but less well.
package deflate

import (
	"bytes"
	"encoding/binary"
	"math"
	"math/bits"
)

const (
	// MaxBlock is the length of the longest block.
	MaxBlock = math.MaxUint16

	keyLen      = 16 // the bytes that are looked up at once, and the columns from one look-up to the next
	hashBits    = 13
	minLength   = 3
	maxLength   = 258
	maxDistance = 1 << 15
)

// A Compressor holds scratch space, so each goroutine needs its own. The zero value is ready for use.
type Compressor struct {
	latest  [1 << hashBits]uint16 // by the hash of a key, where in the block it was last seen
	repeats []repeat
}

// A repeat says that block[start:end] equals the bytes that lie distance before it.
type repeat struct{ start, end, distance int }

// Append appends a whole deflate stream of block to dst. The stream depends on block
// alone, and is at most five bytes longer.
func (c *Compressor) Append(dst, block []byte) []byte {
	c.findRepeats(block)
	const storedHeader = 5
	if coded := appendCoded(dst, block, c.repeats); len(coded)-len(dst) < storedHeader+len(block) {
		return coded
	}
	dst = binary.LittleEndian.AppendUint16(append(dst, lastBlock), uint16(len(block)))
	return append(binary.LittleEndian.AppendUint16(dst, ^uint16(len(block))), block...)
}

// findRepeats sets c.repeats to some of those in block, in order and without overlaps.
func (c *Compressor) findRepeats(block []byte) {
	clear(c.latest[:])
	c.repeats = c.repeats[:0]
	done, lineEnd := 0, 0 // done is the end of the last repeat
	for line := range bytes.Lines(block) {
		at := lineEnd
		for lineEnd += len(line); ; at += keyLen {
			var distance int
			if at, distance = c.nextSeen(block[:lineEnd], at, done); distance == 0 {
				break
			}
			start := at
			for start > max(done, distance, at+keyLen-maxLength) && block[start-1] == block[start-1-distance] {
				start--
			}
			done = at + sharedPrefix(block[at:min(start+maxLength, len(block))], block[at-distance:])
			c.repeats = append(c.repeats, repeat{start, done, distance})
		}
	}
}

// nextSeen notes the keys of text from at on, until it meets one that starts at done or later
// and was seen before. It returns where that key is and how far back it was, or else zeros.
func (c *Compressor) nextSeen(text []byte, at, done int) (_, distance int) {
	const golden = 0x9e3779b97f4a7c15 // 2^64/φ
	for ; at+keyLen <= len(text); at += keyLen {
		low, high := keyAt(text, at)
		latest := &c.latest[(low^bits.RotateLeft64(high, 29))*golden>>(64-hashBits)]
		earlier := int(*latest)
		*latest = uint16(at)
		if at < done {
			continue
		}
		if l, h := keyAt(text, earlier); (l^low)|(h^high) == 0 && earlier < at && at-earlier <= maxDistance {
			return at, at - earlier
		}
	}
	return 0, 0
}

func keyAt(text []byte, at int) (low, high uint64) {
	key := text[at : at+keyLen : at+keyLen]
	return binary.LittleEndian.Uint64(key), binary.LittleEndian.Uint64(key[8:])
}

// sharedPrefix returns how many of the first bytes of a are those of b, which is no shorter.
func sharedPrefix(a, b []byte) (n int) {
	for ; n+8 <= len(a); n += 8 {
		if differ := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); differ != 0 {
			return n + bits.TrailingZeros64(differ)/8
		}
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}
