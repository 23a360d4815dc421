package pslq

import (
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// farDigits is the distance from the median size at which a number is taken to
// carry a power of ten. Left in, that power would have to be paid for in digits
// by every coefficient of a relation.
const farDigits = 9

// rescale brings those of the first count numbers that are tiny or huge near the
// median: the result is x[i]·10^exponents[i]. It is nil if none is far off.
func rescale(x []ball.Real, count int) (scaled []ball.Real, exponents []int) {
	sizes := make([]float64, len(x))
	for i := range x {
		sizes[i] = ball.Log10(x[i].AbsUpper())
	}
	// If some numbers keep their scale, they set it for the others.
	reference := sizes[count%len(x):]
	median := slices.Sorted(slices.Values(reference))[len(reference)/2]
	for i, size := range sizes[:count] {
		if math.Abs(size-median) < farDigits || x[i].ContainsZero() {
			continue
		}
		if scaled == nil {
			scaled, exponents = slices.Clone(x), make([]int, len(x))
		}
		exponents[i] = int(math.Round(median - size))
		scaled[i] = x[i].MulRat(ball.PowerOfTen(exponents[i]), longestMidpoint(x)+64)
	}
	return scaled, exponents
}

func longestMidpoint(x []ball.Real) uint {
	var longest uint
	for _, number := range x {
		if number.Mid != nil {
			longest = max(longest, number.Mid.MinPrec())
		}
	}
	return longest
}

// unscale turns a relation among rescaled numbers into one among the originals.
func unscale(relation []*big.Int, exponents []int) []*big.Int {
	m, lowest := make([]big.Int, len(relation)), slices.Min(exponents)
	for i := range m {
		m[i].Mul(relation[i], ball.PowerOfTen(exponents[i]-lowest).Num())
	}
	return normalise(m)
}
