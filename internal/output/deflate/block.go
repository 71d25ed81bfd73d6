package deflate

import (
	"math/bits"
	"slices"
)

// This file writes a block with Huffman codes of its own (RFC 1951, 3.2.7).

const (
	lastBlock    = 1 // the flags that start a block
	dynamicCodes = 2 << 1

	// Symbols of the first code are the 256 literals, endOfBlock, and the lengths of repeats.
	endOfBlock      = 256
	lengthSymbols   = 286
	distanceSymbols = 30
)

// appendCoded appends block to dst, as its repeats and the literals between them.
func appendCoded(dst, block []byte, repeats []repeat) []byte {
	literals, distances := codesFor(block, repeats)
	const headerRoom = 256
	out := slices.Grow(dst, headerRoom+len(block)*maxCodeBits/8)
	out = out[:cap(out)]
	w := bitWriter{at: len(dst)}.writeHeader(out, literals, distances)
	table, done := (*[256]bitString)(literals), 0
	for _, r := range repeats {
		w = w.writeLiterals(out, table, block[done:r.start])
		length, lengthExtra := lengthSymbol(r.end - r.start)
		distance, distanceExtra := distanceSymbol(r.distance)
		w = w.add(literals[length]).add(lengthExtra).add(distances[distance]).add(distanceExtra).flush(out)
		done = r.end
	}
	w = w.writeLiterals(out, table, block[done:])
	w = w.add(literals[endOfBlock]).add(bitsOf(0, 7)).flush(out) // the zeros fill the last byte
	return out[:w.at]
}

// codesFor returns the two codes of a block, by symbol.
func codesFor(block []byte, repeats []repeat) (literals, distances []bitString) {
	// Equal bytes in a row are counted in different tables, so that none waits for the one before.
	var counts [4][lengthSymbols]int32
	countLiterals := func(text []byte) {
		for ; len(text) > 4; text = text[4:] {
			counts[0][text[0]]++
			counts[1][text[1]]++
			counts[2][text[2]]++
			counts[3][text[3]]++
		}
		for _, b := range text {
			counts[0][b]++
		}
	}
	var distanceCounts [distanceSymbols]int32
	done := 0
	for _, r := range repeats {
		countLiterals(block[done:r.start])
		length, _ := lengthSymbol(r.end - r.start)
		distance, _ := distanceSymbol(r.distance)
		counts[0][length]++
		distanceCounts[distance]++
		done = r.end
	}
	countLiterals(block[done:])
	counts[0][endOfBlock]++
	for symbol := range counts[0] {
		counts[0][symbol] += counts[1][symbol] + counts[2][symbol] + counts[3][symbol]
	}
	return canonicalCode(codeLengths(counts[0][:])), canonicalCode(codeLengths(distanceCounts[:]))
}

// lengthSymbol returns the symbol for a repeat's length, and the bits that follow it (RFC 1951, 3.2.5).
func lengthSymbol(length int) (symbol int, extra bitString) {
	if length == maxLength {
		return lengthSymbols - 1, 0
	}
	symbol, extra = split(length-minLength, 2)
	return endOfBlock + 1 + symbol, extra
}

// distanceSymbol is [lengthSymbol] for a distance.
func distanceSymbol(distance int) (symbol int, extra bitString) { return split(distance-1, 1) }

// split writes n as a floating-point number. The symbol holds its exponent, and so many bits
// after its highest. The lower bits are extra.
func split(n, mantissaBits int) (symbol int, extra bitString) {
	low := max(0, bits.Len(uint(n))-1-mantissaBits)
	return low<<mantissaBits + n>>low, bitsOf(n, low)
}

// writeLiterals writes the codeword of each byte of text.
func (w bitWriter) writeLiterals(out []byte, code *[256]bitString, text []byte) bitWriter {
	for ; len(text) > 4; text = text[4:] {
		w = w.add(code[text[0]]).add(code[text[1]]).add(code[text[2]]).add(code[text[3]]).flush(out)
	}
	for _, b := range text {
		w = w.add(code[b])
	}
	return w.flush(out)
}

// The header gives the length of each codeword in a third code. Here that one is fixed: a
// length of zero, the commonest, takes one bit. The symbols 17 and 18, for runs of zeros, are left out.
var (
	headerCode  = canonicalCode([]uint8{1, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 0, 0})
	headerOrder = []int{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15}
)

func (w bitWriter) writeHeader(out []byte, literals, distances []bitString) bitWriter {
	w = w.add(bitsOf(lastBlock|dynamicCodes, 3))
	w = w.add(bitsOf(len(literals)-257, 5)).add(bitsOf(len(distances)-1, 5)).add(bitsOf(len(headerOrder)-4, 4)).flush(out)
	for _, symbol := range headerOrder {
		w = w.add(bitsOf(headerCode[symbol].len(), 3)).flush(out)
	}
	for _, code := range [][]bitString{literals, distances} {
		for _, word := range code {
			w = w.add(headerCode[word.len()]).flush(out)
		}
	}
	return w
}
