package planner

import (
	"errors"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/convention"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion"
)

var errFermions = graph.OutOfReachf("a graph with fermions is planned by the package fermion, in position space")

func (p *problem) buildFermions() error {
	g, c := p.graph, p.result
	if p.Momentum || p.scheme() != "" {
		return graph.OutOfReachf("a graph with fermions must be in position space")
	}
	found, err := fermion.Build(p.ctx, g, c.Dim, p.Frame, func(term *graph.Graph) (*plan.Plan, []string, error) {
		traced, err := Build(p.ctx, term, Options{Dim: &c.Dim})
		if err != nil {
			return nil, nil, err
		}
		return traced.Plan, traced.Notes, nil
	})
	if blocked, ok := errors.AsType[*fermion.Blocked](err); ok {
		return fermionKernel{blocked}
	} else if err != nil {
		return err
	}
	if p.Unlike != nil {
		return errUnmet
	}
	if c.Kind, err = g.Kind(c.Dim); err != nil {
		return err
	}
	c.Loops, c.Notes = convention.LoopOrder(g, c.Kind), found.Notes
	c.Normalisation = convention.PositionSpace(g, c.Kind, c.Dim) + " A fermion loop is its gamma trace, with tr 1 = 1 and no further sign."
	c.finish(found.Steps, found.Value)
	c.Plan.Integrations = convention.Integrations(g, c.Kind)
	return nil
}

// A fermionKernel is a [KernelError] whose kernel is a completed graph.
type fermionKernel struct{ *fermion.Blocked }

func (e fermionKernel) Unwrap() error { return &KernelError{e.Kernel} }
