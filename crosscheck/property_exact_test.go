package crosscheck_test

// These tests check the planner and the exact engine together, by identities on
// seeded random graphs: two different plans must give the same exact result.

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/graphtest"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/symbolic"
	"github.com/feynperiod/feynperiod/symbolic/mzv"
)

func mustPlan(t *testing.T, g *graph.Graph, options planner.Options) *planner.Construction {
	t.Helper()
	c, err := planner.Build(context.Background(), g, options)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// A termKey names the coefficient of one order and one tensor structure.
type termKey struct {
	order     int
	structure string
}

// forExactTerms evaluates a construction, and visits each structure with the
// factor by which it differs from its term.
func forExactTerms(t *testing.T, c *planner.Construction, order int, visit func(termKey, symbolic.Term, *big.Rat)) {
	t.Helper()
	if c.Limit {
		order = 0
	}
	result, err := symbolic.Evaluate(context.Background(), c.Plan, symbolic.Options{Order: order, Threads: 1})
	if err != nil {
		t.Fatalf("%v\n%v", err, c)
	}
	for _, term := range result.Terms {
		if c.Limit && term.Order < 0 {
			t.Fatalf("a pole is left in a convergent integral\n%v", c)
		}
		for _, s := range c.Plan.Structures(term.Monomial) {
			visit(termKey{term.Order, s.Name}, term, s.Factor)
		}
	}
}

func exactTexts(t *testing.T, c *planner.Construction, order int) map[termKey]string {
	t.Helper()
	texts := map[termKey]string{}
	forExactTerms(t, c, order, func(key termKey, term symbolic.Term, factor *big.Rat) {
		if term.Function != nil {
			texts[key] = term.Function.Scale(factor).String()
		} else {
			texts[key] = term.Constant.Scale(factor).String()
		}
	})
	return texts
}

func expectSameTexts(t *testing.T, what string, got, want map[termKey]string) {
	t.Helper()
	if !maps.Equal(got, want) {
		t.Fatalf("%s gives\n%.600v\nin place of\n%.600v", what, fmt.Sprint(got), fmt.Sprint(want))
	}
}

func scalingOf(t *testing.T, g *graph.Graph) eps.Rational {
	t.Helper()
	powers, err := g.Powers(*g.Dim)
	if err != nil {
		t.Fatal(err)
	}
	scaling := g.Dim.Half().Mul(eps.Int(len(g.External) - len(g.Vertices)))
	for _, power := range powers {
		scaling = scaling.Add(power)
	}
	return scaling
}

func TestPropertySixPermutationsAgree(t *testing.T) {
	families := []family{
		{dim: "4", internal: 3}, {dim: "6", internal: 3}, {dim: "8", internal: 2}, {dim: "10", internal: 2},
		{dim: "6", internal: 2, spin: 2}, {dim: "4", internal: 2, spin: 1, contractions: 1},
		{dim: "4-eps", internal: 2, divergent: true}, {dim: "6-eps", internal: 1, spin: 2, divergent: true},
	}
	forRandomGraphs(t, graphtest.Function, families, func(t *testing.T, g *graph.Graph) {
		want := exactTexts(t, mustPlan(t, g, planner.Options{}), 0)
		for _, order := range [][3]plan.Point{{0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}} {
			permuted := g.Clone()
			permuted.External = []int{g.External[order[0]], g.External[order[1]], g.External[order[2]]}
			c := mustPlan(t, permuted, planner.Options{})
			c.Plan.Steps = append(c.Plan.Steps, plan.Permute{In: c.Plan.Result(), Order: order, Scaling: scalingOf(t, g)})
			expectSameTexts(t, fmt.Sprint("the order ", order), exactTexts(t, c, 0), want)
		}
	})
}

func TestPropertyAllFramesAgree(t *testing.T) {
	families := []family{
		{dim: "4", internal: 4}, {dim: "6", internal: 3}, {dim: "8", internal: 2}, {dim: "10", internal: 2},
		{dim: "4-eps", internal: 3, divergent: true}, {dim: "6-2eps", internal: 2, divergent: true},
		{dim: "4", internal: 3, contractions: 1}, {dim: "6", internal: 2, contractions: 2},
		{dim: "4-eps", internal: 2, contractions: 1, divergent: true},
	}
	forRandomGraphs(t, graphtest.TwoPoint, families, func(t *testing.T, g *graph.Graph) {
		want := exactTexts(t, mustPlan(t, g, planner.Options{}), 0)
		forEachFrame(t, g, func(t *testing.T, c *planner.Construction) {
			expectSameTexts(t, "this frame", exactTexts(t, c, 0), want)
		})
	})
}

// forEachFrame checks the plan of each choice of external vertices that has one.
func forEachFrame(t *testing.T, g *graph.Graph, check func(*testing.T, *planner.Construction)) {
	t.Helper()
	vertices, size := len(g.Vertices)+1, 4 // with ∞
	if g.HasIndices() {
		vertices, size = len(g.Vertices), 3
	}
	for _, frame := range combin.Combinations(vertices, size) {
		c, err := planner.Build(context.Background(), g, planner.Options{Frame: frame})
		if err == nil {
			t.Run(fmt.Sprint(frame), func(t *testing.T) { check(t, c) })
		} else if !errors.Is(err, graph.ErrOutOfReach) {
			t.Fatal(err)
		}
	}
}

func TestPropertyDifferentiatingCommutesWithAppending(t *testing.T) {
	families := []family{
		{dim: "4", internal: 2, spin: 2}, {dim: "6", internal: 1, spin: 4}, {dim: "6", internal: 2, spin: 3},
		{dim: "8", internal: 1, spin: 2, contractions: 1}, {dim: "4-eps", internal: 2, spin: 2, divergent: true},
	}
	forRandomGraphs(t, graphtest.Function, families, func(t *testing.T, g *graph.Graph) {
		inside := exactTexts(t, mustPlan(t, g, planner.Options{SpinInside: true}), 0)
		expectSameTexts(t, "spin inside", inside, exactTexts(t, mustPlan(t, g, planner.Options{}), 0))
	})
}

func TestPropertyOneMoreOrderChangesNoEarlierOne(t *testing.T) {
	families := []family{
		{dim: "4-eps", internal: 2, divergent: true}, {dim: "6-eps", internal: 2, divergent: true},
		{dim: "4-eps", internal: 2, spin: 1, divergent: true}, {dim: "6-eps", internal: 1, spin: 2, divergent: true},
	}
	check := func(t *testing.T, g *graph.Graph) {
		c := mustPlan(t, g, planner.Options{})
		longer := exactTexts(t, c, 1)
		maps.DeleteFunc(longer, func(key termKey, _ string) bool { return key.order == 1 })
		expectSameTexts(t, "one more order", longer, exactTexts(t, c, 0))
	}
	forRandomGraphs(t, graphtest.Function, families, check)
	forRandomGraphs(t, graphtest.TwoPoint, families, check)
}

// withSquare replaces the one contracted index of g by a squared distance.
func withSquare(t *testing.T, g *graph.Graph, u, v int) (*graph.Graph, eps.Rational) {
	t.Helper()
	scalar, factor := g.Clone(), eps.Int(1)
	for i, e := range g.Edges {
		if len(e.Indices()) == 0 {
			continue
		}
		power, _ := e.PowerIn(*g.Dim)
		if len(e.Deriv) > 0 {
			factor = factor.Mul(eps.Int(1).Sub(power.Add(power)))
		}
		scalar.Edges[i] = graph.Edge{From: e.From, To: e.To, Power: graph.Constant(power.Add(eps.Frac(1, 2)))}
	}
	scalar.Edges = append(scalar.Edges, graph.Edge{From: u, To: v, Power: graph.Constant(eps.Int(-1))})
	return scalar, factor
}

func TestPropertyContractedNumeratorIsItsSumOfScalarGraphs(t *testing.T) {
	families := []family{
		{dim: "6", internal: 2, contractions: 1}, {dim: "8", internal: 2, contractions: 1},
		{dim: "10", internal: 2, contractions: 1}, {dim: "8-eps", internal: 1, contractions: 1},
	}
	forRandomGraphs(t, scalarsAtHand(t), families, func(t *testing.T, g *graph.Graph) {
		sum := map[termKey]mzv.Number{}
		for _, c := range scalarGraphsOf(t, g) {
			forExactTerms(t, c, 1, func(key termKey, term symbolic.Term, _ *big.Rat) { sum[key] = sum[key].Add(term.Constant) })
		}
		want := map[termKey]string{}
		for key, number := range sum {
			if !number.IsZero() {
				want[key] = number.String()
			}
		}
		expectSameTexts(t, "the numerator", exactTexts(t, mustPlan(t, g, planner.Options{}), 1), want)
	})
}

// scalarsAtHand draws two-point graphs until all their scalar graphs have a value.
func scalarsAtHand(t *testing.T) generator {
	t.Helper()
	return func(r *rand.Rand, shape graphtest.Shape) *graph.Graph {
		for {
			if g := graphtest.TwoPoint(r, shape); scalarGraphsOf(t, g) != nil {
				return g
			}
		}
	}
}

// scalarGraphsOf plans the terms of 2(b−a)·(d−c) = (b−c)² + (a−d)² − (b−d)² − (a−c)².
func scalarGraphsOf(t *testing.T, g *graph.Graph) (terms []*planner.Construction) {
	t.Helper()
	pair := slices.DeleteFunc(slices.Clone(g.Edges), func(e graph.Edge) bool { return len(e.Indices()) == 0 })
	a, b, c, d := pair[0].From, pair[0].To, pair[1].From, pair[1].To
	for _, square := range [][3]int{{b, c, 1}, {a, d, 1}, {b, d, -1}, {a, c, -1}} {
		if square[0] == square[1] {
			continue
		}
		scalar, factor := withSquare(t, g, square[0], square[1])
		term, err := planner.Build(context.Background(), scalar, planner.Options{})
		if err != nil {
			return nil
		}
		scaled := plan.Term{Coefficient: factor.Mul(eps.Frac(square[2], 2)), In: term.Plan.Result()}
		term.Plan.Steps = append(term.Plan.Steps, plan.Sum{Terms: []plan.Term{scaled}})
		terms = append(terms, term)
	}
	return terms
}
