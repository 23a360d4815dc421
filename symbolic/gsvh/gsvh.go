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

// The values of a. The last three, 1/zb, 1−zb and zb/(zb−1), come from kernels only.
const (
	Zero Letter = iota
	One
	Zb
	InverseZb
	OneMinusZb
	ZbOverZbMinusOne
)

// A Function is a sum of terms. One that the exact engine returns is in normal
// form: its terms differ in their constant or word, and are in a fixed order.
type Function struct{ Terms []Term }

// A Term is Factor · Constant · I[z, Word…, 0].
//
// I[z,a,…,0] is the single-valued primitive in z of I[z,…,0]/(z−a) whose regularized
// value at z = 0 vanishes, and the empty word is 1. So I[z,0,0] is log(z·zb). Words
// with zb in a letter occur only in sums that are regular where that letter equals z.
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
	Curves      Curves // divides too
}

// A Monomial is Coefficient · z^Z · zb^Zb. The exponents are not negative.
type Monomial struct {
	Coefficient *big.Rat
	Z, Zb       int
}

// A Denominator is z^Z · zb^Zb · (1−z)^OneMinusZ · (1−zb)^OneMinusZb · (z−zb)^Difference.
// The exponents are not negative.
type Denominator struct{ Z, Zb, OneMinusZ, OneMinusZb, Difference int }

// Curves is the part of a denominator that only kernels have. It holds the exponents of
// 1−z·zb, 1−z−zb, z+zb−z·zb, z+zb, 2−z−zb and z+zb−2·z·zb, which vanish on curves.
type Curves [6]int

// IsGeneral reports whether f has a letter or a denominator that only kernels have.
func (f *Function) IsGeneral() bool {
	return slices.ContainsFunc(f.Terms, func(t Term) bool {
		return t.Factor.Curves != Curves{} || slices.ContainsFunc(t.Word, func(l Letter) bool { return l > Zb })
	})
}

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
	return Rational{numerator, r.Denominator, r.Curves}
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
// every y off the real half-line from 1 up. That of a general function holds for |y| < 1,
// off the curves on which a letter is 1.
type Expansion struct {
	Chart Chart
	Terms []ExpansionTerm
}

// An ExpansionTerm is Factor(y, yb) · Constant · log(y·yb)^Logs · G(Word…; 1) ·
// G(Second…; 1), where G(a,…; x) is the integral of G(…; t)/(t−a) along the straight path
// from 0 to x. Only the expansion of a general function has second words.
type ExpansionTerm struct {
	Factor   Rational
	Constant mzv.Monomial
	Logs     int
	Word     []Pole // from the outermost letter in; the last is never Origin
	Second   []Pole
}

// A Pole is a letter of an [ExpansionTerm].
type Pole uint8

// The letters 0, 1/y and 1/yb, and for a general function yb/y, 1/(y·yb), (1−yb)/y and
// yb/(y·(yb−1)). These four are named for the curves on which they are 1.
const (
	Origin Pole = iota
	InverseY
	InverseYb
	AtAxis
	AtCircle
	AtBisector
	AtCircleAtOne
)
