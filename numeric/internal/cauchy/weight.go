package cauchy

// The weight q^μ is (1+14r²+r⁴)^μ in every patch, but for a power of 1 + r.

import (
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// quadricPower returns the Taylor coefficients of (1 + 14x + x²)^ν, from
// (n+1)·w[n+1] = 14(ν−n)·w[n] + (2ν−n+1)·w[n−1].
func quadricPower(nu *big.Rat, order int, prec uint) []*big.Float {
	w := []*big.Float{new(big.Float), new(big.Float).SetPrec(prec).SetInt64(1)}
	exponent := new(big.Float).SetPrec(prec).SetRat(nu)
	for n := range order {
		first := new(big.Float).Sub(exponent, big.NewFloat(float64(n)))
		second := new(big.Float).Add(first, exponent)
		second.Mul(second.Add(second, big.NewFloat(1)), w[n])
		first.Mul(first.Mul(first, big.NewFloat(14)), w[n+1])
		w = append(w, first.Quo(first.Add(first, second), big.NewFloat(float64(n+1))))
	}
	return w[1:]
}

// removeWeight multiplies a series by (1+14r²+r⁴)^−μ. Both converge only as far as
// the corner, so they are taken in the variable 4r, where no coefficient is large.
func (c *Contour) removeWeight(axis []*big.Float) []*big.Float {
	if c.unweigh == nil {
		return axis
	}
	limbs := lanes.Limbs(2*c.space.Order + guardBits(c.space))
	weights := lanes.New(len(c.unweigh), limbs)
	for k, w := range c.unweigh {
		weights.SetFloat(k, w, -4*k)
	}
	scaled := make([]*big.Float, len(axis))
	for n, coefficient := range axis {
		scaled[n] = new(big.Float).SetMantExp(coefficient, -2*n)
	}
	exponent, product := series.LargestExponent(scaled), make([]*big.Float, len(axis))
	c.space.Pool.For(2, func(parity int) {
		count := (len(axis) + 1 - parity) / 2
		padded, sums := lanes.New(lanes.Block+count, limbs), lanes.New(count, limbs)
		for i := range count {
			padded.SetFloat(lanes.Block+i, scaled[2*i+parity], -exponent)
		}
		for lo := 0; lo < count && !c.space.Pool.Stopped(); lo += lanes.Block {
			hi := min(count, lo+lanes.Block)
			sums.Slice(lo, hi).AddCombination(weights.Slice(0, hi), padded.Windows(hi-lo).From(lanes.Block+lo, -1))
		}
		for i := range count {
			n := 2*i + parity
			product[n] = sums.Float(i, exponent+2*n)
		}
	})
	return product
}
