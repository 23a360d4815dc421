package census

import (
	"fmt"
	"testing"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/format"
)

func TestEachNameIsAnotherPrimitiveGraph(t *testing.T) {
	for loops, count := range map[int]int{7: 11, 8: 41, 9: 190} {
		members, err := Generate(t.Context(), Phi4, loops)
		if err != nil {
			t.Fatal(err)
		}
		unnamed := map[string]bool{}
		for _, m := range members {
			g, _ := format.Parse(m.Text)
			unnamed[g.Key()] = true
		}
		for number := range count {
			name := fmt.Sprintf("P%d,%d", loops, number+1)
			g, _, err := graph.Named(name)
			if err != nil || !unnamed[g.Key()] {
				t.Fatalf("%s is not primitive, or has a second name: %v", name, err)
			}
			delete(unnamed, g.Key())
		}
	}
}
