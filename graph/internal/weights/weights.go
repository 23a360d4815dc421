// Package weights has what the planner and the random graphs of the tests both need
// to know about powers.
package weights

import (
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
)

// Edge returns a scalar edge of the given power, which is left unstated if it is λ.
func Edge(from, to int, power eps.Rational, dim graph.Dimension) graph.Edge {
	e := graph.Edge{From: from, To: to}
	if !power.Equal(dim.Lambda()) {
		e.Power = graph.Constant(power)
	}
	return e
}

// OnPole reports whether a divergence gives a pole for every ε. Expanding the
// rest of the integrand lowers the degree in steps of 1/2, and only terms with
// an even number of vectors survive the angular integration.
func OnPole(g *graph.Graph, d graph.Divergence) bool {
	rank := 0
	for _, i := range d.Edges {
		rank += len(g.Edges[i].Indices())
	}
	_, integer := d.Degree.Add(eps.Frac(rank, 2)).Integer()
	return integer
}
