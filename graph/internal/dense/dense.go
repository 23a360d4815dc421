// Package dense holds small undirected graphs as matrices of integer labels,
// with sets of vertices as machine words. It serves the searches that visit
// graphs by the million: the census and the orbit of a period.
package dense

import (
	"iter"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/canon"
)

// A Graph has at most 64 vertices, a label on each pair of them, zero meaning no
// edge, and a colour on each vertex.
type Graph struct {
	labels     []int // row by row, with the colours on the diagonal
	neighbours bitset.Adjacency
}

// New makes a graph of n vertices without edges.
func New(n int) *Graph {
	return &Graph{labels: make([]int, n*n), neighbours: make(bitset.Adjacency, n)}
}

// Len counts the vertices.
func (g *Graph) Len() int { return len(g.neighbours) }

// Vertices is the set of all vertices.
func (g *Graph) Vertices() bitset.Set { return bitset.Below(g.Len()) }

// Neighbours is the set of the vertices that share an edge with v.
func (g *Graph) Neighbours(v int) bitset.Set { return g.neighbours[v] }

// Label is the label of the edge between two different vertices.
func (g *Graph) Label(u, v int) int { return g.labels[u*g.Len()+v] }

// Add adds to the label between two different vertices.
func (g *Graph) Add(u, v, amount int) {
	n := g.Len()
	g.labels[u*n+v] += amount
	g.labels[v*n+u] += amount
	g.neighbours[u] &^= 1 << v
	g.neighbours[v] &^= 1 << u
	if g.labels[u*n+v] != 0 {
		g.neighbours[u] |= 1 << v
		g.neighbours[v] |= 1 << u
	}
}

// Colour is the colour of a vertex.
func (g *Graph) Colour(v int) int { return g.Label(v, v) }

// Paint sets the colour of a vertex.
func (g *Graph) Paint(v, colour int) { g.labels[v*g.Len()+v] = colour }

// Degree sums the labels of the edges at v.
func (g *Graph) Degree(v int) int {
	sum := 0
	for u := range g.neighbours[v].All() {
		sum += g.Label(u, v)
	}
	return sum
}

// An Edge joins U and V, with U < V.
type Edge struct{ U, V, Label int }

// Edges lists the edges in lexicographic order.
func (g *Graph) Edges() []Edge {
	edges := make([]Edge, 0, 3*g.Len())
	for u, around := range g.neighbours {
		for v := range (around >> u << u).All() {
			edges = append(edges, Edge{u, v, g.Label(u, v)})
		}
	}
	return edges
}

// Clone copies the graph.
func (g *Graph) Clone() *Graph {
	return &Graph{labels: slices.Clone(g.labels), neighbours: slices.Clone(g.neighbours)}
}

// Select is the graph induced on the given vertices, numbered in that order,
// followed by a number of new, isolated vertices.
func (g *Graph) Select(vertices []int, extra int) *Graph {
	h := New(len(vertices) + extra)
	for i, u := range vertices {
		h.Paint(i, g.Colour(u))
		for j, v := range vertices[:i] {
			if g.neighbours[u].Has(v) {
				h.Add(i, j, g.Label(u, v))
			}
		}
	}
	return h
}

// Components yields the connected components of the graph induced on a set.
func (g *Graph) Components(within bitset.Set) iter.Seq[bitset.Set] {
	return g.neighbours.Components(within)
}

// Component is the connected component of the least vertex of a set.
func (g *Graph) Component(within bitset.Set) bitset.Set {
	return g.neighbours.Reach(within&-within, within)
}

// Boundary is the set of the vertices outside s that have a neighbour in s.
func (g *Graph) Boundary(s bitset.Set) bitset.Set { return g.neighbours.Boundary(s) }

// Canonical renumbers the vertices so that isomorphic graphs become equal.
func (g *Graph) Canonical() *Graph { return g.Select(g.form().Order, 0) }

// Key is equal for two graphs exactly if they are isomorphic.
func (g *Graph) Key() string { return g.form().Key }

func (g *Graph) form() canon.Form {
	coloured := canon.New(g.Len())
	for v, around := range g.neighbours {
		// Triangles and squares tell most vertices of a regular graph apart at once.
		cycles := 0
		for w, near := range g.neighbours {
			common := (around & near).Len()
			cycles += common * common
			if around.Has(w) {
				cycles += common
				coloured.SetArc(v, w, uint64(g.Label(v, w)))
			}
		}
		coloured.SetVertex(v, uint64(g.Colour(v))<<32|uint64(cycles))
	}
	return coloured.Canonical()
}
