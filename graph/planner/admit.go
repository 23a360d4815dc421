package planner

import (
	"cmp"
	"fmt"

	"github.com/feynperiod/feynperiod/graph"
	"github.com/feynperiod/feynperiod/graph/internal/weights"
	"github.com/feynperiod/feynperiod/graph/planner/internal/reduction"
)

// A verdict holds what power counting says about an integral that it admits.
type verdict struct {
	// divergence describes the smallest divergent subgraph, if there is one.
	divergence string
	// pole names a divergence that no continuation avoids. With spin it may yet
	// be the derivative of an integrable edge, which a plan can treat.
	pole error
	// infrared is set if some divergence is.
	infrared bool
}

func (p *problem) examine(g *graph.Graph) error {
	divergences, err := g.Divergences(p.ctx, p.result.Dim)
	if err != nil {
		return err
	}
	return p.weigh(p.result, g, divergences)
}

// weigh refuses a divergent integral unless it has a value as a series in ε, or
// by continuation in a dimension that is not an integer.
func (v *verdict) weigh(c *Construction, g *graph.Graph, divergences []graph.Divergence) error {
	if len(divergences) == 0 {
		return nil
	}
	v.divergence = cmp.Or(v.divergence, g.DescribeDivergence(divergences[0]))
	if _, integer := c.Dim.Integer(); integer && !c.Dim.Regulated() {
		return graph.Inputf("the integral diverges in D = %v: %s; %s", c.Dim, v.divergence, c.regulatorHint())
	}
	for _, d := range divergences {
		v.infrared = v.infrared || d.Infrared
		if v.pole == nil && weights.OnPole(g, d) {
			v.pole = c.poleError(g.DescribeDivergence(d), d.Reducible)
		}
	}
	return nil
}

func (c *Construction) poleError(divergence string, reducible bool) error {
	switch {
	case reducible:
		return graph.OutOfReachf("%s, in which the regulators of its parts cancel; the subtraction cannot treat this", divergence)
	case c.Dim.Regulated():
		return graph.Inputf("the integral diverges in D = %v: %s, which eps does not regulate", c.Dim, divergence)
	}
	return graph.Inputf("the integral diverges on a pole in D = %v: %s; %s", c.Dim, divergence, c.regulatorHint())
}

func (c *Construction) regulatorHint() string {
	if c.Kind == graph.Period || c.Kind == graph.CompletedPeriod {
		return fmt.Sprintf("for an expansion, name two external vertices and use --dim %v-eps", c.Dim)
	}
	return fmt.Sprintf("for an expansion, use --dim %v-eps", c.Dim)
}

// The limits on spin.
const (
	// maxSpin bounds the indices on one edge, and the free indices of a period
	// or a two-point function.
	maxSpin = 10
	// maxFunctionSpin bounds the free indices of a graphical function.
	maxFunctionSpin = 8
	// maxContractions bounds the indices that are contracted.
	maxContractions = 16
)

func checkSpin(g *graph.Graph) error {
	uses := 0
	for i, e := range g.Edges {
		if len(e.Indices()) > maxSpin {
			return graph.Inputf("%s has spin %d; the limit is %d", g.DescribeEdge(i), len(e.Indices()), maxSpin)
		}
		uses += len(e.Indices())
	}
	limit := maxSpin
	if len(g.External) == 3 {
		limit = maxFunctionSpin
	}
	free := len(reduction.FreeIndices(g))
	if free > limit {
		return graph.Inputf("the graph has spin %d; the limit is %d free indices", free, limit)
	}
	if contracted := (uses - free) / 2; contracted > maxContractions {
		return graph.Inputf("the graph has %d contracted indices; the limit is %d", contracted, maxContractions)
	}
	return nil
}
