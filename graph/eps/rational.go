// Package eps provides rational functions of the regulator ε. They are the
// powers of edges and the coefficients in a plan. In a fixed dimension they are
// plain rational numbers.
package eps

import (
	"math"
	"math/big"
)

// A Rational is an immutable rational function of ε over Q, in lowest terms.
// The zero value is 0.
type Rational struct {
	num polynomial
	den polynomial // nil stands for 1; otherwise its lowest coefficient is 1
}

// Int returns the constant n.
func Int(n int) Rational { return Frac(n, 1) }

// Frac returns the constant a/b, for b ≠ 0.
func Frac(a, b int) Rational { return Const(big.NewRat(int64(a), int64(b))) }

// Const returns the constant c.
func Const(c *big.Rat) Rational {
	return Rational{num: polynomial{new(big.Rat).Set(c)}.trimmed()}
}

// Epsilon returns ε itself.
func Epsilon() Rational { return Rational{num: polynomial{new(big.Rat), unit[0]}} }

func reduced(num, den polynomial) Rational {
	if len(num) == 0 {
		return Rational{}
	}
	if len(den) > 1 {
		common := gcd(num, den)
		num, _ = num.divMod(common)
		den, _ = den.divMod(common)
	}
	norm := new(big.Rat).Inv(den[den.valuation()])
	if len(den) == 1 {
		return Rational{num: num.scaled(norm)}
	}
	return Rational{num.scaled(norm), den.scaled(norm)}
}

func (x Rational) denominator() polynomial {
	if x.den == nil {
		return unit
	}
	return x.den
}

// Add returns x + y.
func (x Rational) Add(y Rational) Rational {
	if x.den == nil && y.den == nil {
		return Rational{num: x.num.plus(y.num)}
	}
	num := x.num.times(y.denominator()).plus(y.num.times(x.denominator()))
	return reduced(num, x.denominator().times(y.denominator()))
}

// Neg returns −x.
func (x Rational) Neg() Rational { return Rational{x.num.scaled(big.NewRat(-1, 1)), x.den} }

// Sub returns x − y.
func (x Rational) Sub(y Rational) Rational { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Rational) Mul(y Rational) Rational {
	return reduced(x.num.times(y.num), x.denominator().times(y.denominator()))
}

// Quo returns x/y. It reports false if y is zero.
func (x Rational) Quo(y Rational) (Rational, bool) {
	if y.IsZero() {
		return Rational{}, false
	}
	return reduced(x.num.times(y.denominator()), x.denominator().times(y.num)), true
}

// IsZero reports whether x vanishes for every ε.
func (x Rational) IsZero() bool { return len(x.num) == 0 }

// Equal reports whether x and y are the same function.
func (x Rational) Equal(y Rational) bool { return x.Sub(y).IsZero() }

// Degree is the larger of the degrees of numerator and denominator.
func (x Rational) Degree() int { return max(len(x.num), len(x.denominator())) - 1 }

// Constant returns the value of x, and whether it is free of ε.
func (x Rational) Constant() (*big.Rat, bool) {
	if x.Degree() > 0 {
		return nil, false
	}
	return new(big.Rat).Set(x.num.coefficient(0)), true
}

// At returns the value at the given ε. It reports false on a pole.
func (x Rational) At(epsilon *big.Rat) (*big.Rat, bool) {
	den := x.denominator().at(epsilon)
	if den.Sign() == 0 {
		return nil, false
	}
	return den.Quo(x.num.at(epsilon), den), true
}

// Laurent returns the lowest power of ε in x and the first count coefficients
// from that power on. Zero has the lowest power 0.
func (x Rational) Laurent(count int) (lowest int, coefficients []*big.Rat) {
	num, den := x.num, x.denominator()
	if !x.IsZero() {
		lowest = num.valuation() - den.valuation()
		num, den = num[num.valuation():], den[den.valuation():]
	}
	coefficients = make([]*big.Rat, count)
	var term big.Rat
	for k := range coefficients {
		c := new(big.Rat).Set(num.coefficient(k))
		for j := 1; j <= k && j < len(den); j++ {
			c.Sub(c, term.Mul(den[j], coefficients[k-j]))
		}
		coefficients[k] = c
	}
	return lowest, coefficients
}

// String writes x as a graph file would, such as "1-1/2*eps". Equal functions
// have equal strings.
func (x Rational) String() string {
	if x.den == nil {
		return x.num.String()
	}
	return "(" + x.num.String() + ")/(" + x.den.String() + ")"
}

// Limit returns the value at ε = 0 of a function that is finite there. Where that
// is in doubt, use [Rational.At].
func (x Rational) Limit() *big.Rat { return new(big.Rat).Set(x.num.coefficient(0)) }

// Integer returns the value of x, and whether it is an integer of at most 32
// bits for every ε.
func (x Rational) Integer() (int, bool) {
	c := x.num.coefficient(0)
	if x.Degree() > 0 || !c.IsInt() || c.Num().CmpAbs(big.NewInt(math.MaxInt32)) > 0 {
		return 0, false
	}
	return int(c.Num().Int64()), true
}

// Pow returns xⁿ. If n is negative, x must not be zero.
func (x Rational) Pow(n int) Rational {
	if n < 0 {
		return reduced(x.denominator(), x.num).Pow(-n)
	}
	power := Int(1)
	for range n {
		power = power.Mul(x)
	}
	return power
}
