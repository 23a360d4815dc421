package laurent

import (
	"errors"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/regulator"
	"github.com/feynperiod/feynperiod/symbolic/internal/sparse"
)

// A GammaProduct is a rational function of ε times powers of Γ(1+σ), each σ
// vanishing at ε = 0.
type GammaProduct struct {
	rational eps.Rational
	factors  []plan.GammaFactor // with σ as the argument
}

// NewGammaProduct moves every argument next to 1, by Γ(x+1) = x·Γ(x). The product
// also has a factor e^(γ·exponent), which must cancel its Euler constant γ.
func NewGammaProduct(factors []plan.GammaFactor, exponent eps.Rational) (GammaProduct, error) {
	var product GammaProduct
	numerator, denominator, euler := eps.Int(1), eps.Int(1), exponent.Neg()
	for _, factor := range factors {
		x, ok := regulator.Split(factor.Argument)
		if !ok {
			return product, graph.OutOfReachf("the exact engine has no Γ(%v): it needs integer arguments at ε = 0", factor.Argument)
		}
		shifts := eps.Int(1)
		for k := min(1, x.Integer); k < max(1, x.Integer); k++ {
			shifts = shifts.Mul(x.Small.Add(eps.Int(k)))
		}
		side := &numerator
		if (x.Integer < 1) != (factor.Exponent < 0) {
			side = &denominator
		}
		for range max(factor.Exponent, -factor.Exponent) {
			*side = side.Mul(shifts)
		}
		euler = euler.Add(x.Small.Mul(eps.Int(factor.Exponent)))
		product.factors = append(product.factors, plan.GammaFactor{Argument: x.Small, Exponent: factor.Exponent})
	}
	if !euler.IsZero() {
		return product, errors.New("internal error: Euler's constant does not cancel in a product of Γ functions")
	}
	var finite bool
	if product.rational, finite = numerator.Quo(denominator); !finite {
		return product, graph.Inputf("the integral diverges: a Γ function in it is on a pole")
	}
	return product, nil
}

// IsZero reports whether a Γ function in the denominator is on a pole.
func (p GammaProduct) IsZero() bool { return p.rational.IsZero() }

// Valuation returns the lowest power of ε.
func (p GammaProduct) Valuation() int { return regulator.Valuation(p.rational) }

// Gamma expands a nonzero product to the given order, by
// log Γ(1+σ) = −γσ + Σ ζ(n)·(−σ)ⁿ/n.
func (a Algebra) Gamma(p GammaProduct, order int) Series {
	count := max(order-p.Valuation()+1, 0)
	coefficients := make([]eps.Rational, max(count-2, 0))
	for _, factor := range p.factors {
		power := factor.Argument.Neg()
		for i := range coefficients {
			power = power.Mul(factor.Argument.Neg())
			coefficients[i] = coefficients[i].Add(power.Mul(eps.Frac(factor.Exponent, i+2)))
		}
	}
	zetas := make([]sparse.Vector, len(coefficients))
	for i := range zetas {
		zetas[i] = a.Functions.Space.Zeta(i + 2)
	}
	return a.Scale(a.exp(count, coefficients, zetas), p.rational)
}
