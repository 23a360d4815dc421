package graph

import (
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
)

// Validate checks what does not depend on the dimension: the limits, the
// external vertices, self-loops, the use of indices, and connectedness.
func (g *Graph) Validate() error {
	switch {
	case len(g.Edges) == 0:
		return Inputf("the graph has no edges")
	case len(g.Vertices) > MaxVertices:
		return Inputf("the graph has %d vertices; the limit is %d", len(g.Vertices), MaxVertices)
	case len(g.Edges) > MaxEdges:
		return Inputf("the graph has %d edges; the limit is %d", len(g.Edges), MaxEdges)
	}
	for _, check := range []func() error{g.checkExternal, g.checkEdges, g.checkIndices, g.checkConnected} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (g *Graph) has(v int) bool { return 0 <= v && v < len(g.Vertices) }

func (g *Graph) checkExternal() error {
	if n := len(g.External); n == 1 || n > 3 {
		return Inputf("a graph has two or three external vertices, or none for a period, but this one has %d", n)
	}
	for i, v := range g.External {
		if !g.has(v) {
			return Inputf("the external vertex number %d is not in the graph", v)
		}
		if slices.Contains(g.External[:i], v) {
			return Inputf("the external vertex %s is named twice", g.Vertices[v])
		}
	}
	return nil
}

func (g *Graph) checkEdges() error {
	for i, e := range g.Edges {
		switch {
		case !g.has(e.From) || !g.has(e.To):
			return Inputf("edge number %d ends on a vertex that is not in the graph", i+1)
		case e.From == e.To:
			return Inputf("%s is a self-loop, which has no value in a massless theory", g.DescribeEdge(i))
		case e.Power != nil && e.Weight != nil:
			return Inputf("%s has both a power and a weight", g.DescribeEdge(i))
		case len(e.Index) > 0 && len(e.Deriv) > 0:
			return Inputf("%s has both index and deriv; write two parallel edges", g.DescribeEdge(i))
		case e.Fermion && len(e.Indices()) > 0:
			return Inputf("%s is a fermion and cannot carry indices", g.DescribeEdge(i))
		}
	}
	return nil
}

func (g *Graph) checkIndices() error {
	uses := map[string]int{}
	for i, e := range g.Edges {
		for _, index := range e.Indices() {
			if uses[index]++; uses[index] > 2 {
				return Inputf("%s uses the index %s a third time; an index is free or contracted once",
					g.DescribeEdge(i), index)
			}
		}
	}
	return nil
}

// checkConnected counts the external vertices as joined to each other, so that
// products of functions pass. A graphical function may do without one of them.
func (g *Graph) checkConnected() error {
	all := bitset.Below(len(g.Vertices))
	start := bitset.Of(g.External...)
	if start == 0 {
		start = 1
	}
	neighbours := g.neighbours()
	for _, v := range g.External {
		if neighbours[v] == 0 && len(g.External) == 2 {
			return Inputf("the graph is disconnected: the external vertex %s has no edge", g.Vertices[v])
		}
	}
	if cut := all &^ neighbours.Reach(start, all); cut != 0 {
		return Inputf("the graph is disconnected: no path leads from %s to %s",
			g.names(start.Members()), g.names(cut.Members()))
	}
	return nil
}

// names writes a set of vertices, such as "{a, b}".
func (g *Graph) names(vertices []int) string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = g.Vertices[v]
	}
	return "{" + strings.Join(names, ", ") + "}"
}

func (g *Graph) neighbours() bitset.Adjacency {
	neighbours := make(bitset.Adjacency, len(g.Vertices))
	for _, e := range g.Edges {
		neighbours.Join(e.From, e.To)
	}
	return neighbours
}
