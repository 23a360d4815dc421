package reduction

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// maxDuals bounds the size of a Gram matrix.
const maxDuals = 32

// dualized plans a two-point tensor from its contractions with the basis Π₁ (the
// paper's AGPhat). These are periods, in which any vertices may play 0 and 1.
func (s *Solver) dualized(g Graph) (assembly.Value, error) {
	basis := propagator.Basis(g.openRanks())
	if len(basis) > maxDuals {
		return assembly.Value{}, errNotApplicable
	}
	factor := g.factor
	g.factor = assembly.Unit()
	periods := make([]assembly.Factor, len(basis))
	gram := make([][]eps.Rational, len(basis))
	for i, monomial := range basis {
		v, err := s.period(g.probed(monomial).closed())
		if err != nil {
			return v, err
		}
		periods[i], gram[i] = v.AsFactor(), g.gramRow(monomial, basis)
	}
	var terms []propagator.Term
	for i, dual := range pseudoInverse(gram) {
		for j, coefficient := range dual {
			terms = append(terms, propagator.Term{Factor: periods[j].Scaled(coefficient), Monomial: basis[i]})
		}
	}
	return s.constant(propagator.Propagator{Numerator: propagator.Collect(terms)}, factor), nil
}

// probe returns an edge and links that contract a tensor with a monomial, up to
// a factor. The edge has the first slot that g does not use.
func (g Graph) probe(monomial plan.Monomial) (propagator.Propagator, []plan.Pair) {
	fresh := g.freshSlot()
	vectors, links := propagator.Split(monomial)
	for _, vector := range vectors {
		links = append(links, plan.Pair{A: vector.A, B: fresh})
	}
	return propagator.New(eps.Rational{}, slices.Repeat([]plan.Slot{fresh}, len(vectors))...), links
}

func (g Graph) freshSlot() (fresh plan.Slot) {
	for _, e := range g.edges {
		for slot := range e.Numerator.Ranks() {
			fresh = max(fresh, slot+1)
		}
	}
	return fresh
}

func (g Graph) probed(monomial plan.Monomial) Graph {
	p, links := g.probe(monomial)
	g.links = slices.Concat(g.links, links)
	return g.with(edge{Propagator: p, from: g.external[0], to: g.external[1]})
}

// gramRow applies the probe of one monomial to each of the basis.
func (g Graph) gramRow(monomial plan.Monomial, basis []plan.Monomial) []eps.Rational {
	p, links := g.probe(monomial)
	row := make([]eps.Rational, len(basis))
	for j, other := range basis {
		product := p.Numerator.Times(propagator.Product(other.Pairs()...))
		for _, link := range links {
			product = product.Contracted(link.A, link.B, g.dim.Value())
		}
		if len(product) > 0 {
			row[j] = product[0].Factor.Rational
		}
	}
	return row
}
