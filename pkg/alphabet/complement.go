package alphabet

import (
	"slices"

	biogo "github.com/biogo/biogo/alphabet"
)

var complements = func() (t [256]byte) {
	for b := range t {
		t[b] = byte(b)
		if c, ok := biogo.DNAredundant.Complement(biogo.Letter(b)); ok {
			t[b] = byte(c)
		}
	}
	t['U'], t['u'] = 'A', 'a'
	return t
}()

// Complement returns the DNA letter that pairs with letter, in the same case.
// Any other byte is returned as it is.
func Complement(letter byte) byte { return complements[letter] }

// AppendReverseComplement appends the other strand of the DNA seq, read 5'→3',
// to dst and returns the result. The two must not overlap.
func AppendReverseComplement(dst, seq []byte) []byte {
	dst = slices.Grow(dst, len(seq))
	reverseComplement(dst[len(dst):len(dst)+len(seq)], seq)
	return dst[:len(dst)+len(seq)]
}

func reverseComplementPlain(dst, seq []byte) {
	for ; len(seq) >= 4; dst, seq = dst[4:], seq[:len(seq)-4] {
		to, from := (*[4]byte)(dst), (*[4]byte)(seq[len(seq)-4:])
		to[0], to[1], to[2], to[3] = complements[from[3]], complements[from[2]], complements[from[1]], complements[from[0]]
	}
	for i, letter := range seq {
		dst[len(seq)-1-i] = complements[letter]
	}
}
