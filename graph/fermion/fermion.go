// Package fermion is [planner.Find] with the rules of Yukawa-φ⁴ theory alone: the last
// section of O. Schnetz, "Graphical functions with spin".
package fermion

import (
	"context"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
)

// Build returns the construction of a period with fermions, completed or not. A closed
// fermion loop is its γ trace, with tr 1 = 1 and no further sign.
// Its fermion lines must be closed, but for that of a Yukawa vertex graph, whose trace
// is minus the period of its completion. If options.Frame is set, no identity is used, and the
// graph is constructed as it stands with these vertices at 0, 1, z and ∞.
//
// A graph with external vertices, in another dimension than 4 or with fractional
// powers of squared distances in its denominators has its traces taken first. That
// reaches only small graphs, and ignores options.Frame.
//
// The errors are those of [planner.Build]. Momentum space and indices beside
// fermions are out of reach.
func Build(ctx context.Context, g *graph.Graph, options planner.Options) (*planner.Construction, error) {
	return planner.Find(ctx, g, planner.Request{Options: options, Only: []planner.Rule{planner.Fermions}})
}
