package reduction

import (
	"context"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
	"github.com/feynperiod/feynperiod/graph/planner/internal/propagator"
)

// A Solver plans graphs into one builder. It fails with a [*conformal.Blocked] error at a
// kernel, and with another if a step would sit on a pole.
type Solver struct {
	// SpinInside prefers appending to taking derivatives out of the integral.
	SpinInside bool
	// ScalarPeriod plans a period or two-point function that has turned out to be
	// scalar. By default it applies the reductions alone.
	ScalarPeriod func(completed.Graph) (assembly.Value, error)

	ctx       context.Context
	builder   *assembly.Builder
	scalars   *conformal.Solver
	functions map[string]*choice
}

// NewSolver returns a solver that stops once ctx is done.
func NewSolver(ctx context.Context, b *assembly.Builder, scalars *conformal.Solver) *Solver {
	return &Solver{ScalarPeriod: scalars.Solve, ctx: ctx, builder: b, scalars: scalars, functions: map[string]*choice{}}
}

// Solve writes the plan of a period, a two-point function or a graphical function.
func (s *Solver) Solve(g Graph) (assembly.Value, error) {
	switch len(g.external) {
	case 0:
		return s.period(g)
	case 2:
		return s.twoPoint(g)
	}
	v, err := s.function(g)
	if err != nil {
		v, err = lastResort(g, err, s.expanded)
	}
	if err != nil && g.rank() > 0 {
		return lastResort(g, err, s.dualized)
	}
	return v, err
}

// SolveInFrame is Solve for a period or two-point function with the vertices 0,
// 1 and z given. A two-point function with free indices must keep its 0 and 1.
func (s *Solver) SolveInFrame(g Graph, frame []int) (assembly.Value, error) {
	if bitset.Of(frame...)&^g.vertices() != 0 {
		return assembly.Value{}, graph.Inputf("a delta edge removes a vertex of the frame")
	}
	if len(g.external) == 2 && g.rank() > 0 {
		return s.integrate(g, frame[2])
	}
	if len(g.external) == 2 {
		g = g.closed()
	}
	v, err := s.integrate(g.framed(frame[0], frame[1]), frame[2])
	return s.averaged(v, g), err
}

// Fourier plans the transform of a sum of two-point graphs that agree in their
// scaling, over i if the rank is odd.
func (s *Solver) Fourier(terms []Graph) (assembly.Value, error) {
	var sum propagator.Propagator
	for _, g := range terms {
		p, factor, err := s.propagator(g)
		if err != nil {
			return assembly.Value{}, err
		}
		sum.Power = p.Power
		sum.Numerator = propagator.Collect(append(sum.Numerator, p.Numerator.Times(propagator.Polynomial{{Factor: factor}})...))
	}
	if len(terms) == 0 {
		return assembly.Value{}, nil
	}
	if g := terms[0]; propagator.OnPole(sum.Power, g.rank(), g.dim.Half()) {
		return assembly.Value{}, g.poleAt(g.vertices())
	}
	p, factor, _ := sum.Fourier(s.builder.Dim.Half())
	return s.constant(p, factor), nil
}

// constant returns the value of a propagator from 0 to 1.
func (s *Solver) constant(p propagator.Propagator, factor assembly.Factor) assembly.Value {
	return s.withPropagator(assembly.Constant(factor), p, plan.At0, plan.At1)
}

func (s *Solver) twoPoint(g Graph) (assembly.Value, error) {
	g, err := s.simplify(g)
	switch {
	case err != nil || g.vanishes():
		return assembly.Value{}, err
	case g.internal == 0:
		return s.constant(g.soleEdge(), g.factor), nil
	case g.scalar():
		return s.conformal(g)
	case g.rank() == 0:
		return s.period(g.closed())
	}
	c := choice{solver: s}
	for z := range g.internal.All() {
		c.consider(s.integrate(g, z))
	}
	if !c.found {
		return lastResort(g, c.err, s.dualized)
	}
	return c.result()
}

// period plans a one-point integral. Under a regulator the graph is logarithmic
// only at ε = 0, where the choice of 0 and 1 then ceases to matter.
func (s *Solver) period(g Graph) (assembly.Value, error) {
	if g.rank()%2 != 0 {
		return assembly.Value{}, nil
	}
	g, err := s.simplify(g)
	if err != nil || g.vanishes() {
		return assembly.Value{}, err
	}
	vertices := g.internal.Members()
	if len(vertices) == 2 {
		p := g.framed(vertices...).soleEdge()
		p.Numerator = p.Numerator.Averaged(g.dim.Value())
		return s.constant(p, g.factor), nil
	}
	if g.scalar() {
		return s.conformal(s.pinned(g))
	}
	c := choice{solver: s}
	for i, u := range vertices {
		for _, v := range vertices[i+1:] {
			pinned := g.framed(u, v)
			for z := range pinned.internal.All() {
				c.consider(s.integrate(pinned, z))
			}
		}
	}
	v, err := c.result()
	if err != nil && g.rank() == 0 {
		return lastResort(s.pinned(g), err, s.expanded)
	} else if err != nil {
		v, err = lastResort(s.pinned(g), err, s.dualized)
	}
	return s.averaged(v, g), err
}

// pinned turns a period into a two-point function, if possible at the ends of an
// edge that cannot be appended anyway.
func (s *Solver) pinned(g Graph) Graph {
	e := g.edges[max(0, slices.IndexFunc(g.edges, func(e edge) bool { return s.builder.Appends(e.Power) == 0 }))]
	return g.framed(e.from, e.to)
}

// averaged returns the mean over the direction of z1 of a constant with the ranks of g.
func (s *Solver) averaged(v assembly.Value, g Graph) assembly.Value {
	if g.rank() == 0 {
		return v
	}
	return s.constant(propagator.Propagator{Numerator: s.components(v, g.openRanks()).Averaged(g.dim.Value())}, v.Factor)
}

// integrate plans a two-point function as the integral over the given vertex.
func (s *Solver) integrate(g Graph, z int) (assembly.Value, error) {
	if err := s.ctx.Err(); err != nil {
		return assembly.Value{}, err
	}
	v, err := s.function(g.framed(g.external[0], g.external[1], z))
	if err != nil {
		return v, err
	}
	v = s.builder.Integrate(v)
	return v, s.auditStep(g, z, v)
}

// conformal hands a simplified scalar graph with external vertices to the search
// on completed graphs.
func (s *Solver) conformal(g Graph) (assembly.Value, error) {
	continued, err := s.audit(g, everyVertex)
	if err != nil {
		return assembly.Value{}, err
	}
	vertices := append(slices.Clone(g.external), g.internal.Members()...)
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = g.names[v]
	}
	edges := make([]completed.Edge, len(g.edges))
	for i, e := range g.edges {
		edges[i] = completed.Edge{From: slices.Index(vertices, e.from), To: slices.Index(vertices, e.to), Power: e.Power}
	}
	solve := s.scalars.Solve
	if len(g.external) == 2 {
		solve = s.ScalarPeriod
	}
	v, err := solve(s.scalars.Powers.Complete(names, edges, bitset.Below(len(g.external)).Members()))
	if err != nil {
		return v, err
	}
	if continued {
		s.builder.Continue(v.Refs()...)
	}
	return v.Times(g.factor), nil
}
