// Package completed holds the graph on which all scalar rules of the planner work.
//
// In a completed graph the powers add up to D at each internal vertex, so the
// integral is conformally covariant and any vertex can be sent to infinity. A
// graphical function then has four external vertices 0, 1, z, ∞, called its
// frame, and a period is the integral over z for any choice of frame.
package completed

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/internal/dense"
	"github.com/feynperiod/feynperiod/graph/internal/graphtext"
	"github.com/feynperiod/feynperiod/graph/internal/weights"
)

// A Graph is a completed period or graphical function, with its parallel edges
// merged. The label of an edge stands for its power. An external vertex has a colour,
// 1 + its position in the frame. So Key is the same for two graphs with the same
// Powers just if they are isomorphic with their frames.
type Graph struct {
	*dense.Graph
	*Powers
	Names []string
}

// A Frame lists the vertices that play 0, 1, z and ∞.
type Frame [4]int

// The positions in a frame.
const (
	At0 = iota
	At1
	AtZ
	AtInfinity
)

// Turned applies the double transposition that swaps two positions, which leaves
// the cross-ratio z as it is.
func (f Frame) Turned(from, to int) Frame {
	shift := from ^ to
	return Frame{f[shift], f[1^shift], f[2^shift], f[3^shift]}
}

// Set returns the four vertices.
func (f Frame) Set() bitset.Set { return bitset.Of(f[:]...) }

// Frame returns the frame of a graphical function.
func (g Graph) Frame() (f Frame) {
	for v := range (g.Vertices() &^ g.Internal()).All() {
		f[g.Colour(v)-1] = v
	}
	return f
}

// Internal returns the vertices that are not external. In a period these are all.
func (g Graph) Internal() (set bitset.Set) {
	for v := range g.Len() {
		if g.Colour(v) == 0 {
			set |= bitset.Of(v)
		}
	}
	return set
}

// IsPeriod reports whether g has no external vertices.
func (g Graph) IsPeriod() bool { return g.Internal() == g.Vertices() }

// Power returns that of the edge between two vertices.
func (g Graph) Power(u, v int) eps.Rational { return g.PowerOf(g.Label(u, v)) }

// Join adds sign times a power to an edge, in place. Unlike Add it takes any label.
func (g Graph) Join(u, v, sign, label int) {
	g.Add(u, v, g.sum(g.Label(u, v), sign, label)-g.Label(u, v))
}

// DegreeInto is the label of the sum of the powers from v into a set.
func (g Graph) DegreeInto(v int, into bitset.Set) (label int) {
	for u := range (g.Neighbours(v) & into).All() {
		label = g.sum(label, 1, g.Label(u, v))
	}
	return label
}

// Lack is the label of D minus the powers at a vertex.
func (g Graph) Lack(v int) int { return g.sum(g.sum(0, 2, g.Half), -1, g.DegreeInto(v, g.Vertices())) }

// Constant reports whether D and all powers are linear and free of ε, so that their
// labels can be added and compared like the powers.
func (g Graph) Constant() bool {
	return isConstant(g.Half) && !slices.ContainsFunc(g.Edges(), func(e dense.Edge) bool { return !isConstant(e.Label) })
}

// Linear reports whether D and all powers have linear labels.
func (g Graph) Linear() bool {
	return g.Half < firstNumbered && !slices.ContainsFunc(g.Edges(), func(e dense.Edge) bool { return e.Label >= firstNumbered })
}

// Fractional reports whether some power is no integer at ε = 0.
func (g Graph) Fractional() bool {
	return slices.ContainsFunc(g.Edges(), func(e dense.Edge) bool { return g.fractional(e.Label) })
}

// Converges reports whether the integral converges at ε = 0.
func (g Graph) Converges(ctx context.Context) bool {
	return g.Written().CheckConvergence(ctx, g.Dim) == nil
}

// Copy returns a graph whose edges can be changed.
func (g Graph) Copy() Graph { return Graph{g.Clone(), g.Powers, g.Names} }

// Keeping returns the graph induced on some vertices, followed by new ones.
func (g Graph) Keeping(vertices []int, extra int) Graph {
	names := make([]string, 0, len(vertices)+extra)
	for _, v := range vertices {
		names = append(names, g.Names[v])
	}
	for k := 1; len(names) < cap(names); k++ {
		if name := "n" + strconv.Itoa(k); !slices.Contains(g.Names, name) {
			names = append(names, name)
		}
	}
	return Graph{g.Select(vertices, extra), g.Powers, names}
}

// Written returns g as a completed period, or as a graphical function without ∞.
func (g Graph) Written() *graph.Graph {
	written := &graph.Graph{Vertices: g.Names, Dim: &g.Dim}
	for _, e := range g.Edges() {
		written.Edges = append(written.Edges, weights.Edge(e.U, e.V, g.PowerOf(e.Label), g.Dim))
	}
	if g.IsPeriod() {
		return written
	}
	f := g.Frame()
	written.External = f[:AtInfinity]
	return written.Without(f[AtInfinity])
}

// Subgraph returns the function of the given internal vertices, with ∞ removed.
// It has the edges from z to 0 and to 1 only if asked.
func (g Graph) Subgraph(internal bitset.Set, f Frame, externalEdges bool) *graph.Graph {
	vertices := slices.Concat(f[:AtInfinity], internal.Members())
	sub := &graph.Graph{External: []int{At0, At1, AtZ}, Dim: &g.Dim}
	for i, v := range vertices {
		sub.Vertices = append(sub.Vertices, g.Names[v])
		for j, u := range vertices[:i] {
			if g.Label(u, v) != 0 && (i > AtZ || i == AtZ && externalEdges) {
				sub.Edges = append(sub.Edges, weights.Edge(j, i, g.Power(u, v), g.Dim))
			}
		}
	}
	return sub
}

// List writes a set of vertices, such as "{a, b}".
func (g Graph) List(set bitset.Set) string {
	return "{" + strings.Join(graphtext.Names(&graph.Graph{Vertices: g.Names}, set.Members()), ", ") + "}"
}

// String writes g as an edge list that can be read back.
func (g Graph) String() string { return strings.Join(graphtext.Lines(g.Written()), ", ") }
