package fermion_test

import (
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/graph/planner/internal/fermion"
)

// yukawaGraphs lists the census graphs with fermions up to a number of completed loops.
func yukawaGraphs(t *testing.T, completedLoops int) (graphs []*graph.Graph) {
	seen := map[string]bool{}
	for loops := 1; loops <= completedLoops-2; loops++ {
		for _, g := range fixture.Census(t, census.Yukawa, loops) {
			if g.HasFermions() && g.Loops() <= completedLoops && !seen[g.Key()] {
				graphs, seen[g.Key()] = append(graphs, g), true
			}
		}
	}
	return graphs
}

func TestTracesFirstGiveTheSamePeriod(t *testing.T) {
	graphs := yukawaGraphs(t, 5)
	if len(graphs) != 7 {
		t.Errorf("there are %d graphs, but the paper shows 7", len(graphs))
	}
	if fixture.Long() {
		graphs = yukawaGraphs(t, 6)
	}
	for _, g := range graphs {
		traces, err := fermion.ProblemOf(t, g).ByTraces(func(term *graph.Graph) (*plan.Plan, []string, error) {
			c, err := planner.Build(t.Context(), term, planner.Options{})
			if err != nil {
				return nil, nil, err
			}
			return c.Plan, nil, nil
		})
		if err != nil {
			t.Fatalf("%s: %v", g.Key(), err)
		}
		identities, err := planner.Find(t.Context(), g, planner.Request{})
		if err != nil {
			t.Fatalf("%s: %v", g.Key(), err)
		}
		traced, _ := traces.Steps.Finish(traces.Value)
		if got, want := fermion.ExactPeriod(t, traced), fermion.ExactPeriod(t, identities.Plan); !got.Equal(want) {
			t.Errorf("%s: the traces give %v, the identities %v", g.Key(), got, want)
		}
	}
}
