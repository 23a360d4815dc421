package expr

import (
	"fmt"
	"math/big"

	"github.com/feynperiod/feynperiod/numeric/ball"
	"github.com/feynperiod/feynperiod/numeric/hyperlog"
	"github.com/feynperiod/feynperiod/pslq/internal/refusal"
)

// A value is a complex number within a rectangle. Rational numbers are also
// kept exactly, for exponents, for the letters of hyperlogarithms, and so that
// 1/3 − 1/3 is zero.
type value struct {
	hyperlog.Complex
	exact *hyperlog.Point // Nil if unknown. Its parts are never nil.
}

// maxExactBits is the length up to which exact arithmetic is cheap.
const maxExactBits = 1 << 16

func exactly(re, im *big.Rat, prec uint) value {
	point := hyperlog.Point{Re: re, Im: im}
	return value{point.Ball(prec), &point}
}

func whole(n int64) value         { return exactly(big.NewRat(n, 1), new(big.Rat), 64) }
func realValue(x ball.Real) value { return value{Complex: hyperlog.Complex{Re: x}} }

func (v value) isZero() bool { return v.Re.IsZero() && v.Im.IsZero() }

func (v value) exactBits() int {
	if v.exact == nil {
		return 0
	}
	return v.exact.Re.Num().BitLen() + v.exact.Re.Denom().BitLen() + v.exact.Im.Num().BitLen() + v.exact.Im.Denom().BitLen()
}

func bothExact(v, w value) bool {
	return v.exact != nil && w.exact != nil && v.exactBits()+w.exactBits() <= maxExactBits
}

func (v value) add(w value, prec uint) value {
	if !bothExact(v, w) {
		return value{Complex: v.Add(w.Complex, prec)}
	}
	return exactly(new(big.Rat).Add(v.exact.Re, w.exact.Re), new(big.Rat).Add(v.exact.Im, w.exact.Im), prec)
}

func (v value) mul(w value, prec uint) value {
	if !bothExact(v, w) {
		return value{Complex: v.Mul(w.Complex, prec)}
	}
	a, b := v.exact, w.exact
	re, im := new(big.Rat).Mul(a.Re, b.Re), new(big.Rat).Mul(a.Re, b.Im)
	return exactly(re.Sub(re, new(big.Rat).Mul(a.Im, b.Im)), im.Add(im, new(big.Rat).Mul(a.Im, b.Re)), prec)
}

func (v value) inverse(prec uint) (value, error) {
	if v.isZero() {
		return value{}, refusal.Inputf("division by zero")
	}
	if bothExact(v, v) {
		inverse := v.exact.Inv()
		return exactly(inverse.Re, inverse.Im, prec), nil
	}
	if v.Im.IsZero() {
		inverse, err := ball.FromInt64(1).Quo(v.Re, prec)
		return realValue(inverse), err
	}
	scale, err := ball.FromInt64(1).Quo(v.Mul(v.Conj(), prec).Re, prec)
	return value{Complex: v.Conj().MulReal(scale, prec)}, err
}

func (v value) realPart(prec uint) value {
	if v.exact != nil {
		return exactly(v.exact.Re, new(big.Rat), prec)
	}
	return realValue(v.Re)
}

// logOfSize returns log|v| for a real v. That of a short integer is the quickest.
func (v value) logOfSize(prec uint) (ball.Real, error) {
	const shortBits = 60
	if v.exact == nil || v.exactBits() > shortBits {
		return v.Re.Abs().Log(prec)
	}
	top, err := ball.FromInt(v.exact.Re.Num()).Abs().Log(prec + shortBits)
	bottom, _ := ball.FromInt(v.exact.Re.Denom()).Log(prec + shortBits)
	return top.Sub(bottom, prec), err
}

// maxAngleBits bounds the imaginary part of an exponent.
const maxAngleBits = 24

func (v value) exp(prec uint) (value, error) {
	if v.Re.AbsLower().Cmp(big.NewFloat(maxSize)) > 0 {
		return value{}, errSize
	}
	size, err := v.Re.Exp(prec)
	if err != nil || v.Im.IsZero() {
		return realValue(size), err
	}
	if v.Im.AbsUpper().MantExp(nil) > maxAngleBits {
		return value{}, fmt.Errorf("%w: the imaginary part of an exponent is over the limit of 2^%d", ball.ErrDomain, maxAngleBits)
	}
	return value{Complex: unitCircle(v.Im, prec).MulReal(size, prec)}, nil
}

// unitCircle returns e^(i·angle), by the Taylor series of a small fraction of
// the angle and repeated squaring.
func unitCircle(angle ball.Real, prec uint) hyperlog.Complex {
	halvings := max(angle.AbsUpper().MantExp(nil), 0) + int(new(big.Int).Sqrt(big.NewInt(int64(prec))).Int64())
	prec += 2*uint(halvings) + 16
	small := hyperlog.Complex{Im: ball.Real{Mid: angle.Mid}.Scale(-halvings)}
	sum, term, size := whole(1).Complex, whole(1).Complex, big.NewFloat(1)
	for k := int64(1); size.Sign() > 0 && size.MantExp(nil) > -int(prec); k++ {
		term = term.Mul(small, prec).MulReal(ball.FromRat(big.NewRat(1, k), prec), prec)
		sum, size = sum.Add(term, prec), larger(term.Re.AbsUpper(), term.Im.AbsUpper())
	}
	// Each further term is less than half the one before.
	sum = hyperlog.Complex{Re: sum.Re.Widen(size), Im: sum.Im.Widen(size)}
	for range halvings {
		sum = sum.Mul(sum, prec)
	}
	return hyperlog.Complex{Re: sum.Re.Widen(angle.Rad), Im: sum.Im.Widen(angle.Rad)}
}

// centre returns v if it is exact, and else the middle of its rectangle.
func (v value) centre() hyperlog.Point {
	if v.exact != nil {
		return *v.exact
	}
	re, _ := v.Re.Scale(0).Mid.Rat(nil)
	im, _ := v.Im.Scale(0).Mid.Rat(nil)
	return hyperlog.Point{Re: re, Im: im}
}

// allowFor widens v, the value of a function at the centre of x, to hold on all
// of x, where the slope of the function is at most 1/clearance.
func (v value) allowFor(x value, clearance *big.Float) (value, error) {
	if x.exact != nil {
		return v, nil
	}
	distance := ball.Real{Rad: x.Re.Rad}.Add(ball.Real{Rad: x.Im.Rad}, 64)
	change, err := distance.Quo(ball.Real{Mid: clearance}, 64)
	if err != nil {
		return value{}, fmt.Errorf("%w: an argument may lie on a cut", ball.ErrDomain)
	}
	if v.Re = v.Re.Widen(change.Rad); !x.Im.IsZero() {
		v.Im = v.Im.Widen(change.Rad)
	}
	return v, nil
}
