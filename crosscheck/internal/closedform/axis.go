package closedform

// On the real axis the terms of a function have poles that cancel in the sum.
//
// Put y = x + η and yb = x − η, for −1 ≤ x ≤ ½. The function F is even in η, and
// analytic for |η| ≤ R = |x|/4. If |F| ≤ M on that circle, Schwarz's lemma gives
//
//	|F(η) − F(0)| ≤ 2M·(|η|/R)².
//
// So we evaluate at a tiny imaginary η, and add this bound to the error. On the
// circle itself nothing needs to cancel, and M comes from the terms one by one.

import (
	"context"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/hyperlog"
)

func (v *Evaluator) onAxis(ctx context.Context, e *expansion, x *big.Rat, bits int) (ball.Real, error) {
	// On the circle |y − yb| = |x|/2, and a letter contributes less than (5/4)/(3/8) < 4.
	bound := int(math.Ceil(e.logBound(log2(x), log2(x)-1, 2))) + 1
	// |η|/R = 2^−steps. The error is below 2^−bits, and below that part of M.
	steps := (bits+max(bound, 0))/2 + 1
	eta := new(big.Rat).SetFrac(x.Num(), new(big.Int).Lsh(x.Denom(), uint(steps+2)))
	value, err := v.attempt(ctx, e, hyperlog.Point{Re: x, Im: eta}, bits)
	if err != nil {
		return ball.Real{}, err
	}
	if value.AbsLower().Cmp(powerOfTwo(bound)) > 0 {
		return ball.Real{}, graph.Inputf("the function has a pole on the real axis, so it is no graphical function")
	}
	return value.Widen(powerOfTwo(bound + 1 - 2*steps)), nil
}

func powerOfTwo(exponent int) *big.Float { return new(big.Float).SetMantExp(big.NewFloat(1), exponent) }

// logBound returns log₂ M, given the logarithms of |x|, of the least value of the
// polynomial of a curve, and of the most that a letter contributes. On the circle,
// ¾|x| ≤ |y| ≤ 5/4·|x| and |1 − y| ≥ 3/8.
func (e *expansion) logBound(logX, logCurve, logLetter float64) float64 {
	logOfLog := math.Log2(2*math.Ln2*math.Abs(logX) + 0.1)
	var total upperSum
	for _, g := range e.groups {
		var numerator, terms upperSum
		for _, m := range g.factor.Numerator {
			numerator.add(log2(m.Coefficient) + float64(m.Z+m.Zb)*(logX+math.Log2(1.25)))
		}
		for _, t := range g.terms {
			// A generator is less than 2.
			constant := float64(t.constant.Weight()) * math.Log2(math.Pi)
			terms.add(log2(t.coefficient) + constant + float64(t.logs)*logOfLog + logLetter*float64(len(t.word)+len(t.second)))
		}
		d := g.factor.Denominator
		denominator := float64(d.Z+d.Zb)*(logX+math.Log2(0.75)) +
			float64(d.OneMinusZ+d.OneMinusZb)*math.Log2(0.375)
		for _, n := range curveExponents(g.factor) {
			denominator += float64(n) * logCurve
		}
		total.add(numerator.log() + terms.log() - denominator)
	}
	return total.log()
}

// An upperSum bounds a sum of positive numbers by their count times the largest. It
// works with logarithms.
type upperSum struct {
	count   int
	largest float64
}

func (s *upperSum) add(log float64) {
	if s.count++; s.count == 1 || log > s.largest {
		s.largest = log
	}
}

func (s *upperSum) log() float64 { return s.largest + math.Log2(float64(s.count)) }
