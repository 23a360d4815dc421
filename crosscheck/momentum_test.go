package crosscheck_test

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
)

const (
	triangle        = "external a b c; a b; b c; c a"
	crossedTriangle = "external a b c; a d; a e; d b; d c; e b; e c"
)

// Monte Carlo routes the momenta through the graph itself, and knows no dual.
func TestMonteCarloConfirmsThreePointFunctionsOfMomenta(t *testing.T) {
	for _, text := range []string{
		triangle,
		"dim 4-2eps; " + triangle,
		"dim 6-2eps; external a b c; a b power=2; b c; c a",
		"external a b c; a d; a e; d e; d b; e c; b c",
		"external c a b; a d; a e; d e; d b; e c; b c",
		"external b a leg; a b; b c; c a; c leg power=2",
		"dim 6; external a b c; a b power=2; b c power=3/2 index=m; a c power=3/2 index=m",
		"external a b c; a b; b c power=2",
	} {
		options := crosscheck.Options{
			Digits: 10, Order: 1, Points: []crosscheck.Point{must(crosscheck.ParsePoint("5/4+2/3i", 10))},
			MonteCarlo: &crosscheck.MonteCarlo{Samples: 30_000},
		}
		options.Integral = planner.Options{Momentum: true, SchemeMSbar: strings.HasPrefix(text, "dim 4")}
		report, err := crosscheck.Verify(t.Context(), must(format.Parse(text)), options)
		if err != nil || report.Status != crosscheck.Verified || must(strconv.ParseFloat(report.Estimate.Error, 64)) > 0.02*math.Abs(must(strconv.ParseFloat(report.Estimate.Value, 64))) {
			t.Errorf("%s: %v, %v", text, report, err)
		}
	}
}

// Ussyukina and Davydychev found the crossed triangle to be the square of the one-loop triangle.
func TestMonteCarloTakesMomentaThroughANonPlanarGraph(t *testing.T) {
	options := crosscheck.Options{
		Digits: 10, Points: []crosscheck.Point{must(crosscheck.ParsePoint("1/2+i", 10))},
		Integral: planner.Options{Momentum: true}, MonteCarlo: &crosscheck.MonteCarlo{Samples: 30_000},
	}
	oneLoop := must(strconv.ParseFloat(must(crosscheck.Exact(t.Context(), must(format.Parse(triangle)), options)).Terms[0].Value, 64))
	e := must(crosscheck.Estimates(t.Context(), must(format.Parse(crossedTriangle)), options))[0]
	if math.Abs(must(strconv.ParseFloat(e.Value, 64))-oneLoop*oneLoop) > 4*must(strconv.ParseFloat(e.Error, 64)) {
		t.Errorf("got %s ± %s, want %v", e.Value, e.Error, oneLoop*oneLoop)
	}
}

func TestMomentaFlowAlongTheEdges(t *testing.T) {
	for text, want := range map[string]string{
		"external a b c; a b power=-1/2 index=m; b c power=0": "(1)*z2(m)",
		"external a b c; b a power=-1/2 index=m; b c power=0": "(-1)*z2(m)",
		"external a b c; b c power=-1/2 index=m; a b power=0": "(1)*z1(m)",
		"external a b c; b a power=-1/2 index=m; a c power=0": "(1)*z1(m) + (-1)*z2(m)",
	} {
		report := must(crosscheck.Exact(t.Context(), must(format.Parse(text)), crosscheck.Options{Integral: planner.Options{Momentum: true}}))
		if got := report.Expression(); got != want {
			t.Errorf("%s is %s, want %s", text, got, want)
		}
	}
}

// The bubble is e^(γε)Γ(ε)Γ(1−ε)²/Γ(2−2ε).
func TestTheBubbleInMSbar(t *testing.T) {
	options := crosscheck.Options{Digits: 30, Order: 2, Integral: planner.Options{Momentum: true, SchemeMSbar: true}}
	options.Claim = "1/eps + 2 + (4 - pi^2/12)*eps + (8 - pi^2/6 - 7/3*zeta(3))*eps^2"
	for range 2 {
		if report := must(crosscheck.Verify(t.Context(), must(format.Parse("external 0 1; 0 1; 0 1")), options)); report.Status != crosscheck.Verified {
			t.Error(report)
		}
		options.Claim = ""
	}
}

func TestRefusalsWithThreeMomenta(t *testing.T) {
	for _, c := range []struct {
		text, cause string
		class       error
	}{
		{crossedTriangle, "planar", graph.ErrOutOfReach},
		{"external a b c; a b; a b; b c; c a", "diverges", graph.ErrInput},
		{triangle + "; c d; c d", "no scale", graph.ErrInput},
		{"external a b c; a b; a b", "disconnected", graph.ErrInput},
	} {
		_, err := crosscheck.Plan(t.Context(), must(format.Parse(c.text)), crosscheck.Options{Integral: planner.Options{Momentum: true}})
		if !errors.Is(err, c.class) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%s: got %v, want %q", c.text, err, c.cause)
		}
	}
}
