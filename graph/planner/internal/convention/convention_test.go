package convention

import (
	"testing"

	"github.com/feynperiod/feynperiod/graph"
)

// The completed wheel with five spokes has vertices with 4 and with 6 edges.
func TestLoopOrderIgnoresTheNumberingOfACompletedGraph(t *testing.T) {
	completed, err := graph.Wheel(5).Complete(graph.Dimension{})
	if err != nil {
		t.Fatal(err)
	}
	for shift := range completed.Vertices {
		g := completed.Clone()
		for i, e := range g.Edges {
			g.Edges[i].From, g.Edges[i].To = (e.From+shift)%len(g.Vertices), (e.To+shift)%len(g.Vertices)
		}
		if got := LoopOrder(g, graph.CompletedPeriod); got != 5 {
			t.Errorf("shifted by %d the graph has %d loops, want 5", shift, got)
		}
	}
}
