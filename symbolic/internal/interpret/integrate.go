package interpret

// Integration over z, by the third way of the paper's section 9: add an edge of
// weight −1 from 0 to z, append an edge, and set z = 0.

import (
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/internal/laurent"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
	"github.com/feynperiod/feynperiod/symbolic/internal/tensor"
)

// limit is the compiled step that takes the value at z = 0.
type limit struct{ plan.Integrate }

func (p *Program) integration(integrand *node) node {
	source := &node{edges{power0: p.lambda.Neg()}, []*node{integrand}}
	appended := &node{appendEdge{lambda: p.lambda, forLimit: true}, []*node{source}}
	return node{limit{}, []*node{appended}}
}

// valueAtZero leaves out the components with a factor z2, which vanishes there.
func (in *interpreter) valueAtZero(n *node, order int) tensor.Tensor[laurent.Series] {
	value := tensor.Tensor[laurent.Series]{}
	for m, jet := range in.jets[sphere.Zero].value(n, depth{order, 0}) {
		if m.Degree(plan.Z2) == 0 {
			value[m] = in.localAlgebra(sphere.Zero).Limit(jet)
		}
	}
	return value
}
