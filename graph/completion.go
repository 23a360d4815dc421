package graph

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/feynperiod/feynperiod/graph/eps"
)

// A Kind says what a graph stands for.
type Kind int

// The kinds of graph.
const (
	// Period is a logarithmic graph without external vertices.
	Period Kind = iota
	// CompletedPeriod is a graph whose powers add up to D at every vertex.
	CompletedPeriod
	// TwoPoint is a graph with the external vertices 0 and 1.
	TwoPoint
	// Function is a graph with the external vertices 0, 1 and z.
	Function
)

// String names the kind in words, such as "two-point function".
func (k Kind) String() string {
	return [...]string{"period", "completed period", "two-point function", "graphical function"}[k]
}

// Kind validates g and tells what it stands for in the given dimension. A graph
// without external vertices must be logarithmic or completed for every ε.
func (g *Graph) Kind(dim Dimension) (Kind, error) {
	if err := g.Validate(); err != nil {
		return 0, err
	}
	powers, err := g.Powers(dim)
	switch {
	case err != nil:
		return 0, err
	case len(g.External) == 2:
		return TwoPoint, nil
	case len(g.External) == 3:
		return Function, nil
	}
	var total eps.Rational
	for _, power := range powers {
		total = total.Add(power)
	}
	completed := dim.Half().Mul(eps.Int(len(g.Vertices)))
	logarithmic := completed.Sub(dim.Half())
	if total.Equal(logarithmic) {
		return Period, nil
	}
	if !total.Equal(completed) {
		return 0, Inputf("the graph is neither logarithmic nor completed in D = %s: its powers add up to %s, "+
			"not to %s or %s; %s%s", dim, total, logarithmic, completed, g.nearMiss(dim, powers), periodHint(total, logarithmic, completed))
	}
	return CompletedPeriod, g.checkCompleted(dim, powers)
}

// nearMiss names the vertices that keep g from being completed, if most are right.
func (g *Graph) nearMiss(dim Dimension, powers []eps.Rational) string {
	wrong := g.wrongVertices(dim, powers)
	if 2*len(wrong) > len(g.Vertices) {
		return ""
	}
	return strings.Join(wrong, "; ") + "; "
}

// wrongVertices describes the vertices at which the powers do not add up to D.
func (g *Graph) wrongVertices(dim Dimension, powers []eps.Rational) (wrong []string) {
	for v, lack := range g.lacks(dim, powers) {
		if !lack.IsZero() {
			wrong = append(wrong, fmt.Sprintf("the powers at the vertex %s add up to %s, not to D", g.Vertices[v], dim.Value().Sub(lack)))
		}
	}
	return wrong
}

func periodHint(total eps.Rational, targets ...eps.Rational) string {
	for _, target := range targets {
		if miss, _ := total.Sub(target).At(new(big.Rat)); miss.Sign() == 0 {
			return "that must hold for every eps, so adjust the powers or name two external vertices"
		}
	}
	return "check --dim, or name external vertices"
}

func (g *Graph) checkCompleted(dim Dimension, powers []eps.Rational) error {
	if wrong := g.wrongVertices(dim, powers); len(wrong) > 0 {
		return Inputf("the graph is neither logarithmic nor completed in D = %s: %s", dim, strings.Join(wrong[:2], "; "))
	}
	if len(g.Vertices) < 3 {
		return Inputf("a completed graph needs at least three vertices")
	}
	return nil
}

// lacks returns for each vertex D minus the powers of its edges.
func (g *Graph) lacks(dim Dimension, powers []eps.Rational) []eps.Rational {
	lacks := slices.Repeat([]eps.Rational{dim.Value()}, len(g.Vertices))
	for i, e := range g.Edges {
		lacks[e.From] = lacks[e.From].Sub(powers[i])
		lacks[e.To] = lacks[e.To].Sub(powers[i])
	}
	return lacks
}

// Complete returns the completion of a period: a last vertex ∞ is joined to the
// others so that the powers add up to D everywhere. A graph that is completed already
// is returned as a copy. One with external vertices, an uncompleted one with indices,
// and one with fermions outside D = 4 are refused.
//
// If g [Graph.IsYukawaVertex], ∞ closes its open line. The trace of g is then minus the
// period of the completion: two fermion edges to and from a far point x give −x²/|x|⁸.
func (g *Graph) Complete(dim Dimension) (*Graph, error) {
	kind, err := g.Kind(dim)
	switch {
	case err != nil:
		return nil, err
	case kind == CompletedPeriod:
		return g.Clone(), nil
	case kind != Period || g.HasIndices():
		return nil, Inputf("only a period without indices has a completion")
	case g.HasFermions() && !dim.Value().Equal(eps.Int(4)):
		return nil, Inputf("a graph with fermions has a completion only in D = 4")
	}
	completed := g.Clone()
	name := "inf"
	for k := 2; slices.Contains(g.Vertices, name); k++ {
		name = fmt.Sprint("inf", k)
	}
	infinity := completed.Vertex(name)
	if start, end, open := g.openLine(); open {
		completed.Edges = append(completed.Edges, Edge{From: end, To: infinity, Fermion: true}, Edge{From: infinity, To: start, Fermion: true})
	}
	powers, err := completed.Powers(dim)
	if _, broken := completed.FermionLoops(); err != nil || broken != nil {
		return nil, cmp.Or(err, broken)
	}
	for v, lack := range completed.lacks(dim, powers)[:infinity] {
		switch {
		case lack.Equal(dim.Lambda()):
			completed.Edges = append(completed.Edges, Edge{From: v, To: infinity})
		case !lack.IsZero():
			completed.Edges = append(completed.Edges, Edge{From: v, To: infinity, Power: Constant(lack)})
		}
	}
	return completed, nil
}

// Without returns g with the internal vertex v and its edges removed. Removing
// any vertex of a completed scalar graph leaves a graph with the same period.
func (g *Graph) Without(v int) *Graph {
	moved := func(u int) int {
		if u > v {
			return u - 1
		}
		return u
	}
	rest := g.Clone()
	rest.Vertices = slices.Delete(rest.Vertices, v, v+1)
	rest.Edges = slices.DeleteFunc(rest.Edges, func(e Edge) bool { return e.From == v || e.To == v })
	for i, e := range rest.Edges {
		rest.Edges[i].From, rest.Edges[i].To = moved(e.From), moved(e.To)
	}
	for i, u := range rest.External {
		rest.External[i] = moved(u)
	}
	return rest
}
