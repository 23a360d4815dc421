//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "avx2_amd64.h"

// AVX2 has no wide product of integers, but two fused multiply-adds of doubles
// give both halves of a·b exactly. Rounding down, and with C = 2¹⁰⁴,
//
//	high = a·b + C              is C + 2⁵²·⌊a·b/2⁵²⌋,
//	low  = a·b + (C+2⁵² − high) is 2⁵² + a·b mod 2⁵².
//
// Each has a fixed exponent, so its bits are the half plus a known bias, and are
// summed as integers. Where a factor is a signed integer part, C = 1.5·2¹⁰⁴.
//
// As in the IFMA kernel, the columns 0 … n of one block of lanes lie on the stack.
// They start from minus the bias that they will collect. Terms come two at a
// time, and are first converted into a buffer that holds, for each limb, the
// blocks of a and a' and then of b and b'.
//
//	DI      the job               R12     the column
//	SI, DX  the limbs of a and b  R13     terms left
//	R8      the buffer            R14,R15 the first limbs of a and b
//	R9      the end of it         AX, BX  strides of a and b
//	R10,R11 steps of a and b      CX      a limit
//	Y0, Y1  the column's sum      Y2, Y3  that of the column before
//
// The variables and the columns lie below the buffer.
#define lane       -8(R8)
#define callerMode -16(R8)
#define mode       -24(R8)
#define columnN    -128

#define LIMB 256 // bytes of the buffer for each limb

#define TWO52       0x4330000000000000
#define THREE51     0x4338000000000000
#define TWO104      0x4670000000000000
#define THREE103    0x4678000000000000
#define ROUND_DOWN  0x3f80

#define UNSIGNED(EACH) EACH(Y15, Y14)
#define SIGNED(EACH)   EACH(Y13, Y12)

#define MULTIPLY(offset, c, c52, lo, hi) \
	VMOVAPD     offset(SI), Y4       \
	VMOVAPD     (offset+128)(DX), Y5 \
	VMOVAPD     c, Y6                \
	VFMADD231PD Y4, Y5, Y6           \
	VSUBPD      Y6, c52, Y7          \
	VFMADD231PD Y4, Y5, Y7           \
	VPADDQ      Y6, hi, hi           \
	VPADDQ      Y7, lo, lo

#define ONE(c, c52) \
	MULTIPLY(0, c, c52, Y0, Y2) \
	MULTIPLY(32, c, c52, Y1, Y3)

#define TWO(c, c52) \
	ONE(c, c52)                  \
	MULTIPLY(64, c, c52, Y0, Y2) \
	MULTIPLY(96, c, c52, Y1, Y3)

// A limb added to the bits of the double magic is that much more than magic.
#define CONVERT(from, to, magic) \
	VPADDQ  from, magic, Y4 \
	VSUBPD  magic, Y4, Y4   \
	VMOVAPD Y4, to

#define BLOCK(from, to, magic) \
	CONVERT(0 from, (to)(CX), magic) \
	CONVERT(32 from, (to+32)(CX), magic)

#define SPREAD(from, to, magic) \
	VPBROADCASTQ from, Y4        \
	CONVERT(Y4, (to)(CX), magic) \
	VMOVAPD      Y4, (to+32)(CX)

#define LOADONE(A, magic) \
	A((SI), 0, magic) \
	BLOCK((DX), 128, magic)

#define LOADTWO(A, magic) \
	LOADONE(A, magic)          \
	A((SI)(R10*1), 64, magic)  \
	BLOCK((DX)(R11*1), 192, magic)

// FILL converts all limbs of one or two terms.
#define FILL(LOAD, A, limb) \
	MOVQ R14, SI    \
	MOVQ R15, DX    \
	MOVQ R8, CX     \
	LOAD(A, Y11)    \
	ADDQ $LIMB, CX  \
limb:               \
	ADDQ AX, SI     \
	ADDQ BX, DX     \
	LOAD(A, Y10)    \
	ADDQ $LIMB, CX  \
	CMPQ CX, R9     \
	JNE  limb

#define OPENCOLUMN \
	VMOVDQA Y0, Y2       \
	VMOVDQA Y1, Y3       \
	ADDQ    $64, R12     \
	VMOVDQA (R12), Y0    \
	VMOVDQA 32(R12), Y1

#define CLOSECOLUMN \
	VMOVDQA Y2, -64(R12) \
	VMOVDQA Y3, -32(R12)

// PAIRS multiplies the limbs of a from SI up to CX by those of b from DX down.
#define PAIRS(EACH, pair) \
pair:               \
	UNSIGNED(EACH)  \
	ADDQ $LIMB, SI  \
	SUBQ $LIMB, DX  \
	CMPQ SI, CX     \
	JNE  pair

// COLUMNS adds the terms in the buffer to the columns.
#define COLUMNS(EACH, column, pair, last, guard) \
	MOVQ    R8, R12                \
	SUBQ    R9, R12                \
	SARQ    $2, R12                \
	LEAQ    columnN(R8)(R12*1), R12 \
	VMOVDQA (R12), Y0              \
	VMOVDQA 32(R12), Y1            \
	MOVQ    R8, SI                 \
	MOVQ    R8, DX                 \
	SIGNED(EACH)                   \
	LEAQ    LIMB(R8), CX           \
column:                            \
	OPENCOLUMN                     \
	MOVQ    R8, SI                 \
	MOVQ    CX, DX                 \
	SIGNED(EACH)                   \
	ADDQ    $LIMB, SI              \
	SUBQ    $LIMB, DX              \
	CMPQ    SI, CX                 \
	JEQ     last                   \
	PAIRS(EACH, pair)              \
last:                              \
	SIGNED(EACH)                   \
	CLOSECOLUMN                    \
	ADDQ    $LIMB, CX              \
	CMPQ    CX, R9                 \
	JNE     column                 \
	OPENCOLUMN                     \
	LEAQ    LIMB(R8), SI           \
	LEAQ    -LIMB(R9), DX          \
	PAIRS(EACH, guard)             \
	CLOSECOLUMN                    \
	VMOVDQA Y0, (R12)              \
	VMOVDQA Y1, 32(R12)

// STARTCOLUMN sets the column to −terms·bias.
#define STARTCOLUMN(bias) \
	MOVQ         bias, DX      \
	IMULQ        R13, DX       \
	NEGQ         DX            \
	VMOVQ        DX, X0        \
	VPBROADCASTQ X0, Y0        \
	VMOVDQA      Y0, (R12)     \
	VMOVDQA      Y0, 32(R12)

// ADDLIMB moves on to the column before, and adds the carry, that column and ±z.
#define ADDLIMB(offset, sum) \
	CARRYOUT(sum, Y8)             \
	VPXOR  offset(SI), Y9, Y4     \
	VPSUBQ Y9, Y4, Y4             \
	VPADDQ offset(R12), Y4, Y4    \
	VPADDQ Y4, sum, sum

// STORELIMB stores Y2 and Y3. Masked stores are slow, so whole blocks avoid them.
#define STORELIMB(masked, done) \
	CMPQ       R13, $8         \
	JLT        masked          \
	VMOVDQU    Y2, (SI)        \
	VMOVDQU    Y3, 32(SI)      \
	JMP        done            \
masked:                        \
	VPMASKMOVQ Y2, Y6, (SI)    \
	VPMASKMOVQ Y3, Y7, 32(SI)  \
done:

// products takes the job in DI and the aligned buffer in R8.
TEXT products<>(SB), NOSPLIT|NOFRAME, $0
	VSTMXCSR callerMode
	MOVL     $ROUND_DOWN, mode
	VLDMXCSR mode
	MOVQ     $0, lane
	MOVQ     job_limbs(DI), R9
	SHLQ     $8, R9
	ADDQ     R8, R9
	MOVQ     job_aStep(DI), R10
	MOVQ     job_bStep(DI), R11
	SHLQ     $3, R10
	SHLQ     $3, R11
	SPLAT(TWO104, X15, Y15)
	SPLAT(TWO104+1, X14, Y14)
	SPLAT(THREE103, X13, Y13)
	SPLAT(THREE103+1, X12, Y12)
	SPLAT(THREE51, X11, Y11)
	SPLAT(TWO52, X10, Y10)

block:
	// Column n takes n−1 low halves, and column n−1 takes n low and n−1 high ones.
	// An earlier column c takes c+1 low and c+2 high halves, two of those signed.
	MOVQ  job_terms(DI), R13
	MOVQ  job_limbs(DI), CX
	DECQ  CX
	LEAQ  columnN(R8), R12
	MOVQ  $TWO52, AX
	MOVQ  $(TWO52+TWO104-(1<<64)), BX
	MOVQ  AX, SI
	IMULQ CX, SI
	STARTCOLUMN(SI)
	SUBQ  $64, R12
	MOVQ  BX, SI
	IMULQ CX, SI
	ADDQ  SI, AX
	STARTCOLUMN(AX)
	MOVQ  $(2*THREE103-TWO104), AX
	ADDQ  AX, SI

start:
	SUBQ $64, R12
	STARTCOLUMN(SI)
	SUBQ BX, SI
	DECQ CX
	JNZ  start

	MOVQ  lane, CX
	MOVQ  job_bStart(DI), R15
	ADDQ  CX, R15
	SHLQ  $3, R15
	ADDQ  job_b(DI), R15
	MOVQ  job_aStart(DI), R14
	TESTQ $const_broadcast, job_form(DI)
	JNZ   placed
	ADDQ  CX, R14

placed:
	SHLQ $3, R14
	ADDQ job_a(DI), R14
	MOVQ job_aStride(DI), AX
	MOVQ job_bStride(DI), BX
	SHLQ $3, AX
	SHLQ $3, BX

twos:
	CMPQ  R13, $2
	JLT   one
	TESTQ $const_broadcast, job_form(DI)
	JNZ   spreadTwo
	FILL(LOADTWO, BLOCK, fillTwo)
	JMP   multiplyTwo

spreadTwo:
	FILL(LOADTWO, SPREAD, fillSpreadTwo)

multiplyTwo:
	COLUMNS(TWO, columnTwo, pairTwo, lastTwo, guardTwo)
	LEAQ (R14)(R10*2), R14
	LEAQ (R15)(R11*2), R15
	SUBQ $2, R13
	JMP  twos

one:
	TESTQ R13, R13
	JZ    finish
	TESTQ $const_broadcast, job_form(DI)
	JNZ   spreadOne
	FILL(LOADONE, BLOCK, fillOne)
	JMP   multiplyOne

spreadOne:
	FILL(LOADONE, SPREAD, fillSpreadOne)

multiplyOne:
	COLUMNS(ONE, columnOne, pairOne, lastOne, guardOne)

finish:
	// Y0 and Y1 hold column n. Y9 is −1 in the reversed form and otherwise 0, so
	// that ±z = (z xor Y9) − Y9.
	MOVQ         job_form(DI), AX
	ANDQ         $const_reversed, AX
	NEGQ         AX
	SARQ         $63, AX
	VMOVQ        AX, X9
	VPBROADCASTQ X9, Y9
	SPLAT(1, X8, Y8)
	SPLAT(const_LimbMask, X5, Y5)
	MOVQ         job_lanes(DI), R13
	SUBQ         lane, R13
	LANEMASKS(R13, Y6, X7, Y7)
	MOVQ         job_zStride(DI), BX
	MOVQ         job_limbs(DI), CX
	MOVQ         CX, SI
	IMULQ        BX, SI
	ADDQ         lane, SI
	SHLQ         $3, SI
	ADDQ         job_z(DI), SI
	SHLQ         $3, BX

carry:
	SUBQ  BX, SI
	SUBQ  $64, R12
	ADDLIMB(0, Y0)
	ADDLIMB(32, Y1)
	VPAND Y5, Y0, Y2
	VPAND Y5, Y1, Y3
	DECQ  CX
	JZ    whole
	STORELIMB(maskedLimb, storedLimb)
	JMP   carry

whole:
	// The integer part is known modulo 2⁵²; extend its sign.
	SPLAT(1<<51, X5, Y5)
	VPXOR  Y5, Y2, Y2
	VPXOR  Y5, Y3, Y3
	VPSUBQ Y5, Y2, Y2
	VPSUBQ Y5, Y3, Y3
	STORELIMB(maskedWhole, storedWhole)
	ADDQ   $8, lane
	CMPQ   R13, $8
	JGT    block

	VLDMXCSR callerMode
	VZEROUPPER
	RET

// ENTER places the buffer in a frame of 320·limbs + 192 bytes.
#define ENTER(limbs) \
	LEAQ (64*limbs+191)(SP), R8 \
	ANDQ $-64, R8               \
	CALL products<>(SB)

// func shortProductsAVX2(j *job)
TEXT ·shortProductsAVX2(SB), $10432-8
	MOVQ j+0(FP), DI
	ENTER(const_shortLimbs)
	RET

// func longProductsAVX2(j *job)
TEXT ·longProductsAVX2(SB), $80192-8
	MOVQ j+0(FP), DI
	ENTER(const_MaxLimbs)
	RET
