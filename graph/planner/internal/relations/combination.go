package relations

// From a determined graph to its combination over Q. Both engines would share a wrong
// one, so nothing that the search has decided by hashes or by one prime is taken on trust.

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/identity"
)

// A Combination equals a graph, in the usual measure.
type Combination struct {
	// Terms are constructible, or products of graphs that are determined.
	Terms []Term
	// Relations counts those that it rests on.
	Relations int
}

// A Term is a multiple of a product of graphs, over Γ(D/2) for each residue that it holds.
type Term struct {
	Coefficient eps.Rational
	Residues    int
	Factors     []completed.Graph
}

// Write returns the value of a combination that equals g, in the measure of a plan.
func (c *Combination) Write(b *assembly.Builder, g completed.Graph, solve func(completed.Graph) (assembly.Value, error)) (assembly.Value, error) {
	values := make([]assembly.Value, len(c.Terms))
	for i, term := range c.Terms {
		product := assembly.Constant(assembly.Gamma(g.Dim.Half(), -term.Residues).Scaled(term.Coefficient))
		integrations := g.Len() - completed.Corners
		for _, factor := range term.Factors {
			v, err := solve(factor)
			if err != nil {
				return v, fmt.Errorf("a linear relation for the graph has a term that is out of reach: %v", factor)
			}
			product, integrations = b.Multiply(product, v), integrations-(factor.Len()-completed.Corners)
		}
		values[i] = product.Times(assembly.Gamma(g.Dim.Lambda(), integrations))
	}
	return b.Sum(values), nil
}

var errCheck = errors.New("a linear relation for the graph was found, but failed its check")

func (s *system) isTerm(i id) bool {
	return s.nodes[i].constructible || s.nodes[i].factors[0] != 0 && s.known(i) && s.batches[s.nodes[i].solvedIn] == nil
}

func (s *system) combination(ctx context.Context, g completed.Graph, target id) (*Combination, error) {
	if s.isTerm(target) {
		return &Combination{Terms: []Term{{Coefficient: eps.Int(1), Factors: []completed.Graph{g}}}}, nil
	}
	// The second pass leaves independent relations, so that every prime has the same solution.
	used := needed(ctx, s.trace(ctx, target), s.isTerm, []id{target})
	keys := map[id]string{}
	if g.Key() != s.graph(target).Key() || slices.ContainsFunc(used, func(r relation) bool { return !s.holds(ctx, r, keys) }) {
		return nil, errCheck
	}
	coefficients, ok := overQ(ctx, func(p prime) (map[id]uint32, bool) { return s.solveModulo(ctx, p, used, target) })
	if !ok {
		return nil, errCheck
	}
	c := &Combination{Relations: len(used)}
	for _, i := range slices.Sorted(maps.Keys(coefficients)) {
		c.Terms = append(c.Terms, Term{Coefficient: eps.Const(coefficients[i]), Factors: []completed.Graph{s.graph(i)}})
	}
	return c, nil
}

// trace collects the relations behind a graph, from the last batch to the first.
func (s *system) trace(ctx context.Context, target id) (used []relation) {
	wanted, seen := map[int32][]id{s.nodes[target].solvedIn: {target}}, map[id]bool{}
	for b := s.nodes[target].solvedIn; b > 0; b-- {
		if len(wanted[b]) == 0 {
			continue
		}
		earlier := func(i id) bool { return s.known(i) && s.nodes[i].solvedIn < b }
		for _, r := range needed(ctx, s.batches[b], earlier, wanted[b]) {
			used = append(used, r)
			for _, t := range r.terms {
				if from := s.nodes[t.node].solvedIn; earlier(t.node) && !s.isTerm(t.node) && !seen[t.node] {
					wanted[from], seen[t.node] = append(wanted[from], t.node), true
				}
			}
		}
	}
	return used
}

// needed picks the relations that take the targets to known graphs.
func needed(ctx context.Context, relations []relation, known func(id) bool, targets []id) []relation {
	rows, columns := matrix(firstPrime, relations, known)
	e := eliminate(ctx, firstPrime, rows, len(columns.ids), len(columns.ids))
	zero := make([]bool, len(columns.ids)+1)
	for _, i := range targets {
		zero[columns.of[i]] = true
	}
	return picked(relations, e.behind(zero))
}

func picked[Row any](all []Row, chosen []bool) (some []Row) {
	for r := range all {
		if chosen[r] {
			some = append(some, all[r])
		}
	}
	return some
}

// holds writes a relation anew, compares its terms by their canonical forms, and checks
// that they converge. keys has the forms of the graphs that have passed.
func (s *system) holds(ctx context.Context, r relation, keys map[id]string) bool {
	for _, t := range r.terms {
		if g := s.graph(t.node); keys[t.node] == "" {
			if !g.Converges(ctx) {
				return false
			}
			keys[t.node] = g.Key()
		}
	}
	g, rest := s.graph(r.source), r.terms
	if r.site == (site{}) {
		for move := range identity.Equals(g, identity.AllMoves) {
			if move.Den == rest[0].coefficient && -move.Num == rest[1].coefficient && move.To.Key() == keys[rest[1].node] {
				return true
			}
		}
		return false
	}
	return r.site.terms(g, func(coefficient int) bool {
		t := rest[0]
		rest = rest[1:]
		return int(t.coefficient) == coefficient && g.Key() == keys[t.node]
	})
}

// solveModulo adds up multiples of the relations, and reports whether that leaves the
// target in terms of known graphs.
func (s *system) solveModulo(ctx context.Context, p prime, used []relation, target id) (map[id]uint32, bool) {
	rows, columns := matrix(p, used, s.isTerm)
	goal := make([]uint32, len(columns.ids)+1)
	goal[columns.of[target]] = 1
	weights := eliminate(ctx, p, rows, len(columns.ids), len(columns.ids)).multipliers(goal)
	sum := map[id]uint32{target: 1}
	for r, weight := range weights {
		for _, t := range used[r].terms {
			sum[t.node] = p.mulAdd(weight, p.of(int(t.coefficient)), sum[t.node])
		}
	}
	maps.DeleteFunc(sum, func(_ id, residue uint32) bool { return residue == 0 })
	return sum, !slices.ContainsFunc(slices.Collect(maps.Keys(sum)), func(i id) bool { return !s.isTerm(i) })
}
