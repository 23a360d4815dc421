package interpret

// Appending an edge, the paper's section 8. This file joins its three parts: the
// bootstrap of package tensor, the scalar inversion of package laurent, and the
// poles at 0, 1 and ∞ from package local.

import (
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/laurent"
	"github.com/feynperiod/feynperiod/symbolic/internal/local"
	"github.com/feynperiod/feynperiod/symbolic/internal/scalar"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
	"github.com/feynperiod/feynperiod/symbolic/internal/tensor"
)

type jets = tensor.Tensor[local.Jet]

// A solution is what is known of a node that appends an edge.
type solution struct {
	order            int
	function, onAxis tensor.Tensor[laurent.Series]
	poles            [3]results[local.Jet]
}

// solve appends an edge on the whole plane. The singular terms at 0, 1 and ∞ come
// first, from the jets of the source; they then pick the graphical function out
// of all solutions of the Laplace equation, component by component.
func (in *interpreter) solve(n *node, order int) *solution {
	s := in.solutions[n]
	if s == nil {
		s = &solution{order: -local.Unlimited}
		in.solutions[n] = s
	}
	if s.order >= order {
		return s
	}
	source := in.whole.value(n.inputs[0], depth{order: order})
	var singular [3]jets
	for _, p := range sphere.Points {
		to := depth{order, scalar.SingularDegree(p)}
		singular[p] = in.jets[p].demand(&s.poles[p], to, func(ask depth) jets {
			return in.invertLocally(n, p, ask, local.Box.Singular)
		})
	}

	edge := n.step.(appendEdge)
	s.order, s.onAxis = order, tensor.Tensor[laurent.Series]{}
	s.function = in.whole.algebra.Append(source, func(m plan.Monomial, f laurent.Series) laurent.Series {
		var poles laurent.Poles
		for _, p := range sphere.Points {
			poles[p] = in.localAlgebra(p).Axis(singular[p][m])
		}
		level := m.Degree(plan.Z2)
		component := in.series.Invert(edge.lambda.Shift(level), f, poles, order, edge.forLimit && level == 0)
		s.onAxis[m] = component.OnAxis
		return component.Function
	})
	in.report(n, order)
	return s
}

// invertLocally appends an edge to the jet at p, by one of the two methods of
// [local.Box].
//
// At 1 it works on the basis z2−z1, on which the pole order of a tensor can be
// read off its components. This is how the paper's subtraction of poles at 1 comes
// about: on Π₂ itself a component may have poles in the kernel of its Box, and
// these are kept exactly if they add up to a tensor with a lesser pole.
func (in *interpreter) invertLocally(n *node, p sphere.Point, to depth, invert func(local.Box, jets) jets) jets {
	edge := n.step.(appendEdge)
	box := local.Box{Jets: in.localAlgebra(p), Tensors: in.jets[p].algebra, Lambda: edge.lambda, ForLimit: edge.forLimit && p == sphere.Zero}
	source := in.jets[p].value(n.inputs[0], depth{to.order, box.SourceDegree(to.degree)})
	if p != sphere.One {
		return invert(box, source)
	}
	box.Tensors = in.jets[sphere.Zero].algebra
	return box.Tensors.Reflect(invert(box, box.Tensors.Reflect(source)))
}
