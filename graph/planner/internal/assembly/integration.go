package assembly

import (
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/plan"
)

// MaxAppends bounds the string of plain edges that stands for one edge.
const MaxAppends = 64

// Appends returns k + 1 if the power is λ − k, so that the edge is a string of
// k + 1 plain edges (the paper's eqappendk). Otherwise it returns 0.
func (b *Builder) Appends(power eps.Rational) int {
	k, ok := b.Dim.Lambda().Sub(power).Integer()
	if !ok || k < 0 || k >= MaxAppends || IsGammaPole(power) {
		return 0
	}
	return k + 1
}

// Append appends an edge whose power passes [Builder.Appends].
func (b *Builder) Append(v Value, power eps.Rational) Value {
	for k := range b.Appends(power) {
		v = b.Apply(v, func(in plan.Ref) plan.Step { return plan.Append{In: in} })
		if k == 0 {
			continue
		}
		reached := b.Dim.Lambda().Sub(eps.Int(k))
		v = v.Scaled(reached.Mul(eps.Int(k)))
		if reached.Limit().Sign() <= 0 {
			b.Continue(v.Ref)
		}
	}
	return v
}

// Integrate integrates over z.
func (b *Builder) Integrate(v Value) Value {
	return b.Apply(v, func(in plan.Ref) plan.Step { return plan.Integrate{In: in} })
}
