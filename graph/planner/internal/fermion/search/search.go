// Package search finds the cheapest way to a period with fermions: identities in
// every order, then a construction from graphical functions.
package search

import (
	"context"
	"math"
	"math/big"

	"github.com/feynperiod/feynperiod/graph/internal/bitset"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// A Rule is a way to compute a period.
type Rule int

// The rules. All but the first are identities. Sum collects the chiralities of a
// graph, and Elimination does so with the help of linear relations.
const (
	Construct Rule = iota
	StarTriangle
	Factor
	Sum
	Elimination
)

// A Recipe computes the period of one diagram.
type Recipe struct {
	Diagram *weyl.Diagram
	Rule    Rule
	// Fixed holds the vertices at 0, 1 and ∞, if the rule is [Construct].
	Fixed bitset.Set
	// Terms add up to the period, if the rule is an identity.
	Terms []Term
	cost  float64
}

// A Term is a rational multiple of a product of periods.
type Term struct {
	Coefficient *big.Rat
	Factors     []*Recipe
}

// The search counts its work in units of roughly a microsecond, so that its
// outcome does not depend on the machine. Up to exhaustiveWork it tries every
// order of the identities, and then only the first that applies. At maxWork the
// elimination gives up.
const (
	exhaustiveWork = 4_000_000
	maxWork        = 8_000_000
)

// maxThoroughVertices bounds the diagrams that are constructed in spite of a star.
const maxThoroughVertices = 12

type searcher struct {
	ctx     context.Context
	recipes map[string]*Recipe
	work    int
}

// Find returns the cheapest recipe for a sum of convergent, simplified diagrams.
// If there is none, it returns instead a kernel that it cannot get rid of. Once
// ctx is done the results are meaningless.
func Find(ctx context.Context, sum []weyl.Term) (recipe *Recipe, kernel *weyl.Diagram) {
	return newSystem(&searcher{ctx: ctx, recipes: map[string]*Recipe{}}).eliminate(sum)
}

func (r *Recipe) feasible() bool { return !math.IsInf(r.cost, 1) }

// solve uses the rules that remove vertices.
func (s *searcher) solve(d *weyl.Diagram) *Recipe {
	key, size := d.Key(), d.Vertices.Len()+d.Degree()
	s.work += size * size / 8
	if known := s.recipes[key]; known != nil {
		return known
	}
	best := &Recipe{Diagram: d, cost: math.Inf(1)}
	s.recipes[key] = best
	if s.ctx.Err() != nil {
		return best
	}
	stars := d.Stars()
	for _, star := range stars {
		s.try(best, StarTriangle, []weyl.Term{d.StarTriangle(star)})
		if s.hurried() {
			break
		}
	}
	// Now and then a star is best left standing, as an external vertex.
	if len(stars) == 0 || !best.feasible() && d.Vertices.Len() <= maxThoroughVertices {
		s.tryConstruction(best)
		s.tryFactors(best)
	}
	return best
}

func (s *searcher) hurried() bool { return s.work > exhaustiveWork || s.ctx.Err() != nil }

func (s *searcher) tryConstruction(best *Recipe) {
	n := best.Diagram.Vertices.Len()
	s.work += n * n * n * n / 40
	if fixed, cost := NewConstruction(best.Diagram).Cheapest(); cost < best.cost {
		*best = Recipe{Diagram: best.Diagram, Rule: Construct, Fixed: fixed, cost: cost}
	}
}

func (s *searcher) tryFactors(best *Recipe) {
	d := best.Diagram
	for _, part := range d.Parts() {
		if terms, ok := d.Factor(part); ok {
			if s.try(best, Factor, terms); s.hurried() {
				return
			}
		}
	}
}

// try replaces best by an identity, if that is cheaper.
func (s *searcher) try(best *Recipe, rule Rule, terms []weyl.Term) {
	candidate := Recipe{Diagram: best.Diagram, Rule: rule}
	counted := map[*Recipe]bool{}
	for _, term := range terms {
		factors := make([]*Recipe, len(term.Factors))
		for i, factor := range term.Factors {
			factors[i] = s.solve(factor)
			if !counted[factors[i]] {
				counted[factors[i]] = true
				candidate.cost += factors[i].cost
			}
			if candidate.cost >= best.cost {
				return
			}
		}
		candidate.Terms = append(candidate.Terms, Term{term.Coefficient, factors})
	}
	*best = candidate
}
