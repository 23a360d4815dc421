package planner_test

import (
	"errors"
	"testing"

	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner"
)

func countConstructible(tb testing.TB, theory census.Theory, loops int) (count int) {
	tb.Helper()
	for _, g := range fixture.Census(tb, theory, loops) {
		c, err := planner.Build(tb.Context(), g, planner.Options{})
		var kernel *planner.KernelError
		switch {
		case errors.As(err, &kernel):
		case err != nil:
			tb.Fatalf("%s: %v", g.Key(), err)
		case !c.Exact || c.Loops != loops:
			tb.Errorf("%s: exact is %v at %d loops", g.Key(), c.Exact, c.Loops)
		default:
			count++
		}
	}
	return count
}

func TestReachInTheCensus(t *testing.T) {
	reach := map[census.Theory]map[int]int{
		census.Phi4: {3: 1, 4: 1, 5: 2, 6: 5, 7: 8, 8: 20},
		census.Phi3: {1: 1, 2: 1, 3: 2, 4: 5, 5: 16},
	}
	if fixture.Long() {
		reach[census.Phi4][9] = 56
	}
	for theory, counts := range reach {
		for loops, want := range counts {
			if got := countConstructible(t, theory, loops); got != want {
				t.Errorf("%s at %d loops: %d graphs are constructible, want %d", theory, loops, got, want)
			}
		}
	}
}

func BenchmarkListAndPlanTenLoops(b *testing.B) {
	for b.Loop() {
		b.ReportMetric(float64(countConstructible(b, census.Phi4, 10)), "constructible")
	}
}
