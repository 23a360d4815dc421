package interpret

import (
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/laurent"
	"github.com/feynperiod/feynperiod/symbolic/internal/regulator"
	"github.com/feynperiod/feynperiod/symbolic/internal/tensor"
)

// step is the interpreter proper. ask is the depth that is wanted, with its margin.
func (v *view[S]) step(n *node, to, ask depth) tensor.Tensor[S] {
	a := v.algebra
	switch step := n.step.(type) {
	case plan.One, gamma, limit, constantKernel:
		return tensor.Map(v.constant(n, ask.order), func(s laurent.Series) S { return v.form.constant(s, ask) })
	case edges:
		ask.degree -= v.form.degreeShift(step.power0, step.power1)
		return a.Edges(v.value(n.inputs[0], ask), step.power0, step.power1)
	case plan.Permute:
		return v.permute(n.inputs[0], step, ask)
	case plan.Product:
		return v.product(n.inputs[0], n.inputs[1], ask)
	case plan.Sum:
		terms := make([]tensor.Tensor[S], len(step.Terms))
		for i, term := range step.Terms {
			deeper := depth{ask.order - regulator.Valuation(term.Coefficient), ask.degree}
			terms[i] = a.Scale(v.value(n.inputs[i], deeper), term.Coefficient)
		}
		return a.Add(terms...)
	case appendEdge:
		return v.form.appended(n, to, ask)
	case plan.Vector:
		return a.Vector(v.value(n.inputs[0], ask), step.Slot, step.From, step.To)
	case plan.Metric:
		return a.Metric(v.value(n.inputs[0], ask), step.A, step.B)
	case plan.Differentiate:
		return a.Differentiate(v.value(n.inputs[0], ask), step.Slot, step.At, step.Scaling)
	case plan.Contract:
		return a.Contract(v.value(n.inputs[0], ask), step.A, step.B)
	case plan.OverGram:
		return tensor.Map(v.value(n.inputs[0], ask), v.form.overGram)
	case plan.Component:
		if s, present := v.value(n.inputs[0], ask)[step.Monomial]; present {
			return tensor.Tensor[S]{"": s}
		}
	default:
		v.space.Fail(fmt.Errorf("internal error: the exact engine has no step %T", step))
	}
	return nil
}

func (v *view[S]) permute(in *node, step plan.Permute, to depth) tensor.Tensor[S] {
	// A half-integer scaling comes with an odd rank; the margin then finds the shift.
	if scaling, ok := regulator.Split(step.Scaling); ok {
		to.degree -= v.form.degreeShift(tensor.UnitEdge(step.Order, scaling))
	}
	permuted, ok := v.algebra.Permute(v.form.substituted(in, tensor.Moebius(step.Order), to), step.Order, step.Scaling)
	if !ok {
		v.space.Fail(graph.OutOfReachf("the exact engine needs integer powers, and a subgraph has the total power %v", step.Scaling))
	}
	return permuted
}

// product takes each factor as much deeper as the other is singular. A look at
// the poles alone, which is cheap, tells how much that is.
func (v *view[S]) product(left, right *node, to depth) tensor.Tensor[S] {
	const belowAnyDegree = -1 << 12
	factors, ask := [2]*node{left, right}, [2]depth{to, to}
	for i, factor := range factors {
		shape := v.value(factor, depth{-1, belowAnyDegree})
		if len(shape) == 0 {
			return nil
		}
		ask[1-i].degree -= minimum(shape, v.form.lowest).degree
	}
	if v.regulated {
		for i, factor := range factors {
			poles := v.value(factor, depth{-1, ask[i].degree})
			ask[1-i].order -= min(0, minimum(poles, v.form.lowest).order)
		}
	}
	return v.algebra.Mul(v.value(left, ask[0]), v.value(right, ask[1]))
}
