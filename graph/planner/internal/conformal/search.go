package conformal

import (
	"iter"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

// The orders in which cuts can be replaced grow exponentially, so the search
// counts the parts that it peels. Past thrift it takes the first plan that it
// finds; past patience it follows one order of cuts only.
const (
	thrift   = 200_000
	patience = 3_000_000
)

// A route is the best known way to compute a graph.
type route struct {
	estimate
	way way
	// For throughFrame, the graph is peeled in this frame.
	peeler *peeler
	frame  frame
	chains []*chain // the parts that are rings
	// For throughCut, the graph is the product of these two.
	part, rest *route
}

type way int

const (
	throughFrame way = iota
	throughCut
	triangle  // the period with no integration
	star      // the period with one, the star-triangle identity
	scaleless // zero by analytic continuation
)

func (s *Solver) solve(g completed.Graph) *route {
	if g.IsPeriod() && g.Len() <= completed.Corners+1 {
		return s.smallPeriod(g)
	}
	s.work += g.Len() * g.Len() * g.Len() / 6 // the search for its cuts
	key := g.Key()
	r := s.routes[key]
	if r == nil {
		r = s.search(g)
		s.routes[key] = r
	}
	return r
}

func (s *Solver) smallPeriod(g completed.Graph) *route {
	if g.Len() == completed.Corners {
		return &route{way: triangle}
	}
	return &route{estimate: estimate{cost: starCost}, way: star, peeler: s.newPeeler(g)}
}

func (s *Solver) newPeeler(g completed.Graph) *peeler {
	return &peeler{g, g.IsPeriod(), s, map[bitset.Set]*route{}}
}

func (s *Solver) search(g completed.Graph) *route {
	cuts := g.Cuts()
	if len(cuts) == 0 {
		return s.bestFrame(g)
	}
	if g.Boundary(cuts[0]).Len() < completed.Corners {
		return &route{way: scaleless}
	}
	best := s.throughCut(g, cuts[0])
	settled := func() bool { return best.feasible() && s.work > thrift || s.ctx.Err() != nil }
	if !settled() {
		best = better(best, s.bestFrame(g))
	}
	for _, part := range cuts[1:] {
		if settled() || s.work > patience {
			break
		}
		best = better(best, s.throughCut(g, part))
	}
	return best
}

func better(r, other *route) *route {
	if other.beats(r.estimate) {
		return other
	}
	return r
}

func (s *Solver) throughCut(g completed.Graph, part bitset.Set) *route {
	r := &route{way: throughCut, part: s.solve(g.Closed(part)), rest: s.solve(g.Replaced(part))}
	r.estimate = r.part.constant().times(r.rest.estimate)
	return r
}

func (s *Solver) bestFrame(g completed.Graph) *route {
	p := s.newPeeler(g)
	var best route
	for r := range p.frames() {
		if best.peeler == nil || r.beats(best.estimate) {
			best = r
		}
	}
	if g.Fractional() {
		best.cost += inexactCost
	}
	return &best
}

// frames yields the route through each frame of a period, or the one of a function.
func (p *peeler) frames() iter.Seq[route] {
	return func(yield func(route) bool) {
		if !p.period {
			yield(p.inFrame(p.Frame()))
			return
		}
		for d := range p.Len() {
			for c := range d {
				for b := range c {
					for a := range b {
						if !yield(p.inFrame(frame{a, b, c, d})) {
							return
						}
					}
				}
			}
			if d >= len(frame{}) && p.solver.ctx.Err() != nil {
				return
			}
		}
	}
}

func (p *peeler) inFrame(f frame) route {
	e := p.function(p.Vertices()&^f.Set(), f)
	if p.period {
		e = e.appended(ladderGrowth).constant()
	}
	r := route{estimate: e, peeler: p, frame: f}
	if p.solver.Rings != nil && (!e.feasible() || p.solver.Rings.Wanted) {
		return p.withRings(r)
	}
	return r
}
