package reduction

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// simplify merges double edges, contracts links within an edge, and integrates
// out the two-point insertions (R3). A graph that vanishes comes back empty.
func (s *Solver) simplify(g Graph) (Graph, error) {
	for !g.vanishes() {
		err := s.ctx.Err()
		if err != nil {
			return Graph{}, err
		}
		if g, err = s.mergeEdges(g); err != nil || g.vanishes() {
			return Graph{}, err
		}
		inside, boundary := g.smallestInsertion()
		switch {
		case inside == 0:
			return g, nil
		case boundary.Len() < 2:
			return Graph{}, g.checkScaleless(inside)
		case g.scalar() && g.internal != inside:
			return g, nil // Completion treats the insertions, and reaches further.
		}
		if g, err = s.integrateOut(g, inside, boundary.Members()); err != nil {
			return Graph{}, err
		}
	}
	return Graph{}, nil
}

func (s *Solver) mergeEdges(g Graph) (Graph, error) {
	for _, e := range slices.Clone(g.edges) {
		bundle, rest := g.split(e.parallel)
		if len(bundle.edges) == 0 {
			continue
		}
		if bundle.internal = 0; len(bundle.edges) > 1 || len(bundle.links) > 0 {
			if err := g.checkDerived(bundle, e.ends()); err != nil {
				return g, err
			}
		}
		merged := bundle.edges[0]
		for _, other := range bundle.edges[1:] {
			merged.Propagator = merged.Times(other.towards(merged.to).Propagator)
		}
		for _, link := range bundle.links {
			merged.Numerator = merged.Numerator.Contracted(link.A, link.B, g.dim.Value())
		}
		if g = s.attach(rest, merged); g.vanishes() {
			break
		}
	}
	return g, nil
}

// attach adds an edge to g. The coefficient of a scalar edge goes into the factor.
func (s *Solver) attach(g Graph, e edge) Graph {
	if e.Rank() > 0 {
		return g.with(e)
	}
	terms := make([]assembly.Value, len(e.Numerator))
	for i, t := range e.Numerator {
		terms[i] = assembly.Constant(t.Factor)
	}
	g.factor = g.factor.Times(s.builder.Sum(terms).AsFactor())
	if e.Power.IsZero() {
		return g
	}
	e.Propagator = propagator.New(e.Power)
	return g.with(e)
}

// smallestInsertion returns a connected set of internal vertices that touches at
// most two others, and those. It is all that there is only if it is one vertex.
func (g Graph) smallestInsertion() (inside, boundary bitset.Set) {
	adjacent, all := g.adjacency(), g.vertices()
	for v := range all.All() {
		for u := range (all & bitset.Below(v)).All() {
			rest := all &^ bitset.Of(u, v)
			for part := range adjacent.Components(rest) {
				near := adjacent.Boundary(part)
				whole := part == rest && near.Len() == 2 && part.Len() > 1
				if part&^g.internal != 0 || whole {
					continue
				}
				if near.Len() < 2 {
					return part, near
				}
				if inside == 0 || part.Len() < inside.Len() {
					inside, boundary = part, near
				}
			}
		}
	}
	return inside, boundary
}

// integrateOut replaces an insertion by an edge.
func (s *Solver) integrateOut(g Graph, inside bitset.Set, ends []int) (Graph, error) {
	insertion, rest := g.around(inside)
	insertion.external = ends
	if err := g.checkDerived(insertion, bitset.Of(ends...)); err != nil {
		return g, err
	}
	p, factor, err := s.insertionValue(insertion)
	if err != nil {
		return g, err
	}
	rest.factor = rest.factor.Times(factor)
	return s.attach(rest, edge{Propagator: p, from: ends[0], to: ends[1]}), nil
}

func (s *Solver) insertionValue(g Graph) (propagator.Propagator, assembly.Factor, error) {
	if g.internal.Len() > 1 {
		return s.propagator(g)
	}
	first, second := g.edges[0], g.edges[1]
	if !first.ends().Has(g.external[0]) {
		first, second = second, first
	}
	p, factor, ok := propagator.Chain(first.towards(g.internal.First()).Propagator, second.towards(g.external[1]).Propagator, g.dim)
	if !ok {
		return p, factor, g.poleAt(g.internal)
	}
	for _, link := range g.links {
		p.Numerator = p.Numerator.Contracted(link.A, link.B, g.dim.Value())
	}
	return p, factor, nil
}

// propagator returns the two-point function g as a factor times an edge from 0 to 1.
func (s *Solver) propagator(g Graph) (propagator.Propagator, assembly.Factor, error) {
	power := g.scaling()
	g, err := s.simplify(g)
	if err != nil || g.vanishes() {
		return propagator.Propagator{Power: power}, assembly.Factor{}, err
	}
	if g.internal == 0 {
		return g.soleEdge(), g.factor, nil
	}
	v, err := s.twoPoint(g)
	return propagator.Propagator{Power: power, Numerator: s.components(v, g.openRanks())}, v.Factor, err
}

// soleEdge returns the edge from 0 to 1 of a simplified graph without internal vertices.
func (g Graph) soleEdge() propagator.Propagator {
	if len(g.edges) == 0 {
		return propagator.New(eps.Rational{})
	}
	return g.edges[0].towards(g.external[1]).Propagator
}

// components expands the step of a constant tensor, without its factor, on Π₁.
func (s *Solver) components(v assembly.Value, ranks map[plan.Slot]int) (p propagator.Polynomial) {
	if v.IsZero() {
		return nil
	}
	v.Factor = assembly.Unit()
	for _, monomial := range propagator.Basis(ranks) {
		component := v
		if len(ranks) > 0 {
			component.Ref = s.builder.Add(plan.Component{In: v.Ref, Monomial: monomial})
		}
		p = append(p, propagator.Term{Factor: component.AsFactor(), Monomial: monomial})
	}
	return p
}
