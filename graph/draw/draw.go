// Package draw makes pictures of a graph and of the steps of its construction,
// as SVG, DOT and TikZ.
//
// External vertices are discs marked 0, 1 and z. An edge that is not plain carries
// its power p or weight ν and its indices, and a negative one is dashed. A fermion
// is a heavy line with an arrow. The same input always gives the same picture.
package draw

import (
	"context"
	"fmt"
	"strings"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/plan"
	"github.com/feynperiod/feynperiod/graph/planner"
)

// A Figure is a sequence of panels, which are set in rows. Its graphs need not be
// connected, but one that is empty, too large or otherwise invalid is a
// [graph.ErrInput].
type Figure []Panel

// A Panel is a graph with a caption. Either may be absent.
type Panel struct {
	Graph   *graph.Graph
	Caption string
}

// Steps returns a panel for each step of a construction, with its subgraph.
func Steps(c *planner.Construction) Figure {
	figure := make(Figure, len(c.Steps))
	for i, step := range c.Steps {
		figure[i] = Panel{subgraph(c, i), fmt.Sprintf("f%d = %s", i, step.Text)}
	}
	return figure
}

// subgraph also has a picture for the first and the last step of a period.
func subgraph(c *planner.Construction, i int) *graph.Graph {
	if g := c.Steps[i].Subgraph; g != nil {
		return g
	}
	switch step := c.Plan.Steps[i].(type) {
	case plan.One:
		return &graph.Graph{Vertices: []string{"0", "1", "z"}, External: []int{0, 1, 2}}
	case plan.Integrate:
		if g := c.Steps[step.In].Subgraph; g != nil && len(g.External) == 3 {
			integrated := g.Clone()
			integrated.External = integrated.External[:2]
			return integrated
		}
	}
	return nil
}

// SVG returns one svg element, fit to stand alone or within HTML.
func (f Figure) SVG(ctx context.Context) (string, error) { return f.render(ctx, (*sheet).svg) }

// DOT returns a graph for Graphviz with its vertices pinned. A lone graph without
// a caption reads back as the same graph.
func (f Figure) DOT(ctx context.Context) (string, error) { return f.render(ctx, (*sheet).dot) }

// TikZ returns a tikzpicture environment, which needs no TikZ library.
func (f Figure) TikZ(ctx context.Context) (string, error) { return f.render(ctx, (*sheet).tikz) }

func (f Figure) render(ctx context.Context, write func(*sheet, *strings.Builder)) (string, error) {
	s, err := newSheet(ctx, f)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	write(s, &text)
	return text.String(), nil
}
