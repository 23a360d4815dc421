package planner

// A ring is a convolution of constructible functions, which only the numerical engine
// computes. The package conformal has its formula.

import (
	"errors"
	"slices"

	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
	"github.com/feynperiod/feynperiod/graph/planner/internal/identity"
)

// ringCandidates is how many of the equal graphs are searched for a ring.
const ringCandidates = 100

// byRings takes the cheapest ring in the graph and in those that are equal to it.
func byRings(t *task) (assembly.Value, error) {
	if t.Engines&ExactEngine != 0 {
		return assembly.Value{}, errNotApplicable
	}
	candidates := slices.Clone(t.equals)
	slices.SortStableFunc(candidates[1:], (*identity.Chain).Compare)
	candidates = candidates[:min(len(candidates), ringCandidates)]
	rings := &conformal.Rings{Wanted: t.Unlike != nil, Avoided: map[string]bool{}, Written: map[plan.Ref]conformal.Ring{}}
	for t.ctx.Err() == nil {
		v, chain := cheapestRing(t.reductions.With(rings), candidates)
		if chain == nil {
			break
		}
		var notes []string
		avoided := len(rings.Avoided)
		for _, ref := range t.builder.Needed(v.Refs()...) {
			if ring, is := rings.Written[ref]; is {
				if notes = append(notes, ring.Note); !t.accepts(assembly.Value{Ref: ref}) {
					rings.Avoided[ring.Key] = true
				}
			}
		}
		if t.accepts(v) {
			v = t.along(chain, "one with a ring", v)
			for _, note := range notes {
				if !slices.Contains(t.notes, note) { // The terms of a sum may have the same shape.
					t.notes = append(t.notes, note)
				}
			}
			return v, nil
		}
		if len(rings.Avoided) == avoided {
			break
		}
	}
	if t.Unlike != nil {
		return assembly.Value{}, errNotApplicable
	}
	return assembly.Value{}, errors.New("it is no ring of constructible functions")
}

// cheapestRing returns a nil chain if there is no ring.
func cheapestRing(s *conformal.Solver, candidates []*identity.Chain) (v assembly.Value, best *identity.Chain) {
	least := 0.0
	for _, c := range candidates {
		if cost, ok := s.Cost(c.End()); ok && (best == nil || cost < least) {
			best, least = c, cost
		}
	}
	if best != nil {
		v, _ = s.Solve(best.End())
	}
	return v, best
}
