package fermion

import (
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/weights"
)

// complete returns the completion of a period in D = 4: a last vertex ∞ is joined
// to the others so that the weights add up to 4 everywhere. The integral of g is
// sign times the period of the completion.
//
// If all fermion lines of g are closed, ∞ is a φ⁴ vertex and the sign is +1. If one
// is open, its γ matrices are traced, ∞ is a Yukawa vertex that closes it, and the
// sign is −1: two fermion edges to and from a far point x give −x²/|x|⁸. A graph
// that is completed already is returned as a copy.
func complete(g *graph.Graph) (completed *graph.Graph, sign int, err error) {
	var four graph.Dimension
	kind, err := g.Kind(four)
	switch {
	case err != nil:
		return nil, 0, err
	case len(g.External) > 0 || g.HasIndices():
		return nil, 0, graph.Inputf("only a period without indices has a completion")
	}
	completed, sign = g.Clone(), 1
	if kind == graph.Period {
		infinity := completed.Vertex(freshName(g))
		if start, end, open := openLine(g); open {
			sign = -1
			completed.Edges = append(completed.Edges,
				graph.Edge{From: end, To: infinity, Fermion: true}, graph.Edge{From: infinity, To: start, Fermion: true})
		}
		if err := fillUp(completed, infinity); err != nil {
			return nil, 0, err
		}
	}
	if _, err := completed.FermionLoops(); err != nil {
		return nil, 0, err
	}
	return completed, sign, nil
}

func freshName(g *graph.Graph) string {
	name := "inf"
	for k := 2; slices.Contains(g.Vertices, name); k++ {
		name = fmt.Sprint("inf", k)
	}
	return name
}

// openLine finds a vertex at which more fermion edges start than end, and one with
// the opposite excess.
func openLine(g *graph.Graph) (start, end int, open bool) {
	flow := make([]int, len(g.Vertices))
	for _, e := range g.Edges {
		if e.Fermion {
			flow[e.From]++
			flow[e.To]--
		}
	}
	start, end = slices.Index(flow, 1), slices.Index(flow, -1)
	return start, end, start >= 0 && end >= 0
}

// fillUp joins each vertex to infinity by a boson of the weight that it lacks.
func fillUp(g *graph.Graph, infinity int) error {
	powers, err := g.Powers(graph.Dimension{})
	if err != nil {
		return err
	}
	lacks := slices.Repeat([]eps.Rational{eps.Int(4)}, len(g.Vertices))
	for i, e := range g.Edges {
		lacks[e.From], lacks[e.To] = lacks[e.From].Sub(powers[i]), lacks[e.To].Sub(powers[i])
	}
	for v, lack := range lacks {
		if v != infinity && !lack.IsZero() {
			g.Edges = append(g.Edges, weights.Edge(v, infinity, lack, graph.Dimension{}))
		}
	}
	return nil
}
