package tensor

// Permutation of external vertices, the paper's section 7.2.

import (
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/regulator"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
)

// Moebius returns the map z → (x[order[2]] − x[order[0]])/(x[order[1]] − x[order[0]]).
func Moebius(order [3]plan.Point) (m sphere.Map) {
	// At each singular point two vertices meet, and the third stays apart.
	apart := [3]sphere.Point{plan.At0: sphere.One, plan.At1: sphere.Zero, plan.AtZ: sphere.Infinity}
	for i, vertex := range order {
		m[apart[vertex]] = apart[i]
	}
	return m
}

// UnitEdge returns the powers of an edge of the given power between the vertices
// that a permutation takes to 0 and 1.
func UnitEdge(order [3]plan.Point, power regulator.Exponent) (power0, power1 regulator.Exponent) {
	switch order[2] {
	case plan.At1:
		power0 = power
	case plan.At0:
		power1 = power
	case plan.AtZ:
	}
	return power0, power1
}

// Permute completes a permutation of the external vertices on a tensor whose
// components have been taken at [Moebius]. It reports false if that leaves
// powers that are not integers at ε = 0.
func (a Algebra[S]) Permute(t Tensor[S], order [3]plan.Point, scaling eps.Rational) (Tensor[S], bool) {
	if order[2] != plan.AtZ {
		rescaled := make(Tensor[S], len(t))
		for _, m := range t.Monomials() {
			// Each z1 and z2 is divided by the new unit of length.
			power, ok := regulator.Split(scaling.Add(eps.Frac(m.Degree(plan.Z1)+m.Degree(plan.Z2), 2)))
			if !ok {
				return nil, false
			}
			power0, power1 := UnitEdge(order, power)
			rescaled[m] = a.Scalars.Edges(t[m], power0, power1)
		}
		t = rescaled
	}
	return a.substitute(t, order), true
}

// Reflect rewrites t on the basis −z1, z2−z1, as seen from the vertex 1. It is
// its own inverse.
func (a Algebra[S]) Reflect(t Tensor[S]) Tensor[S] {
	return a.substitute(t, [3]plan.Point{plan.At1, plan.At0, plan.AtZ})
}

func (a Algebra[S]) substitute(t Tensor[S], order [3]plan.Point) Tensor[S] {
	images := [2]vector{difference(order[1], order[0]), difference(order[2], order[0])}
	result := a.collector()
	for m, s := range t {
		result.addAll(substitute(m, images), s, 1)
	}
	return result.tensor()
}
