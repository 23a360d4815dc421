// Package graphtext writes the parts of a graph as a graph file has them.
package graphtext

import (
	"strings"

	"github.com/feynperiod/feynperiod/graph"
)

// Names lists the names of some vertices.
func Names(g *graph.Graph, vertices []int) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = g.Vertices[v]
	}
	return names
}

// Edges writes a line for each edge.
func Edges(g *graph.Graph) []string {
	lines := make([]string, len(g.Edges))
	for i, e := range g.Edges {
		lines[i] = g.Vertices[e.From] + " " + g.Vertices[e.To] + e.Attributes()
	}
	return lines
}

// Lines writes the external vertices, if there are any, and then the edges.
func Lines(g *graph.Graph) []string {
	if len(g.External) == 0 {
		return Edges(g)
	}
	return append([]string{"external " + strings.Join(Names(g, g.External), " ")}, Edges(g)...)
}
