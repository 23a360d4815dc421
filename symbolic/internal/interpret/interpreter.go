// Package interpret runs a plan modulo one prime.
//
// Each step can be evaluated in four forms: as a function on the whole plane, and
// as a jet at 0, 1 or ∞. They depend on each other only where an edge is appended:
// the poles of the jets select the function, and the function supplies the regular
// terms of the jets. Evaluation is lazy, from the result back, so each step is
// expanded in ε and in the local variable just as far as later steps need it.
//
// Start with step.go, which has one case for each kind of step.
package interpret

import (
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/symbolic/internal/kernel"
	"github.com/feynperiod/feynperiod/symbolic/internal/laurent"
	"github.com/feynperiod/feynperiod/symbolic/internal/local"
	"github.com/feynperiod/feynperiod/symbolic/internal/pure"
	"github.com/feynperiod/feynperiod/symbolic/internal/scalar"
	"github.com/feynperiod/feynperiod/symbolic/internal/sphere"
	"github.com/feynperiod/feynperiod/symbolic/internal/tensor"
)

type interpreter struct {
	*Program
	space     *pure.Space
	series    laurent.Algebra
	whole     *view[laurent.Series]
	jets      [3]*view[local.Jet]
	solutions map[*node]*solution
	integrals map[*kernel.Integral]laurent.Series

	progress func(fraction float64)
	reported map[*node]bool
}

// Run returns the result of the program through ε^order, and reports the fraction
// of its edges that have been appended. A failure is left in the algebra's space.
func (p *Program) Run(a scalar.Algebra, order int, progress func(fraction float64)) tensor.Tensor[laurent.Series] {
	in := &interpreter{
		Program: p, space: a.Space, series: laurent.Algebra{Functions: a},
		solutions: map[*node]*solution{}, integrals: map[*kernel.Integral]laurent.Series{},
		progress: progress, reported: map[*node]bool{},
	}
	in.whole = newView(in, wholeForm{in}, in.series)
	for _, point := range sphere.Points {
		in.jets[point] = newView(in, jetForm{in, in.localAlgebra(point)}, in.localAlgebra(point))
	}
	return in.whole.value(p.result, depth{order: order})
}

func newView[S any](in *interpreter, f form[S], scalars tensor.Scalars[S]) *view[S] {
	lambda := in.lambda.Small.Add(eps.Int(in.lambda.Integer))
	return &view[S]{in, f, tensor.Algebra[S]{Scalars: scalars, Field: in.space.Field, Lambda: lambda}, map[*node]*results[S]{}}
}

func (in *interpreter) localAlgebra(p sphere.Point) local.Algebra {
	return local.Algebra{Functions: in.series.Functions, Point: p}
}

// constant evaluates the steps that make constants from something else.
func (in *interpreter) constant(n *node, order int) tensor.Tensor[laurent.Series] {
	switch step := n.step.(type) {
	case gamma:
		if step.product.IsZero() {
			return nil
		}
		return tensor.Tensor[laurent.Series]{"": in.series.Gamma(step.product, order)}
	case constantKernel:
		return tensor.Tensor[laurent.Series]{"": in.integrated(step.integral, order)}
	case limit:
		return in.valueAtZero(n.inputs[0], order)
	default:
		return tensor.Tensor[laurent.Series]{"": laurent.One(order)}
	}
}

// report counts an appended edge once it is past the search for poles.
func (in *interpreter) report(n *node, order int) {
	if order >= 0 {
		in.reported[n] = true
		in.progress(float64(len(in.reported)) / float64(in.appends))
	}
}
