//go:build !amd64 || noasm

package alphabet

func reverseComplement(dst, seq []byte) { reverseComplementPlain(dst, seq) }
