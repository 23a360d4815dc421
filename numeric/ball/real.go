// Package ball is real arithmetic with error bounds. A number is a midpoint
// and a radius, and each operation returns a ball that holds the exact result
// for every choice of points in its operands.
//
// Balls are immutable: no operation changes an operand, and results may share
// storage with them. Each rounding operation is told its precision in bits;
// [Bits] converts from decimal digits.
package ball

import (
	"errors"
	"math"
	"math/big"
)

// ErrDomain reports an operand that reaches outside the domain of a function,
// such as a divisor that may be zero.
var ErrDomain = errors.New("outside the domain")

// A Real is the interval Mid ± Rad. Both are finite and Rad is not negative.
// A nil field counts as zero, so the zero value is the exact number 0.
type Real struct {
	Mid, Rad *big.Float
}

// Bits returns the number of bits that carry the given decimal digits.
func Bits(digits int) uint {
	return uint(math.Ceil(float64(max(digits, 1)) * math.Log2(10)))
}

// New returns the ball mid ± |rad|. It copies both; rad may be nil.
func New(mid, rad *big.Float) Real {
	x := Real{Mid: new(big.Float).Copy(mid), Rad: up()}
	if rad != nil {
		x.Rad.Abs(rad)
	}
	return x
}

// FromInt64 returns the exact number n.
func FromInt64(n int64) Real { return Real{new(big.Float).SetInt64(n), up()} }

// FromInt returns the exact number n.
func FromInt(n *big.Int) Real { return Real{new(big.Float).SetInt(n), up()} }

// FromRat returns a ball around r.
func FromRat(r *big.Rat, prec uint) Real { return rounded(float(prec).SetRat(r), up()) }

// FromFixed returns the ball (mantissa ± ulps) · 2^−fractionBits.
func FromFixed(mantissa *big.Int, ulps uint64, fractionBits int) Real {
	return Real{new(big.Float).SetInt(mantissa), up().SetUint64(ulps)}.Scale(-fractionBits)
}

// Round returns a ball that holds x and has a midpoint of prec bits.
func (x Real) Round(prec uint) Real { return rounded(float(prec).Set(x.mid()), x.rad()) }

// Widen returns x with |by| added to its radius.
func (x Real) Widen(by *big.Float) Real { return Real{x.mid(), sumUp(x.rad(), absUp(by))} }

// IsZero reports whether x is exactly zero.
func (x Real) IsZero() bool { return x.mid().Sign() == 0 && x.IsExact() }

// IsExact reports whether x is a single point.
func (x Real) IsExact() bool { return x.rad().Sign() == 0 }

// ContainsZero reports whether zero lies in x.
func (x Real) ContainsZero() bool { return new(big.Float).Abs(x.mid()).Cmp(x.rad()) <= 0 }

// Sign returns the sign that all points of x share, or 0 if x contains zero.
func (x Real) Sign() int {
	if x.ContainsZero() {
		return 0
	}
	return x.mid().Sign()
}

// AbsUpper returns a short upper bound on the absolute values in x.
func (x Real) AbsUpper() *big.Float { return sumUp(absUp(x.mid()), x.rad()) }

// AbsLower returns a short lower bound on the absolute values in x.
func (x Real) AbsLower() *big.Float {
	if x.ContainsZero() {
		return down()
	}
	return down().Sub(new(big.Float).Abs(x.mid()), x.rad())
}

// Float64 returns the float64 nearest to the midpoint.
func (x Real) Float64() float64 {
	f, _ := x.mid().Float64()
	return f
}

func (x Real) mid() *big.Float { return orZero(x.Mid) }
func (x Real) rad() *big.Float { return orZero(x.Rad) }

func orZero(f *big.Float) *big.Float {
	if f == nil {
		return new(big.Float)
	}
	return f
}

// radiusBits is the precision of radii. They are rounded outwards, so it only
// affects how tight a bound is.
const radiusBits = 32

func float(prec uint) *big.Float { return new(big.Float).SetPrec(max(prec, 2)) }
func up() *big.Float             { return float(radiusBits).SetMode(big.AwayFromZero) }
func down() *big.Float           { return float(radiusBits).SetMode(big.ToZero) }

func absUp(f *big.Float) *big.Float {
	z := up().Set(f)
	return z.Abs(z)
}

func sumUp(a, b *big.Float) *big.Float     { return up().Add(a, b) }
func productUp(a, b *big.Float) *big.Float { return up().Mul(absUp(a), absUp(b)) }

func powerOfTwo(exponent int) *big.Float {
	one := up().SetInt64(1)
	return one.SetMantExp(one, exponent)
}

// rounded makes a ball of a midpoint that was just rounded to nearest, adding
// half a unit in its last place to the radius unless it came out exact.
func rounded(mid, rad *big.Float) Real {
	if mid.Acc() == big.Exact {
		return Real{mid, rad}
	}
	return Real{mid, sumUp(rad, powerOfTwo(mid.MantExp(nil)-int(mid.Prec())-1))}
}
