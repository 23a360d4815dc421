package ring

// The transform at large n or ν, from the singular terms at z = 1.
//
// Let y = 1 − z, v = y·yb, and write a sector as v^α·Σ bₖ·v^k, where bₖ depends on |z|
// alone. With A = α + λ and P, Q = (n' ± ν)/2, its transform is asymptotically
//
//	∫∫ exp(−Pξ − Qη)·B dξ dη,   z = exp(ξ),   zb = exp(−η),   ξ, η > 0,
//	B = Γ(λ)/(Γ(−α)·Γ(1+A)) · |z|^−λ·(−v)^A·Σ (1+α)ₖ/(1+A)ₖ·bₖ·v^k.
//
// For a single power of v that is the one-loop formula with a traceless numerator.

import (
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/numeric/internal/scalar"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// An asymptotic series is (PQ)^−a times a symmetric series in R/2P and −R/2Q, which are
// at most 1 in size beyond the last mode. Its logarithm is −log PQ.
type asymptotic struct {
	a        *big.Rat
	triangle matrix
}

// singular reports whether an expansion at 1 adds to the asymptotic series.
func singular(e scalar.Expansion) bool {
	return e.Series.Logs() > 1 || !e.A.IsInt() || e.A.Sign() < 0
}

// newAsymptotic transforms an expansion at 1, times |z|^−shift. It also returns the
// size of the terms that it dropped because their integral diverges.
func (w *workspace) newAsymptotic(e scalar.Expansion, shift *big.Rat) (asymptotic, float64) {
	e, m, dropped := w.dropDivergent(e)
	m = w.weighPowers(w.inLocalVariable(e, m, w.degree), e.A)
	if e.A.IsInt() && e.A.Sign() >= 0 {
		m.logs = m.logs[:len(m.logs)-1] // by the zero of 1/Γ(−α)
	}
	a := add(e.A, w.lambda)
	return asymptotic{plus(a, 1), w.substitute(w.newLaplace(a, half(add(w.lambda, shift)), len(m.logs)), m, w.degree)}, dropped
}

// dropDivergent returns the triangle of an expansion, without the powers of t at which
// Γ(1+A) has a pole. In a convergent integral they are what rounding leaves of zero.
func (w *workspace) dropDivergent(e scalar.Expansion) (scalar.Expansion, matrix, float64) {
	powers, dropped := 0, math.Inf(-1)
	if a := add(e.A, w.lambda); a.IsInt() && a.Sign() < 0 {
		powers = -int(a.Num().Int64())
	}
	m := triangle(e.Series, min(w.degree+2*powers, w.farDegree()), 0, w.wideLimbs)
	for _, part := range m.logs {
		for d := 0; d < m.rows && powers > 0; d++ {
			outer := part.At(d).Slice(max(0, d/2+1-powers), d/2+1)
			dropped = max(dropped, float64(outer.Magnitude()+m.exponent)-series.BitsPerOrder*float64(d))
		}
	}
	m = m.rearranged(w.degree+1, w.degree/2+1, func(d, col int) (int, int) {
		if col > d/2 {
			return nowhere()
		}
		return d + 2*powers, col
	})
	e.A, m.exponent = plus(e.A, powers), m.exponent-4*powers
	return e, m, dropped
}

// weighPowers multiplies v^k by Γ(λ)·Γ(1+A)/Γ(−α)·(1+α)ₖ/(1+A)ₖ. The other variable
// must be a function of |z|: it is 1 − z·zb = e₁ − e₂.
func (w *workspace) weighPowers(m matrix, alpha *big.Rat) matrix {
	logs, size, a := len(m.logs), w.degree+1, add(alpha, w.lambda)
	front := w.inverseGamma(times(-1, alpha), -1, logs).times(w.inverseGamma(plus(a, 1), 1, logs).inverse())
	weight := unitJet(logs, w.widePrec()).times(front).scaled(w.inverseGamma(w.lambda, 0, 1).inverse()[0])
	weights := make([][]jet, w.degree/2+1)
	for k := range weights {
		weights[k], weight = []jet{weight}, weight.timesLinear(plus(alpha, k+1), 1).overLinear(plus(a, k+1), 1)
	}
	// The column is j + k for the term e₁^j·e₂^k, which a shift of e₁ by e₂ keeps.
	shift := func(op operator, m matrix) matrix {
		return w.apply(op, m, func(j, lo, hi int) (int, int) {
			if 2*lo-j > w.degree {
				return nothing()
			}
			return 0, hi
		})
	}
	complement := func(row, col int) (int, int) { return col - row, col }
	m = shift(w.shiftForward(), w.inElementary(m).arranged(size, size, func(j, sum int) (int, int) { return j, sum - j }))
	m = m.rearranged(len(weights), size, func(k, sum int) (int, int) {
		if k+sum > w.degree {
			return nowhere()
		}
		return complement(k, sum)
	})
	m = w.apply(newOperator(weights, w.wideLimbs, atDiagonal, 1), m, everything)
	m = shift(w.shiftInverse(), m.rearranged(size, size, complement))
	m = m.rearranged(size, len(weights), func(j, col int) (int, int) {
		if j/2 > col || 2*col+j%2 > w.degree {
			return nowhere()
		}
		return j, j + col - j/2
	})
	return w.apply(w.toMonomials(), m, withinDegree).fromGaps()
}

// newLaplace returns the operator that takes y^i to the series in R/2P of
//
//	Gᵢ = P^(1+A)/Γ(1+A) ∫ exp(−(P+μ)ξ)·(−y)^A·y^i dξ.
//
// These are ratios of Γ functions, with Gᵢ·(A+i−μ−P) = (A+i)·Gᵢ₋₁.
func (w *workspace) newLaplace(a, mu *big.Rat, logs int) operator {
	// g = ((exp ξ − 1)/ξ)^A·exp(−μξ) follows from its differential equation.
	one := unitJet(logs, w.widePrec())
	g, inverseFactorial, slopes := []jet{one}, []*big.Float{one[0]}, []*big.Rat{nil}
	for k := 1; k <= w.degree; k++ {
		inverseFactorial = append(inverseFactorial, one.float().Quo(inverseFactorial[k-1], big.NewFloat(float64(k+1))))
		slopes = append(slopes, sub(times(k, plus(a, 1)), times(k+1, mu)))
	}
	unit := one.float().SetRat(big.NewRat(2, int64(w.modes)))
	weights, rising := [][]jet{{one}}, one
	for n := 1; n <= w.degree && !w.pool.Stopped(); n++ {
		sum := newJet(one.float(), logs)
		for k := 1; k <= n; k++ {
			sum = sum.plus(g[n-k].timesLinear(plus(slopes[k], -n), k).scaled(inverseFactorial[k]))
		}
		g, rising = append(g, sum.divided(n)), rising.timesLinear(plus(a, n), 1).scaled(unit)
		row, above := []jet{g[n].times(rising)}, weights[n-1]
		for i := 1; i <= n; i++ {
			entry := above[i-1].timesLinear(times(-1, plus(a, i)), -1)
			if i < n {
				entry = entry.plus(above[i].timesLinear(sub(plus(a, i), mu), 1))
			}
			row = append(row, entry.scaled(unit))
		}
		weights = append(weights, row)
	}
	weights = append(weights, make([][]jet, w.degree+1-len(weights))...)
	return newOperator(weights, w.wideLimbs, atTop, 1)
}

// multiply returns the product of sums of asymptotic series.
func (w *workspace) multiply(factors [][]asymptotic) []asymptotic {
	// A series.Series is accurate where its variables are near 1/4.
	const shrink = 2
	type term struct {
		a      *big.Rat
		series *series.Series
	}
	space := series.Space{Order: w.degree, Pool: w.pool}
	inversePQ := w.rat(big.NewRat(-4<<(2*shrink), int64(w.modes*w.modes))) // over r·rb
	var product []term
	for i, factor := range factors {
		var terms []term
		var pairs [][2]*series.Series
		for _, x := range factor {
			s := x.triangle.toSeries(space, shrink)
			if i == 0 {
				product = append(product, term{x.a, s})
				continue
			}
			for _, y := range product {
				terms, pairs = append(terms, term{a: add(x.a, y.a)}), append(pairs, [2]*series.Series{s, y.series})
			}
		}
		if i == 0 {
			continue
		}
		for k, s := range space.Multiply(pairs) {
			terms[k].series = s
		}
		slices.SortStableFunc(terms, func(x, y term) int { return x.a.Cmp(y.a) })
		for product = nil; len(terms) > 0 && !w.pool.Stopped(); {
			var class []series.Term
			lowest := terms[0].a
			terms = slices.DeleteFunc(terms, func(t term) bool {
				excess := sub(t.a, lowest)
				if excess.IsInt() {
					scale, shift := w.rat(integer(1)), int(excess.Num().Int64())
					for range shift {
						scale.Mul(scale, inversePQ)
					}
					class = append(class, series.Term{Scale: scale, Shift: shift, Series: t.series})
				}
				return excess.IsInt()
			})
			product = append(product, term{lowest, space.Combine(class...)})
		}
	}
	result := make([]asymptotic, len(product))
	for k, t := range product {
		result[k] = asymptotic{t.a, triangle(t.series, w.degree, shrink, w.wideLimbs)}
	}
	return result
}
