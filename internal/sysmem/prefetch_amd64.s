//go:build !noasm

#include "textflag.h"

// func Prefetch(p unsafe.Pointer)
TEXT ·Prefetch(SB), NOSPLIT, $0-8
	MOVQ       p+0(FP), AX
	PREFETCHT0 (AX)
	RET

// func PrefetchString(s string)
TEXT ·PrefetchString(SB), NOSPLIT, $0-16
	MOVQ       s_base+0(FP), AX
	MOVQ       s_len+8(FP), CX
	PREFETCHT0 (AX)
	PREFETCHT0 -1(AX)(CX*1)
	SHRQ       $1, CX
	PREFETCHT0 (AX)(CX*1)
	RET
