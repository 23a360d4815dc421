package reduction

import (
	"errors"
	"math"

	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
)

// The cost of a step grows with the terms of its functions, and with its rank.
const (
	integrationGrowth = 2
	productCost       = 4
	cheapStepCost     = 0.1
	rankGrowth        = 2.5
	// flawCost puts plans with a fractional power or a continued step last.
	flawCost = 1e12
)

// A size describes the value of a step.
type size struct {
	terms float64
	rank  int
}

// cost estimates the work of an engine on all steps that v needs.
func (s *Solver) cost(v assembly.Value) (total float64) {
	sizes := map[plan.Ref]size{}
	for _, ref := range s.builder.Needed(v.Refs()...) {
		step := s.builder.Step(ref)
		own, weight := sizeOf(step, sizes)
		sizes[ref] = own
		total += weight * own.terms * math.Pow(rankGrowth, float64(own.rank))
		if edges, ok := step.(plan.Edges); ok && (!edges.Power0.Limit().IsInt() || !edges.Power1.Limit().IsInt()) {
			total += flawCost
		}
		if s.builder.Continued(ref) {
			total += flawCost
		}
	}
	return total
}

func sizeOf(step plan.Step, known map[plan.Ref]size) (own size, weight float64) {
	own, weight = size{terms: 1}, cheapStepCost
	if inputs := step.Inputs(); len(inputs) > 0 {
		own = known[inputs[0]]
	}
	switch step := step.(type) {
	case plan.Append, plan.Integrate:
		own.terms, weight = own.terms*integrationGrowth, 1
	case plan.Product:
		right := known[step.Right]
		own, weight = size{own.terms * right.terms, own.rank + right.rank}, productCost
	case plan.Vector, plan.Differentiate:
		own.rank++
	case plan.Metric:
		own.rank += 2
	case plan.Contract:
		own.rank -= 2
	case plan.Component:
		own = size{terms: 1}
	}
	return own, weight
}

// A choice keeps the cheapest of several attempts, or the most telling failure.
type choice struct {
	solver *Solver
	value  assembly.Value
	cost   float64
	found  bool
	err    error
}

func (c *choice) consider(v assembly.Value, err error) {
	if err != nil {
		if c.err == nil || obstacle(err) < obstacle(c.err) {
			c.err = err
		}
		return
	}
	if cost := c.solver.cost(v); !c.found || cost < c.cost {
		c.value, c.cost, c.found = v, cost, true
	}
}

// flawless reports whether an attempt has succeeded that no other would better in kind.
func (c *choice) flawless() bool { return c.found && c.cost < flawCost }

func (c *choice) result() (assembly.Value, error) {
	if c.found {
		return c.value, nil
	}
	return assembly.Value{}, c.err
}

// obstacle is the size of a kernel, and 0 for a failure that came closer.
func obstacle(err error) int {
	if blocked, ok := errors.AsType[*conformal.Blocked](err); ok {
		return len(blocked.Kernel.Vertices)
	}
	return 0
}
