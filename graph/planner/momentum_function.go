package planner

// A planar three-point integral in momentum space is the graphical function of its dual
// graph, whose internal vertices are the loops. The three outer faces are 0, 1 and z.

import (
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
)

func (p *problem) buildMomentumFunction(g *graph.Graph) error {
	if err := checkFlow(g); err != nil {
		return err
	}
	if len(g.Vertices)+len(g.Edges)+4 > bitset.Capacity {
		return graph.Inputf("the graph has %d vertices and edges; with three momenta the limit is %d", len(g.Vertices)+len(g.Edges), bitset.Capacity-4)
	}
	dual, ok := planarDual(g)
	if !ok {
		return graph.OutOfReachf("a graph with three external momenta must be planar, with its external vertices on the outside")
	}
	about := "The dual graph in position space is: " + strings.Join(graphtext.Lines(dual), "; ")
	normalisation := p.result.Normalisation
	p.graph = dual
	if err := p.buildPosition(); err != nil {
		return fmt.Errorf("%w\n%s", err, about)
	}
	p.result.Normalisation, p.result.Notes = normalisation, append([]string{about}, p.result.Notes...)
	return nil
}

// checkFlow refuses a part of the graph that no external momentum passes through.
func checkFlow(g *graph.Graph) error {
	adjacent, all, external := adjacencyWithout(g, -1), bitset.Below(len(g.Vertices)), bitset.Of(g.External...)
	if !adjacent.Connected(all) {
		return errNoFlow
	}
	for v, name := range g.Vertices {
		rest := all &^ bitset.Of(v)
		if idle := rest &^ adjacent.Reach(external&rest, rest); idle != 0 {
			return graph.Inputf("the part with the vertex %s hangs on the vertex %s alone, so its integral has no scale", g.Vertices[idle.First()], name)
		}
	}
	return nil
}
