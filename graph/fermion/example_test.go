package fermion_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/graph/fermion"
	"github.com/feynperiod/feynperiod/graph/format"
	"github.com/feynperiod/feynperiod/graph/planner"
)

// The star-triangle identity takes the smallest Yukawa graph to its period 1.
func ExampleBuild() {
	g, _ := format.Parse("a b fermion; b c fermion; c d fermion; d a fermion; a c; b d")
	c, err := fermion.Build(context.Background(), g, planner.Options{})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(c.Notes[0])
	fmt.Println(c.Steps[c.Plan.Result()].Text)
	// Output:
	// The graph was reduced by the star-triangle identity (1×).
	// the empty graph, 1
}
