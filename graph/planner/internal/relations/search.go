package relations

// The search is best first. A graph has a score for its vertices, its edges and its
// numerators, and a relation is written once the search has risen to the score of its
// worst term. Each relation on the way from the target adds to the score, which keeps
// the search from drifting off among the small graphs.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/feynperiod/feynperiod/graph/planner/internal/identity"
)

// A mark tells by which way a graph or a relation was reached, and for which target.
type mark struct{ way, target int32 }

// A search goes on from one target to the next. The way to a target is such that its own
// priority is ground, and each integration by parts adds to it.
type search struct {
	*system
	target   id
	queue    [][]visit // by priority
	lowest   int
	met      map[id]mark
	written  map[uint64]mark
	open     []relation // those that still have an unknown
	products []id
	// failed has the limit within which a target was not found.
	failed map[id]int
}

// ground lies above every score, so that no priority is negative.
const ground = 1 << 12

func newSearch(s *system) *search {
	return &search{system: s, met: map[id]mark{}, written: map[uint64]mark{}, failed: map[id]int{}}
}

// run searches until the target is known or the work reaches the limit. It also ends at a
// horizon, so that the searches for other targets count towards this one.
func (s *search) run(ctx context.Context, target id, limit int, progress func(fraction float64)) {
	start, horizon := s.work, ground+bits.Len(uint(limit))-horizonShift
	goOn := func() bool {
		for s.lowest < len(s.queue) && len(s.queue[s.lowest]) == 0 {
			s.lowest++
		}
		return s.lowest < len(s.queue) && s.work-start < limit && (s.lowest <= horizon || s.work < limit) && ctx.Err() == nil
	}
	s.target = target
	s.meet(target, ground-Score(s.graph(target)))
	for !s.known(target) && goOn() {
		// Elimination costs little if it waits for the work to grow by a third.
		for stop := s.work + max(1000, (s.work-start)/3, 2*len(s.open)); s.work < stop && goOn(); {
			s.next()
			progress(float64(s.work-start) / float64(limit))
		}
		s.harvest(ctx, s.open, s.products)
		s.open, s.products = slices.DeleteFunc(s.open, s.settled), slices.DeleteFunc(s.products, s.known)
	}
}

// improves records a way, and reports whether it is the first, or shorter than for an earlier target.
func improves[Key comparable](marks map[Key]mark, key Key, way int, target id) (first, better bool) {
	old, known := marks[key]
	if better = !known || old.target != int32(target) && int(old.way) > way; better {
		marks[key] = mark{int32(way), int32(target)}
	}
	return !known, better
}

func (s *search) push(v visit) {
	priority := v.score + v.way
	if s.nodes[v.node].hasStar {
		priority += perStar
	}
	for len(s.queue) <= priority {
		s.queue = append(s.queue, nil)
	}
	s.queue[priority], s.lowest = append(s.queue[priority], v), min(s.lowest, priority)
}

// next makes the most promising visit.
func (s *search) next() {
	queue := s.queue[s.lowest]
	v := queue[0]
	if queue[0], s.queue[s.lowest] = (visit{}), queue[1:]; !s.known(v.node) {
		s.visit(v)
	}
}

func (s *search) meet(i id, way int) {
	if s.known(i) {
		return
	}
	if _, better := improves(s.met, i, way, s.target); !better {
		return
	}
	if factors := s.nodes[i].factors; factors[0] != 0 {
		s.products = append(s.products, i)
		s.meet(factors[0], way)
		s.meet(factors[1], way)
		return
	}
	g := s.graph(i)
	if s.nodes[i].hasStar {
		for move := range identity.Equals(g, identity.Stars) {
			s.equate(i, s.idOf(move.To), move.Num, move.Den, way)
		}
	}
	s.push(visit{node: i, score: Score(g), way: way, moves: identity.Twists})
}
