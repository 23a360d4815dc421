// LANEMASK sets K1 to the first min(left, 8) lanes. It overwrites AX and CX.
#define LANEMASK(left) \
	MOVQ    left, CX \
	MOVQ    $8, AX   \
	CMPQ    CX, AX   \
	CMOVQGT AX, CX   \
	MOVQ    $1, AX   \
	SHLQ    CX, AX   \
	DECQ    AX       \
	KMOVW   AX, K1

#define LIMBMASK(z) \
	MOVQ         $const_LimbMask, AX \
	VPBROADCASTQ AX, z
