package relations

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/graphtest"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner/internal/assembly"
	"github.com/feynperiod/feynperiod/graph/planner/internal/completed"
	"github.com/feynperiod/feynperiod/graph/planner/internal/conformal"
	"github.com/feynperiod/feynperiod/symbolic"
)

// firstError returns the lowest order in ε, up to the given one, in which a combination
// differs from a constructible period.
func firstError(t *testing.T, g completed.Graph, terms []Term, order int) int {
	t.Helper()
	b := assembly.NewBuilder(g.Dim)
	solver := conformal.NewSolver(t.Context(), b)
	solver.Powers = g.Powers
	c := Combination{Terms: append(terms, Term{Coefficient: eps.Int(-1), Factors: []completed.Graph{g}})}
	difference, err := c.Write(b, g, solver.Solve)
	if err != nil {
		t.Fatal(err)
	}
	p, _ := b.Finish(difference)
	result, err := symbolic.Evaluate(t.Context(), p, symbolic.Options{Order: order, Threads: 1})
	if err != nil {
		t.Fatalf("%v: %v", g, err)
	}
	for _, term := range result.Terms {
		if term.Constant.String() != "0" {
			order = min(order, term.Order-1)
		}
	}
	return order + 1
}

// The graphs are constructible, so that their own series is known.
func TestApproximationsHoldThroughTheirOrder(t *testing.T) {
	rounds, met := 11, map[string]int{}
	if fixture.Long() {
		rounds = 60
	}
	for seed := range rounds {
		r := rand.New(rand.NewPCG(uint64(seed), 18))
		dim, _ := graph.ParseDimension([]string{"4-2eps", "4-eps", "6-2eps"}[seed%3])
		g, _ := completed.NewPowers(dim).Of(graphtest.TwoPoint(r, graphtest.Shape{Dim: dim, Internal: 2 + r.IntN(2), Divergent: seed%8 > 0}))
		a, order := newApproximator(t.Context(), 100_000, func(float64) {}), r.IntN(2)
		d, ok := newDeformer(a, g)
		if !ok || !Deforms(g) || g.Kernel() > 0 {
			continue
		}
		terms, err := a.interpolated(d, order)
		if err != nil {
			continue
		}
		first := firstError(t, g, terms, order+1)
		if first <= order {
			t.Errorf("seed %d: %v is wrong at the order %d of %d", seed, g, first, order)
		}
		met[fmt.Sprint("sharp: ", first == order+1)]++
		for _, term := range terms {
			met[fmt.Sprint("residues: ", min(term.Residues, 2))]++
		}
	}
	if t.Log(met); met["sharp: true"] == 0 || met["residues: 2"] == 0 {
		t.Errorf("the cases were too easy: %v", met)
	}
}
