package planner

// Relations through an order in ε: G = Σ c·G' + O(ε^k), where the G' differ from G in the
// slopes of their powers. The package relations has the argument.

import (
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/relations"
)

// A truncation is the one step of a plan that holds only through some order.
type truncation struct {
	ref   plan.Ref
	order int
}

func bySlopes(t *task) (assembly.Value, error) {
	if t.LastOrder == nil || t.Unlike != nil || t.truncated != nil || !t.result.Dim.Regulated() || !relations.Deforms(t.graph) {
		return assembly.Value{}, errNotApplicable
	}
	order := *t.LastOrder + t.outerPoles
	combination, err := relations.Approximate(t.ctx, t.graph, order, t.workLimit(), func(fraction float64) {
		t.Progress("searching for graphs with other slopes in eps", fraction)
	})
	if err != nil {
		return assembly.Value{}, err
	}
	t.notes = append(t.notes, fmt.Sprintf("The graph is not constructible. Up to O(eps^%d) its completion is a sum of graphs with other "+
		"slopes in eps, which `plan` lists. The plan holds through the order eps^%d only.", order+1, *t.LastOrder))
	v, err := t.writeSum(t.graph, combination, fmt.Sprintf("O(eps^%d)", order+1))
	if err != nil {
		return v, err
	}
	t.truncated = &truncation{t.builder.Realize(v), order}
	return assembly.Value{Factor: assembly.Unit(), Ref: t.truncated.ref}, nil
}

// missingOrders tells by how many orders the value of an attempt falls short of the request,
// through poles that multiply its truncated step. It reports false if that cannot be told.
func (s *solver) missingOrders(v assembly.Value) (int, bool) {
	if s.truncated == nil || !slices.Contains(s.builder.Needed(v.Refs()...), s.truncated.ref) {
		return 0, true
	}
	lowest, ok := v.OrderBeside(s.truncated.ref)
	return max(*s.LastOrder-s.truncated.order-lowest, 0), ok
}
