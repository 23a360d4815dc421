package plan

import "github.com/feynperiod/feynperiod/graph/eps"

// A Step is one operation on the values of earlier steps. The types in this
// package are all that there are.
type Step interface {
	// Inputs lists the steps whose values this one reads.
	Inputs() []Ref
}

// A Point is one of the three external vertices.
type Point uint8

// The external vertices x0 = 0, x1 = z1 and x2 = z2.
const (
	At0 Point = iota
	At1
	AtZ
)

// One is the empty graph, whose value is 1.
type One struct{}

// Gamma is the constant ∏ Γ(Argument)^Exponent. Euler's constant cancels in
// its expansion in ε.
type Gamma struct{ Factors []GammaFactor }

// MSbar is the constant (e^(γε)/Γ(1−ε))^Loops with ε = 1 − λ, which takes the measure of a
// plan to that of the MSbar scheme. Euler's constant γ cancels in its expansion.
type MSbar struct{ Loops int }

// A GammaFactor is one power of a Γ function.
type GammaFactor struct {
	Argument eps.Rational
	Exponent int
}

// Edges adds scalar edges from z to 0 and to 1: it multiplies by
// (z·zb)^(−Power0) · ((1−z)(1−zb))^(−Power1).
type Edges struct {
	In             Ref
	Power0, Power1 eps.Rational
}

// Permute relabels the external vertices. The input is read as a translation
// invariant function A(x0, x1, x2) that scales like |x|^(−2·Scaling), and the
// value is A(x[Order[0]], x[Order[1]], x[Order[2]]).
type Permute struct {
	In      Ref
	Order   [3]Point
	Scaling eps.Rational
}

// Product multiplies two values.
type Product struct{ Left, Right Ref }

// Sum is a linear combination of values whose slots have the same ranks. With
// no terms it is zero.
type Sum struct{ Terms []Term }

// A Term is one summand of a [Sum].
type Term struct {
	Coefficient eps.Rational
	In          Ref
}

// Append appends an edge of weight 1 at z: Γ(λ) ∫ f(x)/|x−z2|^(2λ) d^Dx/π^(D/2).
type Append struct{ In Ref }

// AppendHarmonic appends an edge of weight 1 to f·Y, where Y is a harmonic
// polynomial of the given degree in the part of z2 that is orthogonal to z1. The
// input is the scalar f, and the value the F in the result F·Y. It is [Append]
// with λ + Degree in place of λ.
type AppendHarmonic struct {
	In     Ref
	Degree int
}

// Integrate integrates over z: Γ(λ) ∫ f(x) d^Dx/π^(D/2). The value is a constant.
type Integrate struct{ In Ref }

// Vector multiplies by t·(x[To] − x[From]), t being the vector of Slot.
type Vector struct {
	In       Ref
	Slot     Slot
	From, To Point
}

// Metric multiplies by the scalar product of the vectors of two slots.
type Metric struct {
	In   Ref
	A, B Slot
}

// Differentiate applies t·∂/∂x[At], t being the vector of Slot. The input is
// read as for [Permute].
type Differentiate struct {
	In      Ref
	Slot    Slot
	At      Point
	Scaling eps.Rational
}

// Contract applies ∂/∂t_A · ∂/∂t_B, which contracts one index of each slot up
// to a factor of their ranks. A and B may be equal.
type Contract struct {
	In   Ref
	A, B Slot
}

// Component is the scalar coefficient of one monomial.
type Component struct {
	In       Ref
	Monomial Monomial
}

// OverGram divides by the Gram determinant z1²·z2² − (z1·z2)² = −(z−zb)²/4. The
// quotient is regular on the real axis. No edge is appended to it or to what is
// made from it, nor is that integrated.
type OverGram struct{ In Ref }

// Convolve joins two or more scalar functions in a ring around the axis from 0 to ∞:
//
//	(f * g)(z) = Γ(λ) ∫ f(x)·g(z/x) d^Dx/(π^(D/2)·|x|^D),
//
// where g(z/x) is g of the triangle 0, x, z2, scaled to |x| = 1. A closed ring is the
// value at z = 1, which is a constant. An open one may only be permuted, added and
// multiplied afterwards. The exact engine takes neither.
type Convolve struct {
	Factors []Ref
	Closed  bool
}

// Inputs implements [Step].
func (One) Inputs() []Ref { return nil }

// Inputs implements [Step].
func (Gamma) Inputs() []Ref { return nil }

// Inputs implements [Step].
func (MSbar) Inputs() []Ref { return nil }

// Inputs implements [Step].
func (s Edges) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Permute) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Product) Inputs() []Ref { return []Ref{s.Left, s.Right} }

// Inputs implements [Step].
func (s Sum) Inputs() []Ref {
	inputs := make([]Ref, len(s.Terms))
	for i, term := range s.Terms {
		inputs[i] = term.In
	}
	return inputs
}

// Inputs implements [Step].
func (s Append) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s AppendHarmonic) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Integrate) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Vector) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Metric) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Differentiate) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Contract) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Component) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s OverGram) Inputs() []Ref { return []Ref{s.In} }

// Inputs implements [Step].
func (s Convolve) Inputs() []Ref { return s.Factors }
