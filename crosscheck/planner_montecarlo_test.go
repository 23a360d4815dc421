package crosscheck_test

// A wrong plan would fool both engines alike. These tests compare the value of the
// plan with Monte Carlo on the graph itself, which uses no plan.

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/graphtest"
)

// checkPlanByMonteCarlo reports false if the graph is out of reach of either.
func checkPlanByMonteCarlo(t *testing.T, source *format.Source) bool {
	t.Helper()
	options := crosscheck.Options{Digits: 9, Search: -1, MonteCarlo: &crosscheck.MonteCarlo{Samples: 40_000}}
	if options.Integral.Momentum = source.Momentum; long() {
		options.MonteCarlo.Samples *= 25
	}
	if len(source.Graph.External) == 3 {
		options.Points = []crosscheck.Point{{Re: big.NewRat(5, 4), Im: big.NewRat(1, 3)}}
	}
	if source.Graph.Dimension(nil).Regulated() {
		options.Order = 2
	}
	report, err := crosscheck.Numeric(t.Context(), source.Graph, options)
	var estimates []crosscheck.Estimate
	if err == nil {
		estimates, err = crosscheck.Estimates(t.Context(), source.Graph, options)
	}
	if errors.Is(err, graph.ErrOutOfReach) {
		return false
	}
	text, _, _ := format.Write(source, format.GraphFile)
	if err != nil {
		t.Fatalf("%s%v", text, err)
	}
	number := func(decimal string) float64 { return must(strconv.ParseFloat(decimal, 64)) }
	size := 0.0
	for k, e := range estimates {
		value := number(report.Terms[k].Value)
		size = max(size, math.Abs(value))
		if math.Abs(value-number(e.Value)) > 4.5*number(e.Error)+1e-8*size || number(e.Error) > 0.05*size {
			t.Errorf("%sorder %d: the plan gives %v, and Monte Carlo %v ± %v", text, k, value, e.Value, e.Error)
		}
	}
	return true
}

func TestMonteCarloConfirmsThePlanOfEachKindOfGraph(t *testing.T) {
	const kite = "external 0 1; 0 2; 0 3; 2 3; 1 2; 1 3"
	for name, text := range map[string]string{
		"a chain of appended edges":    "zigzag:6",
		"an uncompleted graph":         "wheel:5",
		"a product of functions":       "P6,4",
		"a three-vertex cut":           "0 2; 0 3; 0 4; 1 2; 1 3; 1 4; 0 1; 5 2; 5 3; 5 4; 6 2; 6 3; 6 4; 5 6",
		"six dimensions":               "dim 6\nG?zTb_",
		"an odd dimension":             "dim 5; " + kite,
		"a fractional dimension":       "dim 39/10; " + kite + "; 0 2 power=1/3",
		"a two-point insertion":        "external 0 1; 0 a power=3/2; a 2 power=3/2; 0 3; 2 3; 1 2; 1 3",
		"an edge of lower weight":      "dim 8; external 0 1; 0 2 power=2; 0 3 power=2; 2 3 power=2; 1 2 power=2; 1 3 power=2",
		"momentum space":               "dim 5; space momentum; external 0 1; 0 2 power=3/2; 0 3 power=5/4; 2 3; 1 2; 1 3",
		"a non-planar propagator":      "space momentum; external 0 1; 0 2; 0 3; 2 4; 2 5; 3 4; 3 5; 4 1; 5 1",
		"a vacuum graph":               "dim 6; space momentum; 0 1 power=1/2; 1 2; 2 0 power=3/2",
		"a series of a function":       "dim 4-eps; external 0 1 z; x 0; x 1; x y; y 0; y z; 1 z power=1/2+eps",
		"a negative power with eps":    "dim 6-2eps; external 0 1 z; x 0 power=5/2; x 1 weight=-1/2; x y; y 0 power=eps; y 1; y z",
		"a series next to a pole":      "dim 4-eps; external 0 1; 0 x power=199/100+eps; x 1",
		"contracted numerators":        "dim 5-eps; external 0 1 z; x 0 index=a,b; 1 x index=a; x z; z 0 index=b",
		"contracted derivatives":       "dim 7-eps; external 0 1 z; x 0 power=5/2 deriv=a,b; 1 x power=2 deriv=a; x z; z 1 power=1 deriv=b",
		"a metric from derivatives":    "dim 7; external 0 1; x 0 power=9/4 deriv=a,b; x 1 power=5/2 deriv=a,b",
		"a period with indices":        "0 1 index=a; 0 2; 0 3; 1 2 index=a; 1 3; 2 3",
		"numerators of momenta":        "dim 4-2eps; space momentum; external 0 1; 0 2 index=a; 0 3; 2 3; 2 1 index=a; 1 3",
		"a negative power of momentum": "dim 5; space momentum; external 0 1; 0 2 power=2; 0 3 power=2; 2 3 power=-1; 1 2 power=2; 1 3 power=2",
		"nothing to integrate":         "dim 4-eps; external 0 1 z; 0 z index=a; 1 z index=a",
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
		for seed := 0; checked < wanted && seed < 100*wanted; seed++ {
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			generate := graphtest.TwoPoint
			if checked%2 == 1 {
				generate = graphtest.Function
			}
			g := generate(random, graphtest.Shape{Dim: dim, Internal: 2 + checked%3})
			if checkPlanByMonteCarlo(t, &format.Source{Graph: g}) {
				checked++
			}
		}
		if checked < wanted {
			t.Errorf("only %d graphs in D = %s are in reach", checked, text)
		}
	}
}
