package tropical

import (
	"context"
	"math"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/numeric/internal/fermionmc"
	"github.com/feynperiod/feynperiod/numeric/internal/sampling"
)

// withFermions is [Estimate] by the method of package fermionmc.
func withFermions(ctx context.Context, g *graph.Graph, options Options) (Result, error) {
	if dim := g.Dimension(options.Dim); !dim.Value().Equal(eps.Int(4)) {
		return Result{}, graph.OutOfReachf("Monte Carlo with fermions needs D = 4, not D = %v", dim)
	}
	if len(g.External) > 0 || options.Momentum || g.HasIndices() {
		return Result{}, graph.OutOfReachf("Monte Carlo with fermions takes only periods in position space, without indices")
	}
	if err := g.Validate(); err != nil {
		return Result{}, err
	}
	if g.IsYukawaVertex(graph.Dimension{}) {
		completed, err := g.Complete(graph.Dimension{})
		if err != nil {
			return Result{}, err
		}
		result, err := withFermions(ctx, completed, options)
		result.Value = 0 - result.Value // and not −0
		return result, err
	}
	samplers, err := fermionmc.Samplers(ctx, g, options.Seed)
	if err != nil {
		return Result{}, err
	}
	result := Result{Samples: options.Samples}
	if samplers == nil {
		return result, nil
	}
	sums, err := sampling.Run(ctx, options.Samples, 1, options.Threads, options.Progress, samplers)
	if err != nil {
		return Result{}, err
	}
	result.Value, result.Error, result.ErrorOfError = sums[0].Summary()
	result.Error = math.Hypot(result.Error, relativeRounding*result.Value)
	return result, nil
}
