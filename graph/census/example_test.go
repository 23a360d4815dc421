package census_test

import (
	"context"
	"fmt"

	"github.com/feynperiod/feynperiod/graph/census"
	"github.com/feynperiod/feynperiod/graph/format"
)

func ExampleGenerate() {
	members, err := census.Generate(context.Background(), census.Phi4, 5)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, member := range members {
		g, _ := format.Parse(member.Text)
		fmt.Println(member.Name, len(g.Vertices), "vertices")
	}
	// Output:
	// phi4-5-1 7 vertices
	// phi4-5-2 7 vertices
}
