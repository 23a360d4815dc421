package assembly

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
