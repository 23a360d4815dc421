package hyperlog

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// randomFixed favours the limbs that make long carries. It leaves the room of two
// bits that the layout of a series does.
func randomFixed(r *rand.Rand, limbs int) fixed {
	x := make(fixed, limbs)
	for i := range x {
		x[i] = []uint64{0, ^uint64(0), r.Uint64(), r.Uint64()}[r.IntN(4)]
	}
	x[limbs-1] = uint64(int64(x[limbs-1]) >> 2)
	return x
}

func TestFactorsKeepTheirErrorBound(t *testing.T) {
	const longest = 8
	r := rand.New(rand.NewPCG(4, 4))
	exact := func(re, im fixed) Point {
		return Point{new(big.Rat).SetInt(bigInt(re)), new(big.Rat).SetInt(bigInt(im))}
	}
	for range 2000 {
		limbs, m := 1+r.IntN(longest), randomPoint(r).scale(big.NewRat(1, 8))
		x, y, re, im := randomFixed(r, limbs), randomFixed(r, limbs), make(fixed, limbs), make(fixed, limbs)
		newFactor(m, longest).apply(re, im, x, y, make(fixed, longest))
		bound := int64(3 * (limbs + 1))
		if miss := exact(x, y).Mul(m).Sub(exact(re, im)); miss.Norm().Cmp(big.NewRat(bound*bound, 1)) >= 0 {
			t.Fatalf("%v · (%x + i·%x) misses by %v", m, x, y, miss)
		}
	}
}
