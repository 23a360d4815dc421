package reduction

// A three-point tensor from its contractions with the basis Π₂ (the paper's fGcomps).
//
// The Gram matrix of Π₂ depends on z. It falls apart on the orthogonal basis of z1,
// the part w = z2 − (z1·z2)·z1 of z2 across z1, and the projector h on the other D − 2
// dimensions: what remains are powers of W = w², the Gram determinant of z1 and z2,
// and the Gram matrix of Π₀ in D − 2 dimensions. The plan builds W^rank times the
// tensor, which is polynomial in the contractions, and divides at the end.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// Within the polynomials of this file these stand for z·zb and (1−z)(1−zb).
var (
	squareTo0 = plan.Pair{A: plan.Z2, B: plan.Z2}
	squareTo1 = plan.Pair{A: plan.Z1, B: plan.Z1}
)

func (s *Solver) dualizedFunction(g Graph) (assembly.Value, error) {
	basis := orthogonalBasis(g.openRanks())
	if len(basis) > maxDuals {
		return assembly.Value{}, errNotApplicable
	}
	gram, spelled := make([][]eps.Rational, len(basis)), make([]propagator.Polynomial, len(basis))
	for i, b := range basis {
		spelled[i] = spell(b)
		for _, other := range basis {
			gram[i] = append(gram[i], orthogonalProduct(b, other, g.dim.Value().Sub(eps.Int(2))))
		}
	}
	contractions := map[plan.Monomial]assembly.Value{}
	var terms []assembly.Value
	for i, row := range pseudoInverse(gram) {
		var dual propagator.Polynomial
		for j, c := range row {
			dual = append(dual, spelled[j].Scaled(c)...)
		}
		coefficient, err := s.contracted(g, propagator.Collect(dual), contractions)
		if err != nil {
			return coefficient, err
		}
		// Each w and each index of h has cost one W; make that one for every index.
		tensor := spelled[i]
		for range basis[i].Degree(plan.Z1) {
			tensor = tensor.Times(gramDeterminant())
		}
		for _, t := range tensor {
			terms = append(terms, s.withTerm(coefficient, t))
		}
	}
	v := s.builder.Sum(terms)
	for range g.rank() {
		v = s.builder.Apply(v, func(in plan.Ref) plan.Step { return plan.OverGram{In: in} })
	}
	return v, nil
}

// orthogonalBasis lists the monomials in z1, w and h, with Z2 for w and metrics for h.
func orthogonalBasis(ranks map[plan.Slot]int) (basis []plan.Monomial) {
	for _, monomial := range propagator.Basis(ranks) {
		vectors, metrics := propagator.Split(monomial)
		choices := propagator.Product(metrics...)
		for _, vector := range vectors {
			choices = choices.Times(sum(dot(vector.A, plan.Z1), dot(vector.A, plan.Z2)))
		}
		for _, t := range choices {
			basis = append(basis, t.Monomial)
		}
	}
	return basis
}

// orthogonalProduct contracts two such monomials, with w as a unit vector.
func orthogonalProduct(a, b plan.Monomial, transverse eps.Rational) eps.Rational {
	vectorsA, metricsA := propagator.Split(a)
	vectorsB, metricsB := propagator.Split(b)
	if !slices.Equal(vectorsA, vectorsB) {
		return eps.Rational{}
	}
	product := propagator.Product(metricsB...)
	for _, pair := range metricsA {
		product = product.Contracted(pair.A, pair.B, transverse)
	}
	if len(product) == 0 {
		return eps.Rational{}
	}
	return product[0].Factor.Rational.Mul(orderings(vectorsA))
}

// orderings counts the permutations that leave a list as it is.
func orderings[T comparable](list []T) eps.Rational {
	count, seen := eps.Int(1), map[T]int{}
	for _, x := range list {
		seen[x]++
		count = count.Mul(eps.Int(seen[x]))
	}
	return count
}

func dot(a, b plan.Slot) propagator.Polynomial { return propagator.Product(plan.Pair{A: a, B: b}) }

func sum(terms ...propagator.Polynomial) propagator.Polynomial {
	return propagator.Collect(slices.Concat(terms...))
}

func minus(p propagator.Polynomial) propagator.Polynomial { return p.Scaled(eps.Int(-1)) }

func z1DotZ2() propagator.Polynomial {
	return sum(propagator.Product(), propagator.Product(squareTo0), minus(propagator.Product(squareTo1))).Scaled(eps.Frac(1, 2))
}

func gramDeterminant() propagator.Polynomial {
	return sum(propagator.Product(squareTo0), minus(z1DotZ2().Times(z1DotZ2())))
}

// spell writes a monomial of the orthogonal basis on Π₂, with W·h in place of h.
func spell(m plan.Monomial) propagator.Polynomial {
	w := func(slot plan.Slot) propagator.Polynomial {
		return sum(dot(slot, plan.Z2), minus(z1DotZ2().Times(dot(slot, plan.Z1))))
	}
	product := propagator.Product()
	for _, pair := range m.Pairs() {
		switch a, b := pair.A, pair.B; b {
		case plan.Z1:
			product = product.Times(dot(a, b))
		case plan.Z2:
			product = product.Times(w(a))
		default:
			acrossZ1 := sum(dot(a, b), minus(dot(a, plan.Z1).Times(dot(b, plan.Z1))))
			product = product.Times(sum(gramDeterminant().Times(acrossZ1), minus(w(a).Times(w(b)))))
		}
	}
	return product
}

// withScalars multiplies by the scalar factors of a term, and returns the others.
func withScalars(v assembly.Value, t propagator.Term) (assembly.Value, plan.Monomial) {
	var rest []plan.Pair
	for _, pair := range t.Monomial.Pairs() {
		switch pair {
		case squareTo0:
			v = v.WithEdges(eps.Int(-1), eps.Rational{})
		case squareTo1:
			v = v.WithEdges(eps.Rational{}, eps.Int(-1))
		default:
			rest = append(rest, pair)
		}
	}
	return v.Times(t.Factor), plan.NewMonomial(rest...)
}

func (s *Solver) withTerm(v assembly.Value, t propagator.Term) assembly.Value {
	v, monomial := withScalars(v, t)
	vectors, metrics := propagator.Split(monomial)
	for _, pair := range vectors {
		to := plan.At1 + plan.Point(pair.B-plan.Z1)
		v = s.builder.Inside(v, func(in plan.Ref) plan.Step { return plan.Vector{In: in, Slot: pair.A, From: plan.At0, To: to} })
	}
	return s.withMetrics(v, metrics)
}

// contracted plans the contraction of g with a polynomial on Π₂. known holds those
// with single monomials.
func (s *Solver) contracted(g Graph, p propagator.Polynomial, known map[plan.Monomial]assembly.Value) (assembly.Value, error) {
	terms := make([]assembly.Value, len(p))
	for i, t := range p {
		_, monomial := withScalars(assembly.Value{}, t)
		if _, done := known[monomial]; !done {
			v, err := s.Solve(g.probedOnPlane(monomial))
			if err != nil {
				return v, err
			}
			known[monomial] = v
		}
		terms[i], _ = withScalars(known[monomial], t)
	}
	return s.builder.Sum(terms), nil
}

// probedOnPlane contracts g with a monomial of Π₂, by numerators on the edges 01 and 0z.
func (g Graph) probedOnPlane(m plan.Monomial) Graph {
	vectors, metrics := propagator.Split(m)
	g.links = slices.Concat(g.links, metrics)
	for i, vector := range []plan.Slot{plan.Z1, plan.Z2} {
		var slots []plan.Slot
		fresh := g.freshSlot()
		for _, pair := range vectors {
			if pair.B == vector {
				slots, g.links = append(slots, fresh), append(g.links, plan.Pair{A: pair.A, B: fresh})
			}
		}
		if len(slots) > 0 {
			g = g.with(edge{Propagator: propagator.New(eps.Frac(-len(slots), 2), slots...), from: g.external[0], to: g.external[1+i]})
			g.factor = g.factor.Scaled(orderings(slots).Pow(-1))
		}
	}
	return g
}
