//go:build !noasm

#include "textflag.h"

DATA  backwards<>+0(SB)/8, $0x08090a0b0c0d0e0f
DATA  backwards<>+8(SB)/8, $0x0001020304050607
GLOBL backwards<>(SB), RODATA|NOPTR, $16

// func reverseComplementAVX2(dst, seq *byte, n int, flips *[32]byte)
TEXT ·reverseComplementAVX2(SB), NOSPLIT, $0-32
	MOVQ           dst+0(FP), DI
	MOVQ           seq+8(FP), SI
	MOVQ           n+16(FP), CX
	MOVQ           flips+24(FP), AX
	VBROADCASTI128 (AX), Y14
	VBROADCASTI128 16(AX), Y15
	VBROADCASTI128 backwards<>(SB), Y13
	MOVL           $0x3f, AX
	VMOVD          AX, X12
	VPBROADCASTB   X12, Y12
	LEAQ           -32(DI)(CX*1), DX    // where the last vector goes

vector:
	// CX letters are left. The last vector overlaps the one before it.
	VMOVDQU   -32(SI)(CX*1), Y0
	VPSHUFB   Y13, Y0, Y0
	VPERMQ    $0x4e, Y0, Y0
	VPSHUFB   Y0, Y14, Y1
	VPSHUFB   Y0, Y15, Y2
	VPSLLW    $3, Y0, Y3
	VPBLENDVB Y3, Y2, Y1, Y1
	VPCMPGTB  Y12, Y0, Y3       // only bytes 0x40 to 0x7f can be letters
	VPAND     Y3, Y1, Y1
	VPXOR     Y1, Y0, Y0
	VMOVDQU   Y0, (DI)
	ADDQ      $32, DI
	SUBQ      $32, CX
	JEQ       done
	CMPQ      CX, $32
	JGE       vector
	MOVQ      DX, DI
	MOVQ      $32, CX
	JMP       vector

done:
	VZEROUPPER
	RET
