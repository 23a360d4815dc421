package relations

import (
	"cmp"
	"slices"

	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/identity"
)

// What the search does at one graph.

// A relation says that its terms add up to 0. It comes from a site of its source, or
// without a site from an identity that leads from the first term to the second.
type relation struct {
	terms  []term
	source id
	site   site
}

type term struct {
	node        id
	coefficient int32
}

// A candidate is a relation that waits for its turn: a site, or an identity with its end.
type candidate struct {
	worst    int32
	site     site
	end      packed
	num, den int32
}

// A visit writes some of the relations of a graph. At first these are still to be listed.
// Its priority is its score plus its way.
type visit struct {
	node       id
	score, way int
	moves      identity.Moves
	pending    []candidate
	again      bool // the lower scores are done
}

func (s *search) visit(v visit) {
	g := s.graph(v.node)
	if len(v.pending) == 0 {
		v.pending = s.list(g, v)
	}
	for ; len(v.pending) > 0 && int(v.pending[0].worst) <= v.score; v.pending = v.pending[1:] {
		if c := v.pending[0]; c.end != "" {
			s.equate(v.node, s.idOf(s.unpack(c.end)), c.num, c.den, v.way)
		} else {
			s.byParts(v.node, g, c.site, v.way+perRelation)
		}
	}
	if len(v.pending) > 0 {
		if v.score, v.again = int(v.pending[0].worst), true; v.pending[0] == (candidate{worst: v.pending[0].worst}) {
			v.pending = nil
		}
		s.push(v)
	}
}

// list finds the next candidates of a visit. Most are never needed, so those beyond a window
// are left to a later list, for which an empty candidate stands. The first list also queues
// the next kind of moves.
func (s *search) list(g completed.Graph, v visit) (found []candidate) {
	own, n, later := Score(g), g.Len(), divergent
	wanted := func(worst int) bool {
		if worst > v.score+window && worst <= own+maxExcess {
			later = min(later, worst)
		}
		return worst <= min(v.score+window, own+maxExcess) && (worst >= v.score || !v.again)
	}
	s.work += n * n * n / 16
	switch v.moves {
	case identity.Twists:
		sites(g, func(at site, excess int) {
			if wanted(own + excess) {
				found = append(found, candidate{worst: int32(own + excess), site: at})
			}
		})
		if !v.again {
			s.push(visit{node: v.node, score: own + growthDelay, way: v.way, moves: identity.Triangles})
		}
	case identity.Triangles:
		if !v.again {
			s.push(visit{node: v.node, score: own + dualDelay, way: v.way, moves: identity.Duals})
		}
	default:
		s.work += n * n * n
	}
	for move := range identity.Equals(g, v.moves) {
		if s.work += 2; move.To.Len() <= MaxVertices && wanted(Score(move.To)) {
			found = append(found, candidate{worst: int32(Score(move.To)), end: pack(move.To), num: move.Num, den: move.Den})
		}
	}
	if later < divergent {
		found = append(found, candidate{worst: int32(later)})
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return cmp.Compare(a.worst, b.worst) })
	return slices.Clone(found)
}

func (s *search) equate(from, to id, num, den int32, way int) {
	if first, better := improves(s.written, uint64(min(from, to))<<32|uint64(max(from, to)), way, s.target); better && from != to {
		s.add(relation{terms: []term{{from, den}, {to, -num}}, source: from}, first, way)
	}
}

func (s *search) byParts(source id, g completed.Graph, at site, way int) {
	s.work++
	if first, better := improves(s.written, at.key(g), way, s.target); better {
		if r, ok := s.write(source, g, at); ok {
			s.add(r, first, way)
		}
	}
}

func (s *search) add(r relation, first bool, way int) {
	if first && !s.settled(r) {
		s.open = append(s.open, r)
	}
	for _, t := range r.terms {
		s.meet(t.node, way)
	}
}
