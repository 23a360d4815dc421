//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "avx512_amd64.h"

// func addAVX512(z, x *int64, zStride, xStride, lanes, limbs, sign int)
TEXT ·addAVX512(SB), NOSPLIT, $0-56
	MOVQ z+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ zStride+16(FP), R8
	MOVQ xStride+24(FP), R9
	MOVQ lanes+32(FP), R10

	// Z2 is 0 to add and −1 to subtract: ±x = (x xor Z2) − Z2.
	MOVQ         sign+48(FP), AX
	SARQ         $63, AX
	VPBROADCASTQ AX, Z2

	// Whole blocks are stored without a mask, which lets later loads forward.
	LEAQ -1(R10), R11
	ANDQ $-8, R11
	SUBQ R11, R10
	LANEMASK(R10)
	MOVQ limbs+40(FP), CX

plane:
	XORQ AX, AX

block:
	VPXORQ    (SI)(AX*8), Z2, Z0
	VPSUBQ    Z2, Z0, Z0
	VPADDQ    (DI)(AX*8), Z0, Z0
	CMPQ      AX, R11
	JEQ       last
	VMOVDQU64 Z0, (DI)(AX*8)
	ADDQ      $8, AX
	JMP       block

last:
	VMOVDQU64 Z0, K1, (DI)(AX*8)
	LEAQ      (DI)(R8*8), DI
	LEAQ      (SI)(R9*8), SI
	DECQ      CX
	JNZ       plane
	VZEROUPPER
	RET

// func carryAVX512(z *int64, stride, lanes, limbs int)
TEXT ·carryAVX512(SB), NOSPLIT, $0-32
	MOVQ  z+0(FP), DI
	MOVQ  stride+8(FP), R8
	SHLQ  $3, R8
	MOVQ  lanes+16(FP), R10
	MOVQ  limbs+24(FP), R9
	DECQ  R9
	IMULQ R8, R9
	LIMBMASK(Z2)

block:
	LANEMASK(R10)
	LEAQ      (DI)(R9*1), AX
	VMOVDQU64 (AX), Z0

limb:
	VPANDQ    Z2, Z0, Z1
	VMOVDQU64 Z1, K1, (AX)
	VPSRAQ    $52, Z0, Z0
	SUBQ      R8, AX
	VPADDQ    (AX), Z0, Z0
	CMPQ      AX, DI
	JNE       limb

	VMOVDQU64 Z0, K1, (AX)
	ADDQ      $64, DI
	SUBQ      $8, R10
	JG        block
	VZEROUPPER
	RET
