package planner

import (
	"context"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

// ForceRing plans by the rule of rings alone a scalar graph in position space, of which
// plain is a construction.
func ForceRing(ctx context.Context, g *graph.Graph, plain *Construction) (*Construction, error) {
	p := newProblem(ctx, g, Request{Options: Options{Dim: &plain.Dim}, Unlike: plain})
	write := func(s *solver) (assembly.Value, error) { return s.scalar(g) }
	if err := p.firstBy([]rule{{apply: byRings}}, []attempt{{plain.Dim, write}}); err != nil {
		return nil, err
	}
	p.result.Plan.Integrations, p.result.Plan.Continued = plain.Plan.Integrations, plain.Plan.Continued
	return p.result, nil
}
