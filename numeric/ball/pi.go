package ball

import (
	"context"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/splitting"
)

// Pi returns π, from the series of D. and G. Chudnovsky,
//
//	426880 √10005 / π = Σ (−1)^k (6k)! (13591409 + 545140134k) / ((3k)! k!³ 640320^(3k)).
func Pi(prec uint) Real {
	working := prec + 16
	// The series alternates, and term k is below 2^30 (k+1) 2^(−47k), so the
	// first term left out bounds the tail by 2^−working.
	t, q, _ := splitting.Series(chudnovsky).Sum(context.Background(), int64(working)/47+3)
	sum := FromInt(t).quo(FromInt(q), working).Widen(powerOfTwo(-int(working)))
	return FromInt64(10005).sqrt(working).Mul(FromInt64(426880), working).quo(sum, prec)
}

func chudnovsky(k int64) (a, p, q *big.Int) {
	a = big.NewInt(13591409 + 545140134*k)
	if k == 0 {
		return a, big.NewInt(1), big.NewInt(1)
	}
	return a, splitting.Product(5-6*k, 2*k-1, 6*k-1), splitting.Product(k, k, k, 640320*640320*640320/24)
}
