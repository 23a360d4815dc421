package fit

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/pslq"
)

// findModulo is [pslq.Find] with the coefficient of x[at] free to be long and to have a
// denominator that divides parts. It searches among the remainders of the numbers
// modulo x[at]/parts, which have lost their leading digits, and x[at]/parts itself.
func findModulo(ctx context.Context, x []ball.Real, at int, parts *big.Int, options pslq.Options) (pslq.Result, error) {
	prec := x[at].Mid.Prec() + 64
	unit := x[at].MulRat(new(big.Rat).SetFrac(big.NewInt(1), parts), prec)
	remainders, counts := slices.Clone(x), make([]*big.Int, len(x))
	for i := range x {
		counts[i] = nearestMultiple(x[i], unit)
		remainders[i] = x[i].Sub(unit.Mul(ball.FromInt(counts[i]), prec), prec)
	}
	remainders[at], counts[at] = unit, new(big.Int)
	options.Unscaled = len(x)
	result, err := pslq.Find(ctx, remainders, options)
	if result.Outcome != pslq.Found {
		return result, err
	}
	m, divisor := result.Relation, new(big.Int)
	for i, count := range counts {
		if i != at {
			m[at].Sub(m[at], count.Mul(count, m[i]))
			m[i].Mul(m[i], parts)
		}
	}
	for _, entry := range m {
		divisor.GCD(nil, nil, divisor, entry)
	}
	for _, entry := range m {
		entry.Quo(entry, divisor)
	}
	result.DigitsUsed += max(int(math.Ceil(ball.Log10(x[0].AbsUpper())-ball.Log10(unit.Mid))), 0)
	return result, err
}
