package graph_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
)

func ExampleGraph_Complete() {
	var four graph.Dimension
	completed, err := graph.Wheel(3).Complete(four)
	if err != nil {
		fmt.Println(err)
		return
	}
	kind, _ := completed.Kind(four)
	fmt.Println(kind, completed.Vertices, completed.Key() == graph.Zigzag(3).Key())
	// Output: completed period [0 1 2 3 inf] true
}

func ExampleGraph_CheckConvergence() {
	chain := graph.New(3, [][2]int{{0, 2}, {2, 1}})
	chain.External = []int{0, 1}
	for _, text := range []string{"4", "6"} {
		dim, _ := graph.ParseDimension(text)
		fmt.Println(chain.CheckConvergence(context.Background(), dim))
	}
	// Output:
	// the integral diverges in D = 4: the subgraph on {2} has a logarithmic infrared divergence
	// <nil>
}
