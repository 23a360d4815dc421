package ball

// Constants from hypergeometric series.

import (
	"context"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/splitting"
)

// sumOf returns a series whose terms after the given ones add up to 2^−prec at most.
func sumOf(series splitting.Series, terms int64, prec uint) Real {
	sum, _ := series.Sum(context.Background(), terms, prec)
	return FromFixed(sum, 3, int(prec))
}

// Pi returns π, from the series of D. and G. Chudnovsky,
//
//	426880 √10005 / π = Σ (−1)^k (6k)! (13591409 + 545140134k) / ((3k)! k!³ 640320^(3k)).
func Pi(prec uint) Real {
	working := prec + 16
	// The series alternates, and term k is below 2^30 (k+1) 2^(−47k).
	sum := sumOf(chudnovsky, int64(working)/47+3, working)
	return FromInt64(10005).sqrt(working).Mul(FromInt64(426880), working).quo(sum, prec)
}

func chudnovsky(k int64) (a, p, q *big.Int) {
	a = big.NewInt(13591409 + 545140134*k)
	if k == 0 {
		return a, big.NewInt(1), big.NewInt(1)
	}
	return a, splitting.Product(5-6*k, 2*k-1, 6*k-1), splitting.Product(k, k, k, 640320*640320*640320/24)
}

// logTwo sums the series of J. Zuniga,
//
//	2 log 2 = Σ (1794n − 297)/(n(2n − 1)) · Π j(2j − 1)/(216(6j − 1)(6j − 5))   over n ≥ 1, j ≤ n.
//
// Its terms are positive, start below 2 and fall by more than 3888 > 2^11.92 each.
func logTwo(prec uint) Real {
	series := func(k int64) (a, p, q *big.Int) {
		// The factor n(2n − 1) of term n cancels, and so counts from the next term on.
		return big.NewInt(1794*k + 1497), big.NewInt(max(k*(2*k-1), 1)), big.NewInt(216 * (6*k + 5) * (6*k + 1))
	}
	return sumOf(series, int64(float64(prec)/11.92)+2, prec).Scale(-1)
}

// shortBits is the longest mantissa whose logarithm is quicker by a series.
const shortBits = 30

// logShort returns log x for a short x ≠ 1, as k log 2 + 2 artanh t with |t| ≤ 1/5.
func logShort(x *big.Float, prec uint) Real {
	// The logarithm may be as small as 2^−shortBits, and k has up to 32 bits.
	working := prec + shortBits + 40
	var mantissa big.Float
	k := x.MantExp(&mantissa)
	n, _ := mantissa.SetMantExp(&mantissa, shortBits).Int64()
	unit := int64(1) << shortBits
	if 3*n < 2*unit {
		unit, k = unit/2, k-1
	}
	var log Real
	if k != 0 {
		log = logTwo(working).Mul(FromInt64(int64(k)), working)
	}
	if n == unit {
		return log
	}
	t := big.NewRat(n-unit, n+unit)
	u, v := t.Num().Int64(), t.Denom().Int64()
	artanh := func(j int64) (a, p, q *big.Int) {
		if j == 0 {
			return big.NewInt(1), big.NewInt(u), big.NewInt(v)
		}
		return big.NewInt(1), splitting.Product(u*u, 2*j-1), splitting.Product(v*v, 2*j+1)
	}
	terms := int64(float64(working)/(2*math.Log2(math.Abs(float64(v)/float64(u))))) + 2
	return log.Add(sumOf(artanh, terms, working).Scale(1), working)
}
