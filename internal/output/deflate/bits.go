package deflate

import "encoding/binary"

// maxCodeBits is the length of the longest [bitString]. Four of them and a part of a byte fit in a [bitWriter].
const maxCodeBits = 13

// A bitString has its bits at the top of the word, with the first lowest, and their number in the
// lowest four bits. So one load gives a [bitWriter] all that it needs of a codeword.
type bitString uint64

// bitsOf returns the lowest n bits of value.
func bitsOf(value, n int) bitString { return bitString(value)<<(64-n) | bitString(n) }

func (s bitString) len() int { return int(s % 16) }

// A bitWriter is a position in a buffer of bits. It is passed by value, so that it stays in registers.
type bitWriter struct {
	at int // the first byte that is not whole
	// The top n%64 bits of pending belong there. The lower bits of pending, and the higher bits of n, mean nothing.
	pending, n bitString
}

// add may be called four times before flush must be.
func (w bitWriter) add(s bitString) bitWriter {
	return bitWriter{w.at, w.pending>>(s%64) | s, w.n + s}
}

// flush writes the pending bits to out, which must have eight bytes to spare.
func (w bitWriter) flush(out []byte) bitWriter {
	binary.LittleEndian.PutUint64(out[w.at:w.at+8:w.at+8], uint64(w.pending>>(-w.n%64)))
	return bitWriter{w.at + int(w.n%64/8), w.pending, w.n % 8}
}
