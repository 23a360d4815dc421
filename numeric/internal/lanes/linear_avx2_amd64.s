//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "avx2_amd64.h"

// func addAVX2(z, x *int64, zStride, xStride, lanes, limbs, sign int)
TEXT ·addAVX2(SB), NOSPLIT, $0-56
	MOVQ z+0(FP), DI
	MOVQ x+8(FP), SI
	MOVQ zStride+16(FP), R8
	MOVQ xStride+24(FP), R9
	MOVQ lanes+32(FP), R10
	MOVQ limbs+40(FP), CX
	MOVQ R10, R11
	ANDQ $-4, R11

	// BX and Y2 are 0 to add and −1 to subtract: ±x = (x xor BX) − BX.
	MOVQ         sign+48(FP), BX
	SARQ         $63, BX
	VMOVQ        BX, X2
	VPBROADCASTQ X2, Y2

plane:
	XORQ  AX, AX
	TESTQ R11, R11
	JZ    single

four:
	VPXOR   (SI)(AX*8), Y2, Y0
	VPSUBQ  Y2, Y0, Y0
	VPADDQ  (DI)(AX*8), Y0, Y0
	VMOVDQU Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, R11
	JNE     four
	CMPQ    AX, R10
	JEQ     next

single:
	MOVQ (SI)(AX*8), DX
	XORQ BX, DX
	SUBQ BX, DX
	ADDQ DX, (DI)(AX*8)
	INCQ AX
	CMPQ AX, R10
	JNE  single

next:
	LEAQ (DI)(R8*8), DI
	LEAQ (SI)(R9*8), SI
	DECQ CX
	JNZ  plane
	VZEROUPPER
	RET

// func carryAVX2(z *int64, stride, lanes, limbs int)
TEXT ·carryAVX2(SB), NOSPLIT, $0-32
	MOVQ  z+0(FP), DI
	MOVQ  stride+8(FP), R8
	SHLQ  $3, R8
	MOVQ  lanes+16(FP), R10
	MOVQ  R10, R11
	ANDQ  $-4, R11
	MOVQ  limbs+24(FP), CX
	DECQ  CX
	MOVQ  CX, SI
	IMULQ R8, SI
	ADDQ  DI, SI
	SPLAT(1, X3, Y3)
	SPLAT(const_LimbMask, X2, Y2)
	MOVQ  AX, BX

	// SI is the plane to carry from, and DI the one before it.
plane:
	MOVQ  SI, DI
	SUBQ  R8, DI
	XORQ  AX, AX
	TESTQ R11, R11
	JZ    single

four:
	VMOVDQU (SI)(AX*8), Y0
	VPAND   Y2, Y0, Y1
	VMOVDQU Y1, (SI)(AX*8)
	CARRYOUT(Y0, Y3)
	VPADDQ  (DI)(AX*8), Y0, Y0
	VMOVDQU Y0, (DI)(AX*8)
	ADDQ    $4, AX
	CMPQ    AX, R11
	JNE     four
	CMPQ    AX, R10
	JEQ     next

single:
	MOVQ (SI)(AX*8), DX
	ANDQ BX, (SI)(AX*8)
	SARQ $52, DX
	ADDQ DX, (DI)(AX*8)
	INCQ AX
	CMPQ AX, R10
	JNE  single

next:
	MOVQ DI, SI
	DECQ CX
	JNZ  plane
	VZEROUPPER
	RET
