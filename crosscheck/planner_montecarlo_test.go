package crosscheck_test

// A wrong plan would fool both engines alike. These tests compare the value of the
// plan with Monte Carlo on the graph itself, which uses no plan.

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/graphtest"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/patch"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

// checkPlanByMonteCarlo reports false if the graph is out of reach of either.
func checkPlanByMonteCarlo(t *testing.T, source *format.Source) bool {
	t.Helper()
	options := tropical.Options{Momentum: source.Momentum, Samples: 100_000}
	if long() {
		options.Samples *= 10
	}
	construction, err := planner.Build(t.Context(), source.Graph, planner.Options{Momentum: source.Momentum})
	var estimate tropical.Result
	if err == nil {
		estimate, err = tropical.Estimate(t.Context(), source.Graph, options)
	}
	if errors.Is(err, graph.ErrOutOfReach) {
		return false
	}
	var result *patch.Result
	if err == nil {
		result, err = patch.Evaluate(t.Context(), construction.Plan, patch.Options{Digits: 10})
	}
	text, _, _ := format.Write(source, format.EdgeList)
	if err != nil {
		t.Fatalf("%s%v", text, err)
	}
	value := result.Terms[len(result.Terms)-1].Value.Float64()
	if math.Abs(value-estimate.Value) > 4.5*estimate.Error || estimate.Error > 0.05*value {
		t.Errorf("%sthe plan gives %v, and Monte Carlo %v ± %v", text, value, estimate.Value, estimate.Error)
	}
	return true
}

func TestMonteCarloConfirmsThePlanOfEachKindOfGraph(t *testing.T) {
	const kite = "external 0 1; 0 2; 0 3; 2 3; 1 2; 1 3"
	for name, text := range map[string]string{
		"a chain of appended edges": "zigzag:6",
		"an uncompleted graph":      "wheel:5",
		"a product of functions":    "P6,4",
		"a three-vertex cut":        "0 2; 0 3; 0 4; 1 2; 1 3; 1 4; 0 1; 5 2; 5 3; 5 4; 6 2; 6 3; 6 4; 5 6",
		"six dimensions":            "dim 6\nG?zTb_",
		"an odd dimension":          "dim 5; " + kite,
		"a fractional dimension":    "dim 39/10; " + kite + "; 0 2 power=1/3",
		"a two-point insertion":     "external 0 1; 0 a power=3/2; a 2 power=3/2; 0 3; 2 3; 1 2; 1 3",
		"an edge of lower weight":   "dim 8; external 0 1; 0 2 power=2; 0 3 power=2; 2 3 power=2; 1 2 power=2; 1 3 power=2",
		"momentum space":            "dim 5; space momentum; external 0 1; 0 2 power=3/2; 0 3 power=5/4; 2 3; 1 2; 1 3",
		"a non-planar propagator":   "space momentum; external 0 1; 0 2; 0 3; 2 4; 2 5; 3 4; 3 5; 4 1; 5 1",
		"a vacuum graph":            "dim 6; space momentum; 0 1 power=1/2; 1 2; 2 0 power=3/2",
	} {
		source, err := format.Read(text, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		if !checkPlanByMonteCarlo(t, source) {
			t.Errorf("%s is out of reach", name)
		}
	}
}

func TestMonteCarloConfirmsThePlansOfRandomGraphs(t *testing.T) {
	wanted := 3
	if long() {
		wanted = 25
	}
	for _, text := range []string{"4", "5", "6", "8"} {
		dim, err := graph.ParseDimension(text)
		if err != nil {
			t.Fatal(err)
		}
		checked := 0
		// Many of the graphs have a negative power.
		for seed := 0; checked < wanted && seed < 100*wanted; seed++ {
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			g := graphtest.TwoPoint(random, graphtest.Shape{Dim: dim, Internal: 2 + checked%3})
			if checkPlanByMonteCarlo(t, &format.Source{Graph: g}) {
				checked++
			}
		}
		if checked < wanted {
			t.Errorf("only %d graphs in D = %s are in reach", checked, text)
		}
	}
}
