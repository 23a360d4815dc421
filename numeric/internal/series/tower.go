package series

// With Cⱼ = u^j + u^−j and u² = r/rb, a row is a sum of the Cⱼ for the j of one
// parity; in place of C₀ stands 1. The cosine transform wants it as a sum of
// products of distinct C₁, C₂, C₄, …, the tower basis. The change of basis is
// Cₘ₊ⱼ = Cₘ·Cⱼ − Cₘ₋ⱼ, over and over. It has the entries 0 and ±1 both ways, so a limb
// has room for it. Lane i then holds the product whose indices sum to 2i + d mod 2.

import (
	"math/bits"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
)

// eachPlane changes each limb of a row, and carries.
func eachPlane(row lanes.Vec, change func(plane []int64)) {
	words, stride := row.Raw()
	for k := range row.Limbs() {
		change(words[k*stride:][:row.Len()])
	}
	row.Carry()
}

// toTower rewrites a row of the degree d in the tower basis.
func toTower(row lanes.Vec, d int) {
	eachPlane(row, func(plane []int64) {
		if d%2 == 1 {
			for i := len(plane) - 1; i > 0; i-- {
				plane[i-1] -= plane[i]
			}
		}
		for m := 1 << bits.Len(uint(len(plane))); m > 1; m /= 2 {
			fold(plane, m, -1)
		}
	})
}

// fromTower undoes toTower.
func fromTower(row lanes.Vec, d int) {
	eachPlane(row, func(plane []int64) {
		for m := 2; m < len(plane); m *= 2 {
			fold(plane, m, 1)
		}
		if d%2 == 1 {
			for i := 1; i < len(plane); i++ {
				plane[i-1] += plane[i]
			}
		}
	})
}

// fold adds the upper half of each block of 2m lanes to its mirror image.
func fold(plane []int64, m int, sign int64) {
	for middle := m; middle < len(plane); middle += 2 * m {
		for j := 1; j < min(m, len(plane)-middle); j++ {
			plane[middle-j] += sign * plane[middle+j]
		}
	}
}
