package fermion

import (
	"context"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// A problem is a graph whose fermion lines are closed. If it is a period in
// D = 4, it converges.
type problem struct {
	*graph.Graph
	dim  graph.Dimension
	kind graph.Kind
	// loops list the edges along each fermion line.
	loops [][]int
}

// examine refuses what is wrong or out of reach on its face.
func examine(ctx context.Context, g *graph.Graph, dim graph.Dimension) (*problem, error) {
	p := &problem{Graph: g, dim: dim}
	if g.HasIndices() {
		return nil, graph.OutOfReachf("a graph with fermions cannot have edges with indices")
	}
	var err error
	if p.loops, err = g.FermionLoops(); err != nil {
		return nil, err
	}
	if len(p.loops) > maxLoops {
		return nil, graph.Inputf("the graph has %d fermion loops; the limit is %d", len(p.loops), maxLoops)
	}
	if p.kind, err = g.Kind(p.dim); err != nil {
		return nil, err
	}
	if p.conformal() {
		err = g.CheckConvergence(ctx, p.dim)
	}
	return p, err
}

// conformal reports whether the graph has a completion.
func (p *problem) conformal() bool { return len(p.External) == 0 && p.dim.Value().Equal(eps.Int(4)) }

// along lists the vertices of a loop.
func (p *problem) along(loop []int) []int {
	vertices := make([]int, len(loop))
	for i, edge := range loop {
		vertices[i] = p.Edges[edge].From
	}
	return vertices
}

func (p *problem) oddLoop() []int {
	if i := slices.IndexFunc(p.loops, func(loop []int) bool { return len(loop)%2 == 1 }); i >= 0 {
		return p.loops[i]
	}
	return nil
}

// pole is the power of the squared distance in the denominator of an edge in D = 4,
// and tells whether that is an integer.
func pole(e graph.Edge) (int, bool) {
	power, _ := e.PowerIn(graph.Dimension{})
	if e.Fermion {
		power = power.Add(eps.Frac(1, 2))
	}
	return power.Integer()
}

func (p *problem) wholePoles() bool {
	return !slices.ContainsFunc(p.Edges, func(e graph.Edge) bool {
		_, whole := pole(e)
		return !whole
	})
}

// diagram completes the graph, and separates its denominators from its loops.
func (p *problem) diagram() (*graph.Graph, *weyl.Diagram, error) {
	completed, err := p.Complete(p.dim)
	if err != nil {
		return nil, nil, err
	}
	d := weyl.New(len(completed.Vertices))
	for _, e := range completed.Edges {
		n, _ := pole(e)
		d.AddPole(e.From, e.To, n)
	}
	for _, loop := range p.loops {
		d.Loops = append(d.Loops, p.along(loop))
	}
	return completed, d, nil
}
