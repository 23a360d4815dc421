package tropical_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/numeric/tropical"
)

// The wheel with three spokes has the period 6ζ(3) = 7.212….
func ExampleEstimate() {
	result, _ := tropical.Estimate(context.Background(), graph.Wheel(3), tropical.Options{Samples: 200_000})
	fmt.Printf("%.1f, settled: %t\n", result.Value, result.Settled())
	// Output: 7.2, settled: true
}
