//go:build !noasm

package alphabet

import "golang.org/x/sys/cpu"

// flips holds, by a letter's low five bits, the bits that complementing it changes.
var flips = func() (t [32]byte) {
	for i := range t {
		t[i] = complements['@'+i] ^ byte('@'+i)
	}
	return t
}()

func reverseComplement(dst, seq []byte) {
	if !cpu.X86.HasAVX2 || len(seq) < 32 {
		reverseComplementPlain(dst, seq)
		return
	}
	reverseComplementAVX2(&dst[:len(seq)][0], &seq[0], len(seq), &flips)
}

// reverseComplementAVX2 is the twin of reverseComplementPlain, for n ≥ 32 letters.
//
//go:noescape
func reverseComplementAVX2(dst, seq *byte, n int, flips *[32]byte)
