package ring

// A term u^a·log(u)^l/l! is the coefficient of δ^l in u^(a+δ). So whatever is known
// for any exponent holds with logarithms too, if its numbers are series in δ.

import (
	"math"
	"math/big"
)

// A jet is a truncated power series in δ. It is never changed.
type jet []*big.Float

// newJet returns a constant, whose precision all that is made from it keeps.
func newJet(value *big.Float, terms int) jet {
	j := make(jet, terms)
	for k := range j {
		j[k] = new(big.Float).SetPrec(value.Prec())
	}
	j[0].Set(value)
	return j
}

func unitJet(terms int, prec uint) jet { return newJet(big.NewFloat(1).SetPrec(prec), terms) }

func (j jet) float() *big.Float { return new(big.Float).SetPrec(j[0].Prec()) }

func (j jet) mapped(term func(k int, z *big.Float) *big.Float) jet {
	result := make(jet, len(j))
	for k := range result {
		result[k] = term(k, j.float())
	}
	return result
}

func (j jet) plus(other jet) jet {
	return j.mapped(func(k int, z *big.Float) *big.Float { return z.Add(j[k], other[k]) })
}

func (j jet) scaled(c *big.Float) jet {
	return j.mapped(func(k int, z *big.Float) *big.Float { return z.Mul(j[k], c) })
}

func (j jet) divided(n int) jet {
	return j.mapped(func(k int, z *big.Float) *big.Float { return z.Quo(j[k], big.NewFloat(float64(n))) })
}

// timesLinear returns j·(x + slope·δ).
func (j jet) timesLinear(x *big.Rat, slope int) jet {
	c := j.float().SetRat(x)
	return j.mapped(func(k int, z *big.Float) *big.Float {
		if z.Mul(j[k], c); k > 0 {
			z.Add(z, j.float().Mul(j[k-1], big.NewFloat(float64(slope))))
		}
		return z
	})
}

// overLinear returns j/(x + slope·δ), for x ≠ 0.
func (j jet) overLinear(x *big.Rat, slope int) jet {
	c, last := j.float().SetRat(x), j.float()
	return j.mapped(func(k int, z *big.Float) *big.Float {
		last = z.Quo(z.Sub(j[k], z.Mul(last, big.NewFloat(float64(slope)))), c)
		return last
	})
}

func (j jet) times(other jet) jet {
	return j.mapped(func(k int, z *big.Float) *big.Float {
		for i := range k + 1 {
			z.Add(z, j.float().Mul(j[i], other[k-i]))
		}
		return z
	})
}

// inverse returns 1/j, for a constant term that is not zero.
func (j jet) inverse() jet {
	result := newJet(j.float().Quo(big.NewFloat(1), j[0]), len(j))
	for k := 1; k < len(j); k++ {
		for i := 1; i <= k; i++ {
			result[k].Sub(result[k], j.float().Mul(j[i], result[k-i]))
		}
		result[k].Quo(result[k], j[0])
	}
	return result
}

// expJet returns value·exp(rate·δ).
func expJet(value, rate *big.Float, terms int) jet {
	j := newJet(value, terms)
	for k := 1; k < terms; k++ {
		j[k].Quo(j[k].Mul(j[k-1], rate), big.NewFloat(float64(k)))
	}
	return j
}

// power returns base^(x + slope·δ), for a positive base.
func (l layout) power(base *big.Float, x *big.Rat, slope, terms int) jet {
	log := l.log(base)
	return expJet(l.exp(l.float().Mul(log, l.rat(x))), l.float().Mul(log, big.NewFloat(float64(slope))), terms)
}

// inverseGamma returns 1/Γ(x + slope·δ), for any x.
func (l layout) inverseGamma(x *big.Rat, slope, terms int) jet {
	steps := unitJet(terms, l.prec())
	for ; x.Cmp(integer(1)) < 0; x = plus(x, 1) {
		steps = steps.timesLinear(x, slope)
	}
	for x.Cmp(integer(2)) >= 0 {
		x = plus(x, -1)
		steps = steps.overLinear(x, slope)
	}
	// Euler's integral, cut off at A, is A^x·exp(−A)·Σ A^k/(x(x+1)…(x+k)).
	cut := big.NewFloat(math.Ceil(float64(l.prec()) * math.Ln2))
	term := unitJet(terms, l.prec()).overLinear(x, slope)
	sum := term
	for k := 1; term[0].MantExp(nil) > sum[0].MantExp(nil)-int(l.prec()); k++ {
		term = term.scaled(cut).overLinear(plus(x, k), slope)
		sum = sum.plus(term)
	}
	return steps.times(sum.times(l.power(cut, x, slope, terms)).inverse()).scaled(l.exp(cut))
}
