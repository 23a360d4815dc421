package weyl

import (
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// Subgraph draws the edges between the vertices of part and those of within. Its
// fermion edges stand in the order of their lines, and its first vertices are the
// external ones.
func (d *Diagram) Subgraph(names []string, part, within bitset.Set, external ...int) *graph.Graph {
	g, rest := &graph.Graph{}, d.Clone()
	for _, v := range external {
		g.External = append(g.External, g.Vertex(names[v]))
	}
	add := func(u, v int, e graph.Edge) {
		if ends := bitset.Of(u, v); ends&part != 0 && ends&^within == 0 {
			e.From, e.To = g.Vertex(names[u]), g.Vertex(names[v])
			g.Edges = append(g.Edges, e)
		}
	}
	for _, s := range d.Slashes() {
		e, pole := graph.Edge{Fermion: true}, rest.Pole(s.From, s.To)
		if pole != 2 {
			e.Power = graph.Constant(eps.Frac(2*pole-1, 2))
		}
		add(s.From, s.To, e)
		rest.AddPole(s.From, s.To, -pole)
	}
	for v := range d.Vertices.All() {
		for u := range (rest.poleNeighbours(v) & bitset.Below(v)).All() {
			var e graph.Edge
			if pole := rest.Pole(u, v); pole != 1 {
				e.Power = graph.Constant(eps.Int(pole))
			}
			add(u, v, e)
		}
	}
	return g
}
