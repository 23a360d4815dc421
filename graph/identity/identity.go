// Package identity is [planner.Find] with the reductions and the identities alone: the
// twist, planar duality, the Fourier split and the star-triangle identity.
package identity

import (
	"context"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
)

// Build is [planner.Build], but if a convergent scalar graph in position space
// and a fixed dimension is not constructible, it tries up to budget equal graphs.
// The budget 0 stands for 5000, and a negative one turns the search off.
//
// The notes of the construction show the chain of identities. If there is none,
// the error holds the [*planner.KernelError] of g itself.
func Build(ctx context.Context, g *graph.Graph, options planner.Options, budget int) (*planner.Construction, error) {
	if options.Momentum {
		budget = -1
	}
	return planner.Find(ctx, g, planner.Request{Options: options, Search: budget, Only: []planner.Rule{planner.Identities}})
}
