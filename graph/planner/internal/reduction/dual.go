package reduction

// A tensor from its contractions with the basis Π₁ or Π₂ (the paper's AGPhat and
// fGcomps). For a two-point function these are periods, in which any vertices may play
// 0 and 1. For a graphical function the duals have the Gram determinant of z1 and z2 in
// their denominators, so the plan builds a multiple of the tensor and divides at the end.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/partition"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// maxDuals bounds the components of a tensor that is dualized.
const maxDuals = 32

func (s *Solver) dualized(g Graph) (assembly.Value, error) {
	vectors := len(g.external) - 1
	basis, err := partition.NewSymmetric(vectors, g.openRanks())
	if err != nil || len(basis.Monomials) > maxDuals {
		return assembly.Value{}, errNotApplicable
	}
	contractions := make([]assembly.Value, len(basis.Monomials))
	for j, monomial := range basis.Monomials {
		probed := g.probed(monomial)
		if vectors == 1 {
			probed = probed.closed()
		}
		if contractions[j], err = s.Solve(probed); err != nil {
			return assembly.Value{}, err
		}
	}
	components := make([]assembly.Value, len(basis.Monomials))
	for i, monomial := range basis.Monomials {
		var terms []assembly.Value
		for j, contraction := range contractions {
			for _, t := range basis.Dual(i, j, g.dim.Value()) {
				terms = append(terms, contraction.Scaled(t.Value).WithEdges(eps.Int(-t.To0), eps.Int(-t.To1)))
			}
		}
		components[i] = s.withMonomial(s.builder.Sum(terms), monomial)
	}
	v := s.builder.Sum(components)
	for range g.rank() * (vectors - 1) {
		v = s.builder.Apply(v, func(in plan.Ref) plan.Step { return plan.OverGram{In: in} })
	}
	return v, nil
}

// probed contracts g with one element of a monomial, by numerators on the edges 01 and 0z.
// A link differentiates, so a slot of rank r brings a factor r! that is taken out.
func (g Graph) probed(m plan.Monomial) Graph {
	overFactorial := func(rank int) { g.factor = g.factor.Scaled(assembly.Pochhammer(eps.Int(1), rank).Pow(-1)) }
	for _, rank := range g.openRanks() {
		overFactorial(rank)
	}
	vectors, metrics := propagator.Split(m)
	g.links = slices.Concat(g.links, metrics)
	for i, end := range g.external[1:] {
		var slots []plan.Slot
		fresh := g.freshSlot()
		for _, pair := range vectors {
			if pair.B == plan.Z1+plan.Slot(i) {
				slots, g.links = append(slots, fresh), append(g.links, plan.Pair{A: pair.A, B: fresh})
			}
		}
		if overFactorial(len(slots)); len(slots) > 0 {
			g = g.with(edge{Propagator: propagator.New(eps.Frac(-len(slots), 2), slots...), from: g.external[0], to: end})
		}
	}
	return g
}

func (g Graph) freshSlot() (fresh plan.Slot) {
	for _, e := range g.edges {
		for slot := range e.Numerator.Ranks() {
			fresh = max(fresh, slot+1)
		}
	}
	return fresh
}

func (s *Solver) withMonomial(v assembly.Value, m plan.Monomial) assembly.Value {
	vectors, metrics := propagator.Split(m)
	for _, pair := range vectors {
		to := plan.At1 + plan.Point(pair.B-plan.Z1)
		v = s.builder.Inside(v, func(in plan.Ref) plan.Step { return plan.Vector{In: in, Slot: pair.A, From: plan.At0, To: to} })
	}
	return s.withMetrics(v, metrics)
}
