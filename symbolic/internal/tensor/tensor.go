// Package tensor is the paper's calculus of graphical functions with spin, on
// the components of Π₂. It is generic in the scalars, so that the same code
// serves functions and their expansions at 0, 1 and ∞.
package tensor

import (
	"maps"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/modp"
	"github.com/feynperiod/feynperiod/symbolic/internal/regulator"
)

// Scalars are the operations on components, which are symmetric in z and zb.
type Scalars[S any] interface {
	// Sum returns a linear combination of one or more values.
	Sum(terms []Scaled[S]) S
	// Scale multiplies by a nonzero factor.
	Scale(s S, factor eps.Rational) S
	Mul(a, b S) S
	// Edges multiplies by (z·zb)^(−power0) · ((1−z)(1−zb))^(−power1).
	Edges(s S, power0, power1 regulator.Exponent) S
	// Deltas returns δ_k s = (z^k ∂z − zb^k ∂zb) s/(z−zb) for k < count ≤ 3.
	Deltas(s S, count int) []S
}

// A Scaled is a value times a residue.
type Scaled[S any] struct {
	Value S
	By    uint64
}

// A Tensor maps monomials to their coefficients. A component that happens to
// vanish stays in the map, as it also tells to what order it vanishes.
type Tensor[S any] map[plan.Monomial]S

// Monomials lists the keys of t in a fixed order.
func (t Tensor[S]) Monomials() []plan.Monomial { return slices.Sorted(maps.Keys(t)) }

// Map applies op to each component.
func Map[S, T any](t Tensor[S], op func(S) T) Tensor[T] {
	image := make(Tensor[T], len(t))
	for _, m := range t.Monomials() {
		image[m] = op(t[m])
	}
	return image
}

// An Algebra does the arithmetic of tensors in D = 2·Lambda + 2 dimensions.
type Algebra[S any] struct {
	Scalars Scalars[S]
	Field   modp.Field
	Lambda  eps.Rational
}

// A collector gathers the contributions to each component.
type collector[S any] struct {
	Algebra[S]
	terms map[plan.Monomial][]Scaled[S]
}

func (a Algebra[S]) collector() collector[S] {
	return collector[S]{a, map[plan.Monomial][]Scaled[S]{}}
}

func (c collector[S]) add(m plan.Monomial, s S, by uint64) {
	c.terms[m] = append(c.terms[m], Scaled[S]{s, by})
}

// addAll adds by·p·s.
func (c collector[S]) addAll(p polynomial, s S, by uint64) {
	for m, n := range p {
		if n != 0 {
			c.add(m, s, c.Field.Mul(by, c.Field.Int(n)))
		}
	}
}

func (c collector[S]) total(m plan.Monomial) S {
	if terms := c.terms[m]; len(terms) == 1 && terms[0].By == 1 {
		return terms[0].Value
	}
	return c.Scalars.Sum(c.terms[m])
}

func (c collector[S]) tensor() Tensor[S] {
	t := make(Tensor[S], len(c.terms))
	for m := range c.terms {
		t[m] = c.total(m)
	}
	return t
}

// Add returns the sum of the tensors.
func (a Algebra[S]) Add(tensors ...Tensor[S]) Tensor[S] {
	sum := a.collector()
	for _, t := range tensors {
		for m, s := range t {
			sum.add(m, s, 1)
		}
	}
	return sum.tensor()
}

// Scale returns factor·t.
func (a Algebra[S]) Scale(t Tensor[S], factor eps.Rational) Tensor[S] {
	if factor.IsZero() {
		return nil
	}
	return Map(t, func(s S) S { return a.Scalars.Scale(s, factor) })
}

// Mul returns the tensor product, as in the paper's section 7.3.
func (a Algebra[S]) Mul(left, right Tensor[S]) Tensor[S] {
	product := a.collector()
	for _, m := range left.Monomials() {
		for _, n := range right.Monomials() {
			product.add(times(m, n.Pairs()...), a.Scalars.Mul(left[m], right[n]), 1)
		}
	}
	return product.tensor()
}

// Edges adds scalar edges from z to 0 and to 1, as in the paper's section 7.1.
func (a Algebra[S]) Edges(t Tensor[S], power0, power1 regulator.Exponent) Tensor[S] {
	return Map(t, func(s S) S { return a.Scalars.Edges(s, power0, power1) })
}

// Metric multiplies by the scalar product of two polarization vectors.
func (a Algebra[S]) Metric(t Tensor[S], x, y plan.Slot) Tensor[S] {
	product := make(Tensor[S], len(t))
	for m, s := range t {
		product[times(m, plan.Pair{A: x, B: y})] = s
	}
	return product
}

// Vector multiplies by the slot's component of x[to] − x[from].
func (a Algebra[S]) Vector(t Tensor[S], slot plan.Slot, from, to plan.Point) Tensor[S] {
	product := a.collector()
	for m, s := range t {
		product.addAll(polynomial{m: 1}.timesVector(slot, difference(to, from)), s, 1)
	}
	return product.tensor()
}

// Contract applies ∂/∂x · ∂/∂y for two polarization vectors.
func (a Algebra[S]) Contract(t Tensor[S], x, y plan.Slot) Tensor[S] {
	result := a.collector()
	for _, m := range t.Monomials() {
		for kind, p := range contractions(m, x, y) {
			if len(p) > 0 {
				result.addAll(p, a.timesInvariant(t[m], invariant(kind)), 1)
			}
		}
	}
	return result.tensor()
}

func (a Algebra[S]) timesInvariant(s S, kind invariant) S {
	none, numerator := regulator.Exponent{}, regulator.Exponent{Integer: -1}
	switch kind {
	case dimension:
		return a.Scalars.Scale(s, a.Lambda.Add(eps.Int(1)).Mul(eps.Int(2)))
	case z2Squared:
		return a.Scalars.Edges(s, numerator, none)
	case z1DotZ2:
		// z + zb = 1 + z·zb − (1−z)(1−zb).
		half := a.Field.Frac(1, 2)
		return a.Scalars.Sum([]Scaled[S]{
			{s, half},
			{a.Scalars.Edges(s, numerator, none), half},
			{a.Scalars.Edges(s, none, numerator), a.Field.Neg(half)},
		})
	default:
		return s
	}
}
