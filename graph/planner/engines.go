package planner

// Which engines run a plan, and when two plans differ.

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
)

// Engines is a set of engines.
type Engines uint8

// The engines.
const (
	ExactEngine Engines = 1 << iota
	NumericalEngine
	BothEngines = ExactEngine | NumericalEngine
)

var errUnmet = graph.OutOfReachf("the graph has no such construction")

// enginesOf tells which engines know a kind of step.
func enginesOf(step plan.Step) Engines {
	switch step.(type) {
	case plan.Convolve:
		return NumericalEngine
	case plan.Kernel:
		return ExactEngine
	}
	return BothEngines
}

// enginesFor tells which engines can run a plan whose result is in the given dimension.
func enginesFor(p *plan.Plan, dim graph.Dimension) Engines {
	engines := BothEngines
	if !dim.Even() || !hasIntegerPowers(p) {
		engines = NumericalEngine
	}
	for _, step := range p.Steps {
		engines &= enginesOf(step)
	}
	return engines
}

// avoidedIn adds the steps of [Request.Unlike] to an empty builder, so that equal steps
// will be found equal. It returns those that the new plan must do without: each that
// only one engine knows, or if there is none, the integration that rests on most steps.
func (p *problem) avoidedIn(b *assembly.Builder) (avoided []plan.Ref) {
	if p.Unlike == nil || !p.Unlike.Plan.Lambda.Equal(b.Dim.Lambda()) {
		return nil
	}
	result := b.Include(p.Unlike.Plan).Ref
	last, most := result, 0
	for _, ref := range b.Needed(result) {
		if enginesOf(b.Step(ref)) != BothEngines {
			avoided = append(avoided, ref)
		} else if below := len(b.Needed(ref)); integrates(b.Step(ref)) && below > most {
			last, most = ref, below
		}
	}
	if len(avoided) == 0 {
		return []plan.Ref{last}
	}
	return avoided
}

// integrates reports whether a step is more than algebra.
func integrates(step plan.Step) bool {
	switch step.(type) {
	case plan.Append, plan.AppendHarmonic, plan.Integrate:
		return true
	}
	return enginesOf(step) != BothEngines
}

// hasIntegerPowers reports whether all powers of squared distances in the plan and
// all arguments of Γ are integers at ε = 0.
func hasIntegerPowers(p *plan.Plan) bool {
	odd := make([]bool, len(p.Steps)) // in rank
	for i, step := range p.Steps {
		if inputs := step.Inputs(); len(inputs) > 0 {
			odd[i] = odd[inputs[0]]
		}
		var shift eps.Rational
		if odd[i] {
			shift = eps.Frac(1, 2)
		}
		var powers []eps.Rational
		switch s := step.(type) {
		case plan.Gamma:
			for _, f := range s.Factors {
				powers = append(powers, f.Argument)
			}
		case plan.Edges:
			powers = append(powers, s.Power0, s.Power1)
		case plan.Permute:
			powers = append(powers, s.Scaling.Add(shift))
		case plan.Differentiate:
			powers, odd[i] = append(powers, s.Scaling.Add(shift)), !odd[i]
		case plan.Vector:
			odd[i] = !odd[i]
		case plan.Product:
			odd[i] = odd[i] != odd[s.Right]
		case plan.Component:
			odd[i] = false
		}
		if slices.ContainsFunc(powers, func(x eps.Rational) bool { return !x.Limit().IsInt() }) {
			return false
		}
	}
	return true
}
