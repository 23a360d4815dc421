//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Each kernel mirrors its portable twin in kernels.go.

#define ROUNDER  0x4338000000000000 // 1.5·2⁵²
#define SPLITTER 0x4678000000000000 // 1.5·2¹⁰⁴

#define SPLAT(bits, x, y) \
	MOVQ         $(bits), AX \
	VMOVQ        AX, x       \
	VPBROADCASTQ x, y

// FIELD loads the primes into Y15, their inverses into Y14, the rounder into Y13.
#define FIELD \
	MOVQ    f+0(FP), AX              \
	VMOVUPD Field_primes(AX), Y15    \
	VMOVUPD Field_inverses(AX), Y14  \
	SPLAT(ROUNDER, X13, Y13)

// REDUCE overwrites Y12.
#define REDUCE(x) \
	VMOVAPD      Y13, Y12      \
	VFMADD231PD  Y14, x, Y12   \
	VSUBPD       Y13, Y12, Y12 \
	VFNMADD231PD Y15, Y12, x

// MULTIPLY replaces a by a·b. It overwrites Y11 and Y12.
#define MULTIPLY(b, a) \
	VMULPD      b, a, Y11 \
	VFMSUB213PD Y11, b, a \
	REDUCE(Y11)           \
	VADDPD      Y11, a, a

// func combineAVX2(f *Field, dst, z, x, y *Quad, count, step int, multiple float64)
TEXT ·combineAVX2(SB), NOSPLIT, $0-64
	FIELD
	MOVQ         dst+8(FP), DI
	MOVQ         z+16(FP), BX
	MOVQ         x+24(FP), SI
	MOVQ         y+32(FP), DX
	MOVQ         count+40(FP), CX
	MOVQ         step+48(FP), R8
	SHLQ         $5, CX
	SHLQ         $5, R8
	VBROADCASTSD multiple+56(FP), Y2
	XORQ         AX, AX

next:
	VMOVUPD     (SI)(AX*1), Y0
	VMOVUPD     (DX), Y1
	MULTIPLY(Y1, Y0)
	VFMADD231PD (BX)(AX*1), Y2, Y0
	REDUCE(Y0)
	VMOVUPD     Y0, (DI)(AX*1)
	ADDQ        R8, DX
	ADDQ        $32, AX
	CMPQ        AX, CX
	JNE         next
	VZEROUPPER
	RET

// func splitAVX2(f *Field, x, twiddles *Quad, half, blocks int)
TEXT ·splitAVX2(SB), NOSPLIT, $0-40
	FIELD
	MOVQ x+8(FP), DI
	MOVQ twiddles+16(FP), SI
	MOVQ half+24(FP), R8
	MOVQ blocks+32(FP), CX
	SHLQ $5, R8

block:
	VMOVUPD (SI), Y2
	LEAQ    (DI)(R8*1), BX

pair:
	VMOVUPD (DI)(R8*1), Y1
	MULTIPLY(Y2, Y1)
	VMOVUPD (DI), Y0
	VADDPD  Y1, Y0, Y3
	VSUBPD  Y1, Y0, Y0
	VMOVUPD Y3, (DI)
	VMOVUPD Y0, (DI)(R8*1)
	ADDQ    $32, DI
	CMPQ    DI, BX
	JNE     pair

	ADDQ R8, DI
	ADDQ $32, SI
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET

// func joinAVX2(f *Field, x, inverses *Quad, half, blocks, count int)
TEXT ·joinAVX2(SB), NOSPLIT, $0-48
	FIELD
	MOVQ x+8(FP), DI
	MOVQ inverses+16(FP), SI
	MOVQ half+24(FP), R8
	MOVQ blocks+32(FP), CX
	MOVQ count+40(FP), R9
	SHLQ $5, R8
	SHLQ $5, R9

block:
	VMOVUPD (SI), Y2
	MOVQ    DI, DX
	LEAQ    (DI)(R9*1), BX

pair:
	VMOVUPD (DX), Y0
	VMOVUPD (DX)(R8*1), Y3
	VSUBPD  Y3, Y0, Y1
	VADDPD  Y3, Y0, Y0
	MULTIPLY(Y2, Y1)
	REDUCE(Y0)
	VMOVUPD Y0, (DX)
	VMOVUPD Y1, (DX)(R8*1)
	ADDQ    $32, DX
	CMPQ    DX, BX
	JNE     pair

	LEAQ (DI)(R8*2), DI
	ADDQ $32, SI
	DECQ CX
	JNZ  block
	VZEROUPPER
	RET

// func addIntegersAVX2(f *Field, dst *Quad, n *int64, c *Quad, count int)
TEXT ·addIntegersAVX2(SB), NOSPLIT, $0-40
	FIELD
	MOVQ    dst+8(FP), DI
	MOVQ    n+16(FP), SI
	MOVQ    c+24(FP), AX
	MOVQ    count+32(FP), CX
	VMOVUPD (AX), Y1

next:
	VCVTSI2SDQ   (SI), X13, X0
	VBROADCASTSD X0, Y0
	MULTIPLY(Y1, Y0)
	VADDPD       (DI), Y0, Y0
	REDUCE(Y0)
	VMOVUPD      Y0, (DI)
	ADDQ         $8, SI
	ADDQ         $32, DI
	DECQ         CX
	JNZ          next
	VZEROUPPER
	RET

// HALVES adds the halves of y·limb to Y9 and Y8, as the bits of doubles with a fixed
// exponent. The low half is signed.
#define HALVES(limb, y) \
	VBROADCASTSD limb, Y4     \
	VMOVAPD      Y14, Y5      \
	VFMADD231PD  y, Y4, Y5    \
	VSUBPD       Y5, Y14, Y6  \
	VFMADD231PD  y, Y4, Y6    \
	VADDPD       Y13, Y6, Y6  \
	VPADDQ       Y5, Y9, Y9   \
	VPADDQ       Y6, Y8, Y8

// func addFractionsAVX2(words *int64, y, limbs *Quad, stride, lanes, count int)
TEXT ·addFractionsAVX2(SB), NOSPLIT, $0-48
	MOVQ  y+8(FP), SI
	MOVQ  stride+24(FP), R8
	MOVQ  lanes+32(FP), R9
	SHLQ  $3, R8
	MOVQ  count+40(FP), DI
	MOVQ  DI, R10
	SHLQ  $5, R10
	IMULQ R8, DI
	ADDQ  words+0(FP), DI
	MOVQ  limbs+16(FP), R11
	SPLAT(ROUNDER, X13, Y13)
	SPLAT(SPLITTER, X14, Y14)

	// Y11 and Y12 cancel the exponents of four low and of four high halves.
	VPXOR  Y0, Y0, Y0
	VPSLLQ $2, Y13, Y11
	VPSLLQ $2, Y14, Y12
	VPSUBQ Y11, Y0, Y11
	VPSUBQ Y12, Y0, Y12

four:
	// Transpose, so that Y0 … Y3 hold four lanes for one prime each.
	VMOVUPD    (SI), Y0
	VMOVUPD    64(SI), Y2
	VUNPCKLPD  32(SI), Y0, Y4
	VUNPCKHPD  32(SI), Y0, Y5
	VUNPCKLPD  96(SI), Y2, Y6
	VUNPCKHPD  96(SI), Y2, Y7
	VPERM2F128 $0x20, Y6, Y4, Y0
	VPERM2F128 $0x20, Y7, Y5, Y1
	VPERM2F128 $0x31, Y6, Y4, Y2
	VPERM2F128 $0x31, Y7, Y5, Y3
	VPXOR      Y9, Y9, Y9
	MOVQ       DI, BX
	LEAQ       (R11)(R10*1), DX

limb:
	SUBQ    R8, BX
	SUBQ    $32, DX
	VPADDQ  (BX), Y11, Y8
	VPADDQ  Y9, Y8, Y8
	VMOVDQA Y12, Y9
	HALVES((DX), Y0)
	HALVES(8(DX), Y1)
	HALVES(16(DX), Y2)
	HALVES(24(DX), Y3)
	VMOVDQU Y8, (BX)
	CMPQ    DX, R11
	JNE     limb

	ADDQ $128, SI
	ADDQ $32, DI
	SUBQ $4, R9
	JNZ  four
	VZEROUPPER
	RET
