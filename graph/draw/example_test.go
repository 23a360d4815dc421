package draw_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/draw"
)

func ExampleFigure_SVG() {
	svg, err := draw.Figure{{Graph: graph.Wheel(4), Caption: "20 ζ(5)"}}.SVG(context.Background())
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(strings.Count(svg, "<circle"), "vertices and", strings.Count(svg, "<path"), "edges")
	// Output: 5 vertices and 8 edges
}
