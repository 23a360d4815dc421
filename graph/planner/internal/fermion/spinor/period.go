package spinor

import (
	"context"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/search"
)

// A builder follows the choices of a construction.
type builder struct {
	writer
	*search.Construction
	names []string
}

// Period writes the period of a diagram that is constructible with its vertices
// in the given frame. If z is [Nowhere], the cheapest vertex is taken. Once
// ctx is done the result is meaningless.
func Period(ctx context.Context, steps *assembly.Builder, c *search.Construction, frame Frame, names []string) assembly.Value {
	b := builder{writer{ctx, steps}, c, names}
	z, fixed := frame[atZ], frame.Fixed()
	frame[atZ] = Nowhere
	value := scalar(constant(one))
	for part := range c.Adjacent.Components(c.Diagram.Vertices &^ fixed) {
		last := c.Choose(part).Vertex
		if z != Nowhere && part.Has(z) {
			last = z
		}
		value = b.product(value, b.integral(part, last, frame))
	}
	for v := range fixed.All() {
		value = b.withEdges(value, v, fixed&bitset.Below(v), frame)
	}
	var terms []assembly.Value
	for _, m := range value.components[0].sorted() {
		terms = append(terms, assembly.Value{Factor: assembly.Scalar(eps.Const(value.components[0][m])), Ref: m.function})
	}
	return steps.Sum(terms)
}

// Fixed holds the vertices at 0, 1 and ∞.
func (f Frame) Fixed() bitset.Set { return bitset.Of(f[at0], f[at1], f[atInfinity]) }

// withEdges multiplies by the edges between v and others, all of them external.
func (b builder) withEdges(t tensor, v int, others bitset.Set, frame Frame) tensor {
	for u := range others.All() {
		t = b.product(t, frame.denominator(u, v, b.Diagram.Pole(u, v)))
	}
	for _, s := range b.Between(v, others) {
		t = b.product(t, frame.slash(s))
	}
	return t
}

// integrand is the function of the part with its vertex z made external.
func (b builder) integrand(part bitset.Set, frame Frame) tensor {
	z := frame[atZ]
	t := b.withEdges(scalar(constant(one)), z, frame.Fixed(), frame)
	for inner := range b.Adjacent.Components(part &^ bitset.Of(z)) {
		t = b.product(t, b.function(inner, frame))
	}
	return t
}

// integral is the constant tensor of a part whose neighbours are at 0, 1 and ∞.
// Only the part of spin 0 survives the integration over z.
func (b builder) integral(part bitset.Set, z int, frame Frame) tensor {
	frame[atZ] = z
	return b.eachScalar(b.integrand(part, frame).spin(0), func(f form) plan.Ref {
		return b.steps.Add(plan.Integrate{In: b.write(b.factored(f))})
	})
}

// function is the tensor of a part whose neighbours are in the frame.
func (b builder) function(part bitset.Set, frame Frame) tensor {
	choice := b.Choose(part)
	if neighbours := b.Adjacent.Boundary(part).Members(); len(neighbours) == 3 {
		own := Frame{neighbours[0], neighbours[1], Nowhere, neighbours[2]}
		return b.integral(part, choice.Vertex, own).moved(own, frame, b.twiceWeights(part, own))
	}
	x, z := choice.Vertex, choice.External
	own := frame.withAtZ(z)
	inner := own
	inner[atZ] = x
	source := b.integrand(part, inner)
	appended := b.appendEdge(source, z, b.Diagram.Pole(x, z), b.Between(x, bitset.Of(z)))
	b.show(appended, part, own)
	return appended.moved(own, frame, b.twiceWeights(part, own))
}

// show records that the steps in t are components of the function of a part.
func (b builder) show(t tensor, part bitset.Set, frame Frame) {
	external := frame[:atInfinity]
	for _, f := range t.components {
		for m := range f {
			b.steps.Show(m.function, func() *graph.Graph {
				return b.Diagram.Subgraph(b.names, part, part|bitset.Of(external...), external...)
			})
		}
	}
}

// twiceWeights doubles the weight of the edges from a part to each position.
func (b builder) twiceWeights(part bitset.Set, frame Frame) (twice [4]int) {
	for p, v := range frame {
		if v == Nowhere {
			continue
		}
		twice[p] = -len(b.Between(v, part))
		for u := range part.All() {
			twice[p] += 2 * b.Diagram.Pole(u, v)
		}
	}
	return twice
}
