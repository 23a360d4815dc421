package reduction

// The last resorts, for a graph whose kernel has spin. Both write it as a sum of
// graphs with less spin, in which edges may cancel and completion may apply.

import (
	"errors"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// maxExpansion bounds the number of graphs in an expansion.
const maxExpansion = 4096

var errNotApplicable = errors.New("the rule does not apply")

// lastResort returns the value by the given rule, or else the earlier failure.
func lastResort(g Graph, failure error, rule func(Graph) (assembly.Value, error)) (assembly.Value, error) {
	v, err := rule(g)
	if err != nil {
		return assembly.Value{}, failure
	}
	return v, nil
}

// expanded carries out all links, and writes each scalar product of two edges as
// a sum of squared distances.
func (s *Solver) expanded(g Graph) (assembly.Value, error) {
	product, ok := g.contractedNumerator()
	if !ok {
		return assembly.Value{}, errNotApplicable
	}
	var graphs []Graph
	for _, t := range product {
		if graphs = append(graphs, g.expandTerm(t)...); len(graphs) > maxExpansion {
			return assembly.Value{}, errNotApplicable
		}
	}
	values := make([]assembly.Value, len(graphs))
	for i, term := range graphs {
		var err error
		if values[i], err = s.Solve(term); err != nil {
			return assembly.Value{}, err
		}
	}
	return s.builder.Sum(values).Times(g.factor), nil
}

// maxExpandedLinks keeps the expansion of one term, up to 4 graphs a link, within bounds.
const maxExpandedLinks = 6

// contractedNumerator multiplies all numerators, in which the edge i has the unit
// vector FirstUnit + i, and applies the links.
func (g Graph) contractedNumerator() (product propagator.Polynomial, ok bool) {
	if len(g.links) == 0 || len(g.links) > maxExpandedLinks || len(g.edges) > int(propagator.Along-propagator.FirstUnit) {
		return nil, false
	}
	product = propagator.Product()
	for i, e := range g.edges {
		if len(product)*len(e.Numerator) > maxExpansion {
			return nil, false
		}
		product = product.Times(e.Numerator.Renamed(propagator.FirstUnit + plan.Slot(i)))
	}
	for _, link := range g.links {
		product = product.Contracted(link.A, link.B, g.dim.Value())
	}
	return product, true
}

// expandTerm returns the graphs that one term of the contracted numerator stands for.
func (g Graph) expandTerm(t propagator.Term) (graphs []Graph) {
	edges := slices.Clone(g.edges)
	for i, e := range edges {
		edges[i].Propagator = propagator.New(e.Power)
	}
	multiply := func(unit plan.Slot, p propagator.Propagator) edge {
		e := &edges[unit-propagator.FirstUnit]
		e.Propagator = e.Times(p)
		return *e
	}
	squares := propagator.Polynomial{{Factor: t.Factor}}
	for _, pair := range t.Monomial.Pairs() {
		switch length := propagator.New(eps.Frac(1, 2)); {
		case pair.A >= propagator.FirstUnit:
			squares = squares.Times(scalarProduct(multiply(pair.A, length), multiply(pair.B, length)))
		case pair.B >= propagator.FirstUnit:
			multiply(pair.B, propagator.New(eps.Rational{}, pair.A))
		default:
			multiply(propagator.FirstUnit, propagator.Propagator{Numerator: propagator.Product(pair)})
		}
	}
	for _, square := range squares {
		term := g
		term.edges, term.links, term.factor = edges, nil, square.Factor
		for _, pair := range square.Monomial.Pairs() {
			term = term.with(edge{Propagator: propagator.New(eps.Int(-1)), from: int(pair.A), to: int(pair.B)})
		}
		graphs = append(graphs, term)
	}
	return graphs
}

// scalarProduct writes the product of the vectors along two edges as a polynomial
// in which a pair of vertices stands for their squared distance.
func scalarProduct(e, f edge) (sum propagator.Polynomial) {
	for _, square := range []struct{ u, v, sign int }{
		{e.to, f.from, 1}, {e.from, f.to, 1}, {e.to, f.to, -1}, {e.from, f.from, -1},
	} {
		if square.u != square.v {
			pair := plan.Pair{A: plan.Slot(square.u), B: plan.Slot(square.v)}
			sum = append(sum, propagator.Product(pair).Scaled(eps.Frac(square.sign, 2))...)
		}
	}
	return sum
}
