package ring

// Complex vectors with one lane for each node of a quadrature.

import (
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/internal/lanes"
	"github.com/feynperiod/feynperiod/numeric/internal/series"
)

// spread returns re + i·im in each of some lanes.
func spread(re, im *big.Float, count, limbs int) lanes.Complex {
	exponent := series.LargestExponent([]*big.Float{re, im})
	part := func(x *big.Float) lanes.Vec {
		one, all := lanes.New(1, limbs), lanes.New(count, limbs)
		one.SetFloat(0, x, -exponent)
		all.AddToAll(one)
		return all
	}
	return lanes.NewComplex(part(re), part(im), exponent)
}

// plusReal returns x + c.
func plusReal(x lanes.Complex, c *big.Float) lanes.Complex {
	if c.Sign() == 0 {
		return x
	}
	return x.Add(spread(c, new(big.Float), x.Re.Len(), x.Re.Limbs()))
}

// accumulate returns sum + x, where the zero value of sum is an empty sum.
func accumulate(sum, x lanes.Complex) lanes.Complex {
	if sum.Re.Len() == 0 {
		return x
	}
	return sum.Add(x)
}

// realSum returns the sum of the real parts.
func realSum(x lanes.Complex) *big.Float { return x.Re.Sum(x.Exponent) }

func realPart(x lanes.Complex) lanes.Complex {
	return lanes.Complex{Re: x.Re, Im: lanes.New(x.Re.Len(), x.Re.Limbs()), Exponent: x.Exponent}
}

func (l layout) single(x *big.Float) lanes.Complex { return spread(x, new(big.Float), 1, l.limbs) }

func (l layout) exp(x *big.Float) *big.Float { return l.float().Set(realSum(l.single(x).Exp())) }

func (l layout) log(x *big.Float) *big.Float { return l.float().Set(realSum(l.single(x).Log())) }

// sinh returns sinh x to the full relative precision, however small x is.
func sinh(x lanes.Complex) lanes.Complex {
	limbs := x.Re.Limbs()
	wide := x.Padded(limbs + lanes.Limbs(max(0, -x.Magnitude())))
	return wide.Exp().Sub(wide.Neg().Exp()).Shifted(-1).Short(limbs)
}

// powerJet returns front·x^(a + slope·δ) as a series in δ, given log x.
func powerJet(front, log lanes.Complex, a *big.Rat, slope, terms int) []lanes.Complex {
	powers := []lanes.Complex{front.Mul(log.ScaleRat(a).Exp())}
	for k := 1; k < terms; k++ {
		powers = append(powers, powers[k-1].Mul(log).ScaleRat(big.NewRat(int64(slope), int64(k))))
	}
	return powers
}
