// Package relations writes a graph that is not constructible as a linear combination of
// graphs that are.
//
// The graphs are the unknowns of a linear system, whose equations are integration by
// parts and the identities. The constructible ones count as known. A search writes
// equations around the target, and eliminates modulo a prime until the target is
// determined. The few equations that this takes are then checked, and solved over Q.
package relations

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/feynperiod/feynperiod/graph/internal/dense"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
)

const (
	// From one target to the next a store keeps so many graphs, at about 200 bytes each, and
	// so many marks on relations, which stand for about as much in the search.
	maxKept, maxMarks = 4_000_000, 6_000_000
	// maxRow bounds the rows in the elimination of a search. Longer ones seldom help.
	maxRow = 40
)

// Applies reports whether there can be relations for g: its powers are small integers,
// and D is even and at least 6, so that some edges converge when they are raised.
func Applies(g completed.Graph) bool {
	return g.Len() <= MaxVertices && g.Constant() && g.Unit == 1 && g.Half > 2 &&
		!slices.ContainsFunc(g.Edges(), func(e dense.Edge) bool { return max(e.Label, -e.Label) > maxPower/2 })
}

// A Store keeps for later searches all graphs and relations.
// Its zero value is empty. It serves one search at a time.
type Store struct{ search *search }

type system struct {
	table
	// batches have determined graphs, each with the help of those before it. An empty
	// one stands for products whose factors are known.
	batches [][]relation
}

func newSystem() *system {
	return &system{table: table{nodes: make([]node, 1), ids: map[uint64]id{}}, batches: make([][]relation, 1)}
}

// Solve searches for the combination that equals a convergent graph to which the relations
// apply. limit bounds the work, in units of about a microsecond.
func (store *Store) Solve(ctx context.Context, g completed.Graph, limit int, progress func(fraction float64)) (*Combination, error) {
	if s := store.search; s == nil || s.powers.Half != g.Half || len(s.nodes) > maxKept {
		store.search = newSearch(newSystem())
	} else if len(s.written) > maxMarks {
		store.search = newSearch(s.system)
	}
	s := store.search
	s.powers = g.Powers
	target := s.idOf(g)
	if s.failed[target] < limit {
		s.run(ctx, target, limit, progress)
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case s.known(target):
		return s.combination(ctx, g, target)
	}
	if s.failed[target] = max(s.failed[target], limit); s.lowest == len(s.queue) {
		return nil, errors.New("linear relations do not determine the graph")
	}
	return nil, fmt.Errorf("the search for linear relations stopped at its budget, with %d graphs; --search raises it", len(s.nodes))
}

func (s *system) known(i id) bool { return s.nodes[i].constructible || s.nodes[i].solvedIn > 0 }

func (s *system) settled(r relation) bool {
	return !slices.ContainsFunc(r.terms, func(t term) bool { return !s.known(t.node) })
}

// harvest marks the graphs that some relations determine, and then the products of known graphs.
func (s *system) harvest(ctx context.Context, relations []relation, products []id) {
	rows, columns := matrix(firstPrime, relations, s.known)
	e := eliminate(ctx, firstPrime, rows, len(columns.ids), maxRow)
	if s.work += len(rows) + e.work/100; ctx.Err() != nil {
		return
	}
	zero := e.vanishing()
	for c, i := range columns.ids {
		if zero[c] {
			s.nodes[i].solvedIn = int32(len(s.batches))
		}
	}
	if slices.Contains(zero, true) {
		s.batches = append(s.batches, picked(relations, e.behind(zero)))
	}
	for _, i := range products {
		if n := &s.nodes[i]; !s.known(i) && s.known(n.factors[0]) && s.known(n.factors[1]) {
			n.solvedIn = int32(len(s.batches))
		}
	}
	s.batches = append(s.batches, nil)
}

// columns number the unknown graphs of a matrix.
type columns struct {
	ids []id
	of  map[id]int32
}

// matrix writes relations modulo a prime, without the graphs that are known.
func matrix(p prime, relations []relation, known func(id) bool) ([]row, columns) {
	rows, c := make([]row, len(relations)), columns{of: map[id]int32{}}
	for k, r := range relations {
		rows[k] = make(row, 0, len(r.terms))
		for _, t := range r.terms {
			if known(t.node) {
				continue
			}
			column, ok := c.of[t.node]
			if !ok {
				column = int32(len(c.ids))
				c.of[t.node], c.ids = column, append(c.ids, t.node)
			}
			if i, has := rows[k].find(column); has {
				rows[k][i].value = p.mulAdd(1, rows[k][i].value, p.of(int(t.coefficient)))
			} else {
				rows[k] = slices.Insert(rows[k], i, entry{column, p.of(int(t.coefficient))})
			}
		}
		rows[k] = slices.DeleteFunc(rows[k], func(e entry) bool { return e.value == 0 })
	}
	return rows, c
}
