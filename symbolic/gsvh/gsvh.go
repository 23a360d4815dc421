// Package gsvh is the written form of an exact graphical function: a generalized
// single-valued hyperlogarithm, in the sense of O. Schnetz. It holds the data and
// the notation. Package symbolic computes such functions, and expands them in
// ordinary hyperlogarithms.
package gsvh

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// A Letter stands for the form dz/(z−a).
type Letter uint8

// The values of a.
const (
	Zero Letter = iota
	One
	Zb
)

// A Function is a sum of terms. One that the exact engine returns is in normal
// form: its terms differ in their constant or word, and are in a fixed order.
type Function struct{ Terms []Term }

// A Term is Factor · Constant · I[z, Word…, 0].
//
// I[z,a,…,0] is the single-valued primitive in z of I[z,…,0]/(z−a) whose regularized
// value at z = 0 vanishes, and the empty word is 1. So I[z,0,0] is log(z·zb). Words
// with the letter zb occur only in sums that are regular on the real axis.
type Term struct {
	Factor   Rational
	Constant mzv.Monomial
	Word     []Letter // from the outermost letter in
}

// Compare gives the order of terms in a function: longer words first, then by the
// letters, then by the constant.
func (t Term) Compare(u Term) int {
	return cmp.Or(cmp.Compare(len(u.Word), len(t.Word)), slices.Compare(t.Word, u.Word), t.Constant.Compare(u.Constant))
}

// A Rational is a rational function of z and zb.
type Rational struct {
	Numerator   []Monomial // by increasing powers of z, then of zb
	Denominator Denominator
}

// A Monomial is Coefficient · z^Z · zb^Zb. The exponents are not negative.
type Monomial struct {
	Coefficient *big.Rat
	Z, Zb       int
}

// A Denominator is z^Z · zb^Zb · (1−z)^OneMinusZ · (1−zb)^OneMinusZb · (z−zb)^Difference.
// The exponents are not negative.
type Denominator struct{ Z, Zb, OneMinusZ, OneMinusZb, Difference int }

// Scale returns c·f.
func (f *Function) Scale(c *big.Rat) *Function {
	scaled := new(Function)
	if c.Sign() == 0 {
		return scaled
	}
	for _, t := range f.Terms {
		t.Factor = t.Factor.scale(c)
		scaled.Terms = append(scaled.Terms, t)
	}
	return scaled
}

func (r Rational) scale(c *big.Rat) Rational {
	numerator := make([]Monomial, len(r.Numerator))
	for i, m := range r.Numerator {
		numerator[i] = Monomial{new(big.Rat).Mul(m.Coefficient, c), m.Z, m.Zb}
	}
	return Rational{numerator, r.Denominator}
}

// SplitContent takes out the rational number that leaves coprime integers in the
// numerator, the first of them positive. The content of zero is zero.
func (r Rational) SplitContent() (content *big.Rat, rest Rational) {
	num, den := new(big.Int), big.NewInt(1)
	var common big.Int
	for _, m := range r.Numerator {
		num.GCD(nil, nil, num, m.Coefficient.Num())
		common.GCD(nil, nil, den, m.Coefficient.Denom())
		den.Mul(den.Quo(den, &common), m.Coefficient.Denom())
	}
	content = new(big.Rat).SetFrac(num, den)
	if num.Sign() == 0 {
		return content, r
	}
	if r.Numerator[0].Coefficient.Sign() < 0 {
		content.Neg(content)
	}
	return content, r.scale(new(big.Rat).Inv(content))
}

// A Chart is the variable y in which an [Expansion] is written.
type Chart uint8

// The charts, named for the point at which y vanishes.
const (
	AtZero     Chart = iota // y = z
	AtOne                   // y = 1−z
	AtInfinity              // y = 1/z
)

// An Expansion is a function in ordinary hyperlogarithms of y and yb. It holds for
// every y off the real half-line from 1 up.
type Expansion struct {
	Chart Chart
	Terms []ExpansionTerm
}

// An ExpansionTerm is Factor(y, yb) · Constant · log(y·yb)^Logs · G(Word…; 1), where
// G(a,…; x) is the integral of G(…; t)/(t−a) along the straight path from 0 to x.
type ExpansionTerm struct {
	Factor   Rational
	Constant mzv.Monomial
	Logs     int
	Word     []Pole // from the outermost letter in; the last is never Origin
}

// A Pole is a letter of an [ExpansionTerm].
type Pole uint8

// The letters 0, 1/y and 1/yb.
const (
	Origin Pole = iota
	InverseY
	InverseYb
)
