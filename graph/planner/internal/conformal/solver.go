// Package conformal has the reductions of a completed scalar graph. Three rules take
// a function apart:
//
//   - It is the product over the connected parts of its internal vertices.
//   - A part that touches only three vertices is a triangle times a smaller period.
//   - An external vertex with a single edge, of power λ − k, was appended.
//
// For a given frame the order of these rules is immaterial, so peeling needs no
// search and works on sets of vertices alone. The search is over the frames of a
// period, and over the three-vertex cuts that are replaced beforehand.
package conformal

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// A Solver plans graphs into one builder, and remembers what it has seen. No part of
// a graph may sit on a pole.
type Solver struct {
	// Powers must be those of every graph that the solver is given.
	Powers  *completed.Powers
	Rings   *Rings // nil if there are to be none
	ctx     context.Context
	builder *assembly.Builder
	routes  map[string]*route
	shapes  map[string]written
	work    int
}

// NewSolver returns a solver that stops searching once ctx is done. The expected
// powers go to [completed.NewPowers].
func NewSolver(ctx context.Context, b *assembly.Builder, expected ...eps.Rational) *Solver {
	return &Solver{
		Powers: completed.NewPowers(b.Dim, expected...), ctx: ctx, builder: b,
		routes: map[string]*route{}, shapes: map[string]written{},
	}
}

// With returns a solver that also uses rings, and writes into the same builder.
func (s *Solver) With(rings *Rings) *Solver {
	return &Solver{Powers: s.Powers, Rings: rings, ctx: s.ctx, builder: s.builder, routes: map[string]*route{}, shapes: s.shapes}
}

// A Blocked error carries the smallest kernel at which the reductions stop.
type Blocked struct{ Kernel *graph.Graph }

func (*Blocked) Error() string { return "the graph is not constructible" }

// Solve writes the cheapest plan for g. If there is none, the error is a [*Blocked].
func (s *Solver) Solve(g completed.Graph) (assembly.Value, error) {
	s.work = min(s.work, thrift)
	return s.follow(s.solve(g))
}

// Cost estimates the work of the engines on the plan that Solve would write. It
// reports false if there is none.
func (s *Solver) Cost(g completed.Graph) (cost float64, ok bool) {
	s.work = min(s.work, thrift)
	r := s.solve(g)
	return r.cost, r.feasible()
}

// SolveInFrame is Solve for a period, as the integral over z in the given frame.
func (s *Solver) SolveInFrame(g completed.Graph, f completed.Frame) (assembly.Value, error) {
	r := s.newPeeler(g).inFrame(f)
	return s.follow(&r)
}

func (s *Solver) follow(r *route) (assembly.Value, error) {
	if k := r.blocked; !r.feasible() {
		return assembly.Value{}, &Blocked{k.graph.Subgraph(k.part, k.frame, false)}
	}
	return s.write(r), nil
}

// Alternatives writes further plans for a period, one after the other: in each frame
// that no symmetry takes to an earlier one, the cheapest first, and then those that
// remain when its first cut is replaced.
func (s *Solver) Alternatives(g completed.Graph) iter.Seq[assembly.Value] {
	return func(yield func(assembly.Value) bool) {
		for factor := assembly.Unit(); g.IsPeriod(); {
			for _, r := range s.distinctFrames(g) {
				if !yield(s.write(&r).Times(factor)) {
					return
				}
			}
			cuts := g.Cuts()
			if len(cuts) == 0 || g.Boundary(cuts[0]).Len() < completed.Corners {
				return
			}
			part, err := s.Solve(g.Closed(cuts[0]))
			if err != nil {
				return
			}
			g, factor = g.Replaced(cuts[0]), factor.Times(part.AsFactor())
		}
	}
}

func (s *Solver) distinctFrames(g completed.Graph) []route {
	routes := slices.DeleteFunc(slices.Collect(s.newPeeler(g).frames()), func(r route) bool { return !r.feasible() })
	slices.SortStableFunc(routes, func(a, b route) int { return cmp.Compare(a.cost, b.cost) })
	seen := map[string]bool{}
	return slices.DeleteFunc(routes, func(r route) bool {
		key, _ := shape(g, g.Vertices()&^r.frame.Set(), r.frame)
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}
