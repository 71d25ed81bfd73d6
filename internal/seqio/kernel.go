package seqio

import "encoding/binary"

// stripGo copies the plain letters that src starts with to dst, in canonical
// form and without the line feeds among them, and stops at any other byte. dst
// is at least as long as src, and all of it may be overwritten.
func stripGo(dst, src []byte, r *rules) (written, read int) {
	pairs := r.pairs()
	for read < len(src) {
		for read+8 <= len(src) {
			x := binary.LittleEndian.Uint64(src[read : read+8])
			y := uint64(pairs[uint16(x)]) | uint64(pairs[uint16(x>>16)])<<16 |
				uint64(pairs[uint16(x>>32)])<<32 | uint64(pairs[x>>48])<<48
			binary.LittleEndian.PutUint64(dst[written:written+8], y)
			if (y-ones)&^y&highs != 0 { // a byte is zero
				break
			}
			read, written = read+8, written+8
		}
		for ; read < len(src) && src[read] != '\n'; read++ {
			c := r.plain[src[read]]
			if c == 0 {
				return written, read
			}
			dst[written] = c
			written++
		}
		read++
	}
	return written, len(src)
}

// The lowest and the highest bit of each byte of a word.
const (
	ones  = 0x0101010101010101
	highs = 0x8080808080808080
)

// countQualitiesGo returns how many bytes at the start of src are from ! to ~.
func countQualitiesGo(src []byte) int {
	n := 0
	for ; n+8 <= len(src); n += 8 {
		x := binary.LittleEndian.Uint64(src[n : n+8])
		if (x|(x+ones)|(x-'!'*ones))&highs != 0 {
			break
		}
	}
	for n < len(src) && '!' <= src[n] && src[n] <= '~' {
		n++
	}
	return n
}
