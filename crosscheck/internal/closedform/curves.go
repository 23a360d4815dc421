package closedform

// A general function has terms that are singular on curves, where their sum is not.
//
// On a curve, move y by η·d and yb by η·d̄, with |d| = 1. The function F is analytic for
// |η| ≤ R, and if |F| ≤ M on that circle, Cauchy's formula bounds its nth difference:
//
//	|Σ_j (−1)^j·C(n,j)·F(jη)| ≤ M·(2nη/R)ⁿ,   for 2(n+1)η ≤ R.
//
// So F(0) follows from n other values. Many of them let η be large, which keeps the
// cancellation small.
//
// As in axis.go, M comes from the terms one by one. On the circle the polynomial of each
// curve is at least some Q. The letters then are Q/3 away from 1, and a path of length 2
// keeps Q/1000 away from them all, so that each contributes less than 2¹¹/Q.

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/hyperlog"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

// The curves are the real axis and the [gsvh.Curves]. The first four also have letters.
const curveCount = 1 + len(gsvh.Curves{})

// curves returns Im y, and the polynomials of the others, which are real.
func curves(y hyperlog.Point) [curveCount]*big.Rat {
	values, norm := [curveCount]*big.Rat{y.Im}, y.Norm()
	// The coefficients of 1, y+yb and y·yb.
	for i, c := range [len(gsvh.Curves{})][3]int64{{1, 0, -1}, {1, -1, 0}, {0, 1, -1}, {0, 1, 0}, {2, -1, 0}, {0, 1, -2}} {
		value := new(big.Rat).Mul(y.Re, big.NewRat(2*c[1], 1))
		values[1+i] = value.Add(value, big.NewRat(c[0], 1)).Add(value, new(big.Rat).Mul(norm, big.NewRat(c[2], 1)))
	}
	return values
}

func curveExponents(f gsvh.Rational) []int {
	return append([]int{f.Denominator.Difference}, f.Curves[:]...)
}

// alphabet returns the letters at y. Those that do not occur must not slow the path.
func (e *expansion) alphabet(y hyperlog.Point) []hyperlog.Point {
	yb := y.Conj()
	letters := []hyperlog.Point{gsvh.Origin: {}, gsvh.InverseY: y.Inv(), gsvh.InverseYb: yb.Inv()}
	for curve, a := range []hyperlog.Point{yb, yb.Inv(), one.Sub(yb), one.Sub(one.Sub(yb).Inv())} {
		if !e.curves[curve] {
			a = hyperlog.Point{}
		}
		letters = append(letters, a.Mul(y.Inv()))
	}
	return letters
}

func (e *expansion) onCurve(y hyperlog.Point) bool {
	for curve, value := range curves(y) {
		if e.curves[curve] && value.Sign() == 0 {
			return true
		}
	}
	return false
}

// extrapolate approaches y from inside the unit circle, since outside a letter is on the path.
func (v *Evaluator) extrapolate(ctx context.Context, e *expansion, y hyperlog.Point, bits int) (ball.Real, error) {
	directions := []hyperlog.Point{{Re: big.NewRat(3, 5), Im: big.NewRat(4, 5)}, {Re: big.NewRat(-4, 5), Im: big.NewRat(3, 5)}}
	directions = append(directions, hyperlog.Point{}.Sub(directions[0]), hyperlog.Point{}.Sub(directions[1]))
	back := slices.MinFunc(directions, func(a, b hyperlog.Point) int { return y.Sub(a).Norm().Cmp(y.Sub(b).Norm()) })
	moved := func(eta *big.Rat) hyperlog.Point { return y.Sub(back.Mul(hyperlog.Point{Re: eta})) }

	// The polynomials are quadratic in η with coefficients of 6 at most, and the lowest must dominate.
	logY := log2(y.Norm()) / 2
	lowest, ahead, behind := logY, curves(moved(big.NewRat(1, 1))), curves(moved(big.NewRat(-1, 1)))
	for curve, value := range curves(y) {
		if value.Sign() == 0 {
			value = new(big.Rat).Sub(ahead[curve], behind[curve])
		}
		if e.curves[curve] && value.Sign() != 0 {
			lowest = min(lowest, log2(value)-1)
		}
	}
	radius := int(math.Floor(lowest)) - 5
	logQ := lowest + float64(2*radius-1)
	bound := int(math.Ceil(e.logBound(logY, logQ, 11-logQ))) + 1
	const gain = 24 // bits for each value
	n := (bits+max(bound, 0))/gain + 1
	steps := gain + int(math.Ceil(math.Log2(float64(2*n))))
	prec := uint(bits + n + e.poleOrder*(steps-radius))

	// The difference from η on has no unknown, and shows a pole if there is one.
	var value, check ball.Real
	eta, _ := powerOfTwo(radius - steps).Rat(nil)
	weight := func(j int) *big.Rat {
		c := new(big.Int).Binomial(int64(n), int64(j))
		return new(big.Rat).SetInt(c.Mul(c, big.NewInt(int64(j%2*2-1))))
	}
	for j := 1; j <= n+1; j++ {
		sample, err := v.sum(ctx, e, moved(new(big.Rat).Mul(eta, big.NewRat(int64(j), 1))), prec)
		if err != nil {
			return ball.Real{}, err
		}
		value, check = value.Add(sample.MulRat(weight(j), prec), prec), check.Add(sample.MulRat(weight(j-1), prec), prec)
	}
	limit := powerOfTwo(bound + 1 - n*gain)
	if check.AbsLower().Cmp(limit) > 0 {
		return ball.Real{}, graph.Inputf("the function has a pole at this point, so it is no graphical function")
	}
	return value.Widen(limit), nil
}
