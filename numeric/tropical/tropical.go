// Package tropical estimates convergent periods, two-point functions and graphical
// functions, and their series in ε, by tropical Monte Carlo quadrature (M. Borinsky,
// arXiv:2008.12310).
//
// It integrates over Schwinger parameters on the graph itself and uses no plan.
// It therefore reaches graphs that are not constructible, and checks the planner.
package tropical

import (
	"context"
	"errors"
	"math/big"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// The limits of [Estimate].
const (
	// MaxEdges counts the edges of a scalar graph that are sampled: a completed graph
	// loses a vertex, edges with the same vector count as one, and a polynomial
	// counts as none. The table of sectors takes 10·2^edges bytes.
	MaxEdges = 26

	// The range and the default of [Options.Samples].
	MinSamples     = 1000
	MaxSamples     = 1_000_000_000_000
	DefaultSamples = 1_000_000

	maxOrder = 30
)

// Options adjust [Estimate]. The zero value is ready for use.
type Options struct {
	// Dim overrides the dimension of the graph.
	Dim *graph.Dimension
	// Momentum reads an edge of power p as 1/(k²)^p, and a plain edge as power 1.
	Momentum bool
	// Samples is [DefaultSamples] if 0.
	Samples int64
	// Seed and Samples determine the result, whatever the number of Threads.
	Seed uint64
	// Threads is all cores if 0.
	Threads int
	// Progress, if not nil, is told which fraction of the samples has been drawn.
	Progress plan.Progress
	// At is the argument of a graph with three external vertices.
	At *Point
	// SchemeG divides each loop in momentum space by ε times the one-loop bubble,
	// and SchemeMSbar multiplies it by e^(γε), with D = 4 − 2ε. That is then the
	// default dimension.
	SchemeG, SchemeMSbar bool
}

// A Point is z = Re + i·Im. Neither part may be nil.
type Point struct{ Re, Im *big.Rat }

// Estimate integrates a period, completed or not, a two-point function at unit
// distance or unit momentum, or a graphical function at [Options.At]. Powers may be
// negative, and indices must be contracted. If the dimension depends on ε, the
// estimate is for ε = 0.
//
// It also takes a period with fermions in D = 4, or a Yukawa vertex graph, with up to
// 22 edges to sample, 12 of them fermions. A loop is its γ trace with tr 1 = 1.
//
// A divergent graph and one past a limit are refused as [graph.ErrInput], any
// other that the method does not cover as [graph.ErrOutOfReach].
func Estimate(ctx context.Context, g *graph.Graph, options Options) (Result, error) {
	results, err := Expand(ctx, g, 0, options)
	if err != nil {
		return Result{}, err
	}
	return results[0], nil
}

// Expand is [Estimate] for the coefficients of ε^0 to ε^order, in the normalisation
// of docs/conventions.md. The integral must converge at ε = 0. All coefficients come
// from the same samples, so their errors are correlated. If the dimension has no ε,
// there is one result.
func Expand(ctx context.Context, g *graph.Graph, order int, options Options) ([]Result, error) {
	if options.Samples == 0 {
		options.Samples = DefaultSamples
	}
	switch {
	case options.Samples < MinSamples || options.Samples > MaxSamples:
		return nil, graph.Inputf("the number of samples must be from %d to the limit of %g, not %d",
			MinSamples, float64(MaxSamples), options.Samples)
	case order < 0 || order > maxOrder:
		return nil, graph.Inputf("Monte Carlo takes no poles, so the order in ε must be from 0 to the limit of %d, not %d", maxOrder, order)
	case g.HasFermions():
		result, err := withFermions(ctx, g, options)
		return []Result{result}, err
	}
	in, err := newIntegral(ctx, g, order, options)
	if err != nil {
		return nil, err
	}
	f, err := newIntegrand(ctx, in)
	if err != nil {
		return nil, err
	}
	if f.variables == 0 {
		return f.constant()
	}
	table, err := newSectors(ctx, f)
	if d, ok := errors.AsType[divergence](err); ok {
		return nil, in.explain(f, d)
	}
	if err != nil {
		return nil, err
	}
	return integrate(ctx, table, options)
}
