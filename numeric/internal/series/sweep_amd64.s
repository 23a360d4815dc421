//go:build !purego

#include "go_asm.h"
#include "textflag.h"

//	R8, R9, R10  the lane of c[l], c[l+1] and c[l+2]; c' is the next word
//	SI           that of B[l], at the present limb
//	CX           the offset of the present limb in c
//	R12, R13     the low and the high word of the sum
//	R11          l
//	R14, R15     the strides of c and of B, in bytes
#define first  0(SP)  // the weight of (c'−c)[l+1]
#define second 8(SP)  // of (c'−c)[l+2]
#define square 16(SP) // of ΔB
#define last   24(SP) // the offset of the last limb in c
#define lastB  32(SP) // and in B

#define TERM(weight) \
	IMULQ weight  \
	ADDQ  AX, R12 \
	ADCQ  DX, R13

#define DIFFERENCE(c, weight) \
	MOVQ 8(c)(CX*1), AX \
	SUBQ (c)(CX*1), AX  \
	TERM(weight)

#define NONE
#define ONE  DIFFERENCE(R9, first)
#define BOTH DIFFERENCE(R9, first); DIFFERENCE(R10, second)

// SUM runs from the last limb to the first, whose sum it leaves in R12 and R13.
#define SUM(HIGHER, limb) \
limb:                     \
	MOVQ  (SI), AX        \
	SUBQ  8(SI), AX       \
	TERM(square)          \
	MOVQ  8(R8)(CX*1), AX \
	TERM(outer+16(FP))    \
	HIGHER                \
	TESTQ CX, CX          \
	JZ    divide          \
	MOVQ  R12, AX         \
	ANDQ  BX, AX          \
	MOVQ  AX, (R8)(CX*1)  \
	MOVQ  R13, AX         \
	SHLQ  $12, AX         \
	SHRQ  $52, R12        \
	ORQ   AX, R12         \
	SARQ  $52, R13        \
	SUBQ  R14, CX         \
	SUBQ  R15, SI         \
	JMP   limb

// func solveLane(s *laneSolver, lane int, outer, slope, divisor int64) (fits bool)
TEXT ·solveLane(SB), NOSPLIT, $40-41
	MOVQ  s+0(FP), DI
	MOVQ  laneSolver_square(DI), AX
	MOVQ  AX, square
	MOVQ  laneSolver_stride(DI), R14
	MOVQ  laneSolver_rightStride(DI), R15
	SHLQ  $3, R14
	SHLQ  $3, R15
	MOVQ  laneSolver_limbs(DI), AX
	DECQ  AX
	MOVQ  AX, DX
	IMULQ R14, AX
	IMULQ R15, DX
	MOVQ  AX, last
	MOVQ  DX, lastB
	MOVQ  (laneSolver_starts+8)(DI), R11
	MOVQ  laneSolver_starts(DI), DI
	MOVQ  $(1<<52-1), BX
	XORQ  R8, R8
	XORQ  R9, R9

power:
	MOVQ  R9, R10
	MOVQ  R8, R9
	MOVQ  slope+24(FP), AX
	IMULQ R11, AX
	MOVQ  AX, first
	LEAQ  1(R11), AX
	IMULQ R11, AX
	IMULQ square, AX
	MOVQ  AX, second
	DECQ  R11
	IMUL3Q $rowStart__size, R11, AX
	MOVQ  rowStart_row(DI)(AX*1), R8
	MOVQ  rowStart_right(DI)(AX*1), SI
	MOVQ  lane+8(FP), AX
	LEAQ  (R8)(AX*8), R8
	LEAQ  (SI)(AX*8), SI
	ADDQ  lastB, SI
	MOVQ  last, CX
	XORQ  R12, R12
	XORQ  R13, R13
	TESTQ R10, R10
	JNZ   both
	TESTQ R9, R9
	JNZ   one
	SUM(NONE, none)
	SUM(ONE, one)
	SUM(BOTH, both)

divide:
	// As in divideLane, a bias of 2⁵¹ makes the dividend positive.
	MOVQ divisor+32(FP), SI
	MOVQ SI, AX
	MOVQ SI, DX
	SHLQ $51, AX
	SHRQ $13, DX
	ADDQ R12, AX
	ADCQ R13, DX
	CMPQ DX, SI
	JCC  overflow
	DIVQ SI
	CMPQ AX, BX
	JHI  overflow
	MOVQ $(1<<51), R12
	SUBQ R12, AX
	MOVQ AX, (R8)

quotient:
	ADDQ R14, CX
	MOVQ DX, AX
	SHLQ $52, AX
	SHRQ $12, DX
	ORQ  (R8)(CX*1), AX
	DIVQ SI
	MOVQ AX, (R8)(CX*1)
	CMPQ CX, last
	JNE  quotient

	TESTQ R11, R11
	JNZ   power
	MOVB  $1, fits+40(FP)
	RET

overflow:
	MOVB $0, fits+40(FP)
	RET
