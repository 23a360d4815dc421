package planner

import (
	"context"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/internal/conformal"
	"github.com/feynperiod/feynperiod/graph/internal/convention"
	"github.com/feynperiod/feynperiod/graph/internal/reduction"
)

func (c *Construction) buildPosition(ctx context.Context, g *graph.Graph, options Options) (err error) {
	if c.Kind, err = g.Kind(c.Dim); err != nil {
		return err
	}
	if err := c.checkFrame(g, options.Frame); err != nil {
		return err
	}
	c.Loops, c.Normalisation = convention.LoopOrder(g, c.Kind), convention.PositionSpace(g, c.Kind, c.Dim)
	if g.HasIndices() {
		err = c.buildSpin(ctx, g, options)
	} else {
		err = c.buildScalar(ctx, g, options.Frame)
	}
	if err == nil {
		c.Plan.Integrations = convention.Integrations(g, c.Kind)
	}
	return err
}

func (c *Construction) buildScalar(ctx context.Context, g *graph.Graph, frame []int) error {
	var v verdict
	if err := v.examine(ctx, c, g); err != nil {
		return err
	}
	if v.pole != nil {
		return v.pole
	}
	b := assembly.NewBuilder(c.Dim)
	value, err := solveScalar(ctx, b, g, frame)
	if err == nil {
		c.adopt(b, value, v)
	}
	return err
}

func solveScalar(ctx context.Context, b *assembly.Builder, g *graph.Graph, frame []int) (assembly.Value, error) {
	powers, err := g.Powers(b.Dim)
	if err != nil {
		return assembly.Value{}, err
	}
	problem := conformal.Problem{Vertices: g.Vertices, External: g.External, Frame: frame}
	for i, e := range g.Edges {
		problem.Edges = append(problem.Edges, conformal.Edge{From: e.From, To: e.To, Power: powers[i]})
	}
	value, kernel := conformal.NewSolver(ctx, b).Solve(problem)
	if kernel != nil {
		return value, &KernelError{kernel}
	}
	return value, nil
}

func (c *Construction) buildSpin(ctx context.Context, g *graph.Graph, options Options) error {
	if c.Kind == graph.CompletedPeriod {
		return graph.Inputf("a graph with indices has no completion: remove the vertex at infinity, or name external vertices")
	}
	terms, indices, err := reduction.Read(g, c.Dim)
	if err != nil {
		return err
	}
	var v verdict
	for _, term := range terms {
		if outline, ok := term.Integral(); ok {
			if err := v.examine(ctx, c, outline); err != nil {
				return err
			}
		}
	}
	attempts := []attempt{{c.Dim, spinWriter(ctx, g, options)}}
	if !c.Dim.Regulated() {
		for _, regulated := range regulatedPositionGraphs(g, c.Dim) {
			attempts = append(attempts, attempt{*regulated.Dim, spinWriter(ctx, regulated, options)})
		}
	}
	if err := c.firstOf(attempts, v); err != nil {
		return err
	}
	c.Plan.Indices = indices
	return nil
}

func spinWriter(ctx context.Context, g *graph.Graph, options Options) writer {
	return func(b *assembly.Builder) (assembly.Value, error) {
		solver := reduction.NewSolver(ctx, b)
		solver.SpinInside = options.SpinInside
		if len(options.Frame) > 0 {
			return sumOfTerms(b, g, func(term reduction.Graph) (assembly.Value, error) {
				return solver.SolveInFrame(term, options.Frame)
			})
		}
		return sumOfTerms(b, g, solver.Solve)
	}
}

// sumOfTerms solves each of the graphs that the δ edges of g leave.
func sumOfTerms(b *assembly.Builder, g *graph.Graph, solve func(reduction.Graph) (assembly.Value, error)) (assembly.Value, error) {
	terms, _, err := reduction.Read(g, b.Dim)
	values := make([]assembly.Value, len(terms))
	for i := 0; i < len(terms) && err == nil; i++ {
		values[i], err = solve(terms[i])
	}
	return b.Sum(values), err
}

func (c *Construction) checkFrame(g *graph.Graph, frame []int) error {
	if len(frame) == 0 {
		return nil
	}
	size, vertices := 4, len(g.Vertices)
	switch {
	case g.HasIndices():
		size = 3
	case c.Kind != graph.CompletedPeriod:
		vertices++
	}
	distinct := slices.Compact(slices.Sorted(slices.Values(frame)))
	if c.Kind == graph.Function || len(frame) != size || len(distinct) != size || distinct[0] < 0 || distinct[size-1] >= vertices {
		return graph.Inputf("the frame must be %d different vertices of a period or a two-point function", size)
	}
	if c.Kind == graph.TwoPoint && len(reduction.FreeIndices(g)) > 0 && !slices.Equal(frame[:2], g.External) {
		return graph.Inputf("the frame of a two-point function with free indices must start with its external vertices")
	}
	return nil
}
