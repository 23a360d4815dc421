package planner

import (
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

var errNoFlow = graph.Inputf("the graph is disconnected: no momentum can flow between its external vertices")

// adjacencyWithout returns the neighbours in g without one edge, or with all for −1.
func adjacencyWithout(g *graph.Graph, omitted int) bitset.Adjacency {
	adjacent := make(bitset.Adjacency, len(g.Vertices))
	for i, e := range g.Edges {
		if i != omitted {
			adjacent.Join(e.From, e.To)
		}
	}
	return adjacent
}

func isBridge(g *graph.Graph, i int) bool {
	return !adjacencyWithout(g, i).Connected(bitset.Below(len(g.Vertices)))
}

// examineMomentum does the power counting of momentum space. It is that of
// position space with the powers D/2 − p, but for four points. A subgraph may
// hold both external vertices; a single edge has no loop to diverge; an infrared
// region leaves a path for the external momentum; and a single line can be soft.
func (p *problem) examineMomentum(g *graph.Graph) error {
	c := p.result
	if !adjacencyWithout(g, -1).Connected(bitset.Below(len(g.Vertices))) {
		return errNoFlow
	}
	soft, err := softLines(g, c.Dim)
	if err != nil {
		return err
	}
	position := withLegs(g, c.Dim)
	divergences, err := position.Divergences(p.ctx, c.Dim)
	if err != nil {
		return err
	}
	adjacent, all := adjacencyWithout(position, -1), bitset.Below(len(position.Vertices))
	divergences = slices.DeleteFunc(divergences, func(d graph.Divergence) bool {
		return d.Reducible || len(d.Edges) < 2 || d.Infrared && !adjacent.Connected(all&^bitset.Of(d.Vertices...))
	})
	return p.weigh(c, position, append(soft, divergences...))
}

// softLines lists the lines whose pole at k = 0 cannot be integrated.
func softLines(g *graph.Graph, dim graph.Dimension) (soft []graph.Divergence, err error) {
	for i, e := range g.Edges {
		power, _ := e.PowerIn(dim)
		degree := power.Sub(dim.Half())
		if isBridge(g, i) {
			if adjacencyWithout(g, i).Reach(bitset.Of(g.External[0]), bitset.Below(len(g.Vertices))).Has(g.External[1]) {
				return nil, graph.Inputf("%s carries no momentum", g.DescribeEdge(i))
			}
		} else if degree.Limit().Sign() >= 0 {
			soft = append(soft, graph.Divergence{Vertices: []int{e.From, e.To}, Infrared: true, Edges: []int{i}, Degree: degree})
		}
	}
	return soft, nil
}

// withLegs returns g with the powers D/2 − p, and with new external vertices that
// hang on the old ones.
func withLegs(g *graph.Graph, dim graph.Dimension) *graph.Graph {
	position := g.Clone()
	for i, e := range g.Edges {
		power, _ := e.PowerIn(dim)
		position.Edges[i].Power, position.Edges[i].Weight = graph.Constant(dim.Half().Sub(power)), nil
	}
	for i, v := range g.External {
		position.External[i] = position.Vertex(fmt.Sprint("leg ", i))
		position.Edges = append(position.Edges, graph.Edge{From: v, To: position.External[i]})
	}
	return position
}
