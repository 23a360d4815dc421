package completed

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/dense"
)

// An Edge has a power.
type Edge struct {
	From, To int
	Power    eps.Rational
}

// Of completes a scalar graph.
func (p *Powers) Of(g *graph.Graph) (Graph, error) {
	powers, err := g.Powers(p.Dim)
	if err != nil {
		return Graph{}, err
	}
	edges := make([]Edge, len(g.Edges))
	for i, e := range g.Edges {
		edges[i] = Edge{e.From, e.To, powers[i]}
	}
	return p.Complete(g.Vertices, edges, g.External), nil
}

// Complete adds a last vertex ∞, unless the graph is completed already. Without
// external vertices it must be logarithmic or completed. A two-point function becomes
// the period with the same value, and a graphical function has its frame in front.
func (p *Powers) Complete(names []string, edges []Edge, external []int) Graph {
	name := "inf"
	for slices.Contains(names, name) {
		name += "_"
	}
	infinity := len(names)
	g := Graph{dense.New(infinity + 1), p, append(slices.Clone(names), name)}
	total := 0
	for _, e := range edges {
		label := p.LabelOf(e.Power)
		g.Join(e.From, e.To, 1, label)
		total = p.sum(total, 1, label)
	}
	if len(external) == 2 {
		// The edge 01 is 1 at unit distance, and with it the graph is logarithmic.
		g.Join(external[0], external[1], -1, p.sum(total, 1-infinity, p.Half))
	}
	for v := range infinity {
		g.Join(v, infinity, 1, g.Lack(v))
	}
	switch {
	case len(external) == 3:
		return g.Framed(Frame{external[0], external[1], external[2], infinity})
	case g.Neighbours(infinity) == 0:
		return g.Keeping(bitset.Below(infinity).Members(), 0)
	}
	return g
}

// Framed returns the function of a period in a frame, which it moves to the front.
func (g Graph) Framed(f Frame) Graph {
	function := g.Keeping(append(f[:], (g.Vertices()&^f.Set()).Members()...), 0)
	for position := range f {
		function.Paint(position, 1+position)
	}
	return function
}
