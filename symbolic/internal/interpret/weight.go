package interpret

import (
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

// CheckWeight refuses at once what would pass the highest weight only after long
// work. Each order in ε adds one to the weight. For scalars in four dimensions an
// appended edge adds two; elsewhere it may add nothing, and only the run can tell.
func (p *Program) CheckWeight(order int) error {
	weight := max(order, 0)
	if p.lambda.Integer == 1 {
		weight += nominalWeight(p.result, map[*node]int{})
	}
	if weight > mzv.MaxWeight {
		return graph.OutOfReachf("the exact result would have weight %d; the exact engine stops at %d", weight, mzv.MaxWeight)
	}
	return nil
}

// nominalWeight counts 0 for a step whose weight it cannot foresee.
func nominalWeight(n *node, known map[*node]int) (weight int) {
	if weight, present := known[n]; present {
		return weight
	}
	ofInputs := func() (sum int) {
		for _, in := range n.inputs {
			sum += nominalWeight(in, known)
		}
		return sum
	}
	switch n.step.(type) {
	case edges, plan.Permute, plan.Product:
		weight = ofInputs()
	case appendEdge:
		weight = ofInputs() + 2
	case limit:
		weight = ofInputs() - 1
	case plan.Sum:
		if len(n.inputs) == 1 { // Several terms may cancel.
			weight = ofInputs()
		}
	}
	known[n] = weight
	return weight
}
