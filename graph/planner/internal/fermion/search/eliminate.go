package search

// Elimination. Where the rules that remove vertices end at kernels, these become
// the unknowns of a linear system, in the manner of Laporta's algorithm: generate
// relations around the worst unknown that the period still needs, solve each for
// its own worst unknown, and stop once only computable periods are left.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion/weyl"
)

// maxRelationVertices bounds the diagrams whose linear relations are generated.
const maxRelationVertices = 12

// A period is one column of the system.
type period struct {
	*Recipe
	// size counts the vertices first, and then the degree of the numerator.
	size, serial int
	// solution, if not nil, gives the period in terms of better ones.
	solution combination
	// neighbours are the unknowns in its relations, once it is expanded.
	neighbours []*period
	expanded   bool
}

// compare ranks computable periods before unknowns, and small ones before large.
func compare(a, b *period) int {
	return cmp.Or(cmp.Compare(a.cost, b.cost), a.size-b.size, a.serial-b.serial)
}

// A combination holds nonzero coefficients.
type combination map[*period]*big.Rat

func (c combination) add(p *period, x *big.Rat) {
	if old := c[p]; old != nil {
		x = new(big.Rat).Add(old, x)
	}
	if c[p] = x; x.Sign() == 0 {
		delete(c, p)
	}
}

type system struct {
	*searcher
	periods  map[*Recipe]*period
	unknowns []*period
}

func newSystem(s *searcher) *system { return &system{searcher: s, periods: map[*Recipe]*period{}} }

// eliminate writes a sum of periods in terms of computable ones, or returns the
// kernel that it cannot get rid of.
func (sys *system) eliminate(sum []weyl.Term) (*Recipe, *weyl.Diagram) {
	value, _ := sys.combine(sum)
	recipe := &Recipe{Rule: Sum}
	for worst := sys.reduce(value); worst != nil; worst = sys.reduce(value) {
		if recipe.Rule = Elimination; !sys.solveFor(worst) {
			return nil, worst.Diagram
		}
	}
	for _, p := range slices.SortedFunc(maps.Keys(value), compare) {
		recipe.Terms = append(recipe.Terms, Term{value[p], []*Recipe{p.Recipe}})
	}
	return recipe, nil
}

// combine adds up terms of one factor each, and lists the unknowns among them.
func (sys *system) combine(terms []weyl.Term) (sum combination, unknowns []*period) {
	sum = combination{}
	for _, term := range terms {
		p := sys.period(sys.solve(term.Factors[0]))
		if sum.add(p, term.Coefficient); !p.feasible() {
			unknowns = append(unknowns, p)
		}
	}
	return sum, unknowns
}

func (sys *system) period(r *Recipe) *period {
	p := sys.periods[r]
	if p == nil {
		size := r.Diagram.Vertices.Len()<<16 + r.Diagram.Degree()
		p = &period{Recipe: r, size: size, serial: len(sys.periods)}
		if sys.periods[r] = p; !r.feasible() {
			sys.unknowns = append(sys.unknowns, p)
		}
	}
	return p
}

// reduce substitutes solutions until the worst period has none. It returns that
// period, or nil if no unknown is left.
func (sys *system) reduce(c combination) *period {
	for {
		sys.work += len(c) / 16
		var worst *period
		for p := range c {
			if worst == nil || compare(p, worst) > 0 {
				worst = p
			}
		}
		if worst == nil || worst.feasible() {
			return nil
		}
		if worst.solution == nil {
			return worst
		}
		sys.work += len(worst.solution)
		x := c[worst]
		delete(c, worst)
		for p, y := range worst.solution {
			c.add(p, new(big.Rat).Mul(x, y))
		}
	}
}

// solveFor adds relations until they determine p: first those near it and of its
// size, then those of any unknown that is no smaller.
func (sys *system) solveFor(p *period) bool {
	near, seen := []*period{p}, map[*period]bool{p: true}
	for i := 0; i < len(near) && p.solution == nil; i++ {
		sys.expand(near[i])
		for _, q := range near[i].neighbours {
			if q.size == p.size && !seen[q] {
				near, seen[q] = append(near, q), true
			}
		}
	}
	for i := 0; i < len(sys.unknowns) && p.solution == nil; i++ {
		if q := sys.unknowns[i]; q.size >= p.size {
			sys.expand(q)
		}
	}
	return p.solution != nil
}

// expand adds the relations of one unknown, within the limits.
func (sys *system) expand(p *period) {
	if p.expanded || sys.work > maxWork || sys.ctx.Err() != nil {
		return
	}
	p.expanded = true
	for _, relation := range relations(p.Diagram) {
		sum, unknowns := sys.combine(relation)
		p.neighbours = append(p.neighbours, unknowns...)
		if pivot := sys.reduce(sum); pivot != nil {
			factor := new(big.Rat).Inv(sum[pivot])
			factor.Neg(factor)
			delete(sum, pivot)
			for q, x := range sum {
				sum[q] = new(big.Rat).Mul(x, factor)
			}
			pivot.solution = sum
		}
	}
}

// relations lists the star-triangle identities of d. If it has none and is small,
// they are those of the diagrams one step back, and its linear relations.
func relations(d *weyl.Diagram) []weyl.Relation {
	all := d.StarTriangles()
	if len(all) > 0 || d.Vertices.Len() > maxRelationVertices {
		return all
	}
	for _, larger := range d.TriangleStars() {
		all = append(all, larger.StarTriangles()...)
	}
	return append(all, d.Relations()...)
}
