package seqio

import "bytes"

// cutFASTA returns where the last header of text starts, or zero if it has only
// its first.
func cutFASTA(text []byte) int {
	// Only the forward search is vectorised, so it runs over ever longer stretches
	// from the end: short records need one, and a long one is passed quickly.
	for end, size := len(text), 1024; end > 1; end, size = end-size, 2*size {
		last := 0
		for at := max(1, end-size); ; at++ {
			i := bytes.IndexByte(text[at:end], '>')
			if i < 0 {
				break
			}
			if at += i; text[at-1] == '\n' {
				last = at
			}
		}
		if last > 0 {
			return last
		}
	}
	return 0
}

// cutFASTQ returns the end of a four-line record near the end of text, or zero if
// there is none, as in wrapped FASTQ.
//
// Qualities wrapped at one width cannot pass for such a record, whose + line is
// of another length than its neighbours. Qualities wrapped raggedly could, by
// design; the record before the cut would then be refused, never misread.
func cutFASTQ(text []byte) int {
	var next [4][]byte // the lines after the present one, nearest first
	end := bytes.LastIndexByte(text, '\n')
	for tries := 0; tries < 16 && end > 0; tries++ {
		start := bytes.LastIndexByte(text[:end], '\n') + 1
		header, letters, plus, qual, following := text[start:end], next[0], next[1], next[2], next[3]
		if startsWith(header, '@') && startsWith(following, '@') && startsWith(plus, '+') &&
			len(letters) > 0 && isLetter(letters[0]) && len(qual) == len(letters) && len(plus) != len(letters) &&
			(len(plus) == 1 || bytes.Equal(plus[1:], header[1:])) {
			return end + len(letters) + len(plus) + len(qual) + 4
		}
		next, end = [4][]byte{header, letters, plus, qual}, start-1
	}
	return 0
}

func startsWith(line []byte, c byte) bool { return len(line) > 0 && line[0] == c }
