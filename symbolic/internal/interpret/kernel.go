package interpret

// Kernels. One that is a constant is a step like any other. One that is a function has
// letters that the other steps do not know, so a program must be a multiple of it. A plan
// that adds such functions is split into one for each.

import (
	"context"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/kernel"
	"github.com/feynperiod/feynperiod/symbolic/internal/laurent"
	"github.com/feynperiod/feynperiod/symbolic/internal/scalar"
)

func isFunctionKernel(step plan.Step) bool {
	k, is := step.(plan.Kernel)
	return is && k.Function
}

// spine leads from the result down through the steps that only multiply a function by
// constants and edges. It ends with the first other step.
func spine(p *plan.Plan) []plan.Ref {
	constant := p.Constants()
	for refs := []plan.Ref{p.Result()}; ; {
		step := p.Steps[refs[len(refs)-1]]
		functions := slices.DeleteFunc(slices.Clone(step.Inputs()), func(in plan.Ref) bool { return constant[in] })
		_, multiplies := step.(plan.Product)
		switch step.(type) {
		case plan.Edges, plan.Sum:
			multiplies = len(step.Inputs()) == 1
		}
		if !multiplies || len(functions) != 1 {
			return refs
		}
		refs = append(refs, functions[0])
	}
}

// Summands returns plans whose sum is a valid plan, with one function kernel in each at most.
func Summands(p *plan.Plan) (summands []*plan.Plan) {
	if !slices.ContainsFunc(p.Steps, isFunctionKernel) {
		return []*plan.Plan{p}
	}
	refs := spine(p)
	last := refs[len(refs)-1]
	sum, is := p.Steps[last].(plan.Sum)
	if !is || len(sum.Terms) < 2 {
		return []*plan.Plan{p}
	}
	for _, term := range sum.Terms {
		part := *p
		part.Steps = slices.Clone(p.Steps)
		part.Steps[last] = plan.Sum{Terms: []plan.Term{term}}
		needed := map[plan.Ref]bool{p.Result(): true}
		for at := p.Result(); at >= 0; at-- {
			if !needed[at] {
				part.Steps[at] = plan.One{}
			}
			for _, in := range part.Steps[at].Inputs() {
				needed[in] = true
			}
		}
		summands = append(summands, Summands(&part)...)
	}
	return summands
}

func (p *Program) newKernel(step plan.Kernel, outer ...plan.KernelEdge) (*kernel.Integral, error) {
	for _, e := range slices.Concat(step.Edges, outer) {
		p.notice(e.Power)
	}
	integral, err := kernel.New(step, p.lambda.Small.Add(eps.Int(p.lambda.Integer)), outer)
	p.kernels = append(p.kernels, integral)
	return integral, err
}

// setKernelAside returns the steps with 1 in place of a function kernel and its edges.
func (p *Program) setKernelAside(source *plan.Plan) (steps []plan.Step, err error) {
	if !slices.ContainsFunc(source.Steps, isFunctionKernel) {
		return source.Steps, nil
	}
	steps = slices.Clone(source.Steps)
	var outer []plan.KernelEdge
	for _, at := range spine(source) {
		switch step := steps[at].(type) {
		case plan.Edges:
			outer = append(outer, plan.KernelEdge{From: 0, To: 2, Power: step.Power0}, plan.KernelEdge{From: 1, To: 2, Power: step.Power1})
			steps[at] = plan.Edges{In: step.In}
		case plan.Kernel:
			steps[at] = plan.One{}
			p.function, err = p.newKernel(step, outer...)
		}
	}
	if slices.ContainsFunc(steps, isFunctionKernel) {
		return nil, graph.OutOfReachf("the exact engine only adds kernels, and multiplies them by constants and edges")
	}
	return steps, err
}

// FindOrders searches briefly for an order of integration for each kernel.
func (p *Program) FindOrders(ctx context.Context, order int) error {
	for _, k := range p.kernels {
		if err := k.Find(ctx, order); err != nil {
			return err
		}
	}
	return nil
}

// IsKernel reports whether the program needs [Program.RunKernel] in place of [Program.Run].
func (p *Program) IsKernel() bool { return p.function != nil }

// RunKernel returns a function that is a multiple of a kernel through ε^order.
func (p *Program) RunKernel(a scalar.Algebra, order int, progress func(fraction float64)) kernel.Series {
	factor := func(order int) laurent.Series { return p.Run(a, order, func(float64) {})[""] }
	series := p.function.Run(laurent.Algebra{Functions: a}, order-factor(0).Low, progress)
	return series.Times(factor(order - series.Low))
}

// integrated returns a kernel that is a constant. All four forms share it.
func (in *interpreter) integrated(k *kernel.Integral, order int) laurent.Series {
	if known, present := in.integrals[k]; !present || known.Order() < order {
		in.integrals[k] = k.Run(in.series, order, in.progress).Constants(in.space)
	}
	return in.integrals[k].Truncate(order)
}
