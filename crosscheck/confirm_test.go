package crosscheck

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/eps"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/numeric/ball"
)

// only makes the first construction, and all others unless the other engine may have
// its own, one for a single engine.
func only(engine planner.Engines, otherHasOne bool) corruption {
	return func(j *job) {
		j.construction.Engines = engine
		j.finder = func(ctx context.Context, g *graph.Graph, request planner.Request) (*planner.Construction, error) {
			if request.Engines != engine && !otherHasOne {
				return nil, graph.ErrOutOfReach
			}
			return planner.Find(ctx, g, request)
		}
	}
}

func both(first, second corruption) corruption {
	return func(j *job) {
		first(j)
		second(j)
	}
}

func doubledPlan(j *job) {
	p := j.construction.Plan
	p.Steps = append(p.Steps, plan.Sum{Terms: []plan.Term{{Coefficient: eps.Int(2), In: p.Result()}}})
}

func TestOneEngineIsConfirmedOnlyByEnoughChecks(t *testing.T) {
	const (
		oddKite = "dim 5\nkite"
		oddStar = "dim 5\nexternal 0 1 z\nx 0\nx 1\nx z"
	)
	sound, numerical, exact := func(*job) {}, only(planner.NumericalEngine, false), only(planner.ExactEngine, false)
	lastDigit := inNumerical(func(t table, key termKey) {
		t[key] = t[key].MulRat(new(big.Rat).Add(big.NewRat(1, 1), ball.PowerOfTen(1-testDigits)), 500)
	})
	quick := Options{MonteCarlo: &MonteCarlo{Samples: 50_000}}
	givingUp := func(j *job) {
		j.exactEngine = func(context.Context) (formulas, error) { return nil, graph.OutOfReachf("too hard") }
	}
	withoutSecond := func(j *job) {
		j.finder = func(context.Context, *graph.Graph, planner.Request) (*planner.Construction, error) {
			return nil, graph.ErrOutOfReach
		}
	}
	for _, c := range []struct {
		graph   string
		options Options
		change  corruption
		want    string // status, engine, and the checks with + for those that pass
	}{
		{oddKite, Options{}, sound, "confirmed numerical +second-construction"},
		{oddKite, Options{}, lastDigit, "disagree numerical -second-construction"},
		{oddKite, Options{}, doubledPlan, "disagree numerical -second-construction"},
		{oddKite, quick, withoutSecond, "computed numerical +monte-carlo"},
		{oddKite, Options{Claim: "16/pi"}, sound, "verified numerical +claim"},
		{oddStar, Options{}, sound, "confirmed numerical +second-construction"},
		{oddStar, Options{}, lastDigit, "disagree numerical -second-construction"},
		{oddKite, quick, both(withoutSecond, doubledPlan), "disagree numerical -monte-carlo"},
		{wheel, Options{}, numerical, "confirmed numerical +fit +monte-carlo"},
		{wheel, quick, both(numerical, doubledPlan), "disagree numerical +fit -monte-carlo"},
		{wheel, quick, givingUp, "confirmed numerical +fit +monte-carlo"},
		{wheel, quick, exact, "confirmed exact +fit +monte-carlo"},
		{wheel, Options{Claim: "6*zeta(3)"}, exact, "verified exact +claim"},
		{wheel, Options{Claim: "5*zeta(3)"}, exact, "disagree exact -claim"},
		{"P6,4", Options{}, exact, "confirmed exact +second-construction"},
		{"P6,4", Options{}, both(exact, doubledPlan), "disagree exact -second-construction"},
		{wheel, Options{}, only(planner.ExactEngine, true), "verified  +engines +fit"},
		{wheel, Options{}, only(planner.NumericalEngine, true), "verified  +engines +fit"},
		{wheel, Options{}, both(only(planner.ExactEngine, true), doubledPlan), "disagree  -engines -fit"},
		{wheel, Options{}, both(only(planner.NumericalEngine, true), doubledPlan), "disagree  -engines -fit"},
		// A fit alone does not vouch for the plan, and Monte Carlo takes no poles.
		{"space momentum\ndim 4-2eps\nbubble", Options{Digits: 45}, numerical, "computed numerical +fit"},
	} {
		source, err := format.Read(c.graph, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		c.options.Digits, c.options.Integral.Momentum = max(c.options.Digits, testDigits), source.Momentum
		report, err := run(t.Context(), source.Graph, c.options, func(j *job, ctx context.Context) (*Report, error) {
			c.change(j)
			return j.verify(ctx)
		})
		if err != nil {
			t.Errorf("want %s, got %v", c.want, err)
			continue
		}
		got := fmt.Sprint(report.Status, " ", report.Engine)
		for _, check := range report.Checks {
			got += map[bool]string{true: " +", false: " -"}[check.Passed] + string(check.Kind)
		}
		hasExact := report.Terms[0].Exact != ""
		if got != c.want || hasExact == (report.Engine == "numerical") || !strings.Contains(report.String(), "\n"+string(report.Status)) {
			t.Errorf("want %s, got %s\n%v", c.want, got, report)
		}
	}
}
