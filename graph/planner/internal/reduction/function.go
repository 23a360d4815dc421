package reduction

import (
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// function plans a graph with three external vertices as a product of its
// connected parts (R2) and its edges between external vertices (R1).
func (s *Solver) function(g Graph) (assembly.Value, error) {
	g, err := s.simplify(g)
	if err != nil || g.vanishes() {
		return assembly.Value{}, err
	}
	v := assembly.Constant(g.factor)
	for rest := g; len(rest.edges) > 0; {
		var part Graph
		if e, ok := rest.nextEdge(); ok {
			part, rest = rest.split(e.parallel)
			v = s.withEdge(v, e, g.external)
		} else {
			vertices := g.adjacency().Reach(bitset.Of(rest.internal.First()), g.internal)
			own, _ := g.around(vertices)
			w, err := s.connected(own)
			if err != nil {
				return w, err
			}
			part, rest = rest.around(vertices)
			v, part.links = s.builder.Multiply(v, w), without(part.links, own.links)
		}
		v = s.contract(v, part.links)
	}
	return v, nil
}

// nextEdge chooses an edge between external vertices as the next factor, if one
// closes a link and so lowers the rank, or if no internal vertex is left.
func (g Graph) nextEdge() (edge, bool) {
	for _, e := range g.edges {
		if e.ends()&g.internal == 0 {
			if part, _ := g.split(e.parallel); len(part.links) > 0 {
				return e, true
			}
		}
	}
	return g.edges[0], g.internal == 0
}

func without(links, removed []plan.Pair) []plan.Pair {
	return slices.DeleteFunc(slices.Clone(links), func(link plan.Pair) bool { return slices.Contains(removed, link) })
}

func (s *Solver) contract(v assembly.Value, links []plan.Pair) assembly.Value {
	for _, link := range links {
		v = s.builder.Inside(v, func(in plan.Ref) plan.Step { return plan.Contract{In: in, A: link.A, B: link.B} })
	}
	return v
}

func (s *Solver) withMetrics(v assembly.Value, metrics []plan.Pair) assembly.Value {
	for _, pair := range metrics {
		v = s.builder.Inside(v, func(in plan.Ref) plan.Step { return plan.Metric{In: in, A: pair.A, B: pair.B} })
	}
	return v
}

// withEdge multiplies by an edge between two of the external vertices.
func (s *Solver) withEdge(v assembly.Value, e edge, external []int) assembly.Value {
	return s.withPropagator(v, e.Propagator, plan.Point(slices.Index(external, e.from)), plan.Point(slices.Index(external, e.to)))
}

func (s *Solver) withPropagator(v assembly.Value, p propagator.Propagator, from, to plan.Point) assembly.Value {
	terms := make([]assembly.Value, len(p.Numerator))
	for i, t := range p.Numerator {
		vectors, metrics := propagator.Split(t.Monomial)
		term := v
		term.Factor = t.Factor
		for _, vector := range vectors {
			term = s.builder.Inside(term, func(in plan.Ref) plan.Step { return plan.Vector{In: in, Slot: vector.A, From: from, To: to} })
		}
		power := p.Power.Add(eps.Frac(len(vectors), 2))
		switch {
		case max(from, to) != plan.AtZ:
		case min(from, to) == plan.At0:
			term = term.WithEdges(power, eps.Rational{})
		default:
			term = term.WithEdges(eps.Rational{}, power)
		}
		terms[i] = s.withMetrics(term, metrics)
	}
	return s.builder.Sum(terms).Times(v.Factor)
}

// connected plans a simplified function whose internal vertices are connected.
func (s *Solver) connected(g Graph) (assembly.Value, error) {
	if err := s.ctx.Err(); err != nil {
		return assembly.Value{}, err
	}
	key := g.key()
	c := s.functions[key]
	if c == nil {
		c = s.reduce(g)
		s.functions[key] = c
		s.builder.Show(c.value.Ref, g.outline)
	}
	return c.result()
}

// reduce tries the external vertices that have a single edge (R4). The rules
// commute, so a later attempt matters only if an earlier one diverges.
func (s *Solver) reduce(g Graph) *choice {
	c := &choice{solver: s}
	if g.scalar() {
		c.consider(s.conformal(g))
		return c
	}
	rules := []func(*choice, Graph, plan.Point){s.tryDerivative, s.tryAppend}
	if s.SpinInside {
		slices.Reverse(rules)
	}
	for _, rule := range rules {
		for _, at := range []plan.Point{plan.AtZ, plan.At0, plan.At1} {
			if !c.flawless() {
				rule(c, g, at)
			}
		}
	}
	if !c.found && c.err == nil {
		c.err = &conformal.Blocked{Kernel: g.outline()}
	}
	return c
}

// pendant splits off the edge of an external vertex, if that has only one.
func (g Graph) pendant(at plan.Point) (e edge, inner Graph, outerLinks []plan.Pair, ok bool) {
	v := g.external[at]
	inner, outer := g.split(func(e edge) bool { return !e.ends().Has(v) })
	if len(outer.edges) != 1 {
		return e, inner, nil, false
	}
	return outer.edges[0].towards(v), inner, outer.links, true
}

// tryAppend appends a scalar edge, at z or by way of a permutation.
func (s *Solver) tryAppend(c *choice, g Graph, at plan.Point) {
	e, inner, _, ok := g.pendant(at)
	if !ok || e.Rank() > 0 || s.builder.Appends(e.Power) == 0 {
		return
	}
	order := [3]plan.Point{plan.At0, plan.At1, plan.AtZ}
	order[at], order[plan.AtZ] = plan.AtZ, at
	inner.external = []int{g.external[order[0]], g.external[order[1]], e.from}
	inner.internal &^= bitset.Of(e.from)
	v, err := s.function(inner)
	if err == nil {
		v = s.builder.Append(v, e.Power)
		err = s.auditStep(g, e.from, v)
	}
	if at != plan.AtZ {
		s.builder.Show(v.Ref, func() *graph.Graph {
			return g.framed(inner.external[0], inner.external[1], e.to).outline()
		})
		v = s.builder.Apply(v, func(in plan.Ref) plan.Step { return plan.Permute{In: in, Order: order, Scaling: g.scaling()} })
	}
	c.consider(v, err)
}

// tryDerivative writes an edge with spin in the differential form, and takes the
// derivatives out of the integral. That pays if the scalar edges can be appended,
// or if there is only one of them.
func (s *Solver) tryDerivative(c *choice, g Graph, at plan.Point) {
	e, inner, links, ok := g.pendant(at)
	if !ok || e.Rank() == 0 {
		return
	}
	form, ok := e.Differential()
	if !ok || len(form) > 1 && slices.ContainsFunc(form, func(t propagator.Term) bool { return s.builder.Appends(e.Base(t)) == 0 }) {
		return
	}
	terms := make([]assembly.Value, len(form))
	for i, t := range form {
		scalar := inner.with(edge{propagator.New(e.Base(t)), e.from, e.to, e.line})
		v, err := s.function(scalar)
		if err != nil {
			c.consider(v, err)
			return
		}
		vectors, metrics := propagator.Split(t.Monomial)
		for k, vector := range vectors {
			scaling := scalar.scaling().Add(eps.Frac(k, 2))
			v = s.builder.Apply(v, func(in plan.Ref) plan.Step {
				return plan.Differentiate{In: in, Slot: vector.A, At: at, Scaling: scaling}
			})
		}
		terms[i] = s.contract(s.withMetrics(v, metrics), links).Times(t.Factor)
	}
	c.consider(s.builder.Sum(terms), nil)
}
