package tensor

// The derivatives and the effective Laplace operator of the paper's section 8.1, and
// its inversion in section 8.2.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// Differentiate applies the slot's component of ∂/∂x[at] to a function that
// scales like |x|^(−2·scaling), by the paper's equations pz0, pz1 and pz2:
//
//	∂/∂z2 → 2·z1·δ₁ − 2·z2·δ₀ + ∂/∂ẑ2
//	∂/∂z1 → −z1·(2·scaling + |π¹| + |π²| + 2δ₂) + 2·z2·δ₁ + ∂/∂ẑ1
//	∂/∂z0 = −∂/∂z1 − ∂/∂z2
func (a Algebra[S]) Differentiate(t Tensor[S], slot plan.Slot, at plan.Point, scaling eps.Rational) Tensor[S] {
	weights := [3]vector{plan.At0: {-1, -1}, plan.At1: {1, 0}, plan.AtZ: {0, 1}}[at]
	by1, by2 := weights[0], weights[1]
	result, f := a.collector(), a.Field
	for _, m := range t.Monomials() {
		s := t[m]
		withZ1, withZ2 := times(m, plan.Pair{A: slot, B: plan.Z1}), times(m, plan.Pair{A: slot, B: plan.Z2})
		delta := a.Scalars.Deltas(s, 2+by1*by1)
		if by2 != 0 {
			result.add(withZ1, delta[1], f.Int(2*by2))
			result.add(withZ2, delta[0], f.Int(-2*by2))
			result.addAll(replaceOne(m, plan.Z2, slot), s, f.Int(by2))
		}
		if by1 != 0 {
			if degree := scaling.Add(scaling).Add(eps.Int(m.Degree(plan.Z1) + m.Degree(plan.Z2))); !degree.IsZero() {
				result.add(withZ1, a.Scalars.Scale(s, degree), f.Int(-by1))
			}
			result.add(withZ1, delta[2], f.Int(-2*by1))
			result.add(withZ2, delta[1], f.Int(2*by1))
			result.addAll(replaceOne(m, plan.Z1, slot), s, f.Int(by1))
		}
	}
	return result.tensor()
}

// Append solves Box^α F = −f for the paper's effective Laplace operator
//
//	Box^α = Box_(λ+|π²|) + δ₁·z1·∂/∂ẑ2 + ¼·∂²/∂ẑ2²
//
// by its bootstrap, from the components with most factors z2 down. invert solves
// the scalar equation of one component, whose factors z2 raise λ.
func (a Algebra[S]) Append(f Tensor[S], invert func(m plan.Monomial, source S) S) Tensor[S] {
	sources, minusOne := a.collector(), a.Field.Int(-1)
	most := 0
	for m, s := range f {
		sources.add(m, s, minusOne)
		most = max(most, m.Degree(plan.Z2))
	}
	solution := Tensor[S]{}
	for level := most; level >= 0; level-- {
		monomials := Tensor[[]Scaled[S]](sources.terms).Monomials()
		for _, m := range slices.DeleteFunc(monomials, func(m plan.Monomial) bool { return m.Degree(plan.Z2) != level }) {
			s := invert(m, sources.total(m))
			delete(sources.terms, m)
			solution[m] = s
			if level > 0 {
				sources.addAll(replaceOne(m, plan.Z2, plan.Z1), a.Scalars.Deltas(s, 2)[1], minusOne)
				sources.addAll(contractions(m, plan.Z2, plan.Z2)[unit], s, a.Field.Frac(-1, 4))
			}
		}
	}
	return solution
}
