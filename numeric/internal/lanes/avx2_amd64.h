// SPLAT sets all words of y, whose lower half is x, to a constant. It overwrites AX.
#define SPLAT(value, x, y) \
	MOVQ         $(value), AX \
	VMOVQ        AX, x        \
	VPBROADCASTQ x, y

// LANEMASKS selects the first min(left, 8) lanes of a block in low and high; x is
// the lower half of high.
#define LANEMASKS(left, low, x, high) \
	VMOVQ        left, x                        \
	VPBROADCASTQ x, high                        \
	VPCMPGTQ     ·laneNumbers(SB), high, low    \
	VPCMPGTQ     ·laneNumbers+32(SB), high, high

// CARRYOUT replaces y by y >> 52. AVX2 has no signed shift of words, but the
// upper halves shift as 32-bit numbers, and a product by one extends their sign.
#define CARRYOUT(y, ones) \
	VPSRAD  $20, y, y \
	VPSRLQ  $32, y, y \
	VPMULDQ ones, y, y
