package planner

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/convention"
	"github.com/feynperiod/feynperiod/graph/planner/internal/reduction"
)

func (p *problem) buildPosition() (err error) {
	g, c := p.graph, p.result
	if err := checkSpin(g); err != nil {
		return err
	}
	if c.Kind, err = g.Kind(c.Dim); err != nil {
		return err
	}
	if err := c.checkFrame(g, p.Frame); err != nil {
		return err
	}
	c.Loops, c.Normalisation = convention.LoopOrder(g, c.Kind), convention.PositionSpace(g, c.Kind, c.Dim)
	if g.HasIndices() {
		err = p.buildSpin()
	} else {
		err = p.buildScalar()
	}
	if len(p.Frame) > 0 && errors.Is(err, graph.ErrOutOfReach) {
		return fmt.Errorf("in the given frame %w", err)
	}
	if err == nil {
		c.Plan.Integrations = convention.Integrations(g, c.Kind)
	}
	return err
}

func (p *problem) buildScalar() error {
	if err := p.examine(p.graph); err != nil || p.pole != nil {
		return cmp.Or(err, p.pole)
	}
	return p.firstOf(attempt{p.result.Dim, func(s *solver) (assembly.Value, error) { return s.scalar(p.graph) }})
}

// scalar completes a graph and applies the rules. In a given frame these are the reductions.
func (s *solver) scalar(g *graph.Graph) (assembly.Value, error) {
	whole, err := s.reductions.Powers.Of(g)
	switch {
	case err != nil:
		return assembly.Value{}, err
	case len(s.Frame) > 0:
		return s.reductions.SolveInFrame(whole, completed.Frame(s.Frame))
	}
	return s.solve(whole)
}

func (p *problem) buildSpin() error {
	g, c := p.graph, p.result
	if c.Kind == graph.CompletedPeriod {
		return graph.Inputf("a graph with indices has no completion: remove the vertex at infinity, or name external vertices")
	}
	terms, indices, err := reduction.Read(g, c.Dim)
	if err != nil {
		return err
	}
	for _, term := range terms {
		if outline, ok := term.Integral(); ok {
			if err := p.examine(outline); err != nil {
				return err
			}
		}
	}
	attempts := []attempt{{c.Dim, spinWriter(g, p.SpinInside)}}
	if p.Unlike != nil {
		attempts = append(attempts, attempt{c.Dim, spinWriter(g, !p.SpinInside)})
	}
	if !c.Dim.Regulated() {
		for _, regulated := range regulatedPositionGraphs(g, c.Dim) {
			attempts = append(attempts, attempt{*regulated.Dim, spinWriter(regulated, p.SpinInside)})
		}
	}
	if err := p.firstOf(attempts...); err != nil {
		return err
	}
	c.Plan.Indices = indices
	return nil
}

// spinWriter solves each of the graphs that the δ edges of g leave.
func spinWriter(g *graph.Graph, inside bool) writer {
	return func(s *solver) (assembly.Value, error) {
		spin := s.withSpin(inside)
		terms, _, err := reduction.Read(g, s.builder.Dim)
		values := make([]assembly.Value, len(terms))
		for i := 0; i < len(terms) && err == nil; i++ {
			if len(s.Frame) > 0 {
				values[i], err = spin.SolveInFrame(terms[i], s.Frame)
			} else {
				values[i], err = spin.Solve(terms[i])
			}
		}
		return s.builder.Sum(values), err
	}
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
