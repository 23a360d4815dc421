//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "avx512_amd64.h"

// The product kernels keep the columns −1 … n of one block of lanes on the
// stack. The low half of aᵢ·bⱼ goes to column i+j and the high half to the one
// before. The multiplier reads a negative integer part as 2⁵² more than it is,
// so the other factor is subtracted one column up; column −1 is dropped.
// Four terms run side by side, which hides the latency of the multiplier.
//
//	DI      the job               R12     the column
//	SI, DX  the limbs of a and b  R13     terms left
//	R8, R9  step of a, thrice it  R14,R15 the first limbs of a and b
//	R10,R11 step of b, thrice it  AX, BX  strides of a and b
//	CX      a counter
#define column0 0(SP)
#define columnN 8(SP)
#define lane    16(SP)
#define skip    24(SP)

#define ONE(OP, LOAD) \
	OP(LOAD, (SI), (DX), Z0, Z1, Z16, Z17)

#define FOUR(OP, LOAD) \
	ONE(OP, LOAD)                                        \
	OP(LOAD, (SI)(R8*1), (DX)(R10*1), Z2, Z3, Z18, Z19)  \
	OP(LOAD, (SI)(R8*2), (DX)(R10*2), Z4, Z5, Z20, Z21)  \
	OP(LOAD, (SI)(R9*1), (DX)(R11*1), Z6, Z7, Z22, Z23)

#define ZERO(LOAD, a, b, lo, hi, signA, signB) \
	VPXORQ lo, lo, lo \
	VPXORQ hi, hi, hi

#define MULTIPLY(LOAD, a, b, lo, hi, signA, signB) \
	LOAD        a, Z8      \
	VMOVDQU64   b, Z9      \
	VPMADD52LUQ Z8, Z9, lo \
	VPMADD52HUQ Z8, Z9, hi

#define GATHER(LOAD, a, b, lo, hi, signA, signB) \
	VPADDQ lo, Z10, Z10 \
	VPADDQ hi, Z11, Z11

#define SIGNS(LOAD, a, b, lo, hi, signA, signB) \
	LOAD   a, Z8          \
	VPSRAQ $63, Z8, signA \
	VPSRAQ $63, b, signB

#define CORRECT(LOAD, a, b, lo, hi, signA, signB) \
	LOAD   a, Z8         \
	VPANDQ Z8, signB, Z8 \
	VPANDQ b, signA, Z9  \
	VPADDQ Z8, Z9, Z9    \
	VPSUBQ Z9, Z10, Z10

// TERMS adds one or four terms to the columns. It falls through to done.
#define TERMS(EACH, LOAD, sign, column, pair, done) \
	MOVQ R14, SI                \
	MOVQ R15, DX                \
	EACH(SIGNS, LOAD)           \
	MOVQ column0, R12           \
	MOVQ job_limbs(DI), CX      \
	DECQ CX                     \
sign:                           \
	ADDQ AX, SI                 \
	ADDQ BX, DX                 \
	VMOVDQA64 (R12), Z10        \
	EACH(CORRECT, LOAD)         \
	VMOVDQA64 Z10, (R12)        \
	ADDQ $64, R12               \
	DECQ CX                     \
	JNZ  sign                   \
	MOVQ column0, R12           \
	MOVQ R14, SI                \
	MOVQ R15, DX                \
	MOVQ $1, CX                 \
	VPXORQ Z10, Z10, Z10        \
column:                         \
	EACH(ZERO, LOAD)            \
	MOVQ CX, skip               \
pair:                           \
	EACH(MULTIPLY, LOAD)        \
	ADDQ AX, SI                 \
	SUBQ BX, DX                 \
	DECQ CX                     \
	JNZ  pair                   \
	VMOVDQA64 Z10, Z11          \
	VMOVDQA64 (R12), Z10        \
	EACH(GATHER, LOAD)          \
	VMOVDQA64 Z11, -64(R12)     \
	ADDQ $64, R12               \
	CMPQ R12, columnN           \
	JHI  done                   \
	MOVQ skip, CX               \
	MOVQ CX, DX                 \
	IMULQ BX, DX                \
	ADDQ R15, DX                \
	MOVQ R14, SI                \
	INCQ CX                     \
	CMPQ R12, columnN           \
	JNE  column                 \
	ADDQ AX, SI                 \
	SUBQ BX, DX                 \
	SUBQ $2, CX                 \
	JMP  column                 \
done:                           \
	VMOVDQA64 Z10, -64(R12)

// PRODUCTS is a whole kernel. Lanes of a are laneBytes apart. Z25 is −1 in the
// reversed form and otherwise 0, so that ±z = (z xor Z25) − Z25.
#define PRODUCTS(LOAD, laneBytes) \
	LEAQ 160(SP), AX                        \
	ANDQ $-64, AX                           \
	MOVQ AX, column0                        \
	MOVQ job_limbs(DI), BX                  \
	SHLQ $6, BX                             \
	ADDQ BX, AX                             \
	MOVQ AX, columnN                        \
	MOVQ $0, lane                           \
	LIMBMASK(Z24)                           \
	MOVQ job_form(DI), AX                   \
	ANDQ $const_reversed, AX                \
	NEGQ AX                                 \
	SARQ $63, AX                            \
	VPBROADCASTQ AX, Z25                    \
	MOVQ job_aStep(DI), R8                  \
	MOVQ job_bStep(DI), R10                 \
	SHLQ $3, R8                             \
	SHLQ $3, R10                            \
	LEAQ (R8)(R8*2), R9                     \
	LEAQ (R10)(R10*2), R11                  \
block:                                      \
	MOVQ column0, R12                       \
	VPXORQ Z0, Z0, Z0                       \
clear:                                      \
	VMOVDQA64 Z0, (R12)                     \
	ADDQ $64, R12                           \
	CMPQ R12, columnN                       \
	JLS  clear                              \
	MOVQ lane, CX                           \
	IMUL3Q $laneBytes, CX, R14              \
	ADDQ job_a(DI), R14                     \
	MOVQ job_aStart(DI), AX                 \
	LEAQ (R14)(AX*8), R14                   \
	ADDQ job_bStart(DI), CX                 \
	MOVQ job_b(DI), R15                     \
	LEAQ (R15)(CX*8), R15                   \
	MOVQ job_aStride(DI), AX                \
	MOVQ job_bStride(DI), BX                \
	SHLQ $3, AX                             \
	SHLQ $3, BX                             \
	MOVQ job_terms(DI), R13                 \
fours:                                      \
	CMPQ R13, $4                            \
	JLT  ones                               \
	TERMS(FOUR, LOAD, sign4, column4, pair4, done4) \
	LEAQ (R14)(R8*4), R14                   \
	LEAQ (R15)(R10*4), R15                  \
	SUBQ $4, R13                            \
	JMP  fours                              \
ones:                                       \
	TESTQ R13, R13                          \
	JZ   finish                             \
	TERMS(ONE, LOAD, sign1, column1, pair1, done1) \
	ADDQ R8, R14                            \
	ADDQ R10, R15                           \
	DECQ R13                                \
	JMP  ones                               \
finish:                                     \
	MOVQ job_lanes(DI), R13                 \
	SUBQ lane, R13                          \
	LANEMASK(R13)                           \
	MOVQ job_zStride(DI), BX                \
	MOVQ job_limbs(DI), CX                  \
	MOVQ CX, AX                             \
	IMULQ BX, AX                            \
	ADDQ lane, AX                           \
	MOVQ job_z(DI), SI                      \
	LEAQ (SI)(AX*8), SI                     \
	SHLQ $3, BX                             \
	MOVQ columnN, R12                       \
	VMOVDQA64 (R12), Z0                     \
carry:                                      \
	SUBQ BX, SI                             \
	SUBQ $64, R12                           \
	VPSRAQ $52, Z0, Z0                      \
	VPADDQ (R12), Z0, Z0                    \
	VPXORQ (SI), Z25, Z1                    \
	VPSUBQ Z25, Z1, Z1                      \
	VPADDQ Z1, Z0, Z0                       \
	DECQ CX                                 \
	JZ   whole                              \
	VPANDQ Z24, Z0, Z1                      \
	VMOVDQU64 Z1, K1, (SI)                  \
	JMP  carry                              \
whole:                                      \
	VPSLLQ $12, Z0, Z0                      \
	VPSRAQ $12, Z0, Z0                      \
	VMOVDQU64 Z0, K1, (SI)                  \
	ADDQ $8, lane                           \
	CMPQ R13, $8                            \
	JGT  block                              \
	VZEROUPPER

// The frames hold four words and MaxLimbs+2 aligned columns.

// func productsIFMA(j *job)
TEXT ·productsIFMA(SB), $16320-8
	MOVQ j+0(FP), DI
	PRODUCTS(VMOVDQU64, 8)
	RET

// func scaledProductsIFMA(j *job)
TEXT ·scaledProductsIFMA(SB), $16320-8
	MOVQ j+0(FP), DI
	PRODUCTS(VPBROADCASTQ, 0)
	RET
