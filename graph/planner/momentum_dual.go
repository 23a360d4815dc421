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
		if !ok || g.HasIndices() {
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

// planarDual returns the graph whose vertices are the faces of g, when legs join its
// external vertices to a far one. The momentum along an edge is the face on its left
// less that on its right. So the momentum z2 enters at the first of three external
// vertices, and z1 leaves at the last.
func planarDual(g *graph.Graph) (*graph.Graph, bool) {
	edges, far := slices.Clone(g.Edges), len(g.Vertices)
	for _, v := range g.External {
		edges = append(edges, graph.Edge{From: far, To: v})
	}
	sides, ok := sidesOf(edges, far+1)
	if !ok {
		return nil, false
	}
	first, last := sides[len(g.Edges)], sides[len(edges)-1]
	left := 0
	if len(g.External) == 3 && first[1] != last[0] {
		left = 1 // The drawing is mirrored.
	}
	dual, position := &graph.Graph{}, map[int]int{}
	for i, face := range []int{first[1-left], last[1-left], first[left]}[:len(g.External)] {
		position[face], dual.External = dual.Vertex([]string{"0", "1", "z"}[i]), append(dual.External, i)
	}
	for i, e := range g.Edges {
		for _, face := range sides[i] {
			if _, known := position[face]; !known {
				position[face] = dual.Vertex(fmt.Sprint("loop", len(position)+1-len(g.External)))
			}
		}
		e.From, e.To = position[sides[i][1-left]], position[sides[i][left]]
		dual.Edges = append(dual.Edges, e)
	}
	return dual, true
}

// sidesOf draws a graph in the plane, and returns the faces to the left and to the right
// of each edge. A further vertex on each edge keeps parallel edges apart.
func sidesOf(edges []graph.Edge, vertices int) ([][2]int, bool) {
	if vertices+len(edges) > bitset.Capacity {
		return nil, false
	}
	subdivided := dense.New(vertices + len(edges))
	for i, e := range edges {
		subdivided.Add(e.From, vertices+i, 1)
		subdivided.Add(e.To, vertices+i, 1)
	}
	faces, ok := subdivided.Faces()
	sides := make([][2]int, len(edges))
	for k, face := range faces {
		for at, v := range face {
			if i := v - vertices; i >= 0 && face[(at+1)%len(face)] == edges[i].To {
				sides[i][0] = k
			} else if i >= 0 {
				sides[i][1] = k
			}
		}
	}
	return sides, ok
}
