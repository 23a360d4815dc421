// Package gamma evaluates the Γ function at rational points, with a bound.
package gamma

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
)

// ErrPole reports that the argument is zero or a negative integer.
var ErrPole = errors.New("a pole of the Γ function")

// MaxArgument bounds the size of an argument, which is reduced by unit steps.
const MaxArgument = 100_000

// guardBits absorb the rounding errors of the steps and of the series.
const guardBits = 48

// Of returns Γ(x) to about prec bits.
func Of(x *big.Rat, prec uint) (ball.Real, error) {
	if new(big.Rat).Abs(x).Cmp(big.NewRat(MaxArgument, 1)) > 0 {
		return ball.Real{}, fmt.Errorf("the argument of Γ(%s) exceeds %d", x.RatString(), MaxArgument)
	}
	if x.IsInt() && x.Sign() <= 0 {
		return ball.Real{}, ErrPole
	}
	prec += guardBits
	one, two := big.NewRat(1, 1), big.NewRat(2, 1)
	factor, y := ball.FromInt64(1), new(big.Rat).Set(x)
	for y.Cmp(two) >= 0 {
		factor = factor.MulRat(y.Sub(y, one), prec)
	}
	for ; y.Cmp(one) < 0; y.Add(y, one) {
		factor = factor.MulRat(new(big.Rat).Inv(y), prec)
	}
	if y.IsInt() {
		return factor, nil
	}
	reduced, err := betweenOneAndTwo(y, prec)
	return factor.Mul(reduced, prec), err
}

// ExpEuler returns e^(γx) to about prec bits. For 0 < δ < 1, (1 − Γ(1+δ))/δ is
// within δ of Euler's constant γ.
func ExpEuler(x *big.Rat, prec uint) (ball.Real, error) {
	if x.Sign() == 0 {
		return ball.FromInt64(1), nil
	}
	prec += guardBits
	steps := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), prec))
	delta := new(big.Rat).Inv(steps)
	nearOne, err := Of(new(big.Rat).Add(delta, big.NewRat(1, 1)), 2*prec)
	if err != nil {
		return ball.Real{}, err
	}
	euler := ball.FromInt64(1).Sub(nearOne, 2*prec).MulRat(steps, prec).Widen(new(big.Float).SetRat(delta))
	return euler.MulRat(x, prec).Exp(prec)
}

// betweenOneAndTwo cuts Euler's integral at A:
//
//	Γ(x) = A^x e^−A Σ A^k/(x(x+1)…(x+k)) + ∫_A^∞ t^(x−1) e^−t dt.
//
// For 1 < x < 2 the last integral is below (A+1)e^−A, and A is chosen to make
// that less than 2^−prec.
func betweenOneAndTwo(x *big.Rat, prec uint) (ball.Real, error) {
	cut := int64(float64(prec)*math.Ln2+math.Log(float64(prec))) + 2
	logCut, err := ball.FromInt64(cut).Log(prec)
	if err != nil {
		return ball.Real{}, err
	}
	front, err := logCut.MulRat(x, prec).Sub(ball.FromInt64(cut), prec).Exp(prec)
	tail := new(big.Float).SetMantExp(big.NewFloat(1), -int(prec))
	return front.Mul(positiveSeries(x, cut, prec), prec).Widen(tail), err
}

// positiveSeries sums A^k/(x(x+1)…(x+k)). Term k carries 2k+1 roundings and the
// sum k more, each of relative size 2^−prec. Past k = 2A the terms at least
// halve, so the rest is below the last one taken.
func positiveSeries(x *big.Rat, cut int64, prec uint) ball.Real {
	growth := new(big.Float).SetInt(new(big.Int).Mul(x.Denom(), big.NewInt(cut)))
	term := new(big.Float).SetPrec(prec).SetRat(new(big.Rat).Inv(x))
	sum := new(big.Float).Set(term)
	divisor := new(big.Int).Set(x.Num())
	var k int64
	for ; k < 2*cut || term.MantExp(nil) >= sum.MantExp(nil)-int(prec); k++ {
		divisor.Add(divisor, x.Denom())
		term.Quo(term.Mul(term, growth), new(big.Float).SetInt(divisor))
		sum.Add(sum, term)
	}
	return ball.New(sum, new(big.Float).SetMantExp(big.NewFloat(float64(4*k+4)), sum.MantExp(nil)-int(prec)))
}
