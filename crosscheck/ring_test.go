package crosscheck_test

import (
	"errors"
	"math"
	"strconv"
	"testing"

	"github.com/feynperiod/feynperiod/crosscheck"
	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/patch"
	"github.com/feynperiod/feynperiod/numeric/tropical"
	"github.com/feynperiod/feynperiod/pslq/expr"
	"github.com/feynperiod/feynperiod/symbolic"
)

func TestAnEngineRefusesTheStepsOfTheOther(t *testing.T) {
	planFor := func(engine planner.Engines) *planner.Construction {
		return must(planner.Find(t.Context(), must(format.Parse("P7,6")), planner.Request{Engines: engine}))
	}
	if _, err := symbolic.Evaluate(t.Context(), planFor(planner.NumericalEngine).Plan, symbolic.Options{}); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("the exact engine on a ring: %v", err)
	}
	if _, err := patch.Evaluate(t.Context(), planFor(planner.ExactEngine).Plan, patch.Options{Digits: 10}); !errors.Is(err, graph.ErrOutOfReach) {
		t.Errorf("the numerical engine on a kernel: %v", err)
	}
}

func TestReferenceRings(t *testing.T) {
	for _, c := range readCases(t, "rings.jsonl") {
		t.Run(c.Name, func(t *testing.T) {
			options := c.options(t)
			report, err := crosscheck.Numeric(t.Context(), must(format.Parse(c.Graph)), options)
			if err != nil || !sameDigits(report.Terms[0].Value, c.Terms[0].Value, options.Digits) {
				t.Errorf("want %s: %v\n%v", c.Terms[0].Value, err, report)
			}
		})
	}
}

func TestTheFitFindsTheClosedFormOfARing(t *testing.T) {
	if !long() {
		t.Skip("set FEYNPERIOD_LONG=1")
	}
	for _, c := range readCases(t, "rings.jsonl")[:2] {
		report := must(crosscheck.Verify(t.Context(), must(format.Parse(c.Graph)), crosscheck.Options{}))
		difference := must(expr.Parse(c.Terms[0].Exact+" - ("+report.Terms[0].Fit+")", expr.Plain))
		if !must(difference.Evaluate(t.Context(), 200)).ContainsZero() {
			t.Errorf("%s is fitted wrongly:\n%s", c.Name, report)
		}
	}
}

// These were fitted to at most 78 digits.
func TestClosedFormsAtEightLoopsHoldToMoreDigits(t *testing.T) {
	digits := 12
	if long() {
		digits = 120
	}
	for name, fit := range map[string]string{
		"P8,11": "2311/3*f[3,9] + 2095/2*f[5,7] - 2765/2*f[7,5] + 1171/3*f[9,3] - 288*f[3,3,3,3] - 86155/10216206*pi^12",
		"P8,13": "166607569/9600*f[13] + 2247/4*f[3,3,7] - 930*f[3,5,5] + 2247/4*f[3,7,3] + 117*f[5,3,5] + 117*f[5,5,3] + 3969/2*f[7,3,3]",
		"P8,14": "74218657/67200*f[13] + 153/4*f[3,3,7] + 210*f[3,5,5] + 153/4*f[3,7,3] + 423*f[5,3,5] + 423*f[5,5,3] - 729/2*f[7,3,3]",
		"P8,18": "727*f[3,9] - 735/2*f[5,7] - 735/2*f[7,5] + 727*f[9,3] + 1728*f[3,3,3,3]",
		"P8,31": "1748673539/5600*f[13] + 2842*f[3,3,7] - 4130*f[3,5,5] - 119*f[3,7,3] + 9300*f[5,3,5] - 4092*f[5,5,3] + 4572*f[7,3,3] - 1798/2625*pi^8*f[5] - 793/41580*pi^10*f[3]",
	} {
		expectVerified(t, must(format.Parse(name)), crosscheck.Options{Digits: digits, Claim: fit})
	}
}

func TestAllRingsAgreeWithMonteCarlo(t *testing.T) {
	last := 7
	if long() {
		last = 9
	}
	for loops := 7; loops <= last; loops++ {
		for _, member := range must(census.Generate(t.Context(), census.Phi4, loops)) {
			g := must(format.Parse(member.Text))
			c, err := planner.Find(t.Context(), g, planner.Request{Only: []planner.Rule{planner.Identities, planner.Rings}})
			if err != nil || c.Exact {
				continue
			}
			value := must(strconv.ParseFloat(must(crosscheck.Numeric(t.Context(), g, crosscheck.Options{Digits: 8})).Terms[0].Value, 64))
			estimate := must(tropical.Estimate(t.Context(), g, tropical.Options{Samples: 200_000}))
			deviation := (estimate.Value - value) / estimate.Error
			if t.Logf("%s: %v, %+.1f standard errors of %.1e", member.Name, value, deviation, estimate.Error/value); math.Abs(deviation) > 4 {
				t.Errorf("%s is %v, but Monte Carlo gives %+v", member.Name, value, estimate)
			}
		}
	}
}
