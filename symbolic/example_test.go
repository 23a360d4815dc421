package symbolic_test

import (
	"context"
	"fmt"
	"log"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/planner"
	"github.com/feynperiod/feynperiod/symbolic"
)

func ExampleEvaluate() {
	ctx := context.Background()
	construction, err := planner.Build(ctx, graph.Zigzag(5), planner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := symbolic.Evaluate(ctx, construction.Plan, symbolic.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Terms[0].Constant)
	// Output: 441/8*zeta(7)
}
