package crosscheck_test

import (
	"context"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck/internal/closedform"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/graphtest"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/patch"
	"github.com/feynperiod/feynperiod/numeric/tropical"
	"github.com/feynperiod/feynperiod/symbolic"
	"github.com/feynperiod/feynperiod/symbolic/gsvh"
)

// The random graphs are compared in double precision, at one generic point.
const (
	propertyDigits    = 14
	propertyTolerance = 1e-11
)

var propertyPoint = [2]*big.Rat{big.NewRat(-2, 7), big.NewRat(3, 5)}

func numericValues(t *testing.T, c *planner.Construction) map[termKey]float64 {
	t.Helper()
	result, err := patch.Evaluate(context.Background(), c.Plan, patch.Options{Digits: propertyDigits, Threads: 1})
	if err == nil && result.Function != nil {
		result.Terms, err = result.Function.At(context.Background(), propertyPoint[0], propertyPoint[1])
	}
	if err != nil {
		t.Fatalf("%v\n%v", err, c)
	}
	values := map[termKey]float64{}
	for _, term := range result.Terms {
		for _, s := range c.Plan.Structures(term.Monomial) {
			values[termKey{term.Order, s.Name}] = term.Value.MulRat(s.Factor, 64).Float64()
		}
	}
	return values
}

func exactValues(t *testing.T, c *planner.Construction) map[termKey]float64 {
	t.Helper()
	values := map[termKey]float64{}
	forExactTerms(t, c, 0, func(key termKey, term symbolic.Term, factor *big.Rat) {
		f := term.Function
		if f == nil {
			var err error
			if f, err = gsvh.Parse(term.Constant.String()); err != nil {
				t.Fatal(err)
			}
		}
		value, err := closedform.NewEvaluator(f).At(context.Background(), propertyPoint[0], propertyPoint[1], propertyDigits)
		if err != nil {
			t.Fatal(err)
		}
		values[key] = value.MulRat(factor, 64).Float64()
	})
	return values
}

// expectClose compares relative to the largest term, or to 1 if all vanish.
func expectClose(t *testing.T, got, want map[termKey]float64) {
	t.Helper()
	scale := 0.0
	for _, value := range want {
		scale = max(scale, math.Abs(value))
	}
	if scale < propertyTolerance {
		scale = 1
	}
	for _, terms := range []map[termKey]float64{got, want} {
		for key := range terms {
			if !(math.Abs(got[key]-want[key]) <= propertyTolerance*scale) {
				t.Fatalf("the term %v is %v in place of %v", key, got[key], want[key])
			}
		}
	}
}

func expectEnginesAgree(t *testing.T, g *graph.Graph) {
	t.Helper()
	// The engines get different plans where there is a choice.
	exact, numeric := mustPlan(t, g, planner.Options{}), mustPlan(t, g, planner.Options{SpinInside: true})
	if !exact.Exact {
		t.Fatalf("the plan is not for the exact engine\n%v", exact)
	}
	expectClose(t, numericValues(t, numeric), exactValues(t, exact))
}

func TestPropertyEnginesAgree(t *testing.T) {
	for name, families := range map[string][]family{
		"scalar": {{dim: "4", internal: 4}, {dim: "6", internal: 3}, {dim: "8", internal: 3}, {dim: "10", internal: 2}},
		"spin": {
			{dim: "4", internal: 2, spin: 2}, {dim: "6", internal: 2, spin: 3}, {dim: "6", internal: 1, spin: 4},
			{dim: "4", internal: 2, spin: 1, contractions: 1},
		},
		"divergent": {
			{dim: "4-eps", internal: 2, divergent: true}, {dim: "6-eps", internal: 2, divergent: true},
			{dim: "4-eps", internal: 2, spin: 1, divergent: true}, {dim: "6-eps", internal: 1, spin: 2, divergent: true},
		},
	} {
		t.Run(name+"_function", func(t *testing.T) { forRandomGraphs(t, graphtest.Function, families, expectEnginesAgree) })
		t.Run(name+"_two_point", func(t *testing.T) { forRandomGraphs(t, graphtest.TwoPoint, families, expectEnginesAgree) })
	}
}

func TestPropertyFramesAgreeBeyondTheExactEngine(t *testing.T) {
	families := []family{
		{dim: "5", internal: 2}, {dim: "39/10", internal: 3}, {dim: "39/10", internal: 2, divergent: true},
		{dim: "43/7", internal: 2, contractions: 1},
	}
	forRandomGraphs(t, graphtest.TwoPoint, families, func(t *testing.T, g *graph.Graph) {
		want := numericValues(t, mustPlan(t, g, planner.Options{}))
		forEachFrame(t, g, func(t *testing.T, c *planner.Construction) { expectClose(t, numericValues(t, c), want) })
	})
}

// Monte Carlo uses no plan, so it sees faults that both engines would share.
func TestPropertyPlansAgreeWithMonteCarlo(t *testing.T) {
	families := []family{{dim: "5", internal: 3}, {dim: "6", internal: 4}, {dim: "43/10", internal: 3}}
	for _, momentum := range []bool{false, true} {
		sampled := func(r *rand.Rand, shape graphtest.Shape) *graph.Graph {
			for {
				g := graphtest.TwoPoint(r, shape)
				for i, e := range g.Edges {
					if power, _ := e.PowerIn(shape.Dim); momentum {
						g.Edges[i].Power = graph.Constant(shape.Dim.Half().Sub(power))
					}
				}
				if _, err := tropical.Estimate(context.Background(), g, tropical.Options{Momentum: momentum, Samples: tropical.MinSamples}); err == nil {
					return g
				}
			}
		}
		forRandomGraphs(t, sampled, families, func(t *testing.T, g *graph.Graph) {
			estimate, err := tropical.Estimate(context.Background(), g, tropical.Options{Momentum: momentum, Samples: 100_000, Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			c := mustPlan(t, g, planner.Options{Momentum: momentum})
			if value := numericValues(t, c)[termKey{}]; math.Abs(value-estimate.Value) > 5*estimate.Error+propertyTolerance*value {
				t.Errorf("the plan gives %v, but Monte Carlo %v ± %v\n%v", value, estimate.Value, estimate.Error, c)
			}
		})
	}
}
