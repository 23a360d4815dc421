// Package planner finds the cheapest construction of a Feynman integral from
// graphical functions, by the reductions R1 to R4 of O. Schnetz, "Graphical
// functions with spin", section "Constructible graphs", and by completion.
//
// The package identity reaches some graphs that these rules do not, and the package
// fermion takes those with fermions. crosscheck.Plan chooses among the three.
package planner

import (
	"cmp"
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/reduction"
)

// Options say which integral a graph stands for, and constrain its plan.
type Options struct {
	// Dim overrides the dimension of the graph.
	Dim *graph.Dimension
	// Momentum reads a two-point graph in momentum space.
	Momentum bool
	// SchemeG divides a momentum-space integral by ε times the one-loop bubble
	// for each loop. The default dimension is then 4 − 2ε.
	SchemeG bool
	// Frame, if set, fixes the vertices that play 0, 1, z and ∞ in a period or a
	// two-point function. A graph that is not completed has ∞ as a further vertex
	// after its last. With indices the frame is 0, 1 and z alone.
	Frame []int
	// SpinInside carries spin through the appended edges, even where it would
	// be cheaper to differentiate a scalar function afterwards.
	SpinInside bool
}

// Build returns the construction of a graph without fermions, within the limits of
// docs/internals/planner.md. Its errors are of the class [graph.ErrInput], as for a divergent
// integral, or [graph.ErrOutOfReach], such as a [*KernelError], or those of ctx.
func Build(ctx context.Context, g *graph.Graph, options Options) (*Construction, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if err := checkSpin(g); err != nil {
		return nil, err
	}
	c := &Construction{Dim: g.Dimension(options.Dim)}
	if options.SchemeG && options.Dim == nil && g.Dim == nil {
		c.Dim, _ = graph.ParseDimension("4-2eps")
	}
	var err error
	switch {
	case g.HasFermions():
		err = graph.OutOfReachf("a graph with fermions is planned by the package fermion, in position space")
	case options.Momentum:
		err = c.buildMomentum(ctx, g, options)
	case options.SchemeG:
		err = graph.Inputf("the G scheme belongs to momentum space; add --space momentum")
	default:
		err = c.buildPosition(ctx, g, options)
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	if err := c.Plan.Validate(); err != nil {
		return nil, fmt.Errorf("the planner made a faulty plan: %w", err)
	}
	return c, nil
}

// The limits on spin.
const (
	// maxSpin bounds the indices on one edge, and the free indices of a period
	// or a two-point function.
	maxSpin = 10
	// maxFunctionSpin bounds the free indices of a graphical function.
	maxFunctionSpin = 8
	// maxContractions bounds the indices that are contracted.
	maxContractions = 16
)

func checkSpin(g *graph.Graph) error {
	uses := 0
	for i, e := range g.Edges {
		if len(e.Indices()) > maxSpin {
			return graph.Inputf("%s has spin %d; the limit is %d", g.DescribeEdge(i), len(e.Indices()), maxSpin)
		}
		uses += len(e.Indices())
	}
	limit := maxSpin
	if len(g.External) == 3 {
		limit = maxFunctionSpin
	}
	free := len(reduction.FreeIndices(g))
	if free > limit {
		return graph.Inputf("the graph has spin %d; the limit is %d free indices", free, limit)
	}
	if contracted := (uses - free) / 2; contracted > maxContractions {
		return graph.Inputf("the graph has %d contracted indices; the limit is %d", contracted, maxContractions)
	}
	return nil
}
