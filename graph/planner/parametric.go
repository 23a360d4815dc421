package planner

// The last resort: the exact engine integrates the graph as it stands, over its Schwinger
// parameters. Whether it can is known only when it has searched for an order. So the rule
// applies only if the request names it, or asks for the exact engine alone.

import (
	"cmp"
	"slices"

	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// kernelCandidates is how many equal graphs the engine may try beside the given one.
const kernelCandidates = 12

func (t *task) wantsKernels() bool {
	return t.Engines == ExactEngine || t.Engines == 0 && slices.Contains(t.Only, Kernels)
}

func byKernel(t *task) (assembly.Value, error) {
	g := t.graph
	if !t.wantsKernels() || !g.Dim.Even() || g.Fractional() || g.Len() <= len(completed.Frame{}) || !g.Dim.Regulated() && !g.Converges(t.ctx) {
		return assembly.Value{}, errNotApplicable
	}
	step := kernelStep(g)
	step.Effort = float64(t.Search) / defaultSearch
	if t.Unlike != nil {
		if step.Second = slices.ContainsFunc(t.Unlike.Plan.Steps, isKernel); !step.Second {
			return assembly.Value{}, errNotApplicable
		}
	}
	for _, c := range t.equals[1:] {
		if other := c.End(); other.Len() <= g.Len() && !other.Fractional() && c.Factor().String() == "1" {
			step.Equal = append(step.Equal, kernelStep(other))
		}
	}
	slices.SortStableFunc(step.Equal, func(a, b plan.Kernel) int {
		return cmp.Or(len(a.Vertices)-len(b.Vertices), len(a.Edges)-len(b.Edges))
	})
	step.Equal = step.Equal[:min(len(step.Equal), kernelCandidates)]

	v := assembly.Value{Factor: assembly.Unit(), Ref: t.builder.Add(step)}
	if t.builder.Show(v.Ref, g.Written); g.IsPeriod() {
		return assembly.Constant(v.AsFactor()), nil
	}
	return v, nil
}

// kernelStep leaves out the vertex ∞, for which a period takes its last.
func kernelStep(g completed.Graph) plan.Kernel {
	step, frame := plan.Kernel{Function: !g.IsPeriod()}, g.Frame()
	if g.IsPeriod() {
		frame = completed.Frame{0, 1, 2, g.Len() - 1}
	}
	vertices := slices.Concat(frame[:completed.AtInfinity], (g.Vertices() &^ frame.Set()).Members())
	for i, v := range vertices {
		step.Vertices = append(step.Vertices, g.Names[v])
		for j, u := range vertices[:i] {
			if g.Label(u, v) != 0 {
				step.Edges = append(step.Edges, plan.KernelEdge{From: j, To: i, Power: g.Power(u, v)})
			}
		}
	}
	return step
}

func isKernel(step plan.Step) bool {
	_, is := step.(plan.Kernel)
	return is
}
