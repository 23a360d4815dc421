package fermion

import (
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/internal/fixture"
	"github.com/feynperiod/feynperiod/graph/planner"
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
		traces, err := problemOf(t, g).byTraces(t.Context())
		if err != nil {
			t.Fatalf("%s: %v", g.Key(), err)
		}
		identities, err := Build(t.Context(), g, planner.Options{})
		if err != nil {
			t.Fatalf("%s: %v", g.Key(), err)
		}
		if got, want := exactPeriod(t, traces.Plan), exactPeriod(t, identities.Plan); !got.Equal(want) {
			t.Errorf("%s: the traces give %v, the identities %v", g.Key(), got, want)
		}
	}
}
