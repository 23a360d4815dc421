package planner_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
)

func ExampleBuild() {
	c, err := planner.Build(context.Background(), graph.Wheel(3), planner.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, step := range c.Steps {
		fmt.Println(step.Text)
	}
	// Output:
	// the empty graph, 1
	// add to f0 the edges 0z and 1z of powers 1 and 1
	// append an edge to f1 at z
	// add to f2 the edges 0z and 1z of powers 1 and 1
	// integrate f3 over z
}
