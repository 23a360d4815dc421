package graph

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
)

// FermionLoops lists the closed fermion lines, each as the positions of its
// edges along the arrows. It is an [ErrInput], which names the vertex, if a
// line is open or its course is ambiguous. The graph must be valid.
func (g *Graph) FermionLoops() ([][]int, error) {
	arriving, leaving := make([][]int, len(g.Vertices)), make([][]int, len(g.Vertices))
	for i, e := range g.Edges {
		if e.Fermion {
			leaving[e.From], arriving[e.To] = append(leaving[e.From], i), append(arriving[e.To], i)
		}
	}
	if err := g.checkFermionFlow(arriving, leaving); err != nil {
		return nil, err
	}
	var loops [][]int
	seen := make([]bool, len(g.Edges))
	for start, e := range g.Edges {
		if !e.Fermion || seen[start] {
			continue
		}
		var loop []int
		for i := start; !seen[i]; i = leaving[g.Edges[i].To][0] {
			loop, seen[i] = append(loop, i), true
		}
		loops = append(loops, loop)
	}
	return loops, nil
}

// IsYukawaVertex reports whether g is a logarithmic graph in D = 4 with one open
// fermion line. It stands for the trace of that line, which is minus the period of
// its completion.
func (g *Graph) IsYukawaVertex(dim Dimension) bool {
	if kind, err := g.Kind(dim); err != nil || kind != Period || !dim.Value().Equal(eps.Int(4)) {
		return false
	}
	_, _, open := g.openLine()
	return open
}

// openLine finds the ends of a line, if that is the only one that is not a loop.
func (g *Graph) openLine() (start, end int, open bool) {
	flow := make([]int, len(g.Vertices))
	for _, e := range g.Edges {
		if e.Fermion {
			flow[e.From]++
			flow[e.To]--
		}
	}
	if start, end = slices.Index(flow, 1), slices.Index(flow, -1); start < 0 || end < 0 {
		return 0, 0, false
	}
	closed := Graph{Vertices: g.Vertices, Edges: append(slices.Clip(g.Edges), Edge{From: end, To: start, Fermion: true})}
	_, err := closed.FermionLoops()
	return start, end, err == nil
}

func (g *Graph) checkFermionFlow(arriving, leaving [][]int) error {
	for v, name := range g.Vertices {
		in, out := len(arriving[v]), len(leaving[v])
		switch {
		case in+out > 2:
			return Inputf("%d fermion edges meet at the vertex %s; only one fermion line may pass through a vertex",
				in+out, name)
		case in == 2:
			return g.opposedArrows(v, arriving[v], "end")
		case out == 2:
			return g.opposedArrows(v, leaving[v], "start")
		}
	}
	for v, name := range g.Vertices {
		if len(leaving[v]) > len(arriving[v]) {
			end := v
			for len(leaving[end]) > 0 {
				end = g.Edges[leaving[end][0]].To
			}
			return Inputf("an open fermion line starts at the vertex %s and ends at the vertex %s, "+
				"but every fermion line must be a closed loop, except the one of a logarithmic vertex graph in D = 4", name, g.Vertices[end])
		}
	}
	return nil
}

func (g *Graph) opposedArrows(v int, edges []int, verb string) error {
	return Inputf("the fermion line is broken at the vertex %s: %s and %s both %s there; "+
		"write the edges of a loop along its arrows",
		g.Vertices[v], g.DescribeEdge(edges[0]), g.DescribeEdge(edges[1]), verb)
}
