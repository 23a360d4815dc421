package planner

import (
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/dense"
	"github.com/feynperiod/feynperiod/graph/internal/weights"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

func dualWriter(g *graph.Graph) writer {
	return func(s *solver) (assembly.Value, error) {
		dual, ok := planarDual(g)
		if !ok {
			return assembly.Value{}, graph.OutOfReachf("the graph has no planar dual")
		}
		divergences, err := dual.Divergences(s.ctx, s.builder.Dim)
		if err != nil {
			return assembly.Value{}, err
		}
		if slices.ContainsFunc(divergences, func(d graph.Divergence) bool { return weights.OnPole(dual, d) }) {
			return assembly.Value{}, graph.OutOfReachf("the planar dual is on a pole")
		}
		return s.inForm("planar dual", func() (assembly.Value, error) { return s.scalar(dual) })
	}
}

// planarDual returns the scalar two-point graph whose vertices are the faces of
// g, when an edge joins the external vertices. A further vertex on each edge
// keeps parallel edges apart, and lies on the two faces that the dual edge joins.
func planarDual(g *graph.Graph) (*graph.Graph, bool) {
	edges := append(slices.Clone(g.Edges), graph.Edge{From: g.External[0], To: g.External[1]})
	n := len(g.Vertices)
	if g.HasIndices() || n+len(edges) > bitset.Capacity {
		return nil, false
	}
	subdivided := dense.New(n + len(edges))
	for i, e := range edges {
		subdivided.Add(e.From, n+i, 1)
		subdivided.Add(e.To, n+i, 1)
	}
	faces, ok := subdivided.Faces()
	if !ok {
		return nil, false
	}
	dual := &graph.Graph{}
	for i, e := range edges {
		var sides []int
		for k, face := range faces {
			if slices.Contains(face, n+i) {
				sides = append(sides, dual.Vertex(fmt.Sprint("face", k)))
			}
		}
		if i == len(g.Edges) {
			dual.External = sides
		} else {
			e.From, e.To = sides[0], sides[1]
			dual.Edges = append(dual.Edges, e)
		}
	}
	return dual, true
}
