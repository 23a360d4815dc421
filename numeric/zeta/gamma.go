package zeta

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/internal/gamma"
	"github.com/feynperiod/feynperiod/numeric/internal/splitting"
)

// maxGammaBits is the precision at which Γ takes a second.
const maxGammaBits = 1 << 16

// Gamma returns Γ(x) to about prec bits. It fails at a pole, for |x| above
// 100,000, and for more than 65,536 bits.
func Gamma(x *big.Rat, prec uint) (ball.Real, error) {
	if prec > maxGammaBits && !x.IsInt() {
		return ball.Real{}, fmt.Errorf("the precision of Γ is over the limit of %d bits", maxGammaBits)
	}
	return gamma.Of(x, prec)
}

// EulerGamma returns Euler's constant, from the exponential integral:
//
//	γ = Σ (−1)^(k+1) n^k/(k·k!) − log n − E₁(n)  over k ≥ 1,  0 < E₁(n) < e^−n.
func EulerGamma(ctx context.Context, prec uint) (ball.Real, error) {
	working := prec + 16
	n := int64(float64(working)*math.Ln2) + 1
	series := splitting.Series(func(k int64) (a, p, q *big.Int) {
		return big.NewInt(-1), splitting.Product(-n, max(k, 1)), splitting.Product(k+1, k+1)
	})
	// The series alternates, and from k = 3.6n on its terms are below (en/k)^k < e^−n.
	sum, err := series.Sum(ctx, 18*n/5+1, working)
	if err != nil {
		return ball.Real{}, err
	}
	log, err := ball.FromInt64(n).Log(working)
	return ball.FromFixed(sum, 4, int(working)).Sub(log, working), err
}
